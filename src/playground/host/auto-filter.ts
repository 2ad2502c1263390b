import { rowAfter } from "../../excel/address";
import { wireValue } from "./cells";
import { invalidArgument, notImplemented } from "./host-error";
import { Range } from "./range";
import type { WorkbookState } from "./workbook-state";

/** A sheet's AutoFilter. It can filter by values only. */
export class AutoFilter {
  constructor(
    private readonly state: WorkbookState,
    private readonly sheetId: string,
  ) {}

  get criteria(): object[] {
    const { area, criteria } = this.record!;
    return Array.from({ length: area.columns }, (_, offset) => ({
      filterOn: criteria[offset] ? "Values" : "BottomItems",
      criterion1: "",
      dynamicCriteria: "Unknown",
      values: criteria[offset] ?? [],
    }));
  }

  getRangeOrNullObject(): Range | null {
    return this.record ? new Range(this.state, this.sheetId, this.record.area) : null;
  }

  async apply({ area }: Range, offset?: number | null, criterion?: { values?: string[] } | null): Promise<void> {
    if (criterion && !criterion.values) throw notImplemented("filters other than by values");
    if (this.record && this.record.area.columns !== area.columns) throw invalidArgument("The sheet has a filter.");
    if (!this.record) this.state.filters.set(this.sheetId, { area, criteria: [] });
    if (!criterion) return;
    const { grid } = this.state;
    this.record!.criteria[offset!] = criterion.values;
    const textAt = (row: number) => String(wireValue(grid.cell(this.sheetId, row, area.column + offset!)?.value));
    const rows = this.rows.filter((row) => !criterion.values!.includes(textAt(row)));
    await grid.hideRows(this.sheetId, rows);
  }

  async remove(): Promise<void> {
    if (!this.record) return;
    await this.state.grid.showRows?.(this.sheetId, this.rows);
    this.state.filters.delete(this.sheetId);
  }

  private get record() {
    return this.state.filters.get(this.sheetId);
  }

  private get rows(): number[] {
    const { area } = this.record!;
    return Array.from({ length: area.rows - 1 }, (_, index) => rowAfter(area) - 1 - index);
  }
}
