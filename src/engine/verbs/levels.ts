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
  const { codes, numbers, listLevels } = codeValues(values, settings);
  const levels = listLevels();
  const counts = new Float64Array(levels.length);
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index];
    if (typeof code === "number") counts[code - 1]! += weights?.[index] ?? 1;
  }
  const found = { levels, counts, codes, numbers };
  return needsReordering(settings) ? reorder(found, options) : found;
}

/** The codes of `findLevels`. Where most values differ, listing and counting the levels would take as long again. */
export function findCodes(values: readonly Cell[], settings: LevelSettings = {}): Cell[] {
  return (needsReordering(settings) ? findLevels : codeValues)(values, settings).codes;
}

function needsReordering({ options, levels }: LevelSettings): boolean {
  return (options?.order ?? "sorted") !== "sorted" && !levels;
}

interface Coded extends Pick<Levels, "codes" | "numbers"> {
  readonly listLevels: () => Value[];
}

/** Codes in the order of the given levels, or else in sorted order. */
function codeValues(values: readonly Cell[], settings: LevelSettings): Coded {
  const { options = NO_OPTIONS, weights } = settings;
  const rounding = new Rounding(settings.precision);
  if (settings.levels) {
    const { levels, codes } = matchGivenLevels(values, settings.levels, rounding, options);
    return { codes, listLevels: () => levels };
  }
  const spellings = new Spellings(options);
  const { numbers, kinds } = separateNumbers(values, spellings, weights);
  const { count, distinct, ranks } = rankRounded(numbers, rounding);
  const groups = spellings.groups().sort((a, b) => compareCells(a.shown, b.shown));
  const groupCodes = new Int32Array(groups.length);
  groups.forEach(({ index }, position) => (groupCodes[index] = count + position + 1));

  const codes = new Array<Cell>(values.length);
  for (let index = 0, number = 0; index < codes.length; index++) {
    const kind = kinds[index]!;
    if (kind === IS_NUMBER) codes[index] = ranks[number++]! + 1;
    else if (kind === IS_UNCOUNTED) codes[index] = isError(values[index]) ? values[index]! : null;
    else codes[index] = groupCodes[kind - 1]!;
  }
  const listLevels = (): Value[] => (Array.from(distinct()) as Value[]).concat(groups.map(({ shown }) => shown));
  return { codes, listLevels, numbers: groups.length === 0 ? numbers : undefined };
}

const IS_NUMBER = 0;
const IS_UNCOUNTED = -1;

/** A value's kind is one of those two marks, or the position from 1 of its group of spellings. */
function separateNumbers(
  values: readonly Cell[],
  spellings: Spellings,
  weights?: ArrayLike<number>,
): { numbers: Float64Array; kinds: Int32Array } {
  const numbers = new Float64Array(values.length);
  const kinds = new Int32Array(values.length);
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    const isSpelled = typeof value === "string" || typeof value === "boolean";
    const meaning = isSpelled ? spellings.add(value, weights?.[index] ?? 1) : value;
    if (typeof meaning === "number") numbers[count++] = meaning;
    else kinds[index] = meaning === null || isError(meaning) ? IS_UNCOUNTED : meaning.index + 1;
  }
  return { numbers: numbers.subarray(0, count), kinds };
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
