import { CellValueType, type ICellData, type IRange, type Nullable } from "@univerjs/core";
import { ERROR_TYPE_SET } from "@univerjs/engine-formula";
import { CellError, isError, type Cell } from "../../engine/cells";
import type { Area } from "../../excel/address";

/** Univer stores an error as its text, and marks real text that looks like an error with FORCE_STRING. */
const looksLikeError = (text: string) => (ERROR_TYPE_SET as ReadonlySet<string>).has(text);

export function toCellData(cell: Cell): ICellData {
  if (cell === null) return { v: null };
  if (isError(cell)) return { v: cell.code, t: CellValueType.STRING };
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "boolean") return { v: Number(cell), t: CellValueType.BOOLEAN };
  return { v: cell, t: looksLikeError(cell) ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

export function fromCellData(data: Nullable<ICellData>): Cell {
  const value = data?.p?.body?.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n") ?? data?.v;
  if (!data || value === undefined || value === null || value === "") return null;
  if (data.t === CellValueType.FORCE_STRING) return String(value);
  if (typeof value === "string" && looksLikeError(value)) return new CellError(value, data.custom?.message);
  if (data.t === CellValueType.BOOLEAN) return Boolean(Number(value));
  if (data.t === CellValueType.NUMBER) return Number(value);
  return data.t === CellValueType.STRING ? String(value) : value;
}

export function toArea({ startRow, endRow, startColumn, endColumn }: IRange): Area {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}
