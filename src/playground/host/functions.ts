import { isError, isoToSerial } from "../../engine/cells";
import { ERROR_TYPES } from "../../excel/read/error-names";
import type { WorkbookState } from "./workbook-state";
import type { Range } from "./range";

/** The few worksheet functions that the add-in has Excel calculate. */
export class Functions {
  constructor(private readonly state: WorkbookState) {}

  date(year: number, month: number, day: number): object {
    const iso = new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
    return { value: isoToSerial(iso, this.state.quirks.datesFrom1904) };
  }

  error_Type({ sheetId, area }: Range): object {
    const cell = this.state.grid.cell(sheetId, area.row, area.column)?.value;
    return { value: (isError(cell) && ERROR_TYPES.indexOf(cell.code) + 1) || null };
  }
}
