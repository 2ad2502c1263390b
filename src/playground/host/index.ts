import type { Cell } from "../../engine/cells";
import { Book } from "./book";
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
  /** Makes an area, its header row included, an Excel Table. */
  addTable(sheetId: string, name: string, area: Area): void;
  /** Forgets what the host holds for the workbook, for when the grid opens another. */
  reset(): void;
}

export function createHost(grid: HostGrid, quirks: Quirks = LIKELY_QUIRKS): Host {
  const book = new Book(grid, quirks);
  let connection = new Connection(book);

  const changedSheets = new Set<string>();
  grid.onSelectionChanged(() => connection.announceSelection());
  grid.onCellsChanged((sheetId) => {
    if (changedSheets.has(sheetId)) return;
    changedSheets.add(sheetId);
    setTimeout(() => {
      changedSheets.delete(sheetId);
      connection.announceChange(sheetId);
    });
  });

  return {
    connect: () => (connection = new Connection(book)).external,
    functionsReady: () => connection.functions.ready,
    callFunction: (id, values, site) => connection.functions.call(id, values, site),
    addTable: (sheetId, name, area) => void book.tables.push({ sheetId, name, area }),
    reset() {
      book.tables = [];
      book.xmlParts.clear();
      book.hiddenNames.clear();
    },
  };
}
