import { toCell, type Cell } from "../../../engine/cells";
import type { Column } from "../../../engine/dataset";
import { DAYS_FROM_1900_TO_1904 } from "../../../excel/formats";
import { writeLabelled, type WrittenFile } from "../../../files";

export interface SavColumn extends Column {
  readonly cells: readonly Cell[];
  /** Only for dates and times. */
  readonly format?: string;
}

/** A file's dates count from 1900, whatever the workbook's do. `toCell` restores errors, which a worker gets as plain objects. */
export function savFile(is1904: boolean, ...columns: SavColumn[]): Promise<WrittenFile> {
  const rows = columns[0]!.cells.map((_, row) =>
    columns.map(({ cells, format }) => {
      const cell = toCell(cells[row]);
      return is1904 && format && typeof cell === "number" && cell >= 1 ? cell + DAYS_FROM_1900_TO_1904 : cell;
    }),
  );
  const formats = columns.map(({ format }) => format);
  return writeLabelled({ name: "Coded", rows, formats: rows.map(() => formats) }, columns);
}
