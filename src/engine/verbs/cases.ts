import { isError, isMissing, type Cell } from "../cells/cell";
import { CellMap } from "../cells/tally";
import { Mistake } from "../mistake";
import type { Condition } from "../rules/rule";
import { compileRules, type Fallback, type Fallbacks } from "./recode";

export interface Case {
  readonly from: readonly Cell[];
  readonly to: Fallback;
}

/** Recodes by sets of literal values. A `to` may differ from cell to cell. */
export function recodeCases(values: readonly Cell[], cases: readonly Case[], fallbacks: Fallbacks = {}): Cell[] {
  // A rule gives the index of its case. Cases with one and the same `to` share an index, so that they never tie.
  const firstWithOutput = new CellMap<number>();
  const rules = cases.map(({ from, to }, index) => {
    const single = Array.isArray(to) ? undefined : (to as Cell);
    if (single !== undefined && firstWithOutput.get(single) === undefined) firstWithOutput.set(single, index);
    const conditions = from.map((key) => caseKey(key, index));
    return { conditions, output: single === undefined ? index : firstWithOutput.get(single)! };
  });
  const { results, decisions } = compileRules({ origin: "table", rules }).trace(values, fallbacks);
  return results.map((result, index) => {
    const to = cases[decisions[index]!]?.to;
    if (to === undefined) return result;
    return (Array.isArray(to) ? to[index] : to) as Cell;
  });
}

function caseKey(key: Cell, index: number): Condition {
  if (!isError(key)) return key;
  if (isMissing(key)) return null;
  throw new Mistake(`from${index + 1} contains the error ${key.code}, which cannot be searched for. Fix that cell.`);
}

/** The value k becomes the k-th choice. */
export function byPosition(values: readonly Cell[], choices: readonly Cell[], fallbacks: Fallbacks = {}): Cell[] {
  const rules = choices.map((output, index) => ({ conditions: [index + 1], output }));
  return compileRules({ origin: "table", rules }).recode(values, fallbacks);
}
