import { CellMap } from "../cells/tally";
import { isComputation, type Label, type Expression, type Rule, type RuleSet } from "./rule";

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

/** Puts a statement's value labels on the rules that give those codes. The last label for a code wins. */
export function withLabels(rules: readonly Rule[], given: readonly Label[]): Pick<RuleSet, "rules" | "labels"> {
  const labels = new Map<unknown, Label>(given.map((one) => [one.code, one]));
  if (labels.size === 0) return { rules };
  return {
    rules: rules.map((rule) => (labels.has(rule.output) ? { ...rule, label: labels.get(rule.output)!.label } : rule)),
    labels: [...labels.values()],
  };
}

export function labelOf({ labels }: RuleSet, output: Expression | undefined): string | undefined {
  return labels?.find(({ code }) => code === output)?.label;
}

/** The rule set with labels for its `default` and `missing`, as `showLabels` gives them to its rules. */
export function showFallbackLabels(ruleSet: RuleSet): RuleSet {
  const [byDefault, missing] = [ruleSet.default, ruleSet.missing].map((output) => labelOf(ruleSet, output) ?? output);
  return ruleSet.labels ? { ...ruleSet, default: byDefault, missing } : ruleSet;
}
