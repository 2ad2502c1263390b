import type { FormattedCell } from "../contents";

export type Decimal = "point" | "comma";

/** Excel shows no more digits than this. A longer whole number is an id. */
const MAX_DIGITS = 15;
const MAX_DECIMALS = 30;

/** Shows like `#,##0`, but Excel never writes it. So only numbers that were typed with groups return to CSV with them. */
export const GROUPED_FORMAT = "###,##0";
/** For a number in scientific notation whose every digit counts. */
export const ALL_DIGITS_FORMAT = "0.0000000000000000E+00";

/** Digits that are not a number, since reading them as one would change them: 007, +4420, 12e3 and long ids. */
export const isCode = (field: string): boolean => /^([0+]\d+|\d{16,}|\d+e\d+)$/i.test(field);

function numberPattern(decimalMark: string, groupMark: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${groupMark}'’\u00a0\u202f]\\d{3})+`;
  return new RegExp(`^([-−]?)(0|[1-9]\\d*|${grouped})?(?:[${decimalMark}](\\d+))?([eE][+-]?\\d{1,3})?$`);
}

const PATTERNS: Record<Decimal, RegExp> = { point: numberPattern(".", ","), comma: numberPattern(",", ".") };

/** The number in a field, with a format that shows it as typed, such as 0.00 for 1.50. */
export function readNumber(field: string, decimal: Decimal): (FormattedCell & { cell: number }) | undefined {
  const [, sign, typed = "", fraction = "", exponent = ""] = PATTERNS[decimal].exec(field) ?? [];
  const whole = typed.replace(/\D/g, "");
  if (whole + fraction === "" || whole.length > MAX_DIGITS || isCode(field)) return undefined;
  const cell = Number(`${sign ? "-" : ""}${whole}.${fraction}${exponent}`) + 0;
  if (!Number.isFinite(cell)) return undefined;

  const digits = (whole + fraction).replace(/^0+/, "");
  const isLong = digits.length > MAX_DIGITS || fraction.length > MAX_DECIMALS;
  if (isLong && cell.toExponential(Math.max(digits.length - 1, 0)).replace(/e.*|\D/g, "") !== digits)
    return { cell, losesDigits: true };
  if (exponent !== "" || fraction.length > MAX_DECIMALS) return isLong ? { cell, format: ALL_DIGITS_FORMAT } : { cell };
  if (typed === whole && !isLong && !fraction.endsWith("0")) return { cell };
  return { cell, format: (typed === whole ? "0" : GROUPED_FORMAT) + (fraction && `.${"0".repeat(fraction.length)}`) };
}

/** `pair` is a field such as 1,2: a decimal comma, or two ticked codes. `list` is one such as 1,2,5. */
export type DecimalClue = Decimal | "pair" | "list";

/** What a field shows about the decimal mark of its column. */
export function decimalClue(field: string, separator: string): DecimalClue | undefined {
  if (!/[.,]/.test(field)) return undefined;
  const point = readNumber(field, "point") !== undefined;
  const comma = readNumber(field, "comma") !== undefined;
  if (point === comma) return !point && /^\d+(,\d+){2,}$|^\d+(\.\d+){3,}$/.test(field) ? "list" : undefined;
  if (point) return "point";
  // Ticked codes rise. But in a file separated by commas, a decimal comma is the less likely reading of any pair.
  const [, first, second] = /^([1-9]\d*),([1-9]\d*)$/.exec(field) ?? [];
  return first !== undefined && (separator === "," || Number(first) < Number(second)) ? "pair" : "comma";
}
