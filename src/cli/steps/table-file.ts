import { cellText, tidy, type Cell } from "../../engine/cells";
import { Mistake, within } from "../../engine/mistake";
import { parseRules } from "../../engine/notation";
import type { Options } from "../../engine/options";
import { readSource as readRuleSource, type RuleSource } from "../../engine/steps";
import { codebookVariables, findLayout } from "../../engine/tables";
import { checkFileSize, type FileContents, type Guess, type ReadOptions, type Sheet, tableOf } from "../../files";
import { readCsv } from "../../files/csv/read";
import { SEPARATORS } from "../../files/csv/separator";
import { kindOf } from "../../files/kind";
import { readSource } from "../../files/read";
import { showsDay } from "../../files/serial-date";
import { type ByteSource, extensionOf } from "../../files/source";
import { readText } from "../../files/text/encoding";
import { openSource } from "../disk";
import { describeGuess } from "../terminal";

interface TableFile {
  readonly source: RuleSource;
  readonly notes: string[];
  /** The format of each output that is a date, or is typed as 1.50 is. */
  readonly formats?: ReadonlyMap<Cell, string>;
}

/** What --table names: a table, a codebook or rule text. `values` gives some of the values that it is to recode. */
export async function readTableFile(
  path: string,
  options: Options,
  flags: ReadOptions,
  values: () => string[],
): Promise<TableFile> {
  const file = openSource(path);
  const isCsv = kindOf(file) === "csv";
  if (isCsv) checkFileSize(file.size, path);
  const found =
    (isCsv && asRuleText(file, options)) ||
    asTable(await readWithFlags(file, flags, isCsv, values), path, options, isCsv);
  // A mistake that is found now can name the file.
  within(path, () => {
    const isCodebook = found.source.kind === "table" && codebookVariables(found.source.grid).length > 0;
    if (!isCodebook) readRuleSource(found.source, { options });
  });
  return { ...found, notes: found.notes.map((note) => (note.includes(path) ? note : `${path}: ${note}`)) };
}

export const isRuleText = (text: string, options?: Options): boolean =>
  succeeds(() => parseRules(text, { options })) !== undefined;

function succeeds<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Mistake) return undefined;
    throw error;
  }
}

/** Rules with a mistake in them must be reported as such, and not be split at their commas. */
function asRuleText(file: ByteSource, options: Options): TableFile | undefined {
  const text = succeeds(() => readText(file)) ?? "";
  const extension = extensionOf(file.name);
  const isNamedTable = extension === ".csv" || extension === ".tsv";
  const firstLine = /^(?!\s*#).*\S.*/m.exec(text)?.[0] ?? "";
  const startsWithRule = /[^<>][=~]/.test(firstLine) && !/\t|^"[^"]*"\s*$/.test(firstLine);
  const mayBeRules = /[=~]/.test(text) || /^\s*(value labels|label def)/i.test(text);
  if (!(mayBeRules && isRuleText(text, options)) && (isNamedTable || !startsWithRule)) return undefined;
  return { source: { kind: "text", text }, notes: isNamedTable ? [`${file.name} was read as rule text.`] : [] };
}

/** The flags describe the data file, which may differ from the table's. They apply only where it leaves a doubt. */
async function readWithFlags(
  file: ByteSource,
  flags: ReadOptions,
  isCsv: boolean,
  values: () => string[],
): Promise<FileContents> {
  const read = async (options: ReadOptions) => (isCsv ? readCsv(file, options, true) : readSource(file, options));
  const first = await read({});
  const settled = first.guesses.filter(({ option }) => option !== "separator" && flags[option] !== undefined);
  const options: ReadOptions = Object.fromEntries(settled.map(({ option }) => [option, flags[option]]));
  const contents = settled.length === 0 ? first : await read(options);
  if (!isCsv) return contents;

  const wanted = new Set(values().map((value) => tidy(value.replace(",", "."))));
  const countKeys = ({ sheets }: FileContents) => {
    const { rows } = tableOf(sheets[0]!);
    if (findLayout(rows).header) return Infinity;
    return rows.filter((cells) => cells.length > 1 && wanted.has(tidy(cellText(cells[0]!).replace(",", ".")))).length;
  };
  if (countKeys(contents) > 0) return contents;
  // In 1,Low;poor either mark may be the separator. The right one gives keys that occur in the data.
  for (const { value: separator, label } of SEPARATORS) {
    const other = succeeds(() => readCsv(file, { ...options, separator }, true));
    if (!other || countKeys(other) === 0) continue;
    return { ...other, warnings: [`${file.name} was read as separated by ${label}.`, ...other.warnings] };
  }
  return contents;
}

function asTable(
  { sheets, guesses, warnings }: FileContents,
  path: string,
  options: Options,
  isCsv: boolean,
): TableFile {
  const tables = sheets.filter(({ rows }) => rows.length > 0).map(tableOf);
  const table = tables.find(({ rows }) => findLayout(rows).header) ?? tables[0]!;
  if (table.rows.length === 1 && findLayout(table.rows).header) {
    throw new Mistake(warnings[0] ?? `${path} has a header but no rows. Add the old and new values under it.`);
  }
  // --separator is for the data file alone.
  const describe = (guess: Guess) => (guess.option === "separator" ? guess.message : describeGuess(guess));
  const notes = [...guesses.map(describe), ...warnings];
  if (tables.length > 1) notes.push(`The table was read from the sheet "${table.name}".`);
  return {
    source: { kind: "table", name: table.name, grid: table.rows },
    notes,
    formats: outputFormats(table, options, isCsv),
  };
}

/** Of a workbook only dates count. In CSV, a format is how the number was typed. */
function outputFormats({ rows, formats }: Sheet, options: Options, isCsv: boolean): Map<Cell, string> | undefined {
  if (formats === undefined || rows.length < 2 || rows[0]!.length < 2) return undefined;
  const { outputColumn } = findLayout(rows, { options });
  const found = new Map<Cell, string>();
  rows.forEach((cells, row) => {
    const format = formats[row]?.[outputColumn];
    if (format !== undefined && (isCsv || showsDay(format))) found.set(cells[outputColumn]!, format);
  });
  return found;
}
