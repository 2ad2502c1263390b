/* What the items of a score hold. */
import { likelyMissingCodes } from "../../../engine/advice";
import { compareCells, isError, numberIn, type Cell, type Value } from "../../../engine/cells";
import { distinctOf, type ScoreStep } from "../../../engine/steps";
import { itemColumns, score } from "../../../engine/verbs";

type Columns = readonly (readonly Cell[])[];
type Ends = Pick<ScoreStep, "low" | "high">;

/** Rating scales end by here. */
const TOP_RATING = 11;

function distinctValues(columns: Columns): Cell[] {
  return [...new Set(columns.flatMap((cells) => distinctOf(cells).values))];
}

/** The scale's likely ends, which leave out codes such as 99. Measurements get none, unless they hold such a code. */
export function guessEnds(columns: Columns): Ends {
  const values = distinctValues(columns);
  const codes = likelyMissingCodes(values);
  const numbers = values
    .flatMap((value) => numberIn(value) ?? [])
    .filter((number) => !codes.includes(number))
    .sort((a, b) => a - b);
  const [low, high] = [numbers[0], numbers.at(-1)];
  if (low === undefined || high === undefined) return {};
  const isRating = numbers.every((number) => Number.isInteger(number) && Math.abs(number) <= TOP_RATING);
  // A rating starts at 1 or below, even if no one chose that.
  const ends = { low: isRating ? Math.min(low, 1) : low, high };
  return (isRating || codes.length > 0) && ends.low < high ? ends : {};
}

/** The words, and the numbers outside the scale, that would give their rows an error. */
export function unusableValues(columns: Columns, { low, high }: Ends): Value[] {
  const values = distinctValues(columns).filter((value): value is Value => value !== null && !isError(value));
  const scores = score(itemColumns([values]), { low, high });
  return values.filter((_, index) => isError(scores[index])).sort(compareCells);
}
