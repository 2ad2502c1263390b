import type { Cell } from "../../engine/cells";
import type { Strip } from "../address";
import { readStrips, VALUES_ONLY } from "../read/cells";

/**
 * A fingerprint of a column that is not recoded. After a sort, recoded cells may happen to look untouched while
 * their rows have moved, and their old values would go back to the wrong rows. This column shows the sort.
 */
export interface RowOrder {
  readonly strip: Strip;
  readonly inOrder: number;
  readonly inAnyOrder: number;
}

export async function readRowOrders(strips: readonly Strip[]): Promise<RowOrder[]> {
  return (await readStrips(strips, VALUES_ONLY)).map(({ cells }, n) => ({ strip: strips[n]!, ...fingerprint(cells) }));
}

/** Edits change both hashes, and a sort only one. Undefined if there was no column to watch. */
export async function compareRowOrders([before]: readonly RowOrder[]): Promise<
  "same" | "sorted" | "changed" | undefined
> {
  if (!before) return undefined;
  const [now] = await readRowOrders([before.strip]);
  return before.inOrder === now!.inOrder ? "same" : before.inAnyOrder === now!.inAnyOrder ? "sorted" : "changed";
}

export function fingerprint(cells: readonly Cell[]): Omit<RowOrder, "strip"> {
  let [inOrder, inAnyOrder] = [0, 0];
  for (const cell of cells) {
    const text = String(cell);
    let hash = 0;
    for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
    inOrder = mix(inOrder, hash);
    inAnyOrder = (inAnyOrder + hash) | 0;
  }
  return { inOrder, inAnyOrder };
}

function mix(hash: number, next: number): number {
  const product = Math.imul(hash ^ next, 0x9e3779b1);
  return product ^ (product >>> 15);
}
