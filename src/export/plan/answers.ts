import { numberIn, plainNumber, type Cell, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Options } from "../../engine/options";
import {
  expressionsIn,
  EXTENDED_MISSING,
  hasTest,
  isTest,
  testsStatistic,
  usesStatistic,
  type Rule,
  type RuleSet,
} from "../../engine/rules";
import { compileRules, Decision, type Recoder } from "../../engine/verbs";
import type { Source, Traits } from "./plan";
import { hold, type Job } from "./source";

const LOGICAL_SPELLINGS = [true, false, 1, 0, "1", "0", "TRUE", "FALSE", "true", "false"];

/** What the engine makes of one value. */
export interface Answer {
  readonly value: Value;
  readonly decision: number;
  readonly result: Cell;
  /** A rule took it by comparing it with a statistic. */
  readonly byStatistic?: boolean;
  /** It is only a way in which a key might be spelled, so any real value overrules it. */
  readonly isGuess?: boolean;
}

/** Asks the engine about values. It converts results itself, since car's conversion depends on the whole column. */
export class Oracle {
  private readonly withData: Recoder;
  /** For values that are not in the data, which no statistic can be said to take. */
  private readonly withoutData: Recoder;

  constructor(
    private readonly job: Job,
    private readonly convert: (cell: Cell) => Cell,
  ) {
    const options: Options = { ...job.options, type: "keep", blank: undefined };
    this.withData = compileRules(job.rules, options).forValues(job.values ?? []);
    const isSame = !job.rules.rules.some(testsStatistic);
    this.withoutData = isSame ? this.withData : compileRules(withoutStatisticTests(job.rules), options);
  }

  decide(cell: Cell): number {
    return this.withoutData.trace([cell], this.job).decisions[0]!;
  }

  about(values: readonly Value[], isGuess = false): Answer[] {
    const { decisions, results } = this.withoutData.trace(values, this.job);
    return values.map((value, at) => ({
      value,
      decision: decisions[at]!,
      result: this.convert(results[at]!),
      isGuess,
    }));
  }

  aboutData(values: readonly Value[]): Answer[] {
    const plain = this.about(values);
    if (this.withData === this.withoutData) return plain;
    const { decisions, results } = this.withData.trace(values, this.job);
    return plain.map(({ value, decision }, at) => {
      const byStatistic = decision !== decisions[at];
      if (byStatistic && decisions[at] === Decision.tie) {
        throw new Mistake(
          "A rule compares with a statistic that the data has too few numbers for. Write a number in its place.",
        );
      }
      return { value, decision: decisions[at]!, result: this.convert(results[at]!), byStatistic };
    });
  }
}

function withoutStatisticTests(ruleSet: RuleSet): RuleSet {
  const rules = ruleSet.rules.map((rule) => ({
    ...rule,
    conditions: rule.conditions.filter((condition) => !expressionsIn(condition).some(usesStatistic)),
  }));
  return { ...ruleSet, rules };
}

export function keysOf(rules: readonly Rule[]): Value[] {
  return rules
    .flatMap(({ conditions }) => conditions)
    .filter((key): key is Value => key !== null && !isTest(key) && key !== Infinity && key !== -Infinity);
}

/** The forms that the keys, and the values that an option converts, take in this column. */
export function otherSpellings(rules: readonly Rule[], { type }: Options, source: Source, traits: Traits): Value[] {
  const { kind } = source;
  const spellings = keysOf(rules).flatMap((key): Value[] => {
    if (typeof key !== "string") return [key];
    const number = kind === "mixed" ? plainNumber(key) : numberIn(key);
    return number === undefined || kind === "text" ? [] : [number];
  });
  if (kind !== "number" && rules.some((rule) => hasTest(rule, "any-missing", "nonmissing"))) {
    spellings.push(...EXTENDED_MISSING);
  }
  if (type === "logical") spellings.push(...LOGICAL_SPELLINGS);
  if (kind === "logical" || (kind === "mixed" && (type === "number" || type === "integer"))) {
    spellings.push(true, false);
  }
  // Where numbers were made text, "5" stands for 5.
  return spellings
    .map((value) => (source.flattened && typeof value === "number" ? value : hold(value, kind, traits)))
    .filter((value) => value !== undefined);
}
