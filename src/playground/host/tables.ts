import { rowAfter } from "../../excel/address";
import type { WorkbookState, TableRecord } from "./workbook-state";
import { usedArea } from "./cells";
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
  readonly showTotals = false;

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

  getRange(): Range {
    return new Range(this.state, this.record.sheetId, this.record.area);
  }

  async resize({ area }: Range): Promise<void> {
    this.state.checkUnprotected(this.record.sheetId);
    if (area.row !== this.record.area.row) throw invalidArgument("A Table's headers must stay in their row.");
    this.record.area = area;
    await this.state.nameTableColumns(this.record.sheetId);
  }

  get rows(): object {
    const add = async (index?: number | null, values?: unknown) => {
      const { sheetId, area } = this.record;
      if (typeof index === "number" || values) throw notImplemented("adding rows other than a blank last one");
      if (usedArea(this.state.grid, sheetId, { ...area, row: rowAfter(area), rows: 1 })) {
        throw notImplemented("shifting the cells under a Table");
      }
      await this.resize(new Range(this.state, sheetId, { ...area, rows: area.rows + 1 }));
      return { identity: { Index: area.rows - 1 } };
    };
    return { add };
  }
}
