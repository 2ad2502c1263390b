import type { Strip } from "../address";
import { readStrips, VALUES_ONLY } from "../read/cells";

/**
 * A fingerprint of a column that is not recoded. After a sort, recoded cells may happen to look untouched while
 * their rows have moved, and their old values would go back to the wrong rows. This column gives the sort away.
 */
export interface RowOrder {
  readonly strip: Strip;
  readonly inOrder: number;
  readonly inAnyOrder: number;
}

export async function readRowOrders(strips: readonly Strip[]): Promise<RowOrder[]> {
  return (await readStrips(strips, VALUES_ONLY)).map(({ cells }, index) => {
    let [inOrder, inAnyOrder] = [0, 0];
    for (const cell of cells) {
      const text = String(cell);
      let hash = 0;
      for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
      inOrder = mix(inOrder, hash);
      inAnyOrder = (inAnyOrder + hash) | 0;
    }
    return { strip: strips[index]!, inOrder, inAnyOrder };
  });
}

/** The same cells in another order. Edits change both prints, and are no reason to refuse. */
export function wasSorted(before: RowOrder, now: RowOrder): boolean {
  return before.inAnyOrder === now.inAnyOrder && before.inOrder !== now.inOrder;
}

function mix(hash: number, next: number): number {
  const product = Math.imul(hash ^ next, 0x9e3779b1);
  return product ^ (product >>> 15);
}
