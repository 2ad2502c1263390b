import type { Value } from "../../engine/cells";
import type { Pattern, Statistic } from "../../engine/rules";
import type { Keys, Range } from "../plan/plan";

/** A piece of arithmetic. */
export interface Term {
  readonly code: string;
  /** How tightly it holds together: a sum, a product, or something that never needs brackets. */
  readonly binding: "sum" | "product" | "atom";
  readonly constant?: number;
  /** It may come to no number, even from a number. */
  readonly mayFail?: boolean;
}

export type Comparison = "<" | "<=" | "=" | ">=" | ">";

/** `nearest` rounds halves away from zero, and `significant` to the 15 digits that Excel goes by. */
export type MathFunction =
  "abs" | "sqrt" | "exp" | "log" | "log10" | "floor" | "ceiling" | "truncate" | "nearest" | "significant";

/** How a language says the parts of a plan. Arithmetic that fails must give a missing value or an error. */
export interface Syntax {
  /** The value as it is. */
  value(): string;
  /** The value as a number, and missing if it is none. A date gives Excel's number for it. */
  number(readsNumerals: boolean): string;
  /** The same for arithmetic, where that differs. `isNumber` says that a test has made sure of it. */
  operand?(readsNumerals: boolean, isNumber: boolean): string;
  /** What `date` can be compared with. */
  day(): string;
  date(iso: string): string;
  literal(value: Value): string;
  /** A blank or an error, given its code. */
  nothing(error?: string): string;

  compare(left: string, comparison: Comparison, right: string): string;
  between?(subject: string, low: string, high: string): string;
  isIn(subject: string, literals: readonly string[], test: Keys): string;
  isPresent(number: string): string;
  pattern(pattern: Pattern): string;
  all(conditions: readonly string[]): string;
  any(conditions: readonly string[]): string;
  /** Joins a range's comparisons, where more is needed to keep out what is not a number. */
  range?(comparisons: readonly string[], range: Range, computedBounds: readonly string[]): string;
  /** Its comparisons go by 15 digits unasked. */
  readonly comparesLikeExcel?: boolean;

  readonly math: Record<MathFunction, (x: string) => string>;
  round?(x: string, digits: string): string;
  /** Division by anything but a constant, and every power. The operands come in brackets where they need them. */
  divide(left: Term, right: Term): Term;
  power(base: Term, exponent: Term): Term;
  multiply?(left: Term, right: Term): Term;
  /** `taken` gives the condition that `rest` leaves out, if there is one. */
  statistic(statistic: Statistic, taken: () => string | undefined): string;

  numberToText(number: string): string;
  /** A shorter way, for a number with 1 to 14 digits before its point and no sign. */
  modestNumberToText?(number: string): string;
  /** For a mixed column. */
  valueToText?(): string;
  numberToLogical(number: string): string;
  /** A date as an output, where that differs from `date`. */
  dateOutput?(iso: string): string;
}

export function atom(code: string): Term {
  return { code, binding: "atom" };
}

export function product(code: string): Term {
  return { code, binding: "product" };
}

/** A power that has a value for every base. */
export function isTamePower({ constant }: Term): boolean {
  return constant !== undefined && Number.isInteger(constant) && constant > 0;
}

/** Conditions joined by an operator, in brackets if there are several. */
export function bracketed(conditions: readonly string[], operator: string): string {
  return conditions.length === 1 ? conditions[0]! : `(${conditions.join(operator)})`;
}

/** A numeral as the engine has it: a sign, at most 15 digits and a point. */
export const NUMERAL = "^[+-]?(?!.*[.].*[.])[.]?([0-9][.]?){1,15}$";
/** Spaces alone, or a number spelled plainly: not 007, 1.50 or an 18-digit id. */
export const PLAIN_OR_BLANK = "^( *|-?(?![1-9]([.]?[0-9]){15})(0|[1-9][0-9]*)([.][0-9]*[1-9])?)$";

/** Excel's number for 1 January 1970. */
export function unixEpoch(is1904: boolean): number {
  return is1904 ? 24107 : 25569;
}
