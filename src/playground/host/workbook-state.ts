import type { Cell } from "../../engine/cells";
import { afterInsertion, columnAfter, intersection, SHEET_ROWS } from "../../excel/address";
import type { Area, CellEdit, HostGrid } from "./grid";
import { HostError } from "./host-error";
import type { Quirks } from "./quirks";

export interface TableRecord {
  readonly name: string;
  readonly sheetId: string;
  /** The header row included. */
  area: Area;
  /** The cells of its totals row, which are remembered while that is off. */
  totals?: { readonly cells: readonly Cell[]; isShown: boolean };
}

export interface FilterRecord {
  area: Area;
  /** For each of its columns, the values that it shows. */
  readonly criteria: (readonly string[] | undefined)[];
}

/** The workbook as Excel has it: the grid, and what a grid does not know about. */
export class WorkbookState {
  tables: TableRecord[] = [];
  /** By sheet id. */
  readonly filters = new Map<string, FilterRecord>();
  /** The batches on which office.js set its write flag. In Excel, each would clear the undo list. */
  writeBatches = 0;
  readonly xmlParts = new Map<string, string>();
  readonly hiddenNames = new Set<string>();
  readonly references = new Map<string, object>();
  private lastId = 0;

  constructor(
    readonly grid: HostGrid,
    readonly quirks: Quirks,
  ) {}

  newId(): string {
    return `{${++this.lastId}}`;
  }

  sheetName(sheetId: string): string {
    return this.grid.sheets().find((sheet) => sheet.id === sheetId)?.name ?? "#REF";
  }

  tablesOn(sheetId: string): TableRecord[] {
    return this.tables.filter((table) => table.sheetId === sheetId);
  }

  checkUnprotected(sheetId: string): void {
    if (this.grid.isProtected(sheetId)) throw new HostError("AccessDenied", "The sheet is protected.");
  }

  async insertColumns(sheetId: string, column: number, count: number): Promise<void> {
    await this.grid.insertColumns(sheetId, column, count);
    for (const table of this.tablesOn(sheetId)) table.area = afterInsertion(table.area, column, count);
    const filter = this.filters.get(sheetId);
    if (filter) {
      const { area, criteria } = filter;
      const grows = this.quirks.filtersGrow && column === columnAfter(area);
      filter.area = grows ? { ...area, columns: area.columns + count } : afterInsertion(area, column, count);
      if (column > area.column) criteria.splice(column - area.column, 0, ...Array<undefined>(count));
    }
    await this.nameTableColumns(sheetId);
  }

  async deleteColumns(sheetId: string, column: number, count: number): Promise<void> {
    await this.grid.deleteColumns(sheetId, column, count);
    const filter = this.filters.get(sheetId);
    if (filter && column >= filter.area.column) filter.criteria.splice(column - filter.area.column, count);
    for (const table of [...this.tablesOn(sheetId), ...(filter ? [filter] : [])]) {
      const { area } = table;
      const lost = intersection(area, { row: 0, rows: SHEET_ROWS, column, columns: count })?.columns ?? 0;
      const left = area.column <= column ? area.column : Math.max(column, area.column - count);
      table.area = { ...area, column: left, columns: area.columns - lost };
    }
    this.tables = this.tables.filter((table) => table.area.columns > 0);
  }

  /** A Table's headers are always text, and never blank or alike. */
  async nameTableColumns(sheetId: string): Promise<void> {
    const edits: CellEdit[] = [];
    for (const { area } of this.tablesOn(sheetId)) {
      const taken = new Set<string>();
      for (let column = area.column; column < columnAfter(area); column++) {
        const value = this.grid.cell(sheetId, area.row, column)?.value ?? null;
        let header = String(value ?? "Column1");
        for (let n = 2; taken.has(header.toLowerCase()); n++) header = `${value ?? "Column"}${n}`;
        taken.add(header.toLowerCase());
        if (header !== value) edits.push({ row: area.row, column, value: header });
      }
    }
    if (edits.length > 0) await this.grid.write(sheetId, edits);
  }
}
