import { sameCell, toCell } from "../engine/cells";
import type { Argument } from "./arguments";

const MOST_ENTRIES = 32;
/** In cells, or in characters where a cell is long text. */
const MOST_WEIGHT = 2_500_000;

interface Entry<T> {
  readonly key: readonly Argument[];
  readonly weight: number;
  readonly value: T;
}

/**
 * What was made from the last few sets of arguments. A filled-down formula sends its table anew for every cell, so
 * arguments are compared cell by cell: with no hash to collide, one table can never get another's answer.
 */
export class ArgumentCache<T> {
  /** The most recently used first. */
  private readonly entries: Entry<T>[] = [];

  get(key: readonly Argument[], make: () => T): T {
    const { entries } = this;
    const index = entries.findIndex((entry) => entry.key.every((matrix, at) => sameMatrix(matrix, key[at]!)));
    if (index > 0) entries.unshift(...entries.splice(index, 1));
    if (index >= 0) return entries[0]!.value;

    const value = make();
    // A copy, in case the caller goes on to change its arrays.
    entries.unshift({
      key: key.map((matrix) => matrix && matrix.map((row) => row.map(snapshot))),
      weight: weigh(key),
      value,
    });
    let total = 0;
    const overflow = entries.findIndex((entry, at) => (total += entry.weight) > MOST_WEIGHT || at >= MOST_ENTRIES);
    if (overflow >= 0) entries.length = overflow;
    return value;
  }
}

const snapshot = (cell: unknown): unknown => (typeof cell === "object" ? toCell(cell) : cell);

function sameMatrix(kept: Argument, given: Argument): boolean {
  if (!kept || !given) return kept === given;
  if (kept.length !== given.length || kept[0]?.length !== given[0]?.length) return false;
  for (let row = 0; row < kept.length; row++) {
    const keptRow = kept[row]!;
    const givenRow = given[row]!;
    for (let column = 0; column < keptRow.length; column++) {
      if (keptRow[column] !== givenRow[column] && !sameCell(toCell(keptRow[column]), toCell(givenRow[column])))
        return false;
    }
  }
  return true;
}

/** A `seq()` of a few characters may list a million keys, so it weighs as much. */
function weigh(key: readonly Argument[]): number {
  let weight = 0;
  for (const row of key.flatMap((matrix) => matrix ?? [])) {
    for (const cell of row) {
      weight += typeof cell !== "string" ? 1 : /seq\s*\(/i.test(cell) ? MOST_WEIGHT / 4 : Math.ceil(cell.length / 16);
    }
  }
  return weight;
}
