import type { Cell } from "../../engine/cells";
import type { Strip } from "../address";
import { readStrips, VALUES_ONLY } from "../read/cells";

/**
 * A fingerprint of a column that is not recoded. After a sort or a deleted row, recoded cells may happen to look untouched while
 * their rows have moved, and their old values would go back to the wrong rows. This column shows that.
 */
export interface RowOrder {
  readonly strip: Strip;
  readonly inOrder: number;
  readonly inAnyOrder: number;
  /** A hash of each cell. The backup leaves these out. */
  readonly hashes?: Int32Array;
}

export async function readRowOrders(strips: readonly Strip[]): Promise<RowOrder[]> {
  return (await readStrips(strips, VALUES_ONLY)).map(({ cells }, n) => ({ strip: strips[n]!, ...fingerprint(cells) }));
}

export interface OrderComparison {
  /** Edits change both prints, and a sort only one. Undefined if there was no column to watch. */
  readonly order?: "same" | "sorted" | "changed";
  /** Sheet rows that may now hold another row's data. */
  readonly movedRows: ReadonlySet<number>;
}

/** `candidates` are the places where the watched column may be now. The one that differs least counts. */
export async function compareRowOrders(candidates: readonly RowOrder[]): Promise<OrderComparison> {
  const found = await readRowOrders(candidates.map(({ strip }) => strip));
  const comparisons = candidates.map(({ strip, inOrder, inAnyOrder, hashes = [] }, n): OrderComparison => {
    const now = found[n]!;
    const offsets = [...hashes.keys()].filter((offset) => hashes[offset] !== now.hashes![offset]);
    const isOneEdit = offsets.length === 1 && now.hashes![offsets[0]!] !== hashOf(null);
    return {
      order: inOrder === now.inOrder ? "same" : inAnyOrder === now.inAnyOrder ? "sorted" : "changed",
      movedRows: new Set(isOneEdit ? [] : offsets.map((offset) => strip.row + offset)),
    };
  });
  const rank = ({ order, movedRows }: OrderComparison) => (order === "changed" ? 1 + movedRows.size : 0);
  return comparisons.sort((a, b) => rank(a) - rank(b))[0] ?? { movedRows: new Set() };
}

export function fingerprint(cells: readonly Cell[]): Omit<RowOrder, "strip"> {
  const hashes = new Int32Array(cells.length);
  let [inOrder, inAnyOrder] = [0, 0];
  cells.forEach((cell, index) => {
    const hash = (hashes[index] = hashOf(cell));
    inOrder = mix(inOrder, hash);
    inAnyOrder = (inAnyOrder + hash) | 0;
  });
  return { inOrder, inAnyOrder, hashes };
}

function hashOf(cell: Cell): number {
  const text = String(cell);
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

function mix(hash: number, next: number): number {
  const product = Math.imul(hash ^ next, 0x9e3779b1);
  return product ^ (product >>> 15);
}
