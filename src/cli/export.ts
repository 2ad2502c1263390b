import { quoteCell } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { parseOptions } from "../engine/options";
import { neededHeaders, someRowsWarning } from "../engine/recipes";
import {
  type Exported,
  exportRecipe,
  type ExportSettings,
  exportStep,
  parseDialect,
  parseTarget,
  type Target,
} from "../export";
import { readColumns, type WholeColumn } from "./data/columns";
import type { ReadingFlags } from "./reading-options";
import { cellFromFlag, openRecipe, rulesFromFile, rulesFromText } from "./rule-source";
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
  const options = parseOptions(flags.options ?? "");
  const source =
    flags.table === undefined ? rulesFromText(flags.rules!, options) : await rulesFromFile(flags.table, options, flags);
  const data = await readData([column], flags, settings);
  const found = data.columns.get(column);
  const name = found?.name || column;
  const step = {
    rules: source.rulesFor(name),
    options,
    default: cellFromFlag(flags.default),
    missing: cellFromFlag(flags.missing),
    source: name,
    target: flags.into === column ? name : (flags.into ?? `${name.trim()}_recoded`),
    values: found?.cells,
    dates: found?.dates || undefined,
  };
  // A name that comes from the file is not the user's to retype.
  const { code, notes } = exportStep(step, { ...settings, adaptNames: name !== column });
  return { code, notes: [...source.notes, ...data.notes, ...notes] };
}

async function fromRecipe(path: string, flags: ExportFlags, settings: ExportSettings): Promise<Exported> {
  const recipe = openRecipe(path);
  const data = await readData(neededHeaders(recipe), flags, settings);
  const { code, notes } = exportRecipe(
    recipe,
    settings,
    (header) => data.columns.get(header)?.cells,
    (header) => Boolean(data.columns.get(header)?.dates),
  );
  const respelled = [...data.columns]
    .filter(([header, { name }]) => name !== header)
    .map(
      ([header, { name }]) =>
        `The code reads ${quoteCell(header)}, which ${flags.data} calls ${quoteCell(name)}. Rename that column.`,
    );
  return { code, notes: [someRowsWarning(recipe) ?? [], data.notes, respelled, notes].flat() };
}

async function readData(headers: string[], flags: ExportFlags, { to }: ExportSettings) {
  if (flags.data === undefined) return { columns: new Map<string, WholeColumn>(), notes: [] };
  const { columns, notes } = await readColumns(flags.data, headers, flags);
  return { columns, notes: to === "excel" ? notes : [...notes, ...[...columns.values()].flatMap(spellingWarning)] };
}

/** Other tools import a mixture as text, with its numbers as the file spells them. */
function spellingWarning({ name, cells, oddNumber }: WholeColumn): string[] {
  if (oddNumber === undefined || !cells.some((cell) => typeof cell === "string")) return [];
  return [
    `${quoteCell(name)} mixes text with numbers spelled like ${quoteCell(oddNumber)}, which the code would take for text. ` +
      "Import its text as missing values, so that the rest are read as numbers.",
  ];
}
