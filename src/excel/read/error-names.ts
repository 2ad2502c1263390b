import { CellError, isError, type Cell } from "../../engine/cells";
import { request, rangeAt } from "../requests/request";

/** In the order in which ERROR.TYPE numbers them, from 1. */
export const ERROR_TYPES = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#BUSY!"];

/** Cells going down from a place on a sheet. */
interface Run {
  readonly sheet: string;
  readonly column: number;
  readonly row: number;
  readonly cells: Cell[];
}

const isUnknown = (cell: Cell): cell is CellError => isError(cell) && !ERROR_TYPES.includes(cell.code);

/**
 * Gives errors their English names, in place. Excel may spell them in its own language, and `#NV` must count as
 * missing just as `#N/A` does. So it is asked for the type of one cell of each spelling.
 */
export async function translateErrors(runs: readonly Run[]): Promise<void> {
  const examples = new Map<string, Run>();
  for (const run of runs) {
    run.cells.forEach((cell, offset) => {
      if (isUnknown(cell) && !examples.has(cell.code)) examples.set(cell.code, { ...run, row: run.row + offset });
    });
  }
  if (examples.size === 0) return;

  const english = await request((workbook) => {
    const asked = [...examples.values()].map(({ sheet, row, column }) => {
      const range = rangeAt(workbook, sheet, { row, column, rows: 1, columns: 1 }).load("values");
      return { range, type: workbook.functions.error_Type(range).load("value") };
    });
    // Keyed by what the cell shows now, as it may have been calculated since.
    return () => new Map(asked.map(({ range, type }) => [range.values[0]![0], ERROR_TYPES[type.value - 1]]));
  });
  for (const { cells } of runs) {
    cells.forEach((cell, offset) => {
      if (isUnknown(cell)) cells[offset] = new CellError(english.get(cell.code) ?? cell.code);
    });
  }
}
