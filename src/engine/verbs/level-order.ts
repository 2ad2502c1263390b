import type { Value } from "../cells/cell";
import { compareCells, naturalOrder, type Comparer } from "../cells/order";
import type { Options } from "../options";

export interface LevelFacts {
  readonly levels: readonly Value[];
  readonly counts: ArrayLike<number>;
  /** Where in the data each level first occurs. */
  readonly firstSeen: ArrayLike<number>;
}

/** The levels' indexes in the order asked for. Levels that are equally common stay sorted. */
export function orderLevels(
  { levels, counts, firstSeen }: LevelFacts,
  { order = "sorted", decimal }: Options,
): number[] {
  const naturally = order === "natural" ? naturalOrder(levels, decimal) : undefined;
  const sorted: Comparer<number> = (a, b) => compareCells(levels[a]!, levels[b]!);
  const comparisons: Record<typeof order, Comparer<number>> = {
    sorted,
    descending: (a, b) => sorted(b, a),
    natural: (a, b) => compareCells(levels[a]!, levels[b]!, naturally),
    appearance: (a, b) => firstSeen[a]! - firstSeen[b]!,
    frequency: (a, b) => counts[b]! - counts[a]! || sorted(a, b),
  };
  return levels.map((_, index) => index).sort(comparisons[order]);
}
