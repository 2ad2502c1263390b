import { partsOf } from "./evaluate";
import { valuesTested, type CaseRule, type Expression, type RowCondition, type Statistic } from "./rule";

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

function expressionsOf(source: RowCondition | CaseSet): Expression[] {
  return "rules" in source ? [{ kind: "cases", rules: source.rules }] : valuesTested(source);
}

/** The indexes of the columns that are read, row by row or for a statistic, in the order first named. */
export function columnsUsed(source: RowCondition | CaseSet): number[] {
  const parts = expressionsOf(source).flatMap(partsOf);
  return [
    ...new Set(parts.flatMap((part) => (part.kind === "cell" || part.kind === "statistic" ? [part.column ?? 0] : []))),
  ];
}

/** The statistics that must be known before any row is tested. Each has its `column`. */
export function statisticsUsed(source: RowCondition | CaseSet): Statistic[] {
  return expressionsOf(source)
    .flatMap(partsOf)
    .filter((part) => part.kind === "statistic");
}
