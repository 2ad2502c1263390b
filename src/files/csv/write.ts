import { grouped, toFifteenDigits, type Cell } from "../../engine/cells";
import type { Rows } from "../contents";
import { isoText } from "../serial-date";
import { ALL_DIGITS_FORMAT, type Decimal, GROUPED_FORMAT } from "./numbers";
import { escaped } from "./separator";

/** Excel reads a file as UTF-8 only if it starts with this. */
export const BYTE_ORDER_MARK = "\ufeff";

/** A cell as a field. Dates are written year first; of other formats only padding zeros, which hide nothing, count. */
export function fieldOf(cell: Cell, format?: string, decimal: Decimal = "point"): string {
  if (typeof cell === "string") return cell;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell !== "number") return cell?.code ?? "";
  const date = format === undefined ? undefined : isoText(cell, format);
  if (date !== undefined) return date;
  const text = padded(cell, format) ?? withoutNoise(cell);
  return decimal === "comma" ? text.replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")) : text;
}

/** 0.1 + 0.2 is 0.3, as Excel shows it. A whole number keeps all its digits. */
function withoutNoise(number: number): string {
  const text = String(number);
  return text.length <= 16 || Number.isInteger(number) ? text : String(toFifteenDigits(number));
}

function padded(number: number, format: string | undefined): string | undefined {
  if (format === undefined) return undefined;
  if (format === ALL_DIGITS_FORMAT) return String(number);
  const zeros = /^(0{1,30})(?:\.(0{1,30}))?$/.exec(format.replace(GROUPED_FORMAT, "0"));
  if (!zeros) return undefined;
  const [, whole = "", fraction = ""] = zeros;
  const text = number.toFixed(fraction.length);
  if (Number(text) !== number) return undefined;
  const isGrouped = format.startsWith(GROUPED_FORMAT);
  return text.replace(/\d+/, (digits) => (isGrouped ? grouped(Number(digits)) : digits.padStart(whole.length, "0")));
}

/** Makes a function that puts a field in quotes if it needs them. */
export function fieldQuoter(separator: string): (field: string) => string {
  const needsQuotes = new RegExp(`["\\r\\n${escaped(separator)}]`);
  return (field) => (needsQuotes.test(field) ? `"${field.replaceAll('"', '""')}"` : field);
}

/** Most programs skip an empty line, and would lose the row. */
export const BLANK_LINE = '""';

export function lineWriter(separator: string, newline: string): (fields: readonly string[]) => string {
  const quote = fieldQuoter(separator);
  return (fields) => (fields.map(quote).join(separator) || BLANK_LINE) + newline;
}

/** Looks after text that a spreadsheet would not open as text: it stops formulas, and counts what looks like a date. */
export class TextGuard {
  private readonly formulas = { count: 0, example: "" };
  private date?: string;

  /** With `raw`, formulas are left as they are. */
  constructor(private readonly raw = false) {}

  protect(text: string): string {
    if (!/^\s*[=+\-@\d]./s.test(text)) return text;
    if (/^\s*\d/.test(text)) {
      if (/^\s*((0?[1-9]|1[0-2]) ?[-/] ?\d\d?|([12]\d|3[01]) ?[-/] ?(0?[1-9]|1[0-2]))\s*$/.test(text))
        this.date ??= text;
      return text;
    }
    if (this.raw || /^\s*[+-][\d.,]+$/.test(text)) return text;
    if (this.formulas.count++ === 0) this.formulas.example = text.slice(0, 40);
    return `'${text}`;
  }

  /** `advice` says how to turn the apostrophe off, where that is possible. */
  warnings(advice = ""): string[] {
    const { count, example } = this.formulas;
    const what = count === 1 ? `"${example}"` : `${grouped(count)} texts such as "${example}"`;
    return [
      count > 0 && `A spreadsheet would run ${what} as a formula, so an apostrophe was put in front.${advice}`,
      this.date !== undefined &&
        `Excel changes text such as "${this.date}" into a date when it opens a CSV file. Save as .xlsx to avoid that.`,
    ].filter((warning) => warning !== false);
  }
}

export function sheetLines({ rows, formats }: Rows, writeLine: (fields: string[]) => string, guard: TextGuard): string {
  const field = (cell: Cell, format?: string) =>
    typeof cell === "string" ? guard.protect(cell) : fieldOf(cell, format);
  return rows
    .map((cells, row) => writeLine(cells.map((cell, column) => field(cell, formats?.[row]?.[column]))))
    .join("");
}
