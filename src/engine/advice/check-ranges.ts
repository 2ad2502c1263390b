/** Checks for values that ranges were meant to match, and do not. */
import { readAmount } from "../cells/amounts";
import { countBelow, numberIn } from "../cells/numbers";
import { quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { NO_RULE, type OwnedInterval } from "../match/number-index";
import { PatternIndex } from "../match/pattern-index";
import type { Recoder } from "../verbs/recode";
import type { AuditRow } from "./audit";
import { capitalised, examples, nameRule, report, type Finding } from "./finding";

export function numberGaps({ rules, matcher, options }: Recoder, unmatched: readonly AuditRow[]): Finding[] {
  const byHigh = matcher.catalogue.intervals.toSorted((a, b) => Math.sign(a.high - b.high) || 0);
  const byLow = matcher.catalogue.intervals.toSorted((a, b) => Math.sign(a.low - b.low) || 0);
  const [highs, lows] = [Float64Array.from(byHigh, ({ high }) => high), Float64Array.from(byLow, ({ low }) => low)];
  const found = new Map<OwnedInterval, { below: OwnedInterval; above: OwnedInterval; rows: AuditRow[] }>();
  for (const row of byHigh.length > 1 ? unmatched : []) {
    const number =
      options.match === "exact" && typeof row.from !== "number" ? undefined : numberIn(row.from, options.decimal);
    if (number === undefined) continue;
    const endsBefore = countBelow(highs, number);
    const below = byHigh[highs[endsBefore] === number ? endsBefore : endsBefore - 1];
    const above = byLow[countBelow(lows, number)];
    if (!below || !above) continue;
    if (!found.has(below)) found.set(below, { below, above, rows: [] });
    found.get(below)!.rows.push(row);
  }
  return report("gap", [...found.values()], ({ below, above, rows }) => ({
    message:
      `Between ${nameRule(rules, below.rule)} and ${nameRule(rules, above.rule)} there is a gap, which contains ${examples(rows)}. ` +
      `Close it by ending the lower range with <${above.lowIncluded ? "" : "="}${above.low}.`,
    span: rules[below.rule]!.span,
  }));
}

/** "Moss" sorts after "m", so `'a':'m'` stops before it. */
export function textGaps({ rules, matcher }: Recoder, passedOver: readonly AuditRow[]): Finding[] {
  const ranges = matcher.catalogue.textRanges.filter(({ high }) => high?.included);
  if (ranges.length === 0) return [];
  const comparable = (text: string): string => (matcher.exact ? text : tidy(text));
  const upperEnds = new PatternIndex();
  ranges.forEach(({ high }, index) => upperEnds.add({ kind: "starts", text: comparable(high!.at) }, index));
  const cases = ranges.map((range) => ({ ...range, rows: [] as AuditRow[] }));
  for (const row of passedOver) {
    const index = typeof row.from === "string" ? upperEnds.firstRule(comparable(row.from)) : NO_RULE;
    cases[index]?.rows.push(row);
  }
  return report(
    "gap",
    cases.filter(({ rows }) => rows.length > 0),
    ({ rule, high, rows }) => ({
      message:
        `${capitalised(nameRule(rules, rule))} ends at ${quoteCell(high!.at)}, so it does not match ${examples(rows)}. ` +
        `To include all text that starts this way, add starts(${quoteCell(high!.at)}) to the rule.`,
      span: rules[rule]!.span,
    }),
  );
}

/** Text that a person would read as a number, but a range does not. */
export function numberText({ matcher, options }: Recoder, passedOver: readonly AuditRow[]): Finding[] {
  const { intervals, dateIntervals } = matcher.catalogue;
  const dateRules = new Set(dateIntervals.map(({ rule }) => rule));
  if (intervals.every(({ rule }) => dateRules.has(rule))) return [];
  const texts = passedOver.filter(({ from }) => {
    if (typeof from !== "string" || (!matcher.exact && numberIn(from, options.decimal) !== undefined)) return false;
    return readAmount(from) !== undefined || readAmount(from, "comma") !== undefined;
  });
  if (texts.length === 0) return [];
  const needsComma =
    !matcher.exact && texts.every(({ from }) => numberIn(from, "comma") !== undefined && !readAmount(from as string));
  const advice = needsComma
    ? "Add the option decimal=comma."
    : 'Convert it first: use Convert to numbers in the pane, or a separate RECODE with "else=copy" and the option type=number.';
  return [{ problem: "number-text", message: `Number ranges do not match text such as ${examples(texts)}. ${advice}` }];
}
