import { listed, quoteCell, type Cell } from "../engine/cells";
import { Mistake, within } from "../engine/mistake";
import type { Options } from "../engine/options";
import { parseRecipe, type Recipe } from "../engine/recipes";
import type { RuleSet } from "../engine/rules";
import { BUILT_IN_NAMES, codebookVariables, findLayout, readRules } from "../engine/tables";
import { checkFileSize, type FileContents, type ReadOptions, type Sheet, tableOf } from "../files";
import { fieldReader } from "../files/csv/field";
import { readSource } from "../files/read";
import { showsDay } from "../files/serial-date";
import { chooseEncoding, decodeChunks } from "../files/text/encoding";
import { openSource } from "./disk";
import { describeGuess } from "./terminal";

export interface RuleSource {
  /** The rules for the column with this header, which matters only to a codebook. */
  rulesFor(header: string): RuleSet;
  /** The format of each of a table's outputs that is a date. */
  readonly dateFormats?: ReadonlyMap<Cell, string>;
  readonly notes: string[];
}

export function rulesFromText(text: string, options: Options): RuleSource {
  if (!/[=~]/.test(text) && !BUILT_IN_NAMES.includes(text.trim().toLowerCase())) {
    throw new Mistake(
      `${quoteCell(text)} is neither rules, such as "1=0; 2=1", nor a built-in table (${listed(BUILT_IN_NAMES, "or", 20)}). ` +
        "For a file, use --table.",
    );
  }
  const rules = readRules([[text]], { options });
  return { rulesFor: () => rules, notes: [] };
}

export async function rulesFromFile(path: string, options: Options, flags: ReadOptions): Promise<RuleSource> {
  const { sheets, guesses, warnings } = await readTable(path, flags);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const tables = filled.map(tableOf);
  const table = tables.find(({ rows }) => findLayout(rows).header) ?? tables[0]!;
  if (table.rows.length === 1 && findLayout(table.rows).header) {
    throw new Mistake(warnings[0] ?? `${path} has a header but no rows. Add the old and new values under it.`);
  }
  const notes = [...guesses.filter(({ option }) => option !== "separator").map(describeGuess), ...warnings];
  if (filled.length > 1) notes.push(`The table was read from the sheet "${table.name}".`);

  const isCodebook = within(path, () => codebookVariables(table.rows)).length > 1;
  const read = (variable?: string) => within(path, () => readRules(table.rows, { options: { variable, ...options } }));
  const shared = isCodebook ? undefined : read();
  return {
    rulesFor: (header) => shared ?? read(header),
    dateFormats: datesAmongOutputs(table, options),
    notes: notes.map((note) => (note.includes(path) ? note : `${path}: ${note}`)),
  };
}

/** The flags describe the data file, which may differ from the table's. They apply only where it leaves a doubt. */
async function readTable(path: string, flags: ReadOptions): Promise<FileContents> {
  const source = openSource(path);
  const contents = await readSource(source, {});
  const settled = contents.guesses.filter(({ option }) => option !== "separator" && flags[option] !== undefined);
  if (settled.length === 0) return contents;
  return readSource(source, Object.fromEntries(settled.map(({ option }) => [option, flags[option]])));
}

function datesAmongOutputs({ rows, formats }: Sheet, options: Options): Map<Cell, string> | undefined {
  if (formats === undefined || rows.length < 2 || rows[0]!.length < 2) return undefined;
  const { outputColumn } = findLayout(rows, { options });
  const dates = new Map<Cell, string>();
  rows.forEach((cells, row) => {
    const format = formats[row]?.[outputColumn];
    if (format !== undefined && showsDay(format)) dates.set(cells[outputColumn]!, format);
  });
  return dates;
}

export function openRecipe(path: string): Recipe {
  const source = openSource(path);
  checkFileSize(source.size, path);
  const recipe = parseRecipe([...decodeChunks(source, chooseEncoding(source, undefined).name)].join(""), path);
  if (recipe.steps.length === 0) throw new Mistake(`${path} has no steps. Recode a column in the pane, then save it.`);
  return recipe;
}

/** What `--default` or `--missing` stands for: a blank, a number, TRUE, FALSE, an error, or else text. */
export function cellFromFlag(text: string | undefined): Cell | undefined {
  if (text === undefined) return undefined;
  const { cell, format } = fieldReader({
    decimal: (field) => (field.includes(",") ? undefined : "point"),
    dateOrder: () => undefined,
  })(text);
  return format !== undefined && showsDay(format) ? text : cell;
}
