import { tidy } from "../engine/cells";
import { columnLetters } from "../engine/dataset";
import { Mistake } from "../engine/mistake";
import { bind, columnsRead, inputColumns, type Step } from "../engine/steps";
import { exportCode, parseDialect, parseTarget, type DataFile, type ExportColumn, type Target } from "../export";
import { SEPARATOR_LINE } from "../files/csv/separator";
import { decodeChunks } from "../files/text/encoding";
import { readColumns } from "./data/columns";
import { openTable, type DataTable } from "./data/table";
import { openSource } from "./disk";
import type { ReadingFlags } from "./reading-options";
import { stepFromFlags, wantedHeaders, type StepFlags } from "./steps/flags";
import { openRecipe } from "./steps/recipe";
import { print, printMessage } from "./terminal";

/** What `recoder export` was told. */
interface ExportFlags extends ReadingFlags, StepFlags {
  readonly to: string;
  readonly dialect?: string;
  readonly from?: string;
  readonly cell?: string;
  readonly recipe?: string;
  readonly data?: string;
  readonly script?: boolean;
  readonly wholeTable?: boolean;
}

const DATE_FORMATS: Record<string, string> = { dmy: "%d/%m/%Y", mdy: "%m/%d/%Y" };

export async function printCode(flags: ExportFlags): Promise<void> {
  const to = parseTarget(flags.to);
  refuseIdleFlags(flags, to);
  const dialect = flags.dialect === undefined ? undefined : parseDialect(flags.dialect);
  const recipe = flags.recipe === undefined ? undefined : openRecipe(flags.recipe);
  const wanted = recipe ? inputColumns(recipe.steps).map(({ name }) => name) : wantedHeaders(flags);
  const table = flags.data === undefined ? undefined : await openTable(openSource(flags.data), wanted, flags);
  const { steps, notes } = recipe ?? (await stepsOf(flags, table));

  const columns = table ? readData(table, steps, flags.script) : inputColumns(steps);
  const exported = exportCode(steps, columns, {
    to,
    dialect,
    table: flags.from,
    cell: flags.cell,
    query: recipe !== undefined,
    isFirstRun: !recipe,
    overwrite: !recipe,
    wholeTable: flags.wholeTable,
    dateFormat: table ? undefined : DATE_FORMATS[flags.dateOrder ?? ""],
    script: flags.script ? describeFile(flags.data!, table!, columns) : undefined,
  });
  await print(`${exported.code}\n`);
  const rowsAbove = table && table.firstDataRow > 1 && !flags.script && to !== "excel";
  const advice = rowsAbove
    ? [`${flags.data} has ${table.firstDataRow} rows above its data. Add --script for code that reads it.`]
    : [];
  [...notes, ...(table?.notes() ?? []), ...advice, ...exported.notes].forEach(printMessage);
}

function refuseIdleFlags(flags: ExportFlags, to: Target): void {
  const refuse = (flag: string, value: unknown, use: string) => {
    if (value !== undefined) throw new Mistake(`${flag} is for ${use}. Leave it out.`);
  };
  if (
    flags.recipe === undefined &&
    (flags.column === undefined || (flags.rules ?? flags.table ?? flags.codes) === undefined)
  ) {
    throw new Mistake("Say what to export, with --rules TEXT --column NAME, or with --recipe FILE.");
  }
  if (to !== "sql") {
    refuse("--dialect", flags.dialect, "--to sql");
    refuse("--from", flags.from, "--to sql");
  }
  if (to !== "excel" || flags.recipe !== undefined) refuse("--cell", flags.cell, "--to excel without a recipe");
  if (flags.script && (flags.data ?? "-") === "-")
    throw new Mistake("--script starts by reading the data. Name the file with --data.");
  if (flags.data === undefined) {
    refuse("--sheet", flags.sheet, "a --data file");
    refuse("--header-row", flags.headerRow, "a --data file");
    refuse("--separator", flags.separator, "a --data file");
  }
}

/** Code may set a column that is there, and an --into that names the --column recodes it in place. */
async function stepsOf(flags: ExportFlags, table?: DataTable) {
  const { steps, notes } = await stepFromFlags({ ...flags, into: undefined }, table);
  const named = steps.map((step) => {
    if (!flags.into || !("columns" in step)) return step;
    if (flags.into.some((name) => tidy(name) === "")) throw new Mistake("--into is empty. Give the new column a name.");
    return {
      ...step,
      columns: step.columns.map((column, at) => ({
        ...column,
        into: flags.into![at] === flags.column![at] ? undefined : flags.into![at],
      })),
    };
  });
  return { steps: named, notes };
}

/** A script needs the type of every column. Otherwise only those that the steps read are loaded. */
function readData(table: DataTable, steps: readonly Step[], isScript?: boolean): ExportColumn[] {
  const indexes = isScript ? [...table.columns.keys()] : columnsRead(bind(steps, table.columns));
  const read = readColumns(table, indexes, true);
  return table.columns.map((column, index) => read[indexes.indexOf(index)] ?? column);
}

/** Adds to `columns` those that Recoder drops, since they have no header and no data. */
function describeFile(name: string, { input, firstDataRow }: DataTable, columns: ExportColumn[]): DataFile {
  const { kind, sheet, csv } = input;
  if (kind === "json")
    throw new Mistake("--script reads CSV, XLSX, .sav and .dta files. Save the data as one of them.");
  if (csv?.spaced)
    throw new Mistake(`${name} has spaces after its separators, which other tools would keep. Remove them.`);
  const top: string[][] = [];
  let [count, width] = [0, columns.length];
  for (const rows of input.batches()) {
    for (let row = 0; row < rows.length; row++, count++) {
      width = Math.max(width, rows.width(row));
      if (count < firstDataRow)
        top.push(Array.from({ length: rows.width(row) }, (_, column) => rows.text(row, column)));
    }
  }
  const { cells = [] } = columns[0]!;
  const hasEmptyRows = columns.length > 1 && count - firstDataRow > cells.length;
  if (!csv) return { name, kind, sheet, skip: firstDataRow, hasEmptyRows };

  while (columns.length < width)
    columns.push({ name: `Column ${columnLetters(columns.length)}`, cells: cells.map(() => null) });
  const { separator, encoding } = csv;
  const [start = ""] = decodeChunks(openSource(name), encoding);
  const skip = firstDataRow + Number(SEPARATOR_LINE.test(start));
  const skipLines = skip + (top.join().match(/\r\n|[\r\n]/g)?.length ?? 0);
  return {
    name,
    kind,
    separator,
    encoding,
    skip,
    skipLines,
    hasEmptyRows,
    firstRow: skip > firstDataRow ? undefined : top[0],
  };
}
