import { serialToIso } from "../../engine/cells";
import { LIMITS } from "../../engine/limits";
import { Mistake } from "../../engine/mistake";
import {
  expressionsIn,
  isComputation,
  isDate,
  isTest,
  NO_STATISTICS,
  resolveNumber,
  resolveRange,
  resolveSequence,
  usesStatistic,
  type Condition,
  type End,
  type Expression,
  type NumberRange,
  type Sequence,
} from "../../engine/rules";
import { fixedNumber, type Bound, type Range } from "./plan";

/** Up to this many, evenly spaced numbers read better as a list. */
const LONGEST_LIST = 12;

/** The numbers that a condition takes, as single numbers and ranges. */
export function numberTests(condition: Condition, is1904: boolean): (number | Range)[] {
  if (typeof condition === "number") return Number.isFinite(condition) ? [condition] : [];
  if (!isTest(condition)) return [];
  if (condition.kind === "sequence") return fromSequence(condition);
  if (condition.kind === "range") return fromRange(condition, is1904);
  if (condition.kind !== "equals") return [];
  const end = { at: toBound(condition.value), included: true };
  return typeof end.at === "number" ? numberTests(end.at, is1904) : [{ kind: "range", low: end, high: end }];
}

function toBound(expression: Expression): Bound {
  const staysOpen = isComputation(expression) && (isDate(expression) || usesStatistic(expression));
  return staysOpen ? expression : resolveNumber(expression, NO_STATISTICS);
}

function fromRange(condition: NumberRange, is1904: boolean): (number | Range)[] {
  const fixed = !expressionsIn(condition).some(usesStatistic);
  if (fixed && !resolveRange(condition, NO_STATISTICS)) return [];
  const [low, high] = [toEnd(condition.low, "low", is1904), toEnd(condition.high, "high", is1904)];
  if (!condition.whole) return [{ kind: "range", low, high }];
  const range: Range = { kind: "range", low, high, steps: { from: 0, by: 1 } };
  if (typeof low?.at !== "number" || typeof high?.at !== "number" || high.at - low.at >= LONGEST_LIST) return [range];
  const first = Math.ceil(low.at);
  return Array.from({ length: LONGEST_LIST }, (_, step) => first + step).filter((number) => inRange(number, range));
}

function toEnd(end: End<Expression> | undefined, side: "low" | "high", is1904: boolean): End<Bound> | undefined {
  if (!end) return undefined;
  const at = toBound(end.at);
  if (typeof at === "number") return Number.isFinite(at) ? { at, included: end.included } : undefined;
  // A date stands for its whole day: "up to it" and "after it" both end at the next midnight.
  if (!isDate(at) || end.included === (side === "low")) return { at, included: end.included };
  const serial = at.serial + 1;
  return { at: { kind: "date", serial, iso: serialToIso(serial, is1904) }, included: !end.included };
}

function fromSequence(sequence: Sequence): (number | Range)[] {
  const [from, to, by] = [toBound(sequence.from), toBound(sequence.to), toBound(sequence.by)];
  if (!expressionsIn(sequence).some(usesStatistic)) {
    const numbers = resolveSequence(sequence, NO_STATISTICS, LIMITS.listedValues);
    const isWhole = Number.isInteger(fixedNumber(from)) && Number.isInteger(by);
    if (numbers.length <= LONGEST_LIST || !isWhole) return [...numbers];
  }
  if (typeof by !== "number" || by === 0) {
    throw new Mistake("A seq() whose step depends on the data cannot be exported. Write the step as a number.");
  }
  const [low, high] = (by > 0 ? [from, to] : [to, from]).map((at) => ({ at, included: true }));
  return [{ kind: "range", low, high, steps: { from, by } }];
}

/** For a range that does not depend on the data. */
export function inRange(number: number, { low, high, steps }: Range): boolean {
  const [lowest, highest] = endsOf({ low, high });
  if (number < lowest || (number === lowest && !low?.included)) return false;
  if (number > highest || (number === highest && !high?.included)) return false;
  return !steps || Number.isInteger((number - fixedNumber(steps.from)!) / fixedNumber(steps.by)!);
}

/** An end that is open, or that depends on the data, is an infinity. */
export function endsOf({ low, high }: Pick<Range, "low" | "high">): [number, number] {
  return [(low && fixedNumber(low.at)) ?? -Infinity, (high && fixedNumber(high.at)) ?? Infinity];
}
