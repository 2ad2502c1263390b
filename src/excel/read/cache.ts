import type { Strip } from "../address";
import { countSends } from "../requests/request";
import type { Task } from "../requests/task";
import { isWriting } from "../requests/write-lock";
import { readStrips, type StripContent } from "./cells";

const MAX_CELLS = 2_000_000;

/** Absent while nothing would tell us of an edit. */
let cache: { readonly strips: Map<string, StripContent>; readonly sends: number; cells: number } | undefined;

/** Forgets all that was read. Once this has been called, it must be called for every edit to the workbook. */
export function resetCache(): void {
  cache = { strips: new Map(), sends: countSends(), cells: 0 };
}

/**
 * As `readStrips`, but moving about in a column does not read it again. Strips with formulas are never kept, as they
 * change with no event, and a write always reads afresh.
 */
export async function readCached(strips: readonly Strip[], task?: Task): Promise<StripContent[]> {
  if (cache && (cache.sends !== countSends() || cache.cells > MAX_CELLS || isWriting())) resetCache();
  const current = cache;
  const keyOf = ({ sheet, column, row, rows }: Strip) => `${sheet} ${column} ${row} ${rows}`;
  const known = strips.map((strip) => current?.strips.get(keyOf(strip)));
  const unknown = strips.filter((_, index) => !known[index]);
  const fresh = await readStrips(unknown, task);
  fresh.forEach((content, index) => {
    if (!current || content.formulas.size > 0 || content.maySpill) return;
    current.cells += content.cells.length;
    if (current.cells <= MAX_CELLS) current.strips.set(keyOf(unknown[index]!), content);
  });
  let next = 0;
  return known.map((content) => content ?? fresh[next++]!);
}
