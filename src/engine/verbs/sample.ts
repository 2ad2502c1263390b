import type { Cell } from "../cells/cell";
import { countBelow, numberIn } from "../cells/numbers";
import { counted, grouped, quoteCell } from "../cells/text";
import { LIMITS } from "../limits";
import { Mistake } from "../mistake";
import { mersenneTwister } from "./mersenne";

export interface SampleSettings {
  readonly size?: number;
  readonly replace?: boolean;
  /** One for each value, blank ones included. */
  readonly weights?: readonly Cell[];
  readonly seed?: number;
}

/** From 0 up to, but not including, 1. */
type Random = () => number;

/**
 * Draws from the cells that are not blank; by default a shuffle.
 * One seed gives one draw in every release, so the order in which this file uses random numbers must never change.
 */
export function sample(values: readonly Cell[], { size, replace = false, weights, seed }: SampleSettings = {}): Cell[] {
  const pool = values.filter((value) => value !== null);
  const count = size === undefined ? pool.length : Math.trunc(size);
  if ((size ?? 0) < 0) throw new Mistake(`size is ${size}. Give 0 or more.`);
  if (count > LIMITS.listedValues) {
    throw new Mistake(
      `size is ${grouped(count)}, and the limit is ${grouped(LIMITS.listedValues)}. Use a smaller number.`,
    );
  }
  const chances = weights && probabilitiesOf(values, weights);
  const drawable = chances ? chances.filter((chance) => chance > 0).length : pool.length;
  if (count > 0 && drawable === 0) {
    throw new Mistake(
      pool.length
        ? "No value has a weight above 0. Give at least one a higher weight."
        : "All the values are blank, so none can be drawn.",
    );
  }
  if (count > drawable && !replace) {
    const available = counted(drawable, "value") + (chances ? " with a weight above 0" : "");
    throw new Mistake(`${grouped(count)} cannot be drawn from ${available}. Lower size, or set replace to TRUE.`);
  }

  const random = randomFrom(seed ?? Math.random());
  if (chances) return (replace ? drawWeighted : drawWeightedOnce)(chances, count, random).map((index) => pool[index]!);
  return replace
    ? Array.from({ length: count }, () => pool[Math.floor(random() * pool.length)]!)
    : shuffle(pool, count, random);
}

/** The weights of the values that are not blank, scaled so that their sum cannot overflow. */
function probabilitiesOf(values: readonly Cell[], weights: readonly Cell[]): Float64Array {
  if (weights.length !== values.length) {
    throw new Mistake(
      `There are ${counted(values.length, "value")} but ${counted(weights.length, "weight")}. Give one for each.`,
    );
  }
  const chances = Float64Array.from(
    weights.filter((_, index) => values[index] !== null),
    (weight) => {
      const number = numberIn(weight);
      if (number !== undefined && number >= 0) return number;
      throw new Mistake(`weights contains ${quoteCell(weight)}. Give each value a weight of 0 or more.`);
    },
  );
  const largest = chances.reduce((a, b) => Math.max(a, b), 0);
  return largest > 0 ? chances.map((chance) => chance / largest) : chances;
}

/** The Mersenne Twister, at 53 bits a number. Any number will do as a seed: its digits are hashed (FNV-1a). */
function randomFrom(seed: number): Random {
  const hash = [...String(seed)].reduce((sum, digit) => Math.imul(sum ^ digit.charCodeAt(0), 16777619), 2166136261);
  const next = mersenneTwister(hash);
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}

/** Fisher and Yates, stopped after `count` draws. */
function shuffle(pool: Cell[], count: number, random: Random): Cell[] {
  for (let index = 0; index < count; index++) {
    const other = index + Math.floor(random() * (pool.length - index));
    [pool[index], pool[other]] = [pool[other]!, pool[index]!];
  }
  return pool.slice(0, count);
}

function drawWeighted(chances: Float64Array, count: number, random: Random): number[] {
  let total = 0;
  const running = chances.map((chance) => (total += chance));
  return Array.from({ length: count }, () => countBelow(running, (1 - random()) * total));
}

/** Efraimidis and Spirakis: each value waits an exponential time, shorter for more weight, and the first to come win. */
function drawWeightedOnce(chances: Float64Array, count: number, random: Random): number[] {
  const waits = chances.map((chance) => -Math.log(1 - random()) / chance);
  const drawable = [...chances.keys()].filter((index) => chances[index]! > 0);
  return drawable.sort((a, b) => waits[a]! - waits[b]!).slice(0, count);
}
