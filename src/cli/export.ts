import { cellText, numeralValue, quoteCell } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { neededHeaders, parseRecipe, someRowsWarning } from "../engine/recipes";
import { bind, inputColumns, requireBound, type RecodeOperation } from "../engine/steps";
import {
  type Exported,
  exportRecipe,
  type ExportSettings,
  exportStep,
  parseDialect,
  parseTarget,
  type Target,
} from "../export";
import { readText } from "../files/text/encoding";
import { readColumns, type WholeColumn } from "./data/columns";
import { type DataTable, openTable } from "./data/table";
import { openSource } from "./disk";
import type { ReadingFlags } from "./reading-options";
import { findColumn, stepFromFlags, wantedHeaders } from "./steps/flags";
import { print, printMessage } from "./terminal";

/** What `recoder export` was told. */
interface ExportFlags extends ReadingFlags {
  readonly to: string;
  readonly dialect?: string;
  readonly from?: string;
  readonly cell?: string;
  readonly recipe?: string;
  readonly rules?: string;
  readonly table?: string;
  readonly column?: string;
  readonly into?: string;
  readonly default?: string;
  readonly missing?: string;
  readonly options?: string;
  readonly data?: string;
}

export async function printCode(flags: ExportFlags): Promise<void> {
  const to = parseTarget(flags.to);
  refuseIdleFlags(flags, to);
  const dialect = flags.dialect === undefined ? undefined : parseDialect(flags.dialect);
  const settings = { to, dialect, table: flags.from, cell: flags.cell };
  const { code, notes } = await (flags.recipe === undefined
    ? fromRules(flags, settings)
    : fromRecipe(flags.recipe, flags, settings));
  await print(`${code}\n`);
  notes.forEach(printMessage);
}

function refuseIdleFlags(flags: ExportFlags, to: Target): void {
  const refuse = (flag: string, value: unknown, use: string) => {
    if (value !== undefined) throw new Mistake(`${flag} is for ${use}. Leave it out.`);
  };
  if (to !== "sql") {
    refuse("--dialect", flags.dialect, "--to sql");
    refuse("--from", flags.from, "--to sql");
  }
  if (to !== "excel" || flags.recipe !== undefined) refuse("--cell", flags.cell, "--to excel without a recipe");
  if (flags.data === undefined) {
    refuse("--sheet", flags.sheet, "a --data file");
    refuse("--header-row", flags.headerRow, "a --data file");
    refuse("--separator", flags.separator, "a --data file");
  }
}

async function fromRules(flags: ExportFlags, settings: ExportSettings): Promise<Exported> {
  const { column } = flags;
  if (column === undefined || (flags.rules ?? flags.table) === undefined) {
    throw new Mistake("Say what to export, with --rules TEXT --column NAME, or with --recipe FILE.");
  }
  const stepFlags = { ...flags, column: [column], into: undefined };
  const table = await openData(wantedHeaders(stepFlags), flags);
  const { steps, notes: tableNotes } = await stepFromFlags(stepFlags, table);
  const program = requireBound(bind(steps, table?.columns ?? inputColumns(steps)), false);
  const { ruleSet, options, fallbacks, inputs } = program.steps[0]!.operations[0] as RecodeOperation;
  const { name, id } = inputs[0]!;
  const data = readData(table, [id], settings);
  const step = {
    rules: ruleSet,
    options,
    ...fallbacks,
    source: name,
    target: flags.into === column ? name : (flags.into ?? `${name.trim()}_recoded`),
    values: data.columns[0]?.cells,
    dates: data.columns[0]?.isDate || undefined,
  };
  // A name that comes from the file is not the user's to retype.
  const { code, notes } = exportStep(step, { ...settings, adaptNames: name !== column });
  return { code, notes: [...tableNotes, ...data.notes, ...notes] };
}

async function fromRecipe(path: string, flags: ExportFlags, settings: ExportSettings): Promise<Exported> {
  const recipe = parseRecipe(readText(openSource(path)), path);
  const headers = neededHeaders(recipe);
  const table = await openData(headers, flags);
  const read = readData(table, table ? headers.map((header) => findColumn(table, header)) : [], settings);
  const data = { ...read, columns: new Map(read.columns.map((column, index) => [headers[index]!, column])) };
  const { code, notes } = exportRecipe(
    recipe,
    settings,
    (header) => data.columns.get(header)?.cells,
    (header) => Boolean(data.columns.get(header)?.isDate),
  );
  const respelled = [...data.columns]
    .filter(([header, { name }]) => name !== header)
    .map(
      ([header, { name }]) =>
        `The code reads ${quoteCell(header)}, which ${flags.data} calls ${quoteCell(name)}. Rename that column.`,
    );
  return { code, notes: [someRowsWarning(recipe) ?? [], data.notes, respelled, notes].flat() };
}

async function openData(headers: string[], flags: ExportFlags): Promise<DataTable | undefined> {
  return flags.data === undefined ? undefined : openTable(openSource(flags.data), headers, flags);
}

function readData(table: DataTable | undefined, indexes: number[], { to }: ExportSettings) {
  const columns = table ? readColumns(table, indexes, true) : [];
  return { columns, notes: [...(table?.notes() ?? []), ...(to === "excel" ? [] : columns.flatMap(spellingWarning))] };
}

/** Other tools import a mixture as text, with its numbers as the file spells them. */
function spellingWarning({ name, cells, fields }: WholeColumn): string[] {
  const oddNumber = fields?.find((typed, row) => {
    const cell = cells[row]!;
    return typeof cell === "number" && numeralValue(typed) !== cell && typed !== cellText(cell);
  });
  if (oddNumber === undefined || !cells.some((cell) => typeof cell === "string")) return [];
  return [
    `${quoteCell(name)} mixes text with numbers spelled like ${quoteCell(oddNumber)}, which the code would take for text. ` +
      "Import its text as missing values, so that the rest are read as numbers.",
  ];
}
