import { ALWAYS } from "../rules/row-condition";
import { isTest, type CaseRule, type Expression, type RowCondition } from "../rules/rule";
import { printCondition, printExpression, withLabel } from "./print";

/** `headers` has the name of each column, by its index. The text parses back to the same condition. */
export function printRowCondition(condition: RowCondition, headers: readonly string[]): string {
  const value = (expression: Expression): string => printExpression(expression, headers);
  const inner = (part: RowCondition, plain: boolean): string =>
    plain ? printRowCondition(part, headers) : `(${printRowCondition(part, headers)})`;
  switch (condition.kind) {
    case "true":
      return value(condition.value);
    case "missing":
      return `${condition.extended ? "mi" : "missing"}(${value(condition.value)})`;
    case "compare":
      return `${value(condition.left)} ${condition.operator} ${value(condition.right)}`;
    case "in":
      return printList(condition, headers, false);
    case "not": {
      const { of } = condition;
      return of.kind === "in" ? printList(of, headers, true) : `not ${inner(of, of.kind === "missing")}`;
    }
    case "and":
    case "or":
      return condition.parts.map((part) => inner(part, !("parts" in part))).join(` ${condition.kind} `);
  }
}

function printList(
  { value, list }: RowCondition & { kind: "in" },
  headers: readonly string[],
  negated: boolean,
): string {
  const subject = printExpression(value, headers);
  const only = list.length === 1 ? list[0] : undefined;
  if (only !== undefined && (!isTest(only) || only.kind === "equals")) {
    return `${subject} ${negated ? "!=" : "="} ${printCondition(only)}`;
  }
  const not = negated ? "not " : "";
  if (only && "text" in only) return `${not}${only.kind}(${subject}, ${printExpression(only.text)})`;
  return `${subject} ${not}in (${list.map(printCondition).join(", ")})`;
}

/** CASEWHEN's rules, one on each line. */
export function printCases(rules: readonly CaseRule[], headers: readonly string[]): string {
  const lines = rules.map(({ when, output, label }) => {
    const rule = `${when === ALWAYS ? "else" : printRowCondition(when, headers)} ~ ${printExpression(output, headers)}`;
    return withLabel(rule, label);
  });
  return lines.join("\n");
}
