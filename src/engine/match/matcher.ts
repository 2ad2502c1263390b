import { NOT_AVAILABLE, type Cell } from "../cells/cell";
import { numeralValue, plainNumber } from "../cells/numbers";
import type { Options } from "../options";
import type { Statistics } from "../rules/evaluate";
import type { Rule } from "../rules/rule";
import { Catalogue } from "./catalogue";
import { NO_RULE, NumberIndex } from "./number-index";
import { PatternIndex } from "./pattern-index";
import { TextRangeIndex } from "./text-range-index";
import { TidyIndex, type Match } from "./tidy-index";

/** Finds the rule that matches a value: the first as it is, or else the first once tidied. Catch-alls are left out. */
export class Matcher {
  readonly catalogue: Catalogue;
  readonly numbers: NumberIndex;
  readonly patterns = new PatternIndex();
  readonly textRanges: TextRangeIndex;
  readonly exact: boolean;
  private tidyIndex?: TidyIndex;

  constructor(
    private readonly rules: readonly Rule[],
    readonly options: Options,
    statistics: Statistics,
  ) {
    this.exact = options.match === "exact";
    this.catalogue = new Catalogue(rules, statistics, this.exact);
    this.numbers = this.indexNumbers();
    this.textRanges = new TextRangeIndex(this.catalogue.textRanges);
    for (const pattern of this.catalogue.patterns) this.patterns.add(pattern, pattern.rule);
  }

  /** Whether only keys can match a text as it is, so that one look-up is enough. */
  get hasOnlyTextKeys(): boolean {
    const { patterns, textRanges, numeric } = this.catalogue;
    return patterns.length === 0 && textRanges.length === 0 && numeric === NO_RULE;
  }

  match(cell: Cell): Match {
    const rule = this.matchAsItIs(cell);
    return rule !== NO_RULE || this.exact ? rule : this.matchTidied(cell);
  }

  matchAsItIs(cell: Cell): number {
    const { catalogue } = this;
    if (typeof cell === "number") return Math.min(this.numbers.firstRule(cell), catalogue.numeric);
    if (typeof cell === "boolean") return catalogue.logicals.get(cell) ?? NO_RULE;
    if (typeof cell !== "string") return cell === null || cell.code === NOT_AVAILABLE ? catalogue.missing : NO_RULE;
    return Math.min(
      catalogue.texts.get(cell) ?? NO_RULE,
      this.patterns.firstRule(cell),
      this.textRanges.firstRule(cell),
      catalogue.numeric !== NO_RULE && numeralValue(cell, this.options.decimal) !== undefined
        ? catalogue.numeric
        : NO_RULE,
    );
  }

  private matchTidied(cell: Cell): Match {
    // Built on first need: clean data never pays for tidying the keys.
    const index = (this.tidyIndex ??= new TidyIndex(this.rules, this.catalogue, this.options));
    if (typeof cell === "string") return index.matchText(cell);
    if (typeof cell === "number") return index.matchNumber(cell);
    if (typeof cell === "boolean") return index.matchLogical(cell);
    return cell === null ? index.matchBlank() : NO_RULE;
  }

  /** A text key that spells a number plainly also matches that number, unless the number is a key itself. */
  private indexNumbers(): NumberIndex {
    const { numbers, texts, intervals } = this.catalogue;
    const keys = { numbers: [...numbers.keys()], rules: [...numbers.values()] };
    if (!this.exact) {
      texts.forEach((rule, text) => {
        const number = plainNumber(text, this.options.decimal);
        if (number === undefined || numbers.has(number)) return;
        keys.numbers.push(number);
        keys.rules.push(rule);
      });
    }
    return new NumberIndex(keys, intervals, this.exact);
  }
}
