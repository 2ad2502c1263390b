import { bandLabels, roundCuts, type Histogram } from "../../../engine/advice";
import { isoToSerial, readTypedNumbers } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { isTest, type Condition, type Rule } from "../../../engine/rules";
import { bandRules, compileRules, cutPoints } from "../../../engine/verbs";
import { asDate } from "../../store/edit/dates";
import type { Entry } from "../../store/selection/data";
import { readBox, showCell, withDecimalMark } from "../../ui/cell-text";
import { locale } from "../../ui/locale";
import { calendarCuts } from "./calendar-cuts";
import { valuesOf } from "./start-values";

export const CUT_METHODS = { round: "Round numbers", width: "Equal widths", quantile: "Equal counts" } as const;
export type CutMethod = keyof typeof CUT_METHODS;

export function suggestCuts(
  entries: readonly Entry[],
  { low, high }: Histogram,
  by: CutMethod,
  bands: number,
): number[] {
  const isDate = entries.some((entry) => entry.isDate);
  if (by === "round") return (isDate ? calendarCuts : roundCuts)(low, high, bands);
  const values = by === "width" ? [low, high] : entries.flatMap(({ value, count }) => Array(count).fill(value));
  const cuts = cutPoints(values, bands, by) ?? [];
  // Bands of dates start at midnight, unless that would leave too few.
  const days = [...new Set(cuts.map(Math.ceil))].filter((day) => day <= high);
  return isDate && days.length === cuts.length ? days : cuts;
}

/** Cut points as typed: numbers or dates. */
export function readCuts(text: string): number[] {
  const cuts = readTypedNumbers(text, locale.decimal, (item) => isoToSerial(item, locale.is1904));
  if (cuts.length === 0) throw new Mistake(`Type at least one cut point, such as ${showCuts([18, 65], false)}.`);
  return [...new Set(cuts)].sort((a, b) => a - b);
}

export function showCuts(cuts: readonly number[], isDate: boolean): string {
  return cuts.map((cut) => showCell(cut, isDate)).join(locale.decimal === "comma" ? "; " : ", ");
}

export interface Band {
  readonly label: string;
  readonly count: number;
}

/** Each band with a label in plain words and the number of cells in it. */
export function bandsOf(entries: readonly Entry[], cuts: readonly number[], whole: boolean, isDate: boolean): Band[] {
  const labels = isDate ? dateLabels(cuts) : bandLabels(cuts, { whole }).map(withDecimalMark);
  const counts = labels.map(() => 0);
  const { decisions } = compileRules(bandRules(cuts)).trace(valuesOf(entries));
  decisions.forEach((band, index) => band >= 0 && (counts[band]! += entries[index]!.count));
  return labels.map((label, band) => ({ label, count: counts[band]! }));
}

function dateLabels(cuts: readonly number[]): string[] {
  const dates = cuts.map((cut) => showCell(cut, true));
  return [`Before ${dates[0]}`, ...dates.map((date) => `From ${date}`)];
}

/** A band with no label gets its number. */
export function rulesForBands(cuts: readonly number[], labels: readonly string[], isDate = false): readonly Rule[] {
  const outputs = labels.map((label, band) => (label.trim() === "" ? band + 1 : (readBox(label) ?? null)));
  const { rules } = bandRules(cuts, outputs);
  return isDate ? rules.map((rule) => ({ ...rule, conditions: rule.conditions.map(withDateEnds) })) : rules;
}

function withDateEnds(condition: Condition): Condition {
  if (!isTest(condition) || condition.kind !== "range") return condition;
  const dated = (end: typeof condition.low): typeof end =>
    typeof end?.at === "number" ? { ...end, at: asDate(end.at) } : end;
  return { ...condition, low: dated(condition.low), high: dated(condition.high) };
}
