import { LifecycleService, LifecycleStages, ObjectMatrix, type ICellData, type Injector } from "@univerjs/core";
import type { FUniver } from "@univerjs/core/facade";
import { IDescriptionService, IFunctionService } from "@univerjs/engine-formula";
import { SetRangeValuesMutation, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, defaultTheme, greenTheme, LocaleType } from "@univerjs/presets";
import { isError, type CellError } from "../../engine/cells";
import type { Sheet } from "../../files";
import type { FunctionMetadata } from "../add-in";
import { AddInFunction, describe, type Call } from "./functions";
import { UniverGrid } from "./grid";
import { toSnapshot, type Book } from "./snapshot";
import { UnsavedChanges } from "./unsaved-changes";

/** Univer on the page, holding one workbook at a time. */
export class Spreadsheet {
  readonly api: FUniver;
  readonly grid: UniverGrid;
  readonly changes: UnsavedChanges;
  private readonly injector: Injector;

  constructor(container: HTMLElement) {
    const { univer, univerAPI } = createUniver({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: english },
      theme: { ...defaultTheme, primary: greenTheme.primary },
      presets: [UniverSheetsCorePreset({ container, ribbonType: "simple" })],
    });
    this.api = univerAPI;
    this.injector = univer.__getInjector();
    this.grid = new UniverGrid(univerAPI, this.injector);
    this.changes = new UnsavedChanges(this.injector);
  }

  /** Univer has no formula engine until it has shown a workbook. */
  addFunctions(functions: readonly FunctionMetadata[], call: Call): void {
    this.injector.get(IFunctionService).registerExecutors(...functions.map((it) => new AddInFunction(it, call)));
    this.injector.get(IDescriptionService).registerDescriptions(functions.map(describe));
    // An error's message is stored with its cell, and must not outlive the value.
    this.api.addEvent(this.api.Event.BeforeCommandExecute, ({ id, params }) => {
      if (id !== SetRangeValuesMutation.id) return;
      new ObjectMatrix<ICellData | null>(params.cellValue).forValue((_row, _column, cell) => {
        if (typeof cell?.v === "string") cell.custom ??= null;
      });
    });
  }

  /** Replaces the workbook. */
  show(book: Book): void {
    const previous = this.api.getActiveWorkbook();
    if (previous) this.api.disposeUnit(previous.getId());
    const workbook = this.api.createWorkbook(toSnapshot(book));
    for (const [name, formula] of Object.entries(book.names ?? {})) this.grid.setName({ name, formula });
    workbook.getSheets().forEach((sheet, index) => {
      const formulas = Object.entries(book.sheets[index]?.formulas ?? {});
      for (const [address, formula] of formulas) sheet.getRange(address).setFormula(formula);
    });
    this.grid.clearUndo();
    this.changes.clear();
    void this.injector
      .get(LifecycleService)
      .onStage(LifecycleStages.Rendered)
      .then(() =>
        workbook
          .getActiveSheet()
          .getRange(book.selected ?? "A1")
          .activate(),
      );
  }

  /** The names of the sheets that have changed since they were opened or saved. A cell that is being typed in counts. */
  unsavedSheets(): string[] {
    const editing = this.grid.isEditing() ? this.grid.selection().sheetId : undefined;
    return this.grid.sheets().flatMap(({ id, name }) => (id === editing || this.changes.has(id) ? [name] : []));
  }

  /** What a sheet shows, without its empty last rows and columns. */
  contents({ id, name }: { id: string; name: string }): Sheet {
    const extent = this.grid.extent(id);
    const cells = Array.from({ length: extent.rows }, (_, row) =>
      Array.from({ length: extent.columns }, (_, column) => this.grid.cell(id, row, column)),
    );
    const widths = cells.map((row) => row.findLastIndex((cell) => (cell?.value ?? null) !== null) + 1);
    const width = widths.reduce((a, b) => Math.max(a, b), 0);
    const used = cells.slice(0, widths.findLastIndex(Boolean) + 1).map((row) => row.slice(0, width));
    return {
      name,
      rows: used.map((row) => row.map((cell) => cell?.value ?? null)),
      formats: used.map((row) => row.map((cell) => cell?.format)),
    };
  }

  /** The error in the first selected cell, whose message Excel would show beside it. */
  selectedError(): CellError | undefined {
    if (!this.api.getActiveWorkbook()) return undefined;
    const { sheetId, areas } = this.grid.selection();
    const value = this.grid.cell(sheetId, areas[0]!.row, areas[0]!.column)?.value;
    return isError(value) ? value : undefined;
  }
}
