import { check, type Finding } from "../../../engine/advice";
import { toCell, type Cell } from "../../../engine/cells";
import type { Options } from "../../../engine/options";
import type { Expression, RuleSet } from "../../../engine/rules";
import type { Fallbacks } from "../../../engine/verbs";
import type { TalliedColumn } from "../selection/data";

/** CHECK's input in pieces small enough to send to a worker: columns first, then the question. */
export type CheckedColumn = Pick<TalliedColumn, "distinct" | "counts">;

export interface Question {
  readonly ruleSet: RuleSet;
  readonly options: Options;
  readonly fallbacks: Fallbacks;
}

export function checkColumns(columns: readonly CheckedColumn[], { ruleSet, options, fallbacks }: Question): Finding[] {
  const values: Cell[] = [];
  for (const { distinct, counts } of columns) {
    distinct.map(toCell).forEach((cell, place) => {
      for (let left = counts[place]!; left > 0; left--) values.push(cell);
    });
  }
  const rules = ruleSet.rules.map((rule) => ({ ...rule, output: revived(rule.output) }));
  return check({ ...ruleSet, rules }, { values, options, fallbacks });
}

/** An error value loses its class on the way to a worker. */
function revived(output: Expression): Expression {
  return typeof output === "object" && output !== null && "code" in output ? toCell(output) : output;
}
