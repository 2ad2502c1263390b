import { CellError, INVALID_VALUE, isError, NOT_AVAILABLE, type Cell } from "../cells/cell";
import { keepOnly, numberIn, numbersOf } from "../cells/numbers";
import { counted, quoteCell } from "../cells/text";
import { describeDuplicate, findDuplicates } from "../match/duplicates";
import { Matcher } from "../match/matcher";
import { NO_RULE } from "../match/number-index";
import { Mistake } from "../mistake";
import { NO_OPTIONS, type Options } from "../options";
import { evaluate, finite, involves, NO_STATISTICS, type Statistics } from "../rules/evaluate";
import { showFallbackLabels, showLabels } from "../rules/labels";
import { statisticsIn, testsStatistic } from "../rules/resolve";
import { isComputation, type Expression, type Rule, type RuleSet, type Statistic } from "../rules/rule";
import { reverser, Summary } from "../rules/statistics";
import { compileCases } from "./case-when";
import { chooseConversion, invitesConversion, type Conversion } from "./convert";
import { decider, Decision } from "./decision";
import { mapColumn, type CellResult, type TextKeys } from "./map-column";

/** One cell for all values, or one for each. Absent is not the same as blank. */
export type Fallback = Cell | readonly Cell[];

export interface Fallbacks {
  readonly default?: Fallback;
  readonly missing?: Fallback;
}

export interface Trace {
  readonly results: Cell[];
  /** For each value, the index of its rule or a `Decision`. */
  readonly decisions: Int32Array;
  /** What was done to every result at the end, if anything. */
  readonly conversion?: Conversion;
}

const NOT_REVERSIBLE = new CellError(INVALID_VALUE, "rev reverses numbers, not text. Use a rule such as 1:5=6-var.");

const isReversed = (ruleSet: RuleSet): boolean => involves(ruleSet.default, ({ kind }) => kind === "reversed");

export function compileRules(ruleSet: RuleSet, options: Options = NO_OPTIONS): Recoder {
  return new Recoder(ruleSet, options);
}

/** Rules made ready for any number of columns. It keeps nothing of the values that it has seen. */
export class Recoder {
  /** The rules as they are applied: with labels for outputs under `show=labels`. */
  readonly rules: readonly Rule[];
  readonly matcher: Matcher;
  /** Whether a result depends on other values of the column, through a statistic. */
  readonly readsColumn: boolean;
  private readonly outputs: readonly Expression[];
  private readonly textKeys?: TextKeys;
  private readonly convertsLikeCar: boolean;
  private cases?: ReturnType<typeof compileCases>;

  constructor(
    readonly ruleSet: RuleSet,
    readonly options: Options,
    private readonly statistics: Statistics = NO_STATISTICS,
    matcher?: Matcher,
    private readonly reverse?: ReturnType<typeof reverser>,
  ) {
    this.rules = options.show === "labels" ? showLabels(ruleSet.rules) : ruleSet.rules;
    if (options.show === "labels") this.ruleSet = showFallbackLabels(ruleSet);
    this.outputs = this.rules.map(({ output }) => (typeof output === "number" ? finite(output) : output));
    this.matcher = matcher ?? new Matcher(this.rules, options, statistics);
    if (this.matcher.hasOnlyTextKeys) {
      const outputs = this.outputs.map((output) => (isComputation(output) ? undefined : output));
      this.textKeys = { rules: this.matcher.catalogue.texts, outputs };
    }
    this.convertsLikeCar = invitesConversion(ruleSet);
    this.readsColumn = statistics === NO_STATISTICS && (statisticsIn(ruleSet).length > 0 || isReversed(ruleSet));
    if (options.duplicates === "error") {
      const [duplicate] = findDuplicates(this.rules, this.matcher.catalogue);
      if (duplicate) throw new Mistake(describeDuplicate(duplicate, ruleSet), this.rules[duplicate.again]!.span);
    }
  }

  /**
   * The same rules with their statistics taken from these numbers, so that a column can be processed in batches.
   * The numbers are overwritten, and not kept.
   */
  forColumn(numbers: Float64Array): Recoder {
    const { rules, ruleSet, options } = this;
    const known = new Map<Statistic, number>();
    const wanted = statisticsIn(ruleSet);
    const statistics: Statistics = (statistic) => known.get(statistic) ?? NaN;
    const reverse = isReversed(ruleSet) ? reverser(numbers) : undefined;
    const calculate = (of: Statistic["of"], summary: Summary): void =>
      wanted.forEach((statistic) => statistic.of === of && known.set(statistic, summary.get(statistic)));

    calculate("var", new Summary(numbers));
    const matcher = rules.some(testsStatistic) ? new Matcher(rules, options, statistics) : this.matcher;
    if (wanted.some(({ of }) => of === "rest")) {
      calculate("rest", new Summary(keepOnly(numbers, (number) => matcher.match(number) === NO_RULE)));
    }
    return new Recoder(ruleSet, options, statistics, matcher, reverse);
  }

