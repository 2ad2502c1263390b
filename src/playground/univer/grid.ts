import {
  CommandType,
  generateRandomId,
  ICommandService,
  IUndoRedoService,
  IUniverInstanceService,
  ObjectMatrix,
  UniverInstanceType,
  type ICellData,
  type Injector,
  type IRange,
  type Workbook,
} from "@univerjs/core";
import type { FUniver } from "@univerjs/core/facade";
import { FormulaDataModel, IDefinedNamesService } from "@univerjs/engine-formula";
import {
  InsertSheetCommand,
  RemoveDefinedNameCommand,
  SCOPE_WORKBOOK_VALUE_DEFINED_NAME as WHOLE_WORKBOOK,
  SetRangeValuesMutation,
  WorksheetProtectionRuleModel,
} from "@univerjs/preset-sheets-core";
import { columnAfter, rowAfter, type Area } from "../../excel/address";
import type { CellEdit, GridCell, GridName, GridSelection, HostGrid } from "../host/grid";
import { fromCellData, toArea, toCellData } from "./cells";
import { numberWidth } from "./column-widths";
import { keepSelection, watchSelection } from "./selection";
import { sheetSize } from "./snapshot";

type Extent = Pick<Area, "rows" | "columns">;

const CELL_CHANGE =
  /^sheet\.mutation\.(set-range-values|(insert|remove|move|reorder)-(row|col|range)|set-row-(hid|vis))/;

/** Univer's active workbook, as the host sees a spreadsheet. */
export class UniverGrid implements HostGrid {
  /** Measuring a sheet visits every cell, so the answer is kept until something changes. */
  private readonly extents = new Map<string, Extent>();

  constructor(
    private readonly api: FUniver,
    private readonly injector: Injector,
  ) {
    injector.get(ICommandService).onCommandExecuted(({ type }) => {
      if (type === CommandType.MUTATION) this.extents.clear();
    });
  }

  sheets(): { id: string; name: string }[] {
    return this.workbook.getSheets().map((sheet) => ({ id: sheet.getSheetId(), name: sheet.getSheetName() }));
  }

  addSheet(name: string): void {
    const params = { unitId: this.unitId, sheet: { name, ...sheetSize(0, 0) } };
    keepSelection(this.api, this.injector, () => this.api.syncExecuteCommand(InsertSheetCommand.id, params));
  }

  renameSheet(sheetId: string, name: string): void {
    this.workbook.getSheetBySheetId(sheetId)!.setName(name);
  }

  deleteSheet(sheetId: string): void {
    this.workbook.deleteSheet(sheetId);
  }

  selection(): GridSelection {
    const sheet = this.workbook.getActiveSheet();
    const ranges = sheet.getSelection()?.getActiveRangeList() ?? [];
    const areas = ranges.map((range) => toArea(range.getRange()));
    return {
      sheetId: sheet.getSheetId(),
      areas: areas.length > 0 ? areas : [{ row: 0, column: 0, rows: 1, columns: 1 }],
    };
  }

  select(sheetId: string, area: Area): void {
    const sheet = this.sheetWithRoom(sheetId, area.row + 1, area.column + 1);
    const rows = Math.min(rowAfter(area), sheet.getMaxRows()) - area.row;
    const columns = Math.min(columnAfter(area), sheet.getMaxColumns()) - area.column;
    this.workbook.setActiveRange(sheet.getRange(area.row, area.column, rows, columns));
  }

  onSelectionChanged(listener: () => void): void {
    watchSelection(this.api, listener);
  }

  onCellsChanged(listener: (sheetId: string) => void): void {
    this.api.addEvent(this.api.Event.CommandExecuted, ({ id, params }) => {
      if (CELL_CHANGE.test(id)) listener(params.subUnitId ?? params.to.subUnitId);
    });
  }

