import type { Cell } from "../cells/cell";
import { toFifteenDigits } from "../cells/numbers";
import { Mistake } from "../mistake";
import { THE_CELL, type Expression, type RuleSet } from "../rules/rule";
import { compileRules } from "./recode";

export function checkScaleEnds(low: number, high: number): void {
  if (low < high) return;
  throw new Mistake(`low is ${low} and high is ${high}. Give the scale's lowest point first, then its highest.`);
}

export function reverseRules(low: number, high: number): RuleSet {
  checkScaleEnds(low, high);
  const scale = {
    kind: "range",
    low: { at: low, included: true },
    high: { at: high, included: true },
    whole: false,
  } as const;
  const output: Expression = { kind: "operation", operator: "-", left: toFifteenDigits(low + high), right: THE_CELL };
  return { origin: "table", rules: [{ conditions: [scale], output }] };
}

/** Reverses a scale. What lies outside it, such as a missing code, stays. */
export function reverse(values: readonly Cell[], low: number, high: number): Cell[] {
  return compileRules(reverseRules(low, high)).recode(values);
}
