import { isError, isoToSerial } from "../../engine/cells";
import { ERROR_TYPES } from "../../excel/error-names";
import type { Book } from "./book";
import type { Range } from "./range";

/** The few worksheet functions that the add-in has Excel work out. */
export class Functions {
  constructor(private readonly book: Book) {}

  date(year: number, month: number, day: number): object {
    const iso = new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
    return { value: isoToSerial(iso, this.book.quirks.datesFrom1904) };
  }

  error_Type({ sheetId, area }: Range): object {
    const cell = this.book.grid.cell(sheetId, area.row, area.column)?.value;
    return { value: (isError(cell) && ERROR_TYPES.indexOf(cell.code) + 1) || null };
  }
}
