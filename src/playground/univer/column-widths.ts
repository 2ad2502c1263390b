import { isDefaultFormat, numfmt } from "@univerjs/core";
import type { Cell } from "../../engine/cells";
import type { Sheet } from "../../files";

// In pixels.
const DEFAULT_WIDTH = 88;
const MAX_TEXT_WIDTH = 240;
const LETTER_WIDTH = 7.5;
const DIGIT_WIDTH = 8.5;
const PADDING = 16;

const TEXT_ROWS_MEASURED = 100;
/** Wednesday 27 September 2000, late in the evening: no date is longer in any format. */
const LONGEST_DATE = 36796.93;
const dateLengths = new Map<string, number>();

/**
 * The width at which a number shows in full. In a narrower column it would show as ###### or 3.29E+09. A blank cell with
 * a date format counts as a date, since a formula may fill it. Other cells give 0.
 */
export function numberWidth(value: Cell, format: string | undefined): number {
  const length = (format && typeof value !== "string" && dateLength(format)) || numberLength(value, format);
  return length && Math.ceil(length * DIGIT_WIDTH + PADDING);
}

/** Widths that fit every number, and the text of the first rows. */
export function fittedWidths({ rows, formats }: Sheet): number[] {
  const widths: number[] = [];
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      const text = row < TEXT_ROWS_MEASURED && typeof cell === "string" ? textWidth(cell) : 0;
      widths[column] = Math.max(widths[column] ?? DEFAULT_WIDTH, text, numberWidth(cell, formats?.[row]?.[column]));
    }),
  );
  return widths;
}

function textWidth(text: string): number {
  return Math.min(text.length * LETTER_WIDTH + PADDING, MAX_TEXT_WIDTH);
}

function numberLength(value: Cell, format: string | undefined): number {
  if (typeof value !== "number") return 0;
  return (isDefaultFormat(format) ? String(value) : numfmt.format(format!, value, { throws: false })).length;
}

/** 0 if this is not a date format. */
function dateLength(format: string): number {
  if (!dateLengths.has(format)) {
    dateLengths.set(format, numfmt.isDateFormat(format) ? numfmt.format(format, LONGEST_DATE).length : 0);
  }
  return dateLengths.get(format)!;
}
