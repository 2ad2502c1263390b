import { check, type Finding } from "../../../engine/advice";
import { toCell, type Cell } from "../../../engine/cells";
import type { Expression } from "../../../engine/rules";
import type { RecodeOperation } from "../../../engine/steps";

export type CheckedRules = Pick<RecodeOperation, "ruleSet" | "options" | "fallbacks">;

/** Distinct values and their counts, which are quicker to send to a worker than cells. */
export interface CheckedColumn {
  readonly values: readonly Cell[];
  readonly counts: Int32Array;
}

export function checkColumns({ ruleSet, options, fallbacks }: CheckedRules, ...columns: CheckedColumn[]): Finding[] {
  const values: Cell[] = [];
  for (const column of columns) {
    column.values.map(toCell).forEach((cell, place) => {
      for (let left = column.counts[place]!; left > 0; left--) values.push(cell);
    });
  }
  const rules = ruleSet.rules.map((rule) => ({ ...rule, output: withErrorClass(rule.output) }));
  return check({ ...ruleSet, rules }, { values, options, fallbacks });
}

/** An error value loses its class on the way to a worker. */
function withErrorClass(output: Expression): Expression {
  return typeof output === "object" && output !== null && "code" in output ? toCell(output) : output;
}
