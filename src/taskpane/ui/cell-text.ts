import { cellText, numeralValue, type Cell } from "../../engine/cells";
import { showDate } from "../../excel";
import { dateSystem } from "./date-system";

export const BLANK = "(blank)";
const LEADING_ZERO = /^[+-]?0\d/;

export function showCell(cell: Cell, isDate = false): string {
  if (cell === null) return BLANK;
  return isDate && typeof cell === "number" ? showDate(cell, dateSystem.is1904) : cellText(cell);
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
  return LEADING_ZERO.test(text) ? text : (numeralValue(text) ?? text);
}

/** The inverse of `readBox`. */
export function boxText(cell: Cell | undefined): string {
  if (cell === undefined) return "";
  return typeof cell === "string" && readBox(cell) !== cell ? `'${cell}` : showCell(cell);
}
