import { CellError, NOT_AVAILABLE, type Value } from "../cells/cell";
import { isoToSerial } from "../cells/dates";
import { asciiDigits, numeralValue, toFifteenDigits } from "../cells/numbers";
import { listed, quoteCell } from "../cells/text";
import { tidy, tidyInside } from "../cells/tidy";
import type { Options } from "../options";
import { sameExpression } from "../rules/resolve";
import type { End, Pattern, Rule } from "../rules/rule";
import type { Catalogue } from "./catalogue";
import { NO_RULE, NumberIndex } from "./number-index";
import { PatternIndex } from "./pattern-index";
import { TextRangeIndex } from "./text-range-index";

/** The index of a rule, `NO_RULE`, or the error that names a tie. */
export type Match = number | CellError;

const NO_KEYS = { numbers: [], rules: [] };

/** The second round of matching: the first rule that matches a value once both sides are tidied. */
export class TidyIndex {
  /** The text keys as written, by their tidied form and by the number that they spell. */
  private readonly spellings = new Map<string, string[]>();
  private readonly numerals = new Map<number, string[]>();
  private readonly patterns = new PatternIndex();
  private readonly textRanges: TextRangeIndex;
  private readonly ranges: NumberIndex;
  private readonly dates: NumberIndex;

  constructor(
    private readonly rules: readonly Rule[],
    private readonly catalogue: Catalogue,
    private readonly options: Options,
  ) {
    for (const key of catalogue.texts.keys()) {
      const tidied = tidy(key);
      append(this.spellings, tidied, key);
      const number = numeralValue(tidied, this.options.decimal);
      if (number !== undefined) append(this.numerals, number, key);
    }
    for (const { rule, ...pattern } of catalogue.patterns) this.patterns.add(tidyPattern(pattern), rule);
    const textRanges = catalogue.textRanges.map((range) => ({
      ...range,
      low: tidyEnd(range.low),
      high: tidyEnd(range.high),
    }));
    this.textRanges = new TextRangeIndex(textRanges);
    this.ranges = new NumberIndex(NO_KEYS, catalogue.intervals, false);
    this.dates = new NumberIndex(NO_KEYS, catalogue.dateIntervals, false);
  }

  matchNumber(number: number): Match {
    if (this.numerals.size === 0) return NO_RULE;
    return this.chooseRule(number, this.numerals.get(toFifteenDigits(number)) ?? [], NO_RULE);
  }

  matchLogical(logical: boolean): Match {
    return this.chooseRule(logical, this.spellings.get(String(logical)) ?? [], NO_RULE);
  }

  matchBlank(): Match {
    return this.chooseRule("", this.spellings.get("") ?? [], this.catalogue.missing);
  }

  matchText(text: string): Match {
    const tidied = tidy(text);
    if (tidied === "") return this.matchBlank();
    const { numbers, logicals, numeric, dateIntervals } = this.catalogue;
    let keys: readonly Value[] = this.spellings.get(tidied) ?? [];
    let other = Math.min(this.patterns.firstRule(tidied), this.textRanges.firstRule(tidied));

    const number = numeralValue(tidied, this.options.decimal);
    if (number !== undefined) {
      if (numbers.has(number)) keys = [...keys, number];
      other = Math.min(other, this.ranges.firstRule(number), numeric);
    } else if (tidied === "true" || tidied === "false") {
      if (logicals.has(tidied === "true")) keys = [...keys, tidied === "true"];
    } else if (dateIntervals.length > 0) {
      const serial = isoToSerial(asciiDigits(tidied), this.options.dates === "1904");
      if (serial !== undefined) other = Math.min(other, this.dates.firstRule(serial));
    }
    return this.chooseRule(text, keys, other);
  }

  /** The first rule wins, unless it won by a key and another key asks for something else. */
  private chooseRule(value: Value, keys: readonly Value[], firstOtherRule: number): Match {
    if (keys.length === 0) return firstOtherRule;
    const owners = keys.map((key) => this.ownerOf(key));
    const first = owners.reduce((a, b) => Math.min(a, b));
    if (firstOtherRule <= first) return firstOtherRule;
    const { output } = this.rules[first]!;
    if (owners.every((owner) => sameExpression(this.rules[owner]!.output, output))) return first;
    const candidates = listed(keys.map(quoteCell), "or", 5);
    const message = `${quoteCell(value)} could be ${candidates}, which give different results. Add a separate rule for it.`;
    return new CellError(NOT_AVAILABLE, message);
  }

  private ownerOf(key: Value): number {
    const { texts, numbers, logicals } = this.catalogue;
    if (typeof key === "string") return texts.get(key)!;
    return (typeof key === "number" ? numbers.get(key) : logicals.get(key))!;
  }
}

function append<Key>(lists: Map<Key, string[]>, key: Key, text: string): void {
  const list = lists.get(key);
  if (list) list.push(text);
  else lists.set(key, [text]);
}

/** A space at a pattern's inner edge stays, or `contains(' or ')` would match "Doctor". */
function tidyPattern({ kind, text }: Pattern): Pattern {
  const tidied = tidyInside(text);
  if (kind === "contains") return { kind, text: tidied };
  return { kind, text: kind === "starts" ? tidied.trimStart() : tidied.trimEnd() };
}

function tidyEnd(end: End<string> | undefined): End<string> | undefined {
  return end && { at: tidy(end.at), included: end.included };
}
