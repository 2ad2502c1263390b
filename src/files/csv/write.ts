import { grouped, toFifteenDigits, type Cell } from "../../engine/cells";
import type { Sheet } from "../contents";
import { isoText } from "../serial-date";
import type { Decimal } from "./numbers";
import { escaped, type Fields } from "./records";

/** Excel takes a file for UTF-8 only if it starts with this. */
export const BYTE_ORDER_MARK = "\ufeff";

/** A cell as a field. Dates are written year first; of other formats only padding zeros, which hide nothing, count. */
export function fieldOf(cell: Cell, format?: string, decimal: Decimal = "point"): string {
  if (typeof cell === "string") return cell;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell !== "number") return cell?.code ?? "";
  const date = format === undefined ? undefined : isoText(cell, format);
  if (date !== undefined) return date;
  const text = padded(cell, format) ?? withoutNoise(cell);
  return decimal === "comma" ? text.replace(".", ",") : text;
}

/** 0.1 + 0.2 is 0.3, as Excel shows it. A whole number keeps all its digits. */
function withoutNoise(number: number): string {
  const text = String(number);
  return text.length <= 16 || Number.isInteger(number) ? text : String(toFifteenDigits(number));
}

function padded(number: number, format: string | undefined): string | undefined {
  const zeros = format === undefined ? null : /^(0{1,30})(?:\.(0{1,30}))?$/.exec(format);
  if (!zeros) return undefined;
  const [, whole = "", fraction = ""] = zeros;
  const text = number.toFixed(fraction.length).replace(/\d+/, (digits) => digits.padStart(whole.length, "0"));
  return Number(text) === number ? text : undefined;
}

/** Makes a function that writes a row as a line, quoting only the fields that need it. */
export function lineWriter(separator: string, newline: string): (fields: Fields) => string {
  const needsQuotes = new RegExp(`["\\r\\n${escaped(separator)}]`);
  const quote = (field: string) => (needsQuotes.test(field) ? `"${field.replaceAll('"', '""')}"` : field);
  return (fields) => {
    let line = quote(fields[0] ?? "");
    for (let column = 1; column < fields.length; column++) line += separator + quote(fields[column]!);
    // Most programs skip an empty line, and would lose the row.
    return (line || '""') + newline;
  };
}

/** Puts an apostrophe before text that a spreadsheet would run as a formula, and keeps count. */
export class FormulaGuard {
  private count = 0;
  private example = "";

  protect(text: string): string {
    if (!/^\s*[=+\-@]./s.test(text) || /^\s*[+-][\d.,]+$/.test(text)) return text;
    if (this.count++ === 0) this.example = text.slice(0, 40);
    return `'${text}`;
  }

  get warning(): string | undefined {
    if (this.count === 0) return undefined;
    const what = this.count === 1 ? `"${this.example}"` : `${grouped(this.count)} texts such as "${this.example}"`;
    return `A spreadsheet would run ${what} as a formula, so an apostrophe was put in front.`;
  }
}

export function sheetLines(
  { rows, formats }: Sheet,
  writeLine: (fields: Fields) => string,
  guard?: FormulaGuard,
): string {
  const field = (cell: Cell, format?: string) =>
    guard && typeof cell === "string" ? guard.protect(cell) : fieldOf(cell, format);
  return rows
    .map((cells, row) => writeLine(cells.map((cell, column) => field(cell, formats?.[row]?.[column]))))
    .join("");
}
