import { cellText, numeralValue, type Cell } from "../../engine/cells";
import { showDate } from "../../excel";
import { locale } from "./locale";

export const BLANK = "(blank)";
const THOUSANDS = /^[+-]?\d{1,3}\.\d{3}$/;
const LEADING_ZERO = /^[+-]?0\d/;

export function showCell(cell: Cell, isDate = false): string {
  if (cell === null) return BLANK;
  if (typeof cell !== "number") return cellText(cell);
  return withDecimalMark(isDate ? showDate(cell, locale.is1904) : cellText(cell));
}

/** Text in which numbers have this Excel's decimal separator. */
export function withDecimalMark(text: string): string {
  return locale.decimal === "comma" ? text.replace(/(?<=\d)\.(?=\d)/g, ",") : text;
}

/**
 * What typing into a box means: nothing, a blank, a number, TRUE or FALSE, or else the text as typed ("007").
 * As in Excel, a leading apostrophe forces text.
 */
export function readBox(typed: string): Cell | undefined {
  const text = typed.trim();
  if (text === "") return undefined;
  if (text.startsWith("'")) return typed.trimStart().slice(1) || null;
  if (text.toLowerCase() === BLANK) return null;
  if (text === "TRUE" || text === "FALSE") return text === "TRUE";
  // With a decimal comma, Excel reads 1.000 as a thousand, so it must not become 1.
  return LEADING_ZERO.test(text) || (locale.decimal === "comma" && THOUSANDS.test(text))
    ? text
    : (numeralValue(text, locale.decimal) ?? text);
}

/** The one number in a box, or undefined if it holds anything else. */
export function readNumberBox(typed: string): number | undefined {
  const cell = readBox(typed);
  return typeof cell === "number" ? cell : undefined;
}

/** The inverse of `readBox`. */
export function boxText(cell: Cell | undefined): string {
  if (cell === undefined) return "";
  return typeof cell === "string" && readBox(cell) !== cell ? `'${cell}` : showCell(cell);
}
