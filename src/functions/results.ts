import { INVALID_VALUE, NOT_AVAILABLE, type Cell, type CellError } from "../engine/cells";
import type { ValueBlock, Matrix } from "./arguments";

const ERRORS_WITH_MESSAGES: readonly string[] = [INVALID_VALUE, NOT_AVAILABLE];
const ERRORS_WITHOUT: readonly string[] = ["#DIV/0!", "#NUM!", "#NULL!"];

/** Excel lets a function return only some errors, and only two of them with a message. */
export function toExcelError({ code, message }: Pick<CellError, "code" | "message">): CustomFunctions.Error {
  const excelCode = code as CustomFunctions.ErrorCode;
  if (ERRORS_WITH_MESSAGES.includes(code)) return new CustomFunctions.Error(excelCode, message);
  if (ERRORS_WITHOUT.includes(code)) return new CustomFunctions.Error(excelCode);
  return toExcelError({ code: INVALID_VALUE, message: `This cell's input is the error ${code}. Fix that cell.` });
}

/** Excel would show null as 0. An error may be a plain copy, made by the worker. */
function toExcelCell(cell: Cell): unknown {
  if (typeof cell !== "object") return cell;
  return cell === null ? "" : toExcelError(cell);
}

export function toMatrix({ cells, columns }: ValueBlock): Matrix {
  if (columns === 1) return toColumn(cells);
  return Array.from({ length: cells.length / columns }, (_, row) =>
    cells.slice(row * columns, (row + 1) * columns).map(toExcelCell),
  );
}

/** Past this many distinct results, finding a row again costs more than making it. */
const MOST_SHARED_ROWS = 4096;

/** Equal results share one row, which Excel only reads: making a million small arrays is the slowest part of a call. */
function toColumn(cells: readonly Cell[]): Matrix {
  const matrix = new Array<unknown[]>(cells.length);
  const rows = new Map<Cell, unknown[]>();
  const rowsOfCodes = new Array<unknown[] | undefined>(cells.length > 1024 ? 1024 : 0);
  let index = 0;
  for (; index < cells.length && rows.size < MOST_SHARED_ROWS; index++) {
    const cell = cells[index]!;
    let row = typeof cell === "number" && (cell & 1023) === cell ? (rowsOfCodes[cell] ??= [cell + 0]) : rows.get(cell);
    if (!row) rows.set(cell, (row = [toExcelCell(cell)]));
    matrix[index] = row;
  }
  for (; index < cells.length; index++) matrix[index] = [toExcelCell(cells[index]!)];
  return matrix;
}
