import { countBelow, powerOfTen, sortDistinct } from "../cells/numbers";
import { Mistake } from "../mistake";

const DEFAULT_PRECISION = 7;
/** From here up a double has no room for a fraction, so adding this rounds half to even, faster than `Math.round`. */
const NO_FRACTIONS = 2 ** 52;

/** Rounds numbers to some decimal places as rms::recode2integer does: scaled in binary, then half to even. */
export class Rounding {
  private readonly scale: number;
  private readonly unit: number;

  constructor(private readonly precision: number = DEFAULT_PRECISION) {
    if (!Number.isInteger(precision) || Math.abs(precision) > 15) {
      throw new Mistake(`precision is ${precision}. Give a whole number of decimal places, from -15 to 15.`);
    }
    this.scale = powerOfTen(precision);
    this.unit = powerOfTen(-precision);
  }

  /** The number as a count of the last place kept; NaN if that is too large to be exact. */
  key(number: number): number {
    const scaled = number * this.scale;
    const size = Math.abs(scaled);
    if (size >= NO_FRACTIONS) return size > Number.MAX_SAFE_INTEGER ? NaN : scaled;
    return scaled < 0 ? scaled - NO_FRACTIONS + NO_FRACTIONS : scaled + NO_FRACTIONS - NO_FRACTIONS;
  }

  fromKey(key: number): number {
    return this.precision < 0 ? key * this.unit : key / this.scale;
  }

  round(number: number): number {
    const key = this.key(number);
    return Number.isNaN(key) ? number : this.fromKey(key);
  }
}

export interface Ranking {
  /** How many distinct numbers there are. */
  readonly count: number;
  /** Lists them, rising. */
  readonly distinct: () => Float64Array;
  /** For each number, its index among the distinct ones. */
  readonly ranks: Int32Array;
}

/** A bit for each key in their span beats sorting, and takes no more memory, up to this many bits a number. */
const SPARSEST_FOR_BITS = 64;

/** Ranks the numbers, after rounding them all if any has a fraction. */
export function rankRounded(numbers: Float64Array, given: Rounding): Ranking {
  let [lowest, highest, hasFraction] = [Infinity, -Infinity, false];
  for (let index = 0; index < numbers.length; index++) {
    const number = numbers[index]!;
    if (number < lowest) lowest = number;
    if (number > highest) highest = number;
    hasFraction ||= !Number.isInteger(number);
  }
  const rounding = hasFraction ? given : new Rounding(0);
  const span = rounding.key(highest) - rounding.key(lowest) + 1;
  const isDense = span <= Math.min(SPARSEST_FOR_BITS * numbers.length, 2 ** 31);
  if (isDense) return rankByBits(numbers, rounding, rounding.key(lowest), span);
  return rankBySorting(numbers.map((number) => rounding.round(number)));
}

/** Sets a bit for each key that occurs. A number's rank is then the count of set bits before its own. */
function rankByBits(numbers: Float64Array, rounding: Rounding, lowestKey: number, span: number): Ranking {
  const words = new Int32Array(Math.ceil(span / 32));
  const ranks = new Int32Array(numbers.length);
  for (let index = 0; index < numbers.length; index++) ranks[index] = rounding.key(numbers[index]!) - lowestKey;
  setBits(words, ranks);
  const count = offsetsToRanks(words, ranks);
  function distinct(): Float64Array {
    const rising = new Float64Array(count);
    for (let index = 0; index < numbers.length; index++) rising[ranks[index]!] = rounding.round(numbers[index]!);
    return rising;
  }
  return { count, distinct, ranks };
}

function setBits(words: Int32Array, offsets: Int32Array): void {
  for (let index = 0; index < offsets.length; index++) words[offsets[index]! >>> 5]! |= 1 << (offsets[index]! & 31);
}

/** Overwrites each offset with its rank, and returns the number of set bits. */
function offsetsToRanks(words: Int32Array, offsets: Int32Array): number {
  const bitsBefore = new Int32Array(words.length + 1);
  for (let word = 0; word < words.length; word++) bitsBefore[word + 1] = bitsBefore[word]! + countBits(words[word]!);
  for (let index = 0; index < offsets.length; index++) {
    const offset = offsets[index]!;
    offsets[index] = bitsBefore[offset >>> 5]! + countBits(words[offset >>> 5]! & ~(-1 << (offset & 31)));
  }
  return bitsBefore[words.length]!;
}

/** Adds the bits up in pairs, then in fours, then in bytes. */
function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function rankBySorting(numbers: Float64Array): Ranking {
  const distinct = sortDistinct(numbers.slice());
  const ranks = new Int32Array(numbers.length);
  for (let index = 0; index < numbers.length; index++) ranks[index] = countBelow(distinct, numbers[index]!);
  return { count: distinct.length, distinct: () => distinct, ranks };
}