  extent(sheetId: string): Extent {
    if (!this.extents.has(sheetId)) {
      const ranges = [this.model(sheetId).getCellMatrix().getDataRange(), ...this.spills(sheetId)];
      this.extents.set(sheetId, {
        rows: ranges.reduce((most, range) => Math.max(most, range.endRow + 1), 0),
        columns: ranges.reduce((most, range) => Math.max(most, range.endColumn + 1), 0),
      });
    }
    return this.extents.get(sheetId)!;
  }

  cell(sheetId: string, row: number, column: number): GridCell | undefined {
    const model = this.model(sheetId);
    const stored = model.getCellRaw(row, column);
    const spilled = this.formulas.getArrayFormulaCellData()[this.unitId]?.[sheetId]?.[row]?.[column];
    if (!stored && !spilled) return undefined;
    const formula =
      stored?.f || stored?.si ? this.formulas.getFormulaStringByCell(row, column, sheetId, this.unitId) : null;
    return {
      value: fromCellData(spilled ?? stored),
      formula: formula ?? undefined,
      format: this.unit.getStyles().getStyleByCell(stored)?.n?.pattern,
      spill: Boolean(spilled),
    };
  }

  async write(sheetId: string, edits: readonly CellEdit[]): Promise<void> {
    const cells = new ObjectMatrix<ICellData>();
    for (const edit of edits) cells.setValue(edit.row, edit.column, this.edited(sheetId, edit));
    const { endRow, endColumn } = cells.getDataRange();
    this.sheetWithRoom(sheetId, endRow + 1, endColumn + 1);
    const touchesFormula = edits.some((it) => it.formula ?? this.model(sheetId).getCellRaw(it.row, it.column)?.f);
    const cellValue = cells.getMatrix();
    this.api.syncExecuteCommand(SetRangeValuesMutation.id, { unitId: this.unitId, subUnitId: sheetId, cellValue });
    this.widenColumns(sheetId, edits);
    await this.finishChange(touchesFormula);
  }

  setBold(sheetId: string, { row, column, rows, columns }: Area): void {
    this.sheetWithRoom(sheetId, row + rows, column + columns)
      .getRange(row, column, rows, columns)
      .setFontWeight("bold");
  }

  insertColumns(sheetId: string, column: number, count: number): Promise<void> {
    return this.shiftColumns(sheetId, () =>
      this.sheetWithRoom(sheetId, 1, column + 1).insertColumnsBefore(column, count),
    );
  }

  deleteColumns(sheetId: string, column: number, count: number): Promise<void> {
    return this.shiftColumns(sheetId, () =>
      this.sheetWithRoom(sheetId, 1, column + count + 1).deleteColumns(column, count),
    );
  }

  names(): GridName[] {
    return this.definedNames.map(({ name, formulaOrRefString, localSheetId }) => ({
      name,
      formula: formulaOrRefString.replace(/^=?/, "="),
      sheetId: localSheetId === WHOLE_WORKBOOK ? undefined : localSheetId,
    }));
  }

  setName(name: GridName): void {
    this.workbook.insertDefinedNameBuilder({
      unitId: this.unitId,
      id: this.definedName(name)?.id ?? generateRandomId(),
      name: name.name,
      formulaOrRefString: name.formula,
      localSheetId: name.sheetId ?? WHOLE_WORKBOOK,
    });
  }

  deleteName(name: GridName): void {
    const defined = this.definedName(name);
    if (defined) this.api.syncExecuteCommand(RemoveDefinedNameCommand.id, { ...defined, unitId: this.unitId });
    this.clearUndo();
  }

  isRowHidden(sheetId: string, row: number): boolean {
    return !this.model(sheetId).getRowVisible(row);
  }

  hideRows(sheetId: string, rows: readonly number[]): void {
    keepSelection(this.api, this.injector, () => {
      for (const row of rows) this.sheetWithRoom(sheetId, row + 1, 1).hideRows(row, 1);
    });
  }

  merges(sheetId: string): Area[] {
    return this.model(sheetId).getMergeData().map(toArea);
  }

