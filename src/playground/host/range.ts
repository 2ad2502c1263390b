import { isError } from "../../engine/cells";
import { bounds, columnAfter, fullAddress, intersection, rowAfter } from "../../excel/address";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../excel/address";
import type { WorkbookState } from "./workbook-state";
import {
  checkShape,
  findRuns,
  readMatrix,
  shownText,
  surroundingArea,
  usedArea,
  wireType,
  wireValue,
  withLocalErrors,
  writeMatrix,
} from "./cells";
import type { EnteredValue } from "./cells";
import type { Area, GridCell } from "./grid";
import { HostError, internalError, invalidArgument, notImplemented } from "./host-error";
import { enter } from "./typing";

type Written = EnteredValue | (EnteredValue | null)[][];

const MAX_MERGED_AREAS = 512;

/** True or false where all agree, else null. */
function commonValue(flags: readonly boolean[]): boolean | null {
  return flags.includes(!flags[0]) ? null : flags[0]!;
}

export class Range {
  private referenceId: string | undefined;

  constructor(
    private readonly state: WorkbookState,
    readonly sheetId: string,
    readonly area: Area,
  ) {
    const inside =
      area.row >= 0 && area.column >= 0 && rowAfter(area) <= SHEET_ROWS && columnAfter(area) <= SHEET_COLUMNS;
    if (!inside || !(area.rows > 0 && area.columns > 0)) throw invalidArgument("The range is not on the sheet.");
  }

  get identity(): object {
    return { _ReferenceId: this.referenceId };
  }

  keepReference(): void {
    this.referenceId ??= this.state.newId();
    this.state.references.set(this.referenceId, this);
  }

  get address(): string {
    return fullAddress(this.state.sheetName(this.sheetId), this.area, "");
  }
  get rowIndex(): number {
    return this.area.row;
  }
  get columnIndex(): number {
    return this.area.column;
  }
  get rowCount(): number {
    return this.area.rows;
  }
  get columnCount(): number {
    return this.area.columns;
  }
  get worksheet(): object {
    const id = this.sheetId;
    return { identity: { Id: id }, id, name: this.state.sheetName(id) };
  }

  get values(): EnteredValue[][] | null {
    const { quirks } = this.state;
    return this.read((cell) =>
      isError(cell?.value) ? withLocalErrors(cell.value.code, quirks) : wireValue(cell?.value),
    );
  }
  get text(): string[][] | null {
    return this.read((cell) => (cell ? shownText(cell, this.state.quirks) : ""));
  }
  get valueTypes(): string[][] | null {
    return this.read((cell) => wireType(cell?.value));
  }
  get formulas(): EnteredValue[][] | null {
    const { spillsLookConstant } = this.state.quirks;
    return this.read((cell) => cell?.formula ?? (cell?.spill && !spillsLookConstant ? "" : wireValue(cell?.value)));
  }
  get numberFormat(): string[][] | null {
    return this.read((cell) => cell?.format ?? "General");
  }
  get hasSpill(): boolean | null {
    return commonValue(this.read((cell) => cell?.spill === true)?.flat() ?? [true, false]);
  }
  get rowHidden(): boolean | null {
    return commonValue(this.hiddenRows());
  }

  getRowProperties(wanted: Record<string, boolean>): { rowHidden: boolean }[] {
    if (Object.keys(wanted).join() !== "rowHidden") throw notImplemented("row properties other than rowHidden");
    return this.hiddenRows().map((rowHidden) => ({ rowHidden }));
  }

  async setValues(given: Written): Promise<void> {
    const { state, sheetId } = this;
    state.checkUnprotected(sheetId);
    const merges = state.grid.merges(sheetId).filter((merge) => intersection(merge, this.area));
    await writeMatrix(state, sheetId, this.area, given, (value, row, column) => {
      const merge = merges.find((merge) => intersection(merge, { row, column, rows: 1, columns: 1 }));
      if (merge && (merge.row !== row || merge.column !== column)) return undefined;
      return { row, column, ...enter(value, state.grid.cell(sheetId, row, column)?.format ?? "General", state.quirks) };
    });
    await state.nameTableColumns(sheetId);
  }

  setFormulas(given: Written): Promise<void> {
    return this.setValues(given);
  }

  setNumberFormat(given: Written): Promise<void> {
    const { state, sheetId } = this;
    state.checkUnprotected(sheetId);
    return writeMatrix(state, sheetId, this.area, given, (format, row, column) =>
      format === (state.grid.cell(sheetId, row, column)?.format ?? "General")
        ? undefined
        : { row, column, format: String(format) },
    );
  }

