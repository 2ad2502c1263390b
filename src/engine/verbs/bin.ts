import type { Cell } from "../cells/cell";
import { countBelow, numberIn, numbersOf, powerOfTen, sortDistinct, toFifteenDigits } from "../cells/numbers";
import { counted, grouped, listed, quoteCell } from "../cells/text";
import { LIMITS } from "../limits";
import { Mistake } from "../mistake";
import { NO_OPTIONS, type Options } from "../options";
import { NO_RULES, type RuleSet } from "../rules/rule";
import { quantile } from "../rules/statistics";
import { compileRules } from "./recode";

/** Each number's band: its label, or its number from 1. All else stays. */
export function bin(
  values: readonly Cell[],
  breaks: readonly Cell[],
  labels?: readonly Cell[],
  options: Options = NO_OPTIONS,
): Cell[] {
  const numbers = breaks.filter((cell) => cell !== null).map((cell) => breakNumber(cell, options));
  if (numbers.length === 0) throw new Mistake("breaks is empty. Give the cut points, such as {18,65}.");
  if (options.by && numbers.length > 1) {
    throw new Mistake(
      `With by=${options.by}, breaks is the number of bands, but it has ${numbers.length} values. Give one.`,
    );
  }
  const cuts = options.by ? cutPoints(values, numbers[0]!, options.by, options) : numbers;
  // With no numbers to cut there are no bands, and nothing for the labels to be counted against.
  return compileRules(cuts ? bandRules(cuts, labels, options) : NO_RULES, options).recode(values);
}

function breakNumber(cell: Cell, { decimal }: Options): number {
  const number = numberIn(cell, decimal);
  if (number !== undefined) return number;
  throw new Mistake(`breaks contains ${quoteCell(cell)}, which is not a number. Give only numbers.`);
}

type Method = NonNullable<Options["by"]>;

/** A message looks for a number of bands that works from this many down. */
const MOST_BANDS_OFFERED = 20;

/** The cuts that make this many bands of equal width or equal size. Undefined if there are no numbers. */
export function cutPoints(
  values: readonly Cell[],
  bands: number,
  by: Method,
  options: Options = NO_OPTIONS,
): number[] | undefined {
  if (!Number.isInteger(bands) || bands < 1 || bands > LIMITS.listedValues) {
    throw new Mistake(`There cannot be ${bands} bands. Give a whole number from 1 to ${grouped(LIMITS.listedValues)}.`);
  }
  const numbers = numbersOf(values.map((cell) => numberIn(cell, options.decimal) ?? null)).sort();
  if (numbers.length === 0) return undefined;
  const distinct = sortDistinct(numbers.slice());
  const closedRight = options.closed === "right";
  const problemWith = (cuts: readonly number[], right = closedRight): string | undefined => {
    const repeated = cuts.find((cut, index) => cut === cuts[index - 1]);
    if (repeated !== undefined) return `need two cuts at ${repeated}`;
    return by === "quantile" && hasEmptyBand(distinct, cuts, right) ? "leave a band empty" : undefined;
  };
  const cuts = evenCuts(numbers, bands, by);
  const problem = problemWith(cuts);
  if (!problem) return cuts;

  let fewer = Math.min(bands - 1, MOST_BANDS_OFFERED);
  while (fewer > 1 && problemWith(evenCuts(numbers, fewer, by))) fewer--;
  const fixes = [
    ...(fewer > 1 ? [`${fewer} bands`] : []),
    ...(problemWith(cuts, !closedRight) ? [] : [`the option closed=${closedRight ? "left" : "right"}`]),
    "your own cut points",
  ];
  throw new Mistake(
    `${bands} bands by ${by} would ${problem}: there are too few different values. Use ${listed(fixes, "or")}.`,
  );
}

function evenCuts(rising: Float64Array, bands: number, by: Method): number[] {
  const [lowest, highest] = [rising[0]!, rising.at(-1)!];
  const cutAt = (share: number): number =>
    by === "width"
      ? withoutRoundingError(lowest * (1 - share) + highest * share, Math.max(-lowest, highest))
      : quantile(rising, share);
  return Array.from({ length: bands - 1 }, (_, index) => toFifteenDigits(cutAt((index + 1) / bands)));
}

function hasEmptyBand(distinct: Float64Array, cuts: readonly number[], closedRight: boolean): boolean {
  const ends = cuts.map((cut) => {
    // Values that agree with the cut to 15 digits are on it.
    let end = countBelow(distinct, cut);
    const isOnCut = (index: number): boolean => toFifteenDigits(distinct[index] ?? NaN) === cut;
    while (isOnCut(closedRight ? end : end - 1)) end += closedRight ? 1 : -1;
    return end;
  });
  return [...ends, distinct.length].some((end, band) => end === (ends[band - 1] ?? 0));
}

/** A cut near 0 carries the rounding error of the ends, which is far more than its own 15 digits absorb. */
function withoutRoundingError(cut: number, largestEnd: number): number {
  const scale = powerOfTen(12 - Math.floor(Math.log10(largestEnd)));
  const round = Math.round(cut * scale) / scale + 0;
  return Math.abs(round - cut) <= 4 * Number.EPSILON * largestEnd ? round : cut;
}

/** n rising cuts make n + 1 bands, open at the ends. */
export function bandRules(cuts: readonly number[], labels?: readonly Cell[], options: Options = NO_OPTIONS): RuleSet {
  const fall = cuts.findIndex((cut, index) => index > 0 && toFifteenDigits(cut) <= toFifteenDigits(cuts[index - 1]!));
  if (fall > 0)
    throw new Mistake(
      `breaks must be in ascending order, but ${cuts[fall]} follows ${cuts[fall - 1]}. Sort them, and remove duplicates.`,
    );
  const bands = cuts.length + 1;
  if (labels && (labels.length < bands || labels.slice(bands).some((label) => label !== null))) {
    const given = labels.findLastIndex((label) => label !== null) + 1;
    throw new Mistake(
      `There are ${counted(bands, "band")}, but ${counted(given, "label")}. Give one label for each band.`,
    );
  }
  const closedRight = options.closed === "right";
  const rules = Array.from({ length: bands }, (_, band) => {
    const low = band === 0 ? undefined : { at: cuts[band - 1]!, included: !closedRight };
    const high = band === cuts.length ? undefined : { at: cuts[band]!, included: closedRight };
    return {
      conditions: [{ kind: "range", low, high, whole: false } as const],
      output: labels ? labels[band]! : band + 1,
    };
  });
  return { origin: "table", rules };
}
