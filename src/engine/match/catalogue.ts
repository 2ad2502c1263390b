import type { Value } from "../cells/cell";
import { toFifteenDigits } from "../cells/numbers";
import { LIMITS } from "../limits";
import { isDate, type Statistics } from "../rules/evaluate";
import { expressionsIn, resolveNumber, resolveRange, resolveSequence, usesStatistic } from "../rules/resolve";
import { EXTENDED_MISSING, isTest, liveRules, type Pattern, type Rule, type Test } from "../rules/rule";
import { NO_RULE, type OwnedInterval } from "./number-index";
import type { OwnedTextRange } from "./text-range-index";

/** The conditions of a list of rules, evaluated and sorted by kind. Each key maps to the first rule that names it. */
export class Catalogue {
  readonly texts = new Map<string, number>();
  readonly numbers = new Map<number, number>();
  readonly logicals = new Map<boolean, number>();
  readonly intervals: OwnedInterval[] = [];
  readonly patterns: (Pattern & { readonly rule: number })[] = [];
  readonly textRanges: OwnedTextRange[] = [];
  /** What `date()` conditions match, which a date typed as text may match too. */
  readonly dateIntervals: OwnedInterval[] = [];
  /** Keys, `null` for missing values, that a later rule names again. */
  readonly repeats: { readonly key: Value | null; readonly first: number; readonly again: number }[] = [];
  missing = NO_RULE;
  numeric = NO_RULE;
  nonmissing = NO_RULE;
  else = NO_RULE;
  /** Whether some condition needs a statistic that there are too few numbers for. */
  lacksNumbers = false;
  private sequenceValuesLeft: number = LIMITS.listedValues;

  constructor(
    rules: readonly Rule[],
    private readonly statistics: Statistics,
    private readonly exact: boolean,
  ) {
    liveRules(rules).forEach(({ conditions }, rule) => {
      for (const condition of conditions) {
        if (isTest(condition)) this.addTest(condition, rule);
        else this.addKey(condition, rule);
      }
    });
  }

  private addKey(key: Value | null, rule: number): void {
    let first: number;
    if (typeof key === "string") first = addIfNew(this.texts, key, rule);
    else if (typeof key === "boolean") first = addIfNew(this.logicals, key, rule);
    else if (key === null) first = this.missing = Math.min(this.missing, rule);
    else if (Number.isFinite(key)) first = addIfNew(this.numbers, this.exact ? key : toFifteenDigits(key), rule);
    else return;
    if (first !== rule) this.repeats.push({ key, first, again: rule });
  }

  private addTest(test: Test, rule: number): void {
    this.lacksNumbers ||= expressionsIn(test).some(
      (end) => usesStatistic(end) && Number.isNaN(resolveNumber(end, this.statistics)),
    );
    switch (test.kind) {
      case "range": {
        const interval = resolveRange(test, this.statistics);
        if (interval) this.intervals.push({ ...interval, rule });
        if (interval && expressionsIn(test).some(isDate)) this.dateIntervals.push({ ...interval, rule });
        return;
      }
      case "equals": {
        const key = resolveNumber(test.value, this.statistics);
        this.addKey(key, rule);
        if (!isDate(test.value)) return;
        this.dateIntervals.push({ low: key, high: key, lowIncluded: true, highIncluded: true, whole: false, rule });
        return;
      }
      case "sequence": {
        const keys = resolveSequence(test, this.statistics, this.sequenceValuesLeft);
        this.sequenceValuesLeft -= keys.length;
        return keys.forEach((key) => this.addKey(key, rule));
      }
      case "any-missing":
        // Like a range, it matches what earlier rules left, so it repeats no key.
        this.missing = Math.min(this.missing, rule);
        return EXTENDED_MISSING.forEach((text) => addIfNew(this.texts, text, rule));
      case "text-range":
        return void this.textRanges.push({ ...test, rule });
      case "contains":
      case "starts":
      case "ends":
        return void this.patterns.push({ ...test, rule });
      default:
        this[test.kind] = Math.min(this[test.kind], rule);
    }
  }
}

/** Gives the key to the rule unless it is taken, and returns its owner. */
function addIfNew<Key>(owners: Map<Key, number>, key: Key, rule: number): number {
  const owner = owners.get(key);
  if (owner === undefined) owners.set(key, rule);
  return owner ?? rule;
}
