import { yieldToPage } from "../../../async";

const RUN_LENGTH = 4096;

/** A stable sort that does not block the page. */
export async function sortInPieces<Item>(
  items: readonly Item[],
  compare: (a: Item, b: Item) => number,
  signal?: AbortSignal,
): Promise<Item[]> {
  if (items.length <= RUN_LENGTH) return [...items].sort(compare);
  const half = items.length >> 1;
  const left = await sortInPieces(items.slice(0, half), compare, signal);
  const right = await sortInPieces(items.slice(half), compare, signal);
  const merged: Item[] = [];
  let l = 0;
  let r = 0;
  while (l < left.length && r < right.length) {
    if (merged.length % RUN_LENGTH === 0) await yieldToPage(signal);
    merged.push(compare(left[l]!, right[r]!) <= 0 ? left[l++]! : right[r++]!);
  }
  return merged.concat(left.slice(l), right.slice(r));
}
