import { amountValue } from "./amounts";
import type { Cell } from "./cell";
import { asciiDigits, type DecimalMark } from "./numbers";

export type Comparer<T> = (a: T, b: T) => number;

let collate: Comparer<string> | undefined;

/** Dictionary order, lower case first on a tie, and the same on every machine. Only identical texts are equal. */
export function compareText(a: string, b: string): number {
  collate ??= new Intl.Collator("en").compare;
  return collate(a, b) || (a < b ? -1 : Number(a > b));
}

/** A comparison for these cells' texts in which numbers go by size: Q2 before Q10, and $500 before $2,000. */
export function naturalOrder(cells: readonly Cell[], decimal?: DecimalMark): Comparer<string> {
  const texts = cells.filter((cell) => typeof cell === "string");
  const isOutline = hasSectionNumbers(texts);
  const keys = new Map(texts.map((text) => [text, naturalKey(asciiDigits(text), isOutline, decimal)]));
  return (a, b) => compareText(keys.get(a)!, keys.get(b)!) || compareText(a, b);
}

/** 1.2.3, or both 1.1 and 1.10, show that the points are not decimal points. */
function hasSectionNumbers(texts: readonly string[]): boolean {
  const numbers = new Set(texts.map((text) => /^\d+(\.\d\d?\b)+/.exec(text)?.[0]));
  return [...numbers].some((number) => number && (/\..*\./.test(number) || numbers.has(`${number}0`)));
}

/** A minus sign is not the dash of 18-24 or A-1. */
const NUMBER_IN_TEXT = /((?<![\p{L}\d%] ?)[-−]|(?<=\p{L} )[-−])?(\p{Sc}?)(\d+(?:[.,]\d+)*)/gu;
const KEY_DIGITS = 20;

/** The text with each number written at a fixed width, so that dictionary order sorts by size. */
function naturalKey(text: string, isOutline: boolean, decimal?: DecimalMark): string {
  return text.replace(NUMBER_IN_TEXT, (_, minus: string | undefined, currency: string, digits: string, at: number) => {
    const size = amountValue(digits, decimal);
    // In Q1.10 and Section 1.10 the point separates two whole numbers.
    const mayBeItem = isOutline || /\p{L}\.? ?$/u.test(text.slice(Math.max(0, at - 3), at));
    const isItem = mayBeItem && !minus && !currency && /^[1-9]\d*\./.test(digits) && size === Number(digits);
    if (size === undefined || isItem) return currency + digits.replace(/\d+/g, (whole) => fixedWidth(whole, false));
    return currency + fixedWidth(size < 1e-6 ? size.toFixed(KEY_DIGITS) : String(size), minus !== undefined);
  });
}

function fixedWidth(number: string, isNegative: boolean): string {
  const [whole = "", fraction = ""] = number.split(".");
  const digits = whole.padStart(KEY_DIGITS, "0") + fraction.padEnd(KEY_DIGITS, "0");
  const length = String(digits.length).padStart(3, "0");
  return isNegative ? `000${digits.replace(/\d/g, (digit) => String(9 - Number(digit)))}` : length + digits;
}

function typeOrder(cell: Cell): number {
  if (typeof cell === "number") return 0;
  if (typeof cell === "string") return 1;
  if (typeof cell === "boolean") return 2;
  return cell === null ? 4 : 3;
}

/** Numbers rising, then text, FALSE, TRUE, errors and the blank. */
export function compareCells(a: Cell, b: Cell, texts: Comparer<string> = compareText): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a === "string" && typeof b === "string") return texts(a, b);
  return typeOrder(a) - typeOrder(b) || compareText(String(a), String(b));
}