  validateArraySize(rows: number, columns: number): void {
    checkShape(this.area, rows, columns);
  }

  getRow(offset: number): Range {
    return this.at({ ...this.area, row: this.area.row + offset, rows: 1 });
  }

  getBoundingRect(other: Range): Range {
    return this.at(bounds(this.area, other.area));
  }

  getEntireColumn(): Range {
    return this.at({ ...this.area, row: 0, rows: SHEET_ROWS });
  }

  getUsedRangeOrNullObject(valuesOnly?: boolean): Range | null {
    if (!valuesOnly) throw notImplemented("used ranges that count formats");
    const used = usedArea(this.state.grid, this.sheetId, this.area);
    return used ? this.at(used) : null;
  }

  /** Refused on a protected sheet, as its counterpart in VBA is. */
  getSurroundingRegion(): Range {
    this.state.checkUnprotected(this.sheetId);
    return this.at(surroundingArea(this.state.grid, this.sheetId, this.area.row, this.area.column));
  }

  /** As reported of Excel, a merged area is found only if its top left cell is in the range. */
  getMergedAreasOrNullObject(): object | null {
    const merges = this.state.grid
      .merges(this.sheetId)
      .filter((merge) => intersection({ ...merge, rows: 1, columns: 1 }, this.area));
    if (merges.length > MAX_MERGED_AREAS) throw new HostError("GeneralException", "There are too many merged areas.");
    return this.rangeAreas(merges);
  }

  /** Refused on a protected sheet, as its counterpart in VBA is. */
  getSpecialCellsOrNullObject(kind: string): object | null {
    const { sheetId, area, state } = this;
    state.checkUnprotected(sheetId);
    if (kind === "Visible") return this.rangeAreas(findRuns(area, (row) => !state.grid.isRowHidden(sheetId, row)));
    if (kind !== "Formulas") throw notImplemented("special cells other than formulas and visible ones");
    const used = intersection(area, { row: 0, column: 0, ...state.grid.extent(sheetId) });
    return this.rangeAreas(findRuns(used, (row, column) => !!state.grid.cell(sheetId, row, column)?.formula));
  }

  async insert(shift: string): Promise<Range> {
    const { state, sheetId, area } = this;
    this.checkWholeColumns(shift === "Right");
    const pushedOff = { ...area, column: SHEET_COLUMNS - area.columns };
    if (usedArea(state.grid, sheetId, pushedOff)) {
      throw new HostError("NonBlankCellOffSheet", "This would push cells off the end of the sheet.");
    }
    await state.insertColumns(sheetId, area.column, area.columns);
    return this.at(area);
  }

  delete(shift: string): Promise<void> {
    this.checkWholeColumns(shift === "Left");
    return this.state.deleteColumns(this.sheetId, this.area.column, this.area.columns);
  }

  async select(): Promise<void> {
    await this.state.grid.select(this.sheetId, this.area);
  }

  get format(): object {
    const setBold = (bold: boolean) => {
      if (!bold) throw notImplemented("removing bold");
      return this.state.grid.setBold(this.sheetId, this.area);
    };
    return { font: { setBold }, autofitColumns: () => this.state.grid.fitColumns?.(this.sheetId, this.area) };
  }

  /** A grid has no validation, so there is never any to clear. */
  get dataValidation(): object {
    return { clear: () => undefined };
  }

  private checkWholeColumns(sideways: boolean): void {
    if (!sideways || this.area.rows !== SHEET_ROWS) throw notImplemented("shifting less than whole columns");
    if (this.area.columns > this.state.quirks.maxColumnsAtOnce) throw internalError();
    this.state.checkUnprotected(this.sheetId);
  }

  private hiddenRows(): boolean[] {
    const { row, rows } = this.area;
    return Array.from({ length: rows }, (_, offset) => this.state.grid.isRowHidden(this.sheetId, row + offset));
  }

  private read<T>(pick: (cell: GridCell | undefined) => T): T[][] | null {
    return readMatrix(this.state.grid, this.sheetId, this.area, pick);
  }

  private rangeAreas(areas: readonly Area[]): object | null {
    return areas.length > 0 ? { areaCount: areas.length, areas: { items: areas.map((area) => this.at(area)) } } : null;
  }

  private at(area: Area): Range {
    return new Range(this.state, this.sheetId, area);
  }
}
