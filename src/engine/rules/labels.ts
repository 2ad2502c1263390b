import { CellMap } from "../cells/tally";
import { isComputation, type Rule } from "./rule";

/** The rules with labels for outputs. As in Stata, a label belongs to the value, whichever rule gives it. */
export function showLabels<T extends Pick<Rule, "output" | "label">>(rules: readonly T[]): readonly T[] {
  const labels = new CellMap<string>();
  for (const { output, label } of rules) {
    if (label !== undefined && !isComputation(output) && labels.get(output) === undefined) labels.set(output, label);
  }
  return rules.map((rule) => {
    const label = rule.label ?? (isComputation(rule.output) ? undefined : labels.get(rule.output));
    return label === undefined ? rule : { ...rule, output: label };
  });
}
