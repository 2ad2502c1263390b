import { allOf, anyOf, not } from "../../rules/row-condition";
import {
  EXTENDED_MISSING,
  isComputation,
  type Expression,
  type ComparisonSign,
  type RowCondition,
} from "../../rules/rule";
import type { Term } from "../term";

const isMissing = (value: Expression): RowCondition => ({ kind: "missing", value, extended: true });

/** A comparison as Stata makes it, where numbers come first, then `.`, then `.a` to `.z`. It is spelled out with tests for missing values. */
export function stataComparison(
  left: Expression,
  operator: ComparisonSign,
  term: Term,
  plain: RowCondition,
): RowCondition {
  const right = term.expression;
  if (right === null || (term.form === "other" && EXTENDED_MISSING.includes(right as string))) {
    return comparisonWithMissing(left, operator, right as string | null);
  }
  const [a, b] = [isMissing(left), isMissing(right)];
  if (!isComputation(right)) return operator.startsWith(">") ? anyOf([a, plain]) : allOf([not(a), plain]);
  switch (operator) {
    case "=":
      return anyOf([allOf([a, b]), allOf([not(a), not(b), plain])]);
    case ">":
      return allOf([not(b), anyOf([a, plain])]);
    case ">=":
      return anyOf([a, allOf([not(b), plain])]);
    case "<":
      return allOf([not(a), anyOf([b, plain])]);
    case "<=":
      return anyOf([b, allOf([not(a), plain])]);
  }
}

function comparisonWithMissing(value: Expression, operator: ComparisonSign, code: string | null): RowCondition {
  if (operator === "<") return not(comparisonWithMissing(value, ">=", code));
  if (operator === "<=") return not(comparisonWithMissing(value, ">", code));
  const blank: RowCondition = { kind: "missing", value };
  if (code === null && operator !== ">") return operator === "=" ? blank : isMissing(value);
  const place = EXTENDED_MISSING.indexOf(code!);
  const list = operator === "=" ? [code] : EXTENDED_MISSING.slice(place + Number(operator === ">"));
  return list.length > 0 ? allOf([not(blank), { kind: "in", value, list }]) : { kind: "true", value: false };
}
