const SLICE_MS = 30;
const RUN_LENGTH = 4096;

/** Awaited between pieces of long work. It throws once the work is no longer wanted. */
export type Pause = () => Promise<void>;

/** Gives the page a turn now and then: the pane shares its thread with typing and with every RECODER formula. */
export function pacer(signal?: AbortSignal): Pause {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart > SLICE_MS) {
      await new Promise((resume) => setTimeout(resume));
      sliceStart = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** A stable sort that pauses as it goes. */
export async function pacedSort<Item>(
  items: readonly Item[],
  compare: (a: Item, b: Item) => number,
  pause: Pause,
): Promise<Item[]> {
  if (items.length <= RUN_LENGTH) return [...items].sort(compare);
  const half = items.length >> 1;
  const left = await pacedSort(items.slice(0, half), compare, pause);
  const right = await pacedSort(items.slice(half), compare, pause);
  const merged: Item[] = [];
  let l = 0;
  let r = 0;
  while (l < left.length && r < right.length) {
    if (merged.length % RUN_LENGTH === 0) await pause();
    merged.push(compare(left[l]!, right[r]!) <= 0 ? left[l++]! : right[r++]!);
  }
  return merged.concat(left.slice(l), right.slice(r));
}
