import type { Span } from "../mistake";
import { isComputation, THE_CELL, type Expression, type Operator } from "../rules/rule";
import { callValue } from "./calls";
import type { Reader } from "./reader";
import { calledName, isArithmetic, isBlankWord, type CallNode, type InfixNode, type SyntaxNode } from "./syntax";
import { fold, operate, requireNumeric, type Scope, type Term } from "./term";

/** By their spelling in R. */
export const CONSTANTS = new Map<string, Expression>([
  ...["NA", "NaN", "NA_character_", "NA_integer_", "NA_real_"].map((word) => [word, null] as const),
  ["TRUE", true],
  ["FALSE", false],
  ["Inf", Infinity],
]);

const IN_LOWER_CASE = new Map([...CONSTANTS].map(([word, value]) => [word.toLowerCase(), value]));

/** What a keyword such as `na` or `True` stands for, in any letter case. */
export function constant(word: string): Expression | undefined {
  return IN_LOWER_CASE.get(word.toLowerCase());
}

export function termAt({ start, end }: Span, expression: Expression = THE_CELL, form: Term["form"] = "other"): Term {
  return { start, end, expression, form };
}

/** The value or calculation that a node stands for. */
export function termOf(scope: Scope, node: SyntaxNode): Term {
  const reader: Reader = scope.reader;
  switch (node.kind) {
    case "number":
      return termAt(node, node.value, "number");
    case "quoted":
      return termAt(node, node.text || null, "quoted");
    case "word":
    case "name":
      return scope.name(node);
    case "call":
      return (
        scope.call?.(node) ??
        converted(scope, node) ??
        termAt(
          node,
          callValue(scope, node, (argument) => termOf(scope, argument)),
        )
      );
    case "brackets": {
      if (isBlankWord(node)) return termAt(node, null);
      if (node.items.length > 1) break;
      const { expression, form } = termOf(scope, node.items[0]!);
      return termAt(node, expression, form === "word" ? "word" : "other");
    }
    case "prefix": {
      if (!"+-".includes(node.operator)) break;
      const operand = termOf(scope, node.operand);
      const number = requireNumeric(reader, operand, node);
      const negated = typeof number === "number" ? 0 - number : operate("-", 0, number, false);
      return termAt(node, node.operator === "-" ? negated : number, operand.form === "number" ? "number" : "other");
    }
    case "infix":
      if (isArithmetic(node)) return calculation(scope, node);
  }
  const isList = node.kind === "brackets" || node.operator === ":";
  const advice = isList
    ? "To test for several values, write x in (1, 2, 5:9)."
    : "Join tests with & or |, like 18 <= age & age < 65. To get a value from a test, use ifelse().";
  reader.fail(
    `${reader.textOf(node)} is ${isList ? "a list" : "a test"}, but one value is needed here. ${advice}`,
    node,
  );
}

/** R's conversions. Each cell has its own type, so only `as.numeric` of a value does anything. */
function converted(scope: Scope, node: CallNode): Term | undefined {
  const name = calledName(node)!;
  if (!scope.dialect || node.args.length !== 1 || !/^(?:levels|factor|as\.[cdfiln][a-z]+)$/.test(name))
    return undefined;
  const { expression } = termOf(scope, node.args[0]!.value);
  if (expression === null) return termAt(node, null);
  if (!isComputation(expression) || expression.kind !== "cell") return undefined;
  if (name === "as.numeric") return termAt(node, { kind: "operation", operator: "+", left: expression, right: 0 });
  return name === "levels" || name === "as.character" ? termAt(node, expression) : undefined;
}

function calculation(scope: Scope, node: InfixNode): Term {
  const { reader } = scope;
  const [left, right] = [termOf(scope, node.left), termOf(scope, node.right)];
  const [a, b] = [requireNumeric(reader, left, node), requireNumeric(reader, right, node)];
  if (node.operator.startsWith("%")) {
    const ratio = operate("/", a, b, false);
    const quotient = fold({ kind: "call", name: "floor", args: [ratio] }, [ratio]);
    return termAt(node, node.operator === "%/%" ? quotient : operate("-", a, operate("*", quotient, b, false), false));
  }
  const expression = operate(node.operator as Operator, a, b, reader.context.options?.dates === "1904");
  return termAt(node, expression, combinedForm(left, node.operator, right));
}

function combinedForm(left: Term, operator: string, right: Term): Term["form"] {
  if (right.form !== "number") return "other";
  if (operator === "-" && (left.form === "number" || left.form === "dashed")) return "dashed";
  return operator === "/" && left.form === "number" ? "ratio" : "other";
}
