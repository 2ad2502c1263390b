import { powerOfTen, serialToIso } from "../../engine/cells";
import { LIMITS } from "../../engine/limits";
import { Mistake } from "../../engine/mistake";
import type { Options } from "../../engine/options";
import {
  expressionsIn,
  isComputation,
  isDate,
  isTest,
  NO_STATISTICS,
  resolveSequence,
  usesStatistic,
  type Computation,
  type Condition,
  type End,
  type Expression,
  type NumberRange,
} from "../../engine/rules";
import type { TargetLanguage } from "./plan";
import type { ValueReader } from "./reader";
import {
  among,
  and,
  call,
  compare,
  constant,
  NEVER,
  not,
  numberOf,
  operation,
  or,
  type CodeTerm,
  type CodeTest,
} from "./terms";

/** Up to this many, evenly spaced numbers read better as a list. */
const LONGEST_LIST = 12;

/** Translates the engine's arithmetic, and its tests of numbers. */
export class Arithmetic {
  constructor(
    private readonly language: TargetLanguage,
    private readonly options: Options,
    private readonly leaf: (leaf: Computation & { kind: "cell" | "statistic" }) => CodeTerm,
  ) {}

  term(expression: Expression): CodeTerm {
    if (!isComputation(expression)) return constant(typeof expression === "number" ? expression : null);
    switch (expression.kind) {
      case "date":
        return this.language.isSpreadsheet
          ? { op: "date", type: "number", iso: expression.iso }
          : constant(expression.serial);
      case "operation":
        return operation(this.term(expression.left), expression.operator, this.term(expression.right));
      case "call": {
        const [x, second] = expression.args.map((argument) => this.term(argument)) as [CodeTerm, CodeTerm?];
        const { name } = expression;
        if (name === "round") return round(x, second ?? constant(0));
        if (name === "floor" || name === "ceiling") return call(name, settled(x));
        if (!second) return call(name, x);
        return numberOf(second) === 10 ? call("log10", x) : operation(call("log", x), "/", call("log", second));
      }
      case "cases":
      case "reversed":
        throw new Mistake("This pasted R call cannot be exported. Write it as simple rules, such as 1:5=6-var.");
      default:
        return this.leaf(expression);
    }
  }

  /** The test for the numbers that a condition matches. `dates` is the same value as a date, if it is one. */
  test(condition: Condition, number: CodeTerm, dates?: CodeTerm): CodeTest {
    if (typeof condition === "number") return among(number, Number.isFinite(condition) ? [condition] : []);
    if (!isTest(condition)) return NEVER;
    if (condition.kind === "numeric") return not({ op: "blank", of: number });
    if (condition.kind === "equals") {
      const end = { at: condition.value, included: true };
      return this.range({ low: end, high: end }, number, dates);
    }
    if (condition.kind === "range") {
      const range = this.range(
        { low: this.dayEnd(condition.low, false), high: this.dayEnd(condition.high, true) },
        number,
        dates,
      );
      if (!condition.whole) return range;
      const [low, high] = [condition.low?.at, condition.high?.at];
      if (typeof low !== "number" || typeof high !== "number" || high - low >= LONGEST_LIST)
        return and(range, isWhole(number));
      return among(
        number,
        [...Array(high - low + 1).keys()].map((step) => low + step),
      );
    }
    if (condition.kind !== "sequence") return NEVER;
    const { from, to, by } = condition;
    if (!expressionsIn(condition).some(usesStatistic)) {
      const numbers = resolveSequence(condition, NO_STATISTICS, LIMITS.listedValues);
      if (numbers.length <= LONGEST_LIST) return among(number, [...numbers]);
    }
    if (typeof by !== "number" || by === 0) {
      throw new Mistake("A seq() whose step depends on the data cannot be exported. Write the step as a number.");
    }
    const [low, high] = (by > 0 ? [from, to] : [to, from]).map((at) => ({ at, included: true }));
    const steps = operation(operation(number, "-", this.term(from)), "/", constant(by));
    return and(this.range({ low, high }, number), isWhole(settled(steps)));
  }

