import type { Value } from "../cells/cell";
import { levelNumber } from "../verbs/given-levels";
import { findLevels } from "../verbs/levels";
import { Rounding } from "../verbs/rank";
import { familiarTest } from "../steps/familiar";
import type { Addition, Step } from "./recipe";
import { stepRules } from "./step-rules";

/**
 * Codes for the distinct values that a step of integer codes does not name. Saved codes stay, and new levels follow the
 * last. A value that was there when the step was made was left uncoded on purpose, and gets none.
 */
export function nextCodes(step: Step, unnamed: readonly Value[]): Addition[] {
  const isFamiliar = familiarTest(step.familiar);
  const newValues = unnamed.filter((value) => !isFamiliar(value));
  if (newValues.length === 0) return [];
  const { ruleSet, options } = stepRules(step, step.columns[0]!.header);
  const precision = step.codes?.precision;
  const rounding = new Rounding(precision);
  const numberOf = (value: unknown): number => levelNumber(value, options) ?? NaN;
  const keys = ruleSet.rules.flatMap(({ conditions, output }) => conditions.map((key) => ({ key, output })));
  const rounds = [...keys.map(({ key }) => key), ...newValues].some((value) => numberOf(value) % 1);
  const levelOf = (value: unknown): number => (rounds ? rounding.round(numberOf(value)) : numberOf(value));

  let last = 0;
  const savedCodes = new Map<number, number>();
  for (const { key, output } of keys.toReversed()) {
    if (typeof output !== "number") continue;
    last = Math.max(last, Math.floor(output));
    if (!Number.isNaN(levelOf(key))) savedCodes.set(levelOf(key), output);
  }

  // A number that rounds to a saved level is that level.
  const fresh = newValues.filter((value) => !savedCodes.has(levelOf(value)));
  const rounded = fresh.map((value) => (Number.isNaN(levelOf(value)) ? value : levelOf(value)));
  const { codes } = findLevels(rounded, { precision, options: { match: options.match } });
  const freshCodes = new Map(fresh.map((value, index) => [value, last + (codes[index] as number)]));
  return newValues
    .map((from) => ({ from, to: freshCodes.get(from) ?? savedCodes.get(levelOf(from))! }))
    .sort((a, b) => a.to - b.to);
}
