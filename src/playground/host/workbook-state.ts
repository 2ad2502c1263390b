import { afterInsertion, columnAfter, intersection, SHEET_ROWS } from "../../excel/address";
import type { Area, CellEdit, HostGrid } from "./grid";
import { HostError } from "./host-error";
import type { Quirks } from "./quirks";

export interface TableRecord {
  readonly name: string;
  readonly sheetId: string;
  /** The header row included. */
  area: Area;
}

/** The workbook as Excel has it: the grid, and what a grid has no notion of. */
export class WorkbookState {
  tables: TableRecord[] = [];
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
    await this.nameTableColumns(sheetId);
  }

  async deleteColumns(sheetId: string, column: number, count: number): Promise<void> {
    await this.grid.deleteColumns(sheetId, column, count);
    for (const table of this.tablesOn(sheetId)) {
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
