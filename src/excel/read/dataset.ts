import type { Cell } from "../../engine/cells";
import type { Column } from "../../engine/dataset";
import { stripsOf } from "../address";
import { GENERAL, isDateFormat } from "../formats";
import type { Task } from "../requests/task";
import { readStrips, VALUES_ONLY } from "./cells";
import { CellsChanged, checkCellCount, resolveAgain, sameCells } from "./columns";
import { readDateSystemFromCells } from "./settings";
import { bodyOf, type SheetTable } from "./table";

/** A whole table as the engine's `Dataset`, hidden rows included. */
export interface SheetDataset {
  readonly table: SheetTable;
  /** `format` is that of a column's first number. */
  readonly columns: readonly (Column & { readonly cells: readonly Cell[]; readonly format: string })[];
  /** As in `DataColumn`. */
  readonly is1904?: boolean;
}

/** For work that leaves the table as it is. It reads values alone, a third of what `readTableColumns` does. */
export async function readDataset(table: SheetTable, task?: Task): Promise<SheetDataset> {
  const body = bodyOf(table);
  checkCellCount(body.rows * body.columns);
  const strips = stripsOf(table.sheetId, body);
  const contents = await readStrips(strips, { ...task, ...VALUES_ONLY });
  const firstNumbers = strips.map((strip, index) => {
    const offset = contents[index]!.cells.findIndex((cell) => typeof cell === "number" && cell > 0);
    return { ...strip, row: strip.row + Math.max(0, offset), rows: offset < 0 ? 0 : 1 };
  });
  const samples = await readStrips(firstNumbers, { skipFormulas: true });
  const columns = table.columns.map((column, index) => {
    const format = samples[index]!.formats[0] ?? GENERAL;
    return { ...column, isDate: isDateFormat(format) || undefined, cells: contents[index]!.cells, format };
  });
  const is1904 = await readDateSystemFromCells(firstNumbers.map((strip, n) => ({ ...strip, ...samples[n]! })));
  return { table, columns, is1904 };
}

/** Throws `CellsChanged` unless the table has the same headers, rows and values as before. */
export async function checkDatasetUnchanged(before: SheetDataset, task?: Task): Promise<void> {
  const { table } = await resolveAgain(before.table.query);
  const now = table && (await readDataset(table, task));
  const described = (dataset: SheetDataset) => JSON.stringify(dataset.columns.map((it) => ({ ...it, cells: null })));
  const isSame =
    now &&
    described(now) === described(before) &&
    now.columns.every(({ cells }, index) => sameCells(cells, before.columns[index]!.cells));
  if (!isSame) throw new CellsChanged();
}
