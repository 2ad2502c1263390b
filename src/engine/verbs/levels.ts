import { isError, type Cell, type Value } from "../cells/cell";
import { compareCells } from "../cells/order";
import { NO_OPTIONS, type Options } from "../options";
import { matchGivenLevels } from "./given-levels";
import { orderLevels } from "./level-order";
import { rankRounded, Rounding } from "./rank";
import { Spellings } from "./spellings";

export interface LevelSettings {
  readonly precision?: number;
  /** The levels in order, unused ones included, in place of those found. */
  readonly levels?: readonly Cell[];
  readonly options?: Options;
  /** How often each value occurs, where the values are a tally. */
  readonly weights?: ArrayLike<number>;
}

export interface Levels {
  readonly levels: Value[];
  readonly counts: ArrayLike<number>;
  /** For each value its level's position from 1, a blank or an error. */
  readonly codes: Cell[];
  /** The unrounded numbers behind the levels, if these were found in the data and are all numbers. */
  readonly numbers?: Float64Array;
}

/** The distinct values of a column, in order, and each cell's code. */
export function findLevels(values: readonly Cell[], settings: LevelSettings = {}): Levels {
  const { options = NO_OPTIONS, weights } = settings;
  const rounding = new Rounding(settings.precision);
  const found = settings.levels
    ? matchGivenLevels(values, settings.levels, rounding, options)
    : sortedLevels(values, rounding, options, weights);
  const { levels, codes } = found;
  const counts = new Float64Array(levels.length);
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index];
    if (typeof code === "number") counts[code - 1]! += weights?.[index] ?? 1;
  }
  const reorders = options.order !== undefined && options.order !== "sorted" && !settings.levels;
  return reorders ? reorder({ ...found, counts }, options) : { ...found, counts };
}

const IS_NUMBER = -1;
const IS_UNCOUNTED = -2;

function sortedLevels(
  values: readonly Cell[],
  rounding: Rounding,
  options: Options,
  weights?: ArrayLike<number>,
): Omit<Levels, "counts"> {
  const spellings = new Spellings(options);
  const gathered = new Float64Array(values.length);
  /** For each value, the index of its group of spellings, or one of the two marks. */
  const kinds = new Int32Array(values.length);
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    const spelled = typeof value === "string" || typeof value === "boolean";
    const meaning = spelled ? spellings.add(value, weights?.[index] ?? 1) : value;
    if (typeof meaning === "number") {
      gathered[count++] = meaning;
      kinds[index] = IS_NUMBER;
    } else {
      kinds[index] = meaning === null || isError(meaning) ? IS_UNCOUNTED : meaning.index;
    }
  }

  const numbers = gathered.subarray(0, count);
  const { distinct, ranks } = rankRounded(numbers, rounding);
  const groups = spellings.groups().sort((a, b) => compareCells(a.shown, b.shown));
  const levels = new Array<Value>(distinct.length + groups.length);
  for (let index = 0; index < distinct.length; index++) levels[index] = distinct[index]!;
  const groupCodes = new Int32Array(groups.length);
  groups.forEach(({ index, shown }, position) => {
    levels[distinct.length + position] = shown;
    groupCodes[index] = distinct.length + position + 1;
  });

  const codes = new Array<Cell>(values.length);
  for (let index = 0, number = 0; index < values.length; index++) {
    const kind = kinds[index]!;
    if (kind === IS_NUMBER) codes[index] = ranks[number++]! + 1;
    else if (kind === IS_UNCOUNTED) codes[index] = isError(values[index]) ? values[index]! : null;
    else codes[index] = groupCodes[kind]!;
  }
  return { levels, codes, numbers: groups.length === 0 ? numbers : undefined };
}

function reorder({ levels, counts, codes, numbers }: Levels, options: Options): Levels {
  const firstSeen = new Int32Array(levels.length);
  for (let index = codes.length - 1; index >= 0; index--) {
    const code = codes[index];
    if (typeof code === "number") firstSeen[code - 1] = index;
  }
  const ordered = orderLevels({ levels, counts, firstSeen }, options);
  const newCodes = new Int32Array(levels.length);
  ordered.forEach((old, position) => (newCodes[old] = position + 1));
  return {
    levels: ordered.map((old) => levels[old]!),
    counts: ordered.map((old) => counts[old]!),
    codes: codes.map((code) => (typeof code === "number" ? newCodes[code - 1]! : code)),
    numbers,
  };
}