  isProtected(sheetId: string): boolean {
    return Boolean(this.injector.get(WorksheetProtectionRuleModel).getRule(this.unitId, sheetId));
  }

  isEditing(): boolean {
    return this.workbook.isCellEditing();
  }

  private get workbook() {
    return this.api.getActiveWorkbook()!;
  }

  /** The workbook under the facade, which is too slow to build for every cell read. */
  private get unit(): Workbook {
    return this.injector.get(IUniverInstanceService).getCurrentUnitOfType<Workbook>(UniverInstanceType.UNIVER_SHEET)!;
  }

  private get unitId(): string {
    return this.unit.getUnitId();
  }

  private get formulas(): FormulaDataModel {
    return this.injector.get(FormulaDataModel);
  }

  private get definedNames() {
    return Object.values(this.injector.get(IDefinedNamesService).getDefinedNameMap(this.unitId) ?? {});
  }

  private definedName({ name, sheetId = WHOLE_WORKBOOK }: GridName) {
    return this.definedNames.find(
      (it) => it.name.toLowerCase() === name.toLowerCase() && (it.localSheetId ?? WHOLE_WORKBOOK) === sheetId,
    );
  }

  private model(sheetId: string) {
    return this.unit.getSheetBySheetId(sheetId)!;
  }

  /** The sheet, with rows and columns added if it is too small. */
  private sheetWithRoom(sheetId: string, rows: number, columns: number) {
    const sheet = this.workbook.getSheetBySheetId(sheetId)!;
    const { rowCount, columnCount } = sheetSize(rows, columns);
    if (rows > sheet.getMaxRows()) sheet.setRowCount(rowCount);
    if (columns > sheet.getMaxColumns()) sheet.setColumnCount(columnCount);
    return sheet;
  }

  private spills(sheetId: string): IRange[] {
    const byRow = this.formulas.getArrayFormulaRange()[this.unitId]?.[sheetId] ?? {};
    return Object.values(byRow).flatMap((row) => Object.values<IRange>(row ?? {}).filter(Boolean));
  }

  private edited(sheetId: string, { row, column, value, formula, format }: CellEdit): ICellData {
    const style = format === undefined ? {} : { s: { n: format === "General" ? null : { pattern: format } } };
    const cleared = { v: null, f: null, si: null, p: null, custom: null };
    if (formula !== undefined) return { ...cleared, f: formula, ...style };
    if (value !== undefined) return { ...cleared, ...toCellData(value), ...style };
    // Without its type, Univer would parse the cell's text again under the new format.
    return { t: this.model(sheetId).getCellRaw(row, column)?.t, ...style };
  }

  /** As Excel does, widens each column in which a written number or date would not fit. */
  private widenColumns(sheetId: string, edits: readonly CellEdit[]): void {
    const [model, styles] = [this.model(sheetId), this.unit.getStyles()];
    const widths = new Map<number, number>();
    for (const { row, column } of edits) {
      const stored = model.getCellRaw(row, column);
      const width = numberWidth(fromCellData(stored), styles.getStyleByCell(stored)?.n?.pattern);
      if (width > (widths.get(column) ?? model.getColumnWidth(column))) widths.set(column, width);
    }
    for (const [column, width] of widths) this.workbook.getSheetBySheetId(sheetId)!.setColumnWidth(column, width);
  }

  /** Univer shows no spills from the shift until it has calculated again. */
  private async shiftColumns(sheetId: string, shift: () => void): Promise<void> {
    const hadSpills = this.spills(sheetId).length > 0;
    keepSelection(this.api, this.injector, shift);
    await this.finishChange(hadSpills);
  }

  private async finishChange(recalculates: boolean): Promise<void> {
    this.clearUndo();
    if (recalculates) await this.api.getFormula().onCalculationResultApplied();
  }

  /** As in Excel before ExcelApi 1.20: undoing part of an add-in's change, or an earlier edit, would damage the data. */
  clearUndo(): void {
    this.injector.get(IUndoRedoService).clearUndoRedo(this.unitId);
  }
}
