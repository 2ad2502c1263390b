import { CellError, INVALID_VALUE, type Cell } from "../cells/cell";
import { numbersOf } from "../cells/numbers";
import { listed, quoteCell } from "../cells/text";
import { Mistake } from "../mistake";
import { Summary } from "../rules/statistics";
import { convertResults } from "./convert";
import { findCodes, findLevels, type Levels, type LevelSettings } from "./levels";
import { Rounding } from "./rank";

const OUTPUTS = ["codes", "levels", "freq", "median", "whichmedian", "table"] as const;

export type Output = (typeof OUTPUTS)[number];

/** rms::recode2integer's names for two of them. */
const ALIASES = new Map([
  ["y", "codes"],
  ["ylevels", "levels"],
]);

const NO_MEDIAN = new CellError(INVALID_VALUE, "There are no values, so there is no median.");

export function parseOutput(text: string): Output {
  const name = text.trim().toLowerCase();
  const output = OUTPUTS.find((known) => known === (ALIASES.get(name) ?? name));
  if (output) return output;
  throw new Mistake(`output cannot be ${quoteCell(text)}. Write ${listed(OUTPUTS, "or")}.`);
}

/** One cell, a column or rows, according to the output. */
export function describeLevels(
  values: readonly Cell[],
  output: Output,
  settings: LevelSettings,
): Cell | Cell[] | Cell[][] {
  if (output === "codes") return convertResults(findCodes(values, settings), settings.options ?? {});
  const found = findLevels(values, settings);
  const { levels, counts } = found;
  switch (output) {
    case "levels":
      return convertResults(levels, settings.options ?? {});
    case "freq":
      return levels.map((level, index) => [level, counts[index]!]);
    case "table":
      return [["code", "level", "count"], ...levels.map((level, index) => [index + 1, level, counts[index]!])];
    case "median":
      return median(found);
    case "whichmedian":
      return whichMedian(found, settings.precision);
  }
}

/** Of the unrounded numbers, or of the codes where the levels are text or were given. */
function median({ numbers, codes }: Levels): number | CellError {
  const middle = new Summary(numbers ?? numbersOf(codes)).get({ name: "median" });
  return Number.isNaN(middle) ? NO_MEDIAN : middle;
}

/** The code of the used level nearest the median, the lower on a tie. */
function whichMedian(found: Levels, precision?: number): number | CellError {
  const { levels, counts, numbers } = found;
  const middle = median(found);
  if (typeof middle !== "number") return middle;
  // Among fractions, distances are counted in the last place kept: in decimals, binary noise would decide the ties.
  const rounding = new Rounding(precision);
  const rounds = numbers !== undefined && !numbers.every(Number.isInteger);
  const placeOf = (number: number): number => {
    const key = rounds ? rounding.key(number) : number;
    return Number.isNaN(key) ? number / rounding.fromKey(1) : key;
  };
  let best = { code: 0, distance: Infinity, position: Infinity };
  levels.forEach((level, index) => {
    const position = numbers ? (level as number) : index + 1;
    const distance = Math.abs(placeOf(position) - placeOf(middle));
    const nearer = distance < best.distance || (distance === best.distance && position < best.position);
    if (counts[index]! > 0 && nearer) best = { code: index + 1, distance, position };
  });
  return best.code;
}
