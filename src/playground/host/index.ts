import type { Cell } from "../../engine/cells";
import { WorkbookState } from "./workbook-state";
import { Connection } from "./connection";
import type { CallSite } from "./function-calls";
import type { Area, HostGrid } from "./grid";
import { LIKELY_QUIRKS, type Quirks } from "./quirks";

export type { Area, CellEdit, GridCell, GridName, GridSelection, HostGrid } from "./grid";

/** Stands in for Excel: it answers Microsoft's office.js from a grid, and refuses what it does not implement. */
export interface Host {
  /** The `window.external` for a page that is about to load office.js. It replaces any earlier page. */
  connect(): Connection["external"];
  functionsReady(): Promise<void>;
  /** Calls a custom function through office.js. Pass null for each omitted argument. */
  callFunction(id: string, values: readonly unknown[], site?: CallSite): Promise<Cell[][]>;
  /** Makes an area, its header row included, an Excel Table. With `totals`, its last row is a totals row. */
  addTable(sheetId: string, name: string, area: Area, totals?: readonly Cell[]): void;
  /** Opens or closes the pane. The add-in keeps running. */
  setPaneVisible(isVisible: boolean): void;
  /** How many batches had office.js's write flag, and so would have cleared Excel's undo list. */
  writeBatches(): number;
  /** Forgets what the host holds for the workbook, for when the grid opens another. */
  reset(): void;
}

export function createHost(grid: HostGrid, quirks: Quirks = LIKELY_QUIRKS): Host {
  const state = new WorkbookState(grid, quirks);
  let connection = new Connection(state);

  const changedSheets = new Set<string>();
  grid.onSelectionChanged(() => connection.fireSelectionChanged());
  grid.onCellsChanged((sheetId) => {
    if (changedSheets.has(sheetId)) return;
    changedSheets.add(sheetId);
    setTimeout(() => {
      changedSheets.delete(sheetId);
      connection.fireCellsChanged(sheetId);
    });
  });

  return {
    connect: () => (connection = new Connection(state)).external,
    functionsReady: () => connection.functions.ready,
    callFunction: (id, values, site) => connection.functions.call(id, values, site),
    addTable: (sheetId, name, area, cells) =>
      void state.tables.push({ sheetId, name, area, totals: cells && { cells, isShown: true } }),
    setPaneVisible: (isVisible) => connection.fireVisibilityChanged(isVisible),
    writeBatches: () => state.writeBatches,
    reset() {
      state.tables = [];
      state.writeBatches = 0;
      state.filters.clear();
      state.xmlParts.clear();
      state.hiddenNames.clear();
    },
  };
}
