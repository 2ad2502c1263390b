import { compareText } from "../cells/order";
import type { TextRange } from "../rules/rule";
import { NO_RULE, NumberIndex, type OwnedInterval } from "./number-index";

export interface OwnedTextRange extends TextRange {
  readonly rule: number;
}

/** The first text range that matches a text. Each text is given a place among the ranges' ends, and that is a number. */
export class TextRangeIndex {
  readonly ends: readonly string[];
  /** The ranges, with each end as its index in `ends`. */
  readonly intervals: readonly OwnedInterval[];
  private readonly places: NumberIndex;

  constructor(ranges: readonly OwnedTextRange[]) {
    const ends = ranges.flatMap(({ low, high }) => [low?.at, high?.at]).filter((end) => end !== undefined);
    this.ends = [...new Set(ends)].sort(compareText);
    this.intervals = ranges.map(({ low, high, rule }) => ({
      low: low ? this.placeOf(low.at) : -Infinity,
      high: high ? this.placeOf(high.at) : Infinity,
      lowIncluded: low?.included ?? false,
      highIncluded: high?.included ?? false,
      whole: false,
      rule,
    }));
    this.places = new NumberIndex({ numbers: [], rules: [] }, this.intervals, true);
  }

  firstRule(text: string): number {
    return this.ends.length === 0 ? NO_RULE : this.places.firstRule(this.placeOf(text));
  }

  reachedRules(): Set<number> {
    return this.places.reachedRules();
  }

  /** The index of the end that the text is, or else half-way between its neighbours' indexes. */
  private placeOf(text: string): number {
    let [low, high] = [0, this.ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareText(this.ends[middle]!, text) < 0) low = middle + 1;
      else high = middle;
    }
    return this.ends[low] === text ? low : low - 0.5;
  }
}
