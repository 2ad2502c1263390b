import { yieldToPage } from "../../async";
import { listed, type Cell, type Grid } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { SHEET_COLUMNS, SHEET_ROWS, type Area } from "../address";
import { GENERAL } from "../formats";
import { checkDatasetUnchanged, type SheetDataset } from "../read/dataset";
import { checkNameIsFree, firstFree } from "../read/names";
import { selectPlace } from "../read/selected-areas";
import { readSheetNames } from "../read/sheet-layout";
import type { Task } from "../requests/task";
import { newChangeId, type SheetAddition, type SheetValues } from "./change";
import { writable } from "./preflight";
import { transact, type Receipt } from "./transaction";

export type NewSheet = {
  /** Made valid and unique. */
  readonly name: string;
  /** A name for the cells, which must be free: see `unusedName`. */
  readonly rangeName?: string;
} & (
  | {
      readonly cells: Grid;
      /** Number formats by row and column, for the cells that have one. */
      readonly formats?: readonly (readonly (string | undefined)[] | undefined)[];
      /** Whether the first row is a header. */
      readonly header?: boolean;
    }
  | { readonly columns: readonly NewSheetColumn[] }
);

export interface NewSheetColumn {
  readonly header: string;
  readonly cells: readonly Cell[];
  /** For its numbers, such as `yyyy-mm-dd`. */
  readonly format?: string;
}

export interface SheetOptions extends Task {
  /** Shows the first sheet. */
  readonly activate?: boolean;
  /** What the sheets were made from. If that has changed, nothing is written, and this throws `CellsChanged`. */
  readonly unchanged?: SheetDataset;
}

const MAX_NAME_LENGTH = 31;

/** Adds all of the sheets or none. One Undo removes them. */
export async function writeSheets(wanted: readonly NewSheet[], options: SheetOptions = {}): Promise<Receipt> {
  const receipt = await transact(async (task) => {
    if (options.unchanged) await checkDatasetUnchanged(options.unchanged, task);
    const sheets = await planSheets(wanted);
    const description = `Adding ${listed(
      sheets.map(({ name }) => `“${name}”`),
      "and",
    )}`;
    return {
      change: { id: newChangeId(), description, replacements: [], rowOrders: [], insertions: [], sheets },
      receipt: { written: countValues(sheets), keptFormulas: 0, keptHidden: 0, headers: [], places: [] },
    };
  }, options);
  // The sheets are written, and failing to show one does not change that.
  if (options.activate) await selectPlace({ ...receipt.places[0]!, rows: 1, columns: 1 }).catch(() => undefined);
  return receipt;
}

export const writeSheet = (sheet: NewSheet, options?: SheetOptions): Promise<Receipt> => writeSheets([sheet], options);

export function countValues(sheets: readonly SheetAddition[]): number {
  let count = 0;
  for (const cells of sheets.flatMap(({ values }) => values?.columns ?? [])) {
    for (const cell of cells) if (cell !== null) count++;
  }
  return count;
}

export async function planSheets(wanted: readonly NewSheet[], namer?: SheetNamer): Promise<SheetAddition[]> {
  const namesFor = namer ?? (await sheetNamer());
  const sheets: SheetAddition[] = [];
  for (const sheet of wanted) {
    const { rangeName } = sheet;
    if (rangeName !== undefined) await checkNameIsFree(rangeName);
    const { area, values } = await valuesOf(sheet);
    const boldHeader = "columns" in sheet || sheet.header;
    sheets.push({ ...namesFor(sheet.name), area, values, fills: [], rangeName, boldHeader });
  }
  return sheets;
}

async function valuesOf(sheet: NewSheet): Promise<{ area: Area; values: SheetValues }> {
  const [rows, width] =
    "columns" in sheet
      ? [1 + Math.max(...sheet.columns.map(({ cells }) => cells.length)), sheet.columns.length]
      : [sheet.cells.length, sheet.cells.reduce((most, line) => Math.max(most, line.length), 0)];
  if (width === 0) throw new Mistake("There is nothing to put on a sheet.");
  if (rows > SHEET_ROWS || width > SHEET_COLUMNS) {
    throw new Mistake("This does not fit on a sheet, which has 1,048,576 rows and 16,384 columns.");
  }
  const columns: Cell[][] = [];
  for (let column = 0; column < width; column++, await yieldToPage()) {
    const given = "columns" in sheet ? sheet.columns[column]! : undefined;
    const cells = "cells" in sheet ? sheet.cells.map((line) => line[column]) : [given!.header, ...given!.cells];
    columns.push(Array.from({ length: rows }, (_, row) => writable(cells[row])));
  }
  const formatAt = (row: number, column: number) =>
    ("columns" in sheet ? (row > 0 ? sheet.columns[column]!.format : undefined) : sheet.formats?.[row]?.[column]) ??
    GENERAL;
  return { area: { row: 0, column: 0, rows, columns: width }, values: { columns, formatAt } };
}

/** Gives valid names, close to the preferred one, that no sheet has and that it has not given before. */
export type SheetNamer = (preferred: string) => { name: string; temporaryName: string };

export async function sheetNamer(): Promise<SheetNamer> {
  // Excel keeps the name History for itself.
  const taken = new Set(["history", ...(await readSheetNames()).map((name) => name.toLowerCase())]);
  const take = (preferred: string, note: string) => {
    const fit = (suffix: string) => {
      const stem = preferred.replace(/[\\/?*[\]:\s]+/g, " ").slice(0, MAX_NAME_LENGTH - suffix.length);
      return (stem.replace(/^[ ']+|[ ']+$/g, "") || "Recoder") + suffix;
    };
    const name = firstFree(taken, fit(note), (n) => fit(` ${n}${note}`));
    taken.add(name.toLowerCase());
    return name;
  };
  return (preferred) => ({ name: take(preferred, ""), temporaryName: take(preferred, " (incomplete)") });
}

export async function unusedSheetName(preferred: string): Promise<string> {
  return (await sheetNamer())(preferred).name;
}
