import type { Cell } from "../../engine/cells";
import type { Column } from "../../engine/dataset";
import { detached } from "../../files/csv/field";
import { showsDay } from "../../files/serial-date";
import type { DataTable } from "./table";

export interface WholeColumn extends Column {
  readonly cells: Cell[];
  /** The text as typed, row for row, if it was asked for and the file is CSV. */
  readonly fields?: string[];
}

/** Reads these columns into memory. One whose numbers are all dates gets `isDate`. */
export function readColumns(table: DataTable, indexes: readonly number[], withFields = false): WholeColumn[] {
  table.prepare(indexes);
  const keepsFields = withFields && table.input.csv !== undefined;
  const columns = indexes.map((index) => ({
    ...table.columns[index]!,
    cells: [] as Cell[],
    fields: keepsFields ? ([] as string[]) : undefined,
  }));
  for (const batch of table.batches()) {
    columns.forEach((column, at) => {
      for (let row = 0; row < batch.rows; row++) {
        const { cell, format = "" } = batch.value(row, indexes[at]!);
        column.cells.push(cell);
        column.fields?.push(detached(batch.text(row, indexes[at]!)));
        if (typeof cell === "number") column.isDate = column.isDate !== false && showsDay(format);
      }
    });
  }
  return columns;
}
