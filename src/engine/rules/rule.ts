import { isError, type Cell, type Value } from "../cells/cell";
import type { Span } from "../mistake";

export type Operator = "+" | "-" | "*" | "/" | "^";
export type MathName = "round" | "floor" | "ceiling" | "abs" | "sqrt" | "log" | "exp";
export type StatisticName = "median" | "mean" | "min" | "max" | "sum" | "sd" | "quantile";

export interface Statistic {
  readonly kind: "statistic";
  readonly name: StatisticName;
  /** `var` is every number in the column; `rest`, those that no rule but a catch-all matches. */
  readonly of: "var" | "rest";
  /** In conditions and cases, the index of the column. */
  readonly column?: number;
  /** For `quantile` alone. */
  readonly probability?: number;
}

export type Computation =
  /** The value being recoded, or in conditions and cases, the row's value in the column with this index. */
  | { readonly kind: "cell"; readonly column?: number }
  | { readonly kind: "date"; readonly serial: number; readonly iso: string }
  | { readonly kind: "operation"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "call"; readonly name: MathName; readonly args: readonly Expression[] }
  /** A pasted `case_when` or `ifelse` that no ordinary rules can express. It is always a rule's whole output. */
  | { readonly kind: "cases"; readonly rules: readonly CaseRule[] }
  /** sjmisc's `rev`: the distinct numbers of the column in the opposite order. It is always a rule set's `default`. */
  | { readonly kind: "reversed" }
  | Statistic;

/** A cell stands for itself. Parsing fills in variables and calculates constant arithmetic. */
export type Expression = Cell | Computation;

export interface End<At> {
  readonly at: At;
  readonly included: boolean;
}

/** An absent end is open. An included upper end that is a date covers that whole day. */
export interface NumberRange {
  readonly kind: "range";
  readonly low?: End<Expression>;
  readonly high?: End<Expression>;
  /** Matches whole numbers only. */
  readonly whole: boolean;
}

export interface TextRange {
  readonly kind: "text-range";
  readonly low?: End<string>;
  readonly high?: End<string>;
}

export interface Pattern {
  readonly kind: "contains" | "starts" | "ends";
  readonly text: string;
}

export interface Sequence {
  readonly kind: "sequence";
  readonly from: Expression;
  readonly to: Expression;
  readonly by: Expression;
}

export type Test =
  | NumberRange
  | TextRange
  | Pattern
  | Sequence
  /** A key that has to be calculated: a date or a statistic. */
  | { readonly kind: "equals"; readonly value: Computation }
  /** Stata's `missing`: missing values and the texts `.a` to `.z`. */
  | { readonly kind: "any-missing" }
  /** SPSS's `CONVERT`: numbers and numerals. */
  | { readonly kind: "numeric" }
  | { readonly kind: "else" }
  | { readonly kind: "nonmissing" };

/** A value is a key, and `null` names missing values. */
export type Condition = Value | null | Test;

/** A value that meets any one condition becomes the output. */
export interface Rule {
  readonly conditions: readonly Condition[];
  readonly output: Expression;
  readonly label?: string;
  readonly span?: Span;
}

export type ComparisonSign = "=" | "<" | "<=" | ">" | ">=";

/**
 * A test of a row. It is true, false or undecided, as in SQL. Only `missing` decides for a missing value.
 * `and` and `or` test their parts from the left until the answer is known, and an error in a tested cell is the answer.
 */
