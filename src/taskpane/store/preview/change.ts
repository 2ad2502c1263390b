import type { Cell } from "../../../engine/cells";
import { isDate, type Rule } from "../../../engine/rules";
import { Decision } from "../../../engine/verbs";
import type { Entry } from "../selection/data";

/** What one value becomes. */
export interface ValueChange {
  readonly entry: Entry;
  readonly to: Cell;
  /** The index of the rule that matched, or a `Decision`. */
  readonly decision: number;
  /** The name of the first column in which this happens, and the number of such columns. */
  readonly firstColumn: string;
  columns: number;
  count: number;
}

export function isUnmatched({ decision }: ValueChange): boolean {
  return decision === Decision.unmatched;
}

/** Whether a result is a date: one that was kept, or one that its rule gives. */
export function showsAsDate({ entry, to, decision }: ValueChange, rules: readonly Rule[] = []): boolean {
  return (entry.isDate && to === entry.value) || isDate(rules[decision]?.output);
}
