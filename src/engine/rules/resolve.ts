import { powerOfTen, toFifteenDigits } from "../cells/numbers";
import { grouped } from "../cells/text";
import { LIMITS } from "../limits";
import { Mistake } from "../mistake";
import { evaluate, involves, isDate, partsOf, type Statistics } from "./evaluate";
import {
  isComputation,
  isTest,
  type Condition,
  type Expression,
  type NumberRange,
  type Rule,
  type RuleSet,
  type Sequence,
  type Statistic,
} from "./rule";

/** A range of numbers with its ends calculated. An open end is an infinity. */
export interface Interval {
  readonly low: number;
  readonly high: number;
  readonly lowIncluded: boolean;
  readonly highIncluded: boolean;
  readonly whole: boolean;
}

/** NaN where the expression does not give a number, such as the median of nothing. */
export function resolveNumber(expression: Expression, statistics: Statistics): number {
  const value = evaluate(expression, null, statistics);
  return typeof value === "number" ? value : NaN;
}

/** Undefined where the range holds no number. */
export function resolveRange({ low, high, whole }: NumberRange, statistics: Statistics): Interval | undefined {
  // A date stands for its whole day: "up to it" and "after it" both end at the next midnight.
  const startsNextDay = isDate(low?.at) && !low.included;
  const endsNextDay = isDate(high?.at) && high.included;
  const interval = {
    low: low ? resolveNumber(low.at, statistics) + Number(startsNextDay) : -Infinity,
    high: high ? resolveNumber(high.at, statistics) + Number(endsNextDay) : Infinity,
    lowIncluded: (low?.included ?? false) || startsNextDay,
    highIncluded: (high?.included ?? false) && !endsNextDay,
    whole,
  };
  return isEmpty(interval) ? undefined : interval;
}

export function isEmpty({ low, high, lowIncluded, highIncluded, whole }: Interval): boolean {
  if (whole) {
    const first = lowIncluded ? Math.ceil(low) : Math.floor(low) + 1;
    return !(first < high || (first === high && highIncluded));
  }
  if (low < high) return false;
  return !(lowIncluded && highIncluded && toFifteenDigits(low) === toFifteenDigits(high));
}

/** How many values a `seq()` lists; 0 if its step leads away from its end. */
export function sequenceLength(from: number, to: number, by: number): number {
  const steps = from === to ? 0 : Math.floor((to - from) / by + 1e-10);
  return steps >= 0 && (by !== 0 || from === to) ? steps + 1 : 0;
}

export const TOO_MANY_LISTED = `seq() may list at most ${grouped(LIMITS.listedValues)} values in all. Use a range such as 1:100.`;

/** The values of a `seq()`, free of binary noise: the third tenth is 0.3. */
export function resolveSequence(sequence: Sequence, statistics: Statistics, room: number): Float64Array {
  const from = resolveNumber(sequence.from, statistics);
  const by = resolveNumber(sequence.by, statistics);
  const length = sequenceLength(from, resolveNumber(sequence.to, statistics), by);
  if (length > room) throw new Mistake(TOO_MANY_LISTED);
  const scale = powerOfTen(Math.max(decimalPlaces(from), decimalPlaces(by)));
  return new Float64Array(length).map((_, step) => {
    const value = from + step * by;
    return Math.abs(value * scale) < 1e15 ? Math.round(value * scale) / scale : value;
  });
}

function decimalPlaces(number: number): number {
  const [digits = "", exponent] = number.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** The expressions that a condition is made of. */
export function expressionsIn(condition: Condition): Expression[] {
  if (!isTest(condition)) return [];
  if (condition.kind === "equals") return [condition.value];
  if (condition.kind === "sequence") return [condition.from, condition.to, condition.by];
  return condition.kind === "range" ? [condition.low?.at ?? null, condition.high?.at ?? null] : [];
}

export function usesStatistic(expression: Expression | undefined): boolean {
  return involves(expression, ({ kind }) => kind === "statistic" || kind === "reversed");
}

/** Whether what the rule matches depends on the other values in the column. */
export function testsStatistic(rule: Rule): boolean {
  return rule.conditions.some((condition) => isTest(condition) && expressionsIn(condition).some(usesStatistic));
}

/** Every statistic that the rules mention, on either side. */
export function statisticsIn(ruleSet: RuleSet): Statistic[] {
  const expressions = [ruleSet.default, ruleSet.missing];
  for (const { conditions, output } of ruleSet.rules) {
    if (isComputation(output)) expressions.push(output);
    for (const condition of conditions) if (isTest(condition)) expressions.push(...expressionsIn(condition));
  }
  return expressions.flatMap(partsOf).filter((part) => part.kind === "statistic");
}

export function sameExpression(a: Expression, b: Expression): boolean {
  if (typeof a === "number" && typeof b === "number") return toFifteenDigits(a) === toFifteenDigits(b);
  return a === b || (typeof a === "object" && typeof b === "object" && JSON.stringify(a) === JSON.stringify(b));
}
