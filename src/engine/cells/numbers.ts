import type { Cell } from "./cell";
import { tidy } from "./tidy";

const EXCEL_DIGITS = 15;
/** Some scripts need two code units for a digit. */
const LONGEST_NUMERAL = 2 * EXCEL_DIGITS + 2;
const NOT_ASCII = /[\u0080-\uffff]/;
const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const PLAIN_NUMBER = /^(?!-0$)-?(0|[1-9]\d*)(\.\d*[1-9])?$/;

/** The option `decimal`. If omitted, it is a point. */
export type DecimalMark = "point" | "comma";

/** The number in a numeral: an optional sign, at most 15 digits of any script, and perhaps a decimal mark. */
export function numeralValue(text: string, decimal?: DecimalMark): number | undefined {
  if (text.length > LONGEST_NUMERAL) return undefined;
  const numeral = withPoint(asciiDigits(text), decimal);
  if (!NUMERAL.test(numeral)) return undefined;
  if (numeral.length > EXCEL_DIGITS && numeral.replace(/\D/g, "").length > EXCEL_DIGITS) return undefined;
  return Number(numeral) + 0;
}

/** Where the comma is the decimal mark, 2.5 is still clear, but 2.500 may be thousands and so is not a numeral. */
function withPoint(text: string, decimal?: DecimalMark): string {
  if (decimal !== "comma") return text;
  return /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(text) ? "" : text.replace(/(?<=\d),(?=\d)/, ".");
}

/** Writes the digits of any script as 0 to 9, and the Arabic decimal mark, thousands separator and % in ASCII. */
export function asciiDigits(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  return text.replace(/[^\P{Nd}0-9]/gu, digitValue).replace(/[٪٫٬]/g, (sign) => "%.'"["٪٫٬".indexOf(sign)]!);
}

/** Unicode lists each script's digits in a row from 0 to 9, and some of these rows follow one another. */
function digitValue(digit: string): string {
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0)! - before - 1))) before++;
  return String(before % 10);
}

/** The number that a text spells plainly, so that converting it loses nothing: not "007" or "1.50". */
export function plainNumber(text: string, decimal?: DecimalMark): number | undefined {
  return PLAIN_NUMBER.test(withPoint(text, decimal)) ? numeralValue(text, decimal) : undefined;
}

/** A cell's number, if it is a number or a numeral. */
export function numberIn(cell: Cell, decimal?: DecimalMark): number | undefined {
  if (typeof cell === "number") return cell;
  return typeof cell === "string" ? numeralValue(tidy(cell), decimal) : undefined;
}

/** A number as Excel compares it: 0.1 + 0.2 is 0.3. */
export function toFifteenDigits(number: number): number {
  if (Number.isInteger(number) && Math.abs(number) < 1e15) return number;
  const rounded = Number(number.toPrecision(EXCEL_DIGITS));
  return Number.isFinite(rounded) ? rounded : number;
}

/** 10 to a whole power, which `**` can miss by a bit. */
export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

/** The cells that are numbers. */
export function numbersOf(cells: readonly Cell[]): Float64Array {
  const numbers = new Float64Array(cells.length);
  let count = 0;
  for (const cell of cells) if (typeof cell === "number") numbers[count++] = cell;
  return numbers.subarray(0, count);
}

/** How many of the rising numbers lie below `number`. */
export function countBelow(rising: Float64Array, number: number): number {
  let low = 0;
  let size = rising.length;
  if (size === 0) return 0;
  // Arithmetic in place of a branch, which the processor would guess wrong every other time.
  while (size > 1) {
    const half = size >> 1;
    low += half & -Number(rising[low + half - 1]! < number);
    size -= half;
  }
  return low + Number(rising[low]! < number);
}

/** As `filter`, but in place: it overwrites the argument. */
export function keepOnly(numbers: Float64Array, wanted: (number: number) => boolean): Float64Array {
  let count = 0;
  for (let index = 0; index < numbers.length; index++) {
    if (wanted(numbers[index]!)) numbers[count++] = numbers[index]!;
  }
  return numbers.subarray(0, count);
}

/** Each number once, rising. It overwrites the argument. */
export function sortDistinct(numbers: Float64Array): Float64Array {
  let previous = NaN;
  return keepOnly(numbers.sort(), (number) => previous !== (previous = number));
}
