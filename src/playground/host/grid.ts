import type { Cell } from "../../engine/cells";
import type { Area } from "../../excel/address";

export type { Area };

export interface GridCell {
  /** What the cell holds or, for a formula or a spill, shows. */
  readonly value: Cell;
  /** With its `=`. A spill has one in its first cell only. */
  readonly formula?: string;
  /** The number format; absent means General. */
  readonly format?: string;
  /** Part of a spill of several cells, the first included. */
  readonly spill?: boolean;
}

/** What is absent stays as it is. A `value` replaces any formula and is stored exactly: text is never parsed. */
export interface CellEdit {
  readonly row: number;
  readonly column: number;
  readonly value?: Cell;
  readonly formula?: string;
  readonly format?: string;
}

export interface GridName {
  readonly name: string;
  /** Such as `=Sheet1!$A$1:$B$9`, `=18` or `=LAMBDA(…)`. */
  readonly formula: string;
  /** The sheet that the name belongs to; absent for the whole workbook. */
  readonly sheetId?: string;
}

export interface GridSelection {
  readonly sheetId: string;
  readonly areas: readonly Area[];
}

/** The host waits for each change before it makes the next. */
type Done = void | Promise<void>;

/**
 * The spreadsheet behind the host. Every sheet counts as Excel's full size: reading past the grid's own edge gives
 * blanks, and writing or inserting there grows it.
 */
export interface HostGrid {
  sheets(): readonly { readonly id: string; readonly name: string }[];
  /** Adds an empty sheet at the end without activating it. */
  addSheet(name: string): Done;
  renameSheet(sheetId: string, name: string): Done;
  deleteSheet(sheetId: string): Done;

  /** The active sheet and what is selected on it. Whole columns may end at the grid's own last row. */
  selection(): GridSelection;
  /** Activates the sheet too. */
  select(sheetId: string, area: Area): Done;
  onSelectionChanged(listener: () => void): void;
  /** Reports every edit to cells, whoever made it. */
  onCellsChanged(listener: (sheetId: string) => void): void;

  /** A box around all cells that show anything, spills included. It may be too large; the host trims it. */
  extent(sheetId: string): { readonly rows: number; readonly columns: number };
  cell(sheetId: string, row: number, column: number): GridCell | undefined;
  write(sheetId: string, edits: readonly CellEdit[]): Done;
  setBold(sheetId: string, area: Area): Done;
  /** Widens columns to show the cells of this area. */
  fitColumns?(sheetId: string, area: Area): Done;
  /** Whole columns. As in Excel, formulas and names follow the cells, and a range that spans the place widens. */
  insertColumns(sheetId: string, column: number, count: number): Done;
  deleteColumns(sheetId: string, column: number, count: number): Done;

  names(): readonly GridName[];
  /** Adds the name, or redefines the one of that name and scope. */
  setName(name: GridName): Done;
  deleteName(name: GridName): Done;

  /** By a filter or by hand. */
  isRowHidden(sheetId: string, row: number): boolean;
  hideRows(sheetId: string, rows: readonly number[]): Done;
  showRows?(sheetId: string, rows: readonly number[]): Done;
  merges(sheetId: string): readonly Area[];
  isProtected(sheetId: string): boolean;
  /** Whether the user is typing in a cell. */
  isEditing(): boolean;
}
