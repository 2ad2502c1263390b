import { toFifteenDigits } from "../cells/numbers";
import { cellText, quoteCell } from "../cells/text";
import { describeDuplicate, findDuplicates } from "../match/duplicates";
import type { OwnedInterval } from "../match/number-index";
import { describeOutput } from "../notation/print";
import { isEmpty, sameExpression, testsStatistic, type Interval } from "../rules/resolve";
import { hasTest, liveRules, type Rule } from "../rules/rule";
import type { Recoder } from "../verbs/recode";
import { capitalised, nameRule, report, type Finding } from "./finding";

/** What is wrong with the rules whatever the values. */
export function checkRules({ rules, ruleSet, matcher }: Recoder, unreachable: ReadonlySet<number>): Finding[] {
  const live = liveRules(rules).length;
  const overlapsAmong = (ranges: readonly OwnedInterval[], noun: string, show: (end: number) => string) =>
    findOverlaps(rules, withoutLadders(ranges.filter(({ rule }) => !unreachable.has(rule)))).map((overlap) => ({
      ...overlap,
      shared: describeShared(overlap.shared, noun, show),
    }));
  const { catalogue, textRanges } = matcher;
  const overlaps = [
    ...overlapsAmong(catalogue.intervals, "number", cellText),
    ...overlapsAmong(textRanges.intervals, "text", (index) => quoteCell(textRanges.ends[index]!)),
  ];
  return [
    ...report("duplicate", findDuplicates(rules, catalogue), (duplicate) => ({
      message: describeDuplicate(duplicate, { ...ruleSet, rules }),
      span: rules[duplicate.again]!.span,
    })),
    ...report("unreachable", [...unreachable], (index) => ({
      message:
        `${capitalised(nameRule(rules, index))} can never apply: ` +
        (index >= live
          ? `it comes after else in rule ${live}. Move else to the end.`
          : "earlier rules match all its values. Move it above them, or remove it."),
      span: rules[index]!.span,
    })),
    ...report("overlap", overlaps, ({ first, second, shared }) => ({
      message:
        `${capitalised(nameRule(rules, first))} and ${nameRule(rules, second)} both match ${shared}. ` +
        `The first wins and gives ${describeOutput(rules[first]!.output)}. If you did not mean that, change an end, ` +
        "or write the ranges like >=18 & <65.",
      span: rules[second]!.span,
    })),
  ];
}

/** The indexes of the rules that are first for no value at all, rising. */
export function findUnreachable({ rules, matcher }: Recoder): Set<number> {
  const { catalogue } = matcher;
  const reached = new Set([...matcher.numbers.reachedRules(), ...matcher.textRanges.reachedRules()]);
  for (const text of catalogue.texts.keys()) reached.add(matcher.matchAsItIs(text));
  // A pattern is reached if it wins the plainest text that fits it and no key.
  for (const { kind, text } of catalogue.patterns) {
    reached.add(
      matcher.patterns.firstRule(`${kind === "starts" ? "" : "\uffff"}${text}${kind === "ends" ? "" : "\uffff"}`),
    );
  }
  for (const rule of [...catalogue.logicals.values(), catalogue.missing, catalogue.numeric, catalogue.nonmissing]) {
    reached.add(rule);
  }
  const live = liveRules(rules).length;
  const isUnreachable = (rule: Rule, index: number): boolean =>
    index >= live || !(reached.has(index) || hasTest(rule, "else") || testsStatistic(rule));
  return new Set([...rules.keys()].filter((index) => isUnreachable(rules[index]!, index)));
}

/** In a ladder such as `<18; <65`, each open range is meant to start where those before it end. */
function withoutLadders(ranges: readonly OwnedInterval[]): OwnedInterval[] {
  let below: Interval | undefined;
  let above: Interval | undefined;
  const steps = ranges.map((range) => {
    const step = { ...range };
    if (range.low === -Infinity) {
      if (below) [step.low, step.lowIncluded] = [below.high, !below.highIncluded];
      if (!below || range.high >= below.high) below = range;
    }
    if (range.high === Infinity) {
      if (above) [step.high, step.highIncluded] = [above.low, !above.lowIncluded];
      if (!above || range.low <= above.low) above = range;
    }
    return step;
  });
  return steps.filter((step) => !isEmpty(step));
}

interface Overlap {
  readonly first: number;
  readonly second: number;
  readonly shared: Interval;
}

/** One sweep from left to right, holding the range that reaches furthest, and the furthest with another output. */
function findOverlaps(rules: readonly Rule[], ranges: OwnedInterval[]): Overlap[] {
  const differ = (a: OwnedInterval, b: OwnedInterval): boolean =>
    !sameExpression(rules[a.rule]!.output, rules[b.rule]!.output);
  ranges.sort((a, b) => Number(a.low > b.low) - Number(a.low < b.low) || Number(b.lowIncluded) - Number(a.lowIncluded));
  const overlaps = new Map<string, Overlap>();
  let leaders: OwnedInterval[] = [];
  for (const range of ranges) {
    const other = leaders.find((leader) => differ(leader, range));
    const shared = other && intersect(other, range);
    if (other && shared && !isEmpty(shared)) {
      const [first, second] = [Math.min(other.rule, range.rule), Math.max(other.rule, range.rule)];
      if (!overlaps.has(`${first} ${second}`)) overlaps.set(`${first} ${second}`, { first, second, shared });
    }
    const [furthest, ...others] = [...leaders, range].sort(byReach);
    leaders = [furthest!, ...others.filter((leader) => differ(leader, furthest!)).slice(0, 1)];
  }
  return [...overlaps.values()].sort((a, b) => a.second - b.second);
}

function byReach(a: Interval, b: Interval): number {
  return Number(a.high < b.high) - Number(a.high > b.high) || Number(b.highIncluded) - Number(a.highIncluded);
}

/** `later` starts no sooner than `earlier`. */
function intersect(earlier: Interval, later: Interval): Interval {
  const { high, highIncluded } = byReach(earlier, later) < 0 ? later : earlier;
  return { ...later, high: toFifteenDigits(high), highIncluded, whole: earlier.whole || later.whole };
}

function describeShared(shared: Interval, noun: string, show: (end: number) => string): string {
  const { low, high, lowIncluded, highIncluded } = shared;
  if (low === -Infinity)
    return high === Infinity ? `every ${noun}` : `the ${noun}s ${highIncluded ? "up to" : "below"} ${show(high)}`;
  if (high === Infinity) return `the ${noun}s ${lowIncluded ? "from" : "above"} ${show(low)}`;
  return show(low) === show(high) ? show(low) : `the ${noun}s between ${show(low)} and ${show(high)}`;
}
