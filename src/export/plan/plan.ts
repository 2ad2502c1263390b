import type { Value } from "../../engine/cells";
import {
  involves,
  isComputation,
  isDate,
  usesStatistic,
  type Computation,
  type End,
  type Expression,
  type Pattern,
} from "../../engine/rules";

/** What a column holds. Only some targets have `mixed` columns; elsewhere a mixture is text. */
export type Kind = "number" | "text" | "logical" | "date" | "mixed";

/** What the planner has to know of a target. */
export interface Traits {
  readonly name: string;
  /** One column can hold both numbers and text. */
  readonly mixesTypes?: boolean;
  /** Its ranges can read numerals in a mixed column without much ado. */
  readonly testsNumerals?: boolean;
  /** It has error values, and its dates are numbers. */
  readonly isSpreadsheet?: boolean;
  /** Its code can turn a finished column of text into numbers. */
  readonly narrows?: boolean;
  /** `.a` to `.z` belong in a column of numbers. */
  readonly hasMissingCodes?: boolean;
  /** What is left of a value there, if it cannot tell some values apart. */
  readonly store?: (value: Value) => Value;
}

export type Bound = number | Computation;

export interface Keys {
  readonly kind: "keys";
  /** The value as it is, or the number that it is or spells. */
  readonly of: "value" | "number";
  readonly keys: readonly Value[];
}

export interface Range {
  readonly kind: "range";
  readonly low?: End<Bound>;
  readonly high?: End<Bound>;
  /** Takes only the numbers that lie a whole number of steps from a start. */
  readonly steps?: { readonly from: Bound; readonly by: Bound };
}

/** Every test is exact, and none takes a blank. `numeral` takes numbers and the texts that spell one. */
export type Test = Keys | Range | Pattern | { readonly kind: "numeral" };

/** A value that passes any one test becomes the output. */
export interface Branch {
  readonly tests: readonly Test[];
  readonly output: Expression;
  /** It stands for a rule other than a catch-all, so that what it takes is not part of `rest`. */
  readonly isRule: boolean;
}

/** The column that is read, as the target holds it. */
export interface Source {
  readonly kind: Kind;
  /** Tests of numbers also take the text that spells one. */
  readonly testsNumerals: boolean;
  /** So do arithmetic and conversion. */
  readonly readsNumerals: boolean;
  /** It is text only because the target cannot mix numbers in. */
  readonly flattened: boolean;
}

/** The column that is made. Outputs are converted to its kind. */
export interface Result {
  readonly kind: Kind;
  readonly truncates: boolean;
  /** It is text for the sake of kept values, and becomes numbers if they all turn out to be numbers. */
  readonly narrows: boolean;
  /** It is numbers because the data at hand keeps no text. */
  readonly dropsText: boolean;
}

/** A step with no tidying, options or notation left in it: the first branch that takes a value decides. */
export interface Plan {
  readonly source: Source;
  readonly result: Result;
  readonly blank: Expression;
  readonly notAvailable: Expression;
  readonly branches: readonly Branch[];
  readonly otherwise: Expression;
  readonly labels: ReadonlyMap<Value, string>;
  /** Numbers compare bit for bit. */
  readonly exact: boolean;
  readonly is1904: boolean;
  /** The texts in the data, if it is at hand. */
  readonly seenTexts?: readonly string[];
}

export function isCopy(output: Expression): boolean {
  return isComputation(output) && output.kind === "cell";
}

export function readsCell(output: Expression): boolean {
  return involves(output, (part) => part.kind === "cell");
}

/** Undefined where the bound depends on the data. */
export function fixedNumber(bound: Bound): number | undefined {
  if (typeof bound === "number") return bound;
  return isDate(bound) ? bound.serial : undefined;
}

export function boundsOf({ low, high, steps }: Range): Bound[] {
  return [low?.at, high?.at, steps?.from, steps?.by].filter((bound) => bound !== undefined);
}

export function dependsOnData(test: Test): boolean {
  return test.kind === "range" && boundsOf(test).some((bound) => fixedNumber(bound) === undefined);
}

export function usesStatistics(plan: Plan): boolean {
  return outputsOf(plan).some(usesStatistic) || plan.branches.some(({ tests }) => tests.some(dependsOnData));
}

export function takesOnlyNumbers(test: Test): boolean {
  return test.kind === "range" || (test.kind === "keys" && test.of === "number");
}

export function outputsOf(plan: Pick<Plan, "blank" | "branches" | "otherwise">): Expression[] {
  return [...plan.branches.map(({ output }) => output), plan.blank, plan.otherwise];
}