  /** The recoder whose matcher is right for these values. */
  forValues(values: readonly Cell[]): Recoder {
    return this.readsColumn ? this.forColumn(numbersOf(values)) : this;
  }

  recode(values: readonly Cell[], fallbacks: Fallbacks = {}): Cell[] {
    const resultOf = this.forValues(values).resolver(fallbacks, values.length);
    const variesByCell = Array.isArray(fallbacks.default) || Array.isArray(fallbacks.missing);
    if (variesByCell) return this.converted(values.map(resultOf)).results;
    const { results, hasText } = mapColumn(values, resultOf, this.textKeys);
    return this.converted(results, hasText).results;
  }

  /** As `recode`, and says why each value got its result. */
  trace(values: readonly Cell[], fallbacks: Fallbacks = {}): Trace {
    const decisions = new Int32Array(values.length);
    const results = values.map(this.forValues(values).resolver(fallbacks, values.length, decisions));
    return { ...this.converted(results), decisions };
  }

  private converted(results: Cell[], mayHaveText = true): Omit<Trace, "decisions"> {
    const conversion = chooseConversion(results, this.options, this.convertsLikeCar && mayHaveText);
    return { results: conversion ? results.map(conversion) : results, conversion };
  }

  /** What a value becomes before any conversion. Its decision is noted in `decisions`, if given. */
  private resolver(fallbacks: Fallbacks, count: number, decisions?: Int32Array): CellResult {
    const { outputs } = this;
    const byDefault = this.fallbackFor("default", fallbacks, count);
    const ifMissing = this.fallbackFor("missing", fallbacks, count);
    const decide = decider(this.matcher, byDefault !== undefined, ifMissing !== undefined, this.ruleSet.findKey);
    return (value, index) => {
      const decision = decide(value);
      if (decisions) decisions[index] = typeof decision === "number" ? decision : Decision.tie;
      if (typeof decision !== "number") return decision;
      if (decision >= 0) return this.evaluate(outputs[decision]!, value);
      if (decision === Decision.default) return byDefault!(value, index);
      return decision === Decision.missing ? ifMissing!(value, index) : this.unmatchedResult(value, decision);
    };
  }

  private evaluate(output: Expression, value: Cell): Cell {
    if (!isComputation(output)) return output;
    if (output.kind === "cases") {
      this.cases ??= compileCases(output, { ...this.options, unmatched: undefined }, this.statistics);
      return this.cases({ rows: 1, cells: () => [value] }).results[0]!;
    }
    const { decimal } = this.options;
    if (output.kind === "reversed") return this.reverse?.(numberIn(value, decimal) ?? NaN) ?? NOT_REVERSIBLE;
    const readsComma = decimal === "comma" && output.kind !== "cell" && typeof value === "string";
    const cell = readsComma ? (numberIn(value, decimal) ?? notANumber(value)) : value;
    return evaluate(output, cell, this.statistics);
  }

  private fallbackFor(name: keyof Fallbacks, fallbacks: Fallbacks, count: number): CellResult | undefined {
    const [given, written] = [fallbacks[name], this.ruleSet[name]];
    if (written !== undefined) {
      if (given !== undefined) throw new Mistake(`Both .${name} in the rules and ${name} are given. Remove one.`);
      const expression = typeof written === "number" ? finite(written) : written;
      return (value) => this.evaluate(expression, value);
    }
    if (given === undefined) return undefined;
    if (!Array.isArray(given)) return () => given as Cell;
    if (given.length === count) return (_, index) => given[index] as Cell;
    throw new Mistake(
      `${name} has ${counted(given.length, "value")}, for ${count} to recode. Give one, or one for each.`,
    );
  }

  private unmatchedResult(value: Cell, decision: number): Cell {
    if (decision === Decision.unmatched && this.options.unmatched === "error") {
      return new CellError(NOT_AVAILABLE, `No rule matches ${quoteCell(value)}. Add one for it, or give a default.`);
    }
    const { blanksUnmatched, keepsOnly = typeof value } = this.ruleSet;
    return (blanksUnmatched || typeof value !== keepsOnly) && !isError(value) ? null : value;
  }
}

function notANumber(text: string): CellError {
  return new CellError(INVALID_VALUE, `${quoteCell(text)} is not a number with a decimal comma. Add a rule for it.`);
}
