import type { Cell } from "../../engine/cells";
import { afterInsertion, type Area, type Strip } from "../address";
import type { HeaderCell } from "../read/columns";
import type { Patch } from "./patch";
import type { RowOrder } from "./row-order";

/** New columns right of a source column. */
export interface Insertion<P = Patch> {
  readonly sheet: string;
  /** The source column, from its header to its last cell, before any insertion. */
  readonly beside: Area;
  /** One for each new column, placed where it is after all insertions. */
  readonly fills: readonly P[];
  /** The number format of each new column. */
  readonly formats: readonly string[];
  /** Hidden rows that a formula may fill, and where the source's format would hide its codes. */
  readonly rowsToReformat: readonly number[];
  readonly sourceHeader?: HeaderCell;
  /** The Excel Table that the source is in. */
  readonly table?: { readonly name: string; readonly area: Area };
}

/** A new sheet. It has either `values` or `fills`. */
export interface SheetAddition<P = Patch> {
  readonly name: string;
  /** Its name until it is complete. */
  readonly temporaryName?: string;
  readonly id?: string;
  readonly area: Area;
  /** Once they are written, only `prints` are kept: a fingerprint of each column. */
  readonly values?: SheetValues;
  readonly prints?: readonly number[];
  readonly fills: readonly P[];
  readonly rangeName?: string;
  readonly boldHeader?: boolean;
}

export interface SheetValues {
  readonly columns: readonly (readonly Cell[])[];
  formatAt(this: void, row: number, column: number): string;
}

/** All that one Apply does, as plain data: enough to do it, to reverse it, and to keep in the workbook meanwhile. */
export interface Change<P = Patch> {
  /** Keeps its marks distinct from those of any other. */
  readonly id: string;
  readonly description: string;
  /** Done first and undone last, so their columns are as before any insertion. */
  readonly replacements: readonly P[];
  readonly rowOrders: readonly RowOrder[];
  /** From right to left, so that none moves the next. */
  readonly insertions: readonly Insertion<P>[];
  readonly sheets: readonly SheetAddition<P>[];
  /** How many columns the sheet of the replacements and insertions had in use before. */
  readonly sheetWidth?: number;
}

/** Excel on the web may refuse to insert or delete 32 whole columns at once. */
export const COLUMNS_PER_STEP = 30;

export const newChangeId = (): string => Math.random().toString(36).slice(2);

export type Gap = Pick<Insertion, "sheet" | "beside" | "formats">;

/** Where an area of a sheet is once the insertions are made. */
export function afterInsertions<T extends Area>(insertions: readonly Gap[], sheet: string, area: T): T {
  return insertions
    .filter((insertion) => insertion.sheet === sheet)
    .reduce((moved, { beside, formats }) => afterInsertion(moved, beside.column + 1, formats.length), area);
}

export function columnAfterInsertions(insertions: readonly Gap[], sheet: string, column: number): number {
  return afterInsertions(insertions, sheet, { row: 0, rows: 1, column, columns: 1 }).column;
}

export function patchAfterInsertions<T extends Patch | Strip>(insertions: readonly Gap[], patch: T): T {
  return { ...patch, column: columnAfterInsertions(insertions, patch.sheet, patch.column) };
}