export type RowCondition =
  /** The value matches a key, range or pattern, as it would on the left of a rule. The list has no `null`. */
  | { readonly kind: "in"; readonly value: Expression; readonly list: readonly Condition[] }
  /** `=` is as in matching. The other signs compare numbers, numerals and dates, and are undecided for all else. */
  | {
      readonly kind: "compare";
      readonly operator: ComparisonSign;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** With `extended`, Stata's texts `.a` to `.z` are missing too. */
  | { readonly kind: "missing"; readonly value: Expression; readonly extended?: true }
  /** TRUE or a number other than 0. Other text is undecided. */
  | { readonly kind: "true"; readonly value: Expression }
  | { readonly kind: "not"; readonly of: RowCondition }
  | { readonly kind: "and" | "or"; readonly parts: readonly RowCondition[] };

/** The first rule whose condition is true gives a row its result. */
export interface CaseRule {
  /** `ALWAYS` for `else`. */
  readonly when: RowCondition;
  readonly output: Expression;
  readonly label?: string;
  readonly span?: Span;
}

export interface Label {
  readonly code: Value;
  readonly label: string;
}

/** Two numbers with only a comma between them, which were read as a list. */
export interface CommaList extends Span {
  readonly text: string;
  /** Whether a comparison or a range stands beside it. */
  readonly inRange: boolean;
}

/** The `if` of a pasted Stata command. */
export interface IfClause {
  /** With Stata's treatment of missing values spelled out. */
  readonly condition: RowCondition;
  /** The same words as one of our conditions, where a test of a missing value is undecided. */
  readonly ownReading: RowCondition;
  /** With `gen()` and no `copyrest`. */
  readonly otherRows?: "blank";
}

/** What every notation and every table becomes. A rule's number is its position from 1. */
export interface RuleSet {
  readonly origin: "equals" | "tilde" | "brackets" | "call" | "labels" | "table" | "built-in";
  readonly rules: readonly Rule[];
  /** Set by `.default=` and `.missing=` in rule text. */
  readonly default?: Expression;
  readonly missing?: Expression;
  /** What would stay as it was becomes blank, as with SPSS's INTO and R's `case_match`. */
  readonly blanksUnmatched?: boolean;
  /** dplyr's `recode`: what would stay as it was becomes blank, unless it has this type. */
  readonly keepsOnly?: "number" | "string" | "boolean";
  /** Car's conversion applies, though the origin is not `equals`. */
  readonly convertsLikeCar?: boolean;
  /** What a pasted statement says of its result: its name, its variable label and its value labels. */
  readonly target?: string;
  readonly question?: string;
  readonly labels?: readonly Label[];
  /** For CHECK: what may not have been read as it was meant. */
  readonly bareWords?: readonly (Span & { readonly text: string })[];
  readonly commaLists?: readonly CommaList[];
  /** Only where the text was parsed with `columns`. The caller must apply it. */
  readonly where?: IfClause;
  /** For a text that no rule matches even when tidied: the key that it is another spelling of. */
  readonly findKey?: (text: string) => string | undefined;
  /** The variables that the text used, by their tidied names. */
  readonly variables?: readonly string[];
}

export const NO_RULES: RuleSet = { origin: "table", rules: [] };
export const THE_CELL: Computation = { kind: "cell" };
export const ELSE: Test = { kind: "else" };
export const EXTENDED_MISSING: readonly string[] = [..."abcdefghijklmnopqrstuvwxyz"].map((letter) => `.${letter}`);

export function isComputation(expression: Expression): expression is Computation {
  return typeof expression === "object" && expression !== null && !isError(expression);
}

export function isTest(condition: Condition): condition is Test {
  return typeof condition === "object" && condition !== null;
}

export function hasTest(rule: Rule, ...kinds: Test["kind"][]): boolean {
  return rule.conditions.some((condition) => isTest(condition) && kinds.includes(condition.kind));
}

export function isCatchAll(rule: Rule): boolean {
  return hasTest(rule, "else", "nonmissing");
}

/** The rules that can match at all: those up to the first `else`. */
export function liveRules(rules: readonly Rule[]): readonly Rule[] {
  const last = rules.findIndex((rule) => rule.conditions.some((test) => isTest(test) && test.kind === "else"));
  return last < 0 ? rules : rules.slice(0, last + 1);
}

/** The tests that `not`, `and` and `or` join. */
export function testsIn(condition: RowCondition): (RowCondition & { kind: "in" | "compare" | "missing" | "true" })[] {
  if (condition.kind === "not") return testsIn(condition.of);
  return "parts" in condition ? condition.parts.flatMap(testsIn) : [condition];
}

export function valuesTested(condition: RowCondition): Expression[] {
  return testsIn(condition).flatMap((test) => (test.kind === "compare" ? [test.left, test.right] : [test.value]));
}