  /** The test for all that these conditions match in a column, but for keys of text. */
  tests(conditions: readonly Condition[], reader: ValueReader): CodeTest {
    const patterns = conditions.flatMap((condition): CodeTest[] => {
      if (!isTest(condition) || !("text" in condition) || !reader.holdsText || condition.text === "") return [];
      return reader
        .lowered(condition.text)
        .map((text) => ({ op: "pattern", of: reader.text, pattern: { ...condition, text } }));
    });
    const tests = conditions.map((condition) => this.test(condition, reader.number, reader.dates));
    const keys = tests.flatMap((test) => (test.op === "in" ? test.keys : []));
    return or(...patterns, among(reader.number, [...new Set(keys)]), ...tests.filter(({ op }) => op !== "in"));
  }

  range({ low, high }: Pick<NumberRange, "low" | "high">, number: CodeTerm, dates?: CodeTerm): CodeTest {
    const [from, to] = [low?.at === -Infinity ? undefined : low, high?.at === Infinity ? undefined : high];
    if (from?.at === Infinity || to?.at === -Infinity) return NEVER;
    if (!from && !to) return not({ op: "blank", of: number });
    const asDates = dates && [from, to].every((end) => !end || isDate(end.at));
    const ends = [from, to].map((end): End<CodeTerm> | undefined => {
      if (!end) return undefined;
      return {
        ...end,
        at: asDates && isDate(end.at) ? { op: "date", type: "date", iso: end.at.iso } : this.term(end.at),
      };
    });
    const isNoisy = ends.some((end) => end && hasNoise(end.at));
    const [start, stop] = ends.map((end) => end && { ...end, at: isNoisy ? settled(end.at, true) : end.at });
    return { op: "range", of: asDates ? dates : settled(number, isNoisy), low: start, high: stop };
  }

  /** A date stands for its whole day: "up to it" and "after it" both end at the next midnight. */
  private dayEnd(end: End<Expression> | undefined, isHigh: boolean): End<Expression> | undefined {
    if (!end || !isDate(end.at) || end.included !== isHigh) return end;
    const serial = end.at.serial + 1;
    return {
      at: { kind: "date", serial, iso: serialToIso(serial, this.options.dates === "1904") },
      included: !end.included,
    };
  }
}

function isWhole(number: CodeTerm): CodeTest {
  return compare(number, "=", call("floor", number));
}

function round(x: CodeTerm, digits: CodeTerm): CodeTerm {
  const places = numberOf(digits) === undefined ? undefined : Math.trunc(numberOf(digits)!);
  if (places === 0) return call("nearest", settled(x));
  const scale =
    places === undefined
      ? operation(constant(10), "^", call("truncate", digits))
      : constant(powerOfTen(Math.abs(places)));
  const [there, back] = places !== undefined && places < 0 ? (["/", "*"] as const) : (["*", "/"] as const);
  return operation(call("nearest", call("settle", operation(x, there, scale))), back, scale);
}

/** Whether its last digits may differ from one language to another: 0.1 + 0.2 is not 0.3. */
function hasNoise(term: CodeTerm): boolean {
  if (term.op === "statistic")
    return !["min", "max"].includes(term.statistic.name) && !(term.statistic.name === "median" && isInteger(term.of));
  if (term.op === "call")
    return ["sqrt", "exp", "log", "log10"].includes(term.call) || (term.call === "abs" && hasNoise(term.args[0]!));
  return term.op === "operation" && !isInteger(term);
}

function isInteger(term: CodeTerm): boolean {
  if (term.op === "operation") return "+-*".includes(term.operator) && term.args.every(isInteger);
  if (term.op === "column") return Boolean(term.column.values?.length) && term.column.values!.every(Number.isInteger);
  return Number.isInteger(numberOf(term));
}

/** The term without its noise. With `always`, it is rounded like another term that it is compared with. */
export function settled(term: CodeTerm, always = false): CodeTerm {
  return (always && term.op !== "value" && !isInteger(term)) || hasNoise(term) ? call("settle", term) : term;
}
