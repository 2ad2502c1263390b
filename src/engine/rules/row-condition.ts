import type { Span } from "../mistake";
import { partsOf } from "./evaluate";
import type { Expression, RowCondition, Statistic } from "./rule";

/** The first rule whose condition is true gives a row its result. */
export interface CaseRule {
  /** `ALWAYS` for `else`. */
  readonly when: RowCondition;
  readonly output: Expression;
  readonly label?: string;
  readonly span?: Span;
}

/** CASEWHEN's rules. Nested calls are flattened, and `.default` comes last. */
export interface CaseSet {
  readonly rules: readonly CaseRule[];
  /** The name that a pasted statement gives its result. */
  readonly target?: string;
  /** The variables that the text used, by their tidied names. */
  readonly variables?: readonly string[];
}

export const ALWAYS: RowCondition = { kind: "true", value: true };

export function not(condition: RowCondition): RowCondition {
  return condition.kind === "not" ? condition.of : { kind: "not", of: condition };
}

export function allOf(conditions: readonly RowCondition[]): RowCondition {
  const needed = conditions.filter((condition) => condition !== ALWAYS);
  return needed.length > 0 ? joined("and", needed) : ALWAYS;
}

export function anyOf(conditions: readonly RowCondition[]): RowCondition {
  return conditions.length > 0 ? joined("or", conditions) : { kind: "true", value: false };
}

function joined(kind: "and" | "or", conditions: readonly RowCondition[]): RowCondition {
  const parts = conditions.flatMap((condition) => (condition.kind === kind ? condition.parts : [condition]));
  return parts.length === 1 ? parts[0]! : { kind, parts };
}

/** The tests that `not`, `and` and `or` join. */
export function testsIn(condition: RowCondition): (RowCondition & { kind: "in" | "compare" | "missing" | "true" })[] {
  if (condition.kind === "not") return testsIn(condition.of);
  return "parts" in condition ? condition.parts.flatMap(testsIn) : [condition];
}

function expressionsOf(source: RowCondition | CaseSet): Expression[] {
  if ("rules" in source) return source.rules.flatMap(({ when, output }) => [...expressionsOf(when), output]);
  return testsIn(source).flatMap((test) => (test.kind === "compare" ? [test.left, test.right] : [test.value]));
}

/** The indexes of the columns that are read, row by row or for a statistic, in the order first named. */
export function columnsUsed(source: RowCondition | CaseSet): number[] {
  const parts = expressionsOf(source).flatMap(partsOf);
  return [...new Set(parts.flatMap((part) => ("column" in part && part.column !== undefined ? [part.column] : [])))];
}

/** The statistics that must be known before any row is tested. Each has its `column`. */
export function statisticsUsed(source: RowCondition | CaseSet): Statistic[] {
  return expressionsOf(source)
    .flatMap(partsOf)
    .filter((part) => part.kind === "statistic");
}
