import { rowAfter } from "../../excel/address";
import type { WorkbookState, TableRecord } from "./workbook-state";
import { found, invalidArgument, notImplemented } from "./host-error";
import { Range } from "./range";

/** The Tables of one sheet or, without a sheet, of the workbook. */
export class Tables {
  constructor(
    private readonly state: WorkbookState,
    private readonly sheetId?: string,
  ) {}

  get items(): HostTable[] {
    const sheetIds = this.sheetId ? [this.sheetId] : this.state.grid.sheets().map((sheet) => sheet.id);
    return sheetIds.flatMap((id) => this.state.tablesOn(id)).map((record) => new HostTable(this.state, record));
  }

  getItemOrNullObject(name: string): HostTable | null {
    return this.items.find((table) => table.name.toLowerCase() === name.toLowerCase()) ?? null;
  }

  getItem(name: string): HostTable {
    return found(this.getItemOrNullObject(name));
  }
}

class HostTable {
  readonly showHeaders = true;

  constructor(
    private readonly state: WorkbookState,
    private readonly record: TableRecord,
  ) {}

  get identity(): object {
    return { Id: this.name };
  }
  get name(): string {
    return this.record.name;
  }

  get showTotals(): boolean {
    return this.record.totals?.isShown ?? false;
  }

  async setShowTotals(isShown: boolean): Promise<void> {
    const { sheetId, area, totals } = this.record;
    if (!totals) throw notImplemented("a new totals row");
    if (totals.isShown === isShown) return;
    const row = rowAfter(area) - Number(totals.isShown);
    const edits = totals.cells.map((cell, offset) => ({
      row,
      column: area.column + offset,
      value: isShown ? cell : null,
    }));
    await this.state.grid.write(sheetId, edits);
    totals.isShown = isShown;
    this.record.area = { ...area, rows: area.rows + (isShown ? 1 : -1) };
  }

  getRange(): Range {
    return new Range(this.state, this.record.sheetId, this.record.area);
  }

  async resize({ area }: Range): Promise<void> {
    this.state.checkUnprotected(this.record.sheetId);
    if (area.row !== this.record.area.row) throw invalidArgument("A Table's headers must stay in their row.");
    this.record.area = area;
    await this.state.nameTableColumns(this.record.sheetId);
  }
}
