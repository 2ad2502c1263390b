import { isDate } from "../rules/evaluate";
import { usesStatistic } from "../rules/resolve";
import { allOf, anyOf, not } from "../rules/row-condition";
import { isComputation, type Condition, type Expression, type ComparisonSign, type RowCondition } from "../rules/rule";
import { dateOf, MISSING_CALLS, PATTERN_CALLS, placeArguments, RANGE_CALLS, TEST_CALLS } from "./calls";
import { termOf } from "./expression";
import { keyOf, listItems, patternOf, refuseDashed } from "./left-side";
import type { Reader } from "./reader";
import { stataComparison } from "./commands/stata-missing";
import {
  calledName,
  isArithmetic,
  isBlankWord,
  withoutBrackets,
  type CallNode,
  type InfixNode,
  type SyntaxNode,
} from "./syntax";
import { operate, usesCell, type Scope, type Term } from "./term";

const MIRRORED: Record<string, ComparisonSign> = { "=": "=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** The condition that a node stands for, with its many spellings reduced to a few kinds. */
export function conditionOf(scope: Scope, given: SyntaxNode): RowCondition {
  const reader: Reader = scope.reader;
  const node = withoutBrackets(given);
  if (node.kind === "prefix" && node.operator.startsWith("!")) {
    if (scope.dialect === "stata" && node.operand.kind === "infix") {
      reader.fail("in Stata, ! applies only to the name after it. Add brackets, like !(a > 1).", node);
    }
    return not(conditionOf(scope, node.operand));
  }
  const condition =
    node.kind === "infix" ? infixTest(scope, node) : node.kind === "call" ? callTest(scope, node) : undefined;
  if (condition) return condition;

  const { expression, form } = valueOf(scope, node);
  const value = form === "variable" && typeof expression === "number" ? expression !== 0 : expression;
  if (!isComputation(value) && value !== null && typeof value !== "boolean") {
    const advice = "Compare a column with it, like x = 1, or with several, like x in (1, 2).";
    reader.fail(`${reader.textOf(node)} is a value, not a condition. ${advice}`, node);
  }
  const isTrue: RowCondition = { kind: "true", value };
  return scope.missingIsLargest ? anyOf([{ kind: "missing", value, extended: true }, isTrue]) : isTrue;
}

function valueOf(scope: Scope, node: SyntaxNode): Term {
  const term = termOf(scope, node);
  if (term.form === "dashed") refuseDashed(scope.reader, term, "right");
  return term;
}

function infixTest(scope: Scope, node: InfixNode): RowCondition | undefined {
  const { operator, left, right } = node;
  if (operator === "&" || operator === "|") {
    // A loop, since a chain can be too long for recursion.
    const parts: SyntaxNode[] = [];
    let first: SyntaxNode = node;
    for (; first.kind === "infix" && first.operator === operator; first = first.left) parts.push(first.right);
    return (operator === "&" ? allOf : anyOf)([first, ...parts.reverse()].map((part) => conditionOf(scope, part)));
  }
  if (operator === "in" || operator === "%in%") return among(scope, left, [right], operator === "%in%");
  if (operator === "not in") return not(among(scope, left, [right], false));
  const wanted = /^(?:(T|TRUE|1)|F|FALSE|0)$/.exec(scope.reader.textOf(right));
  if (wanted && (operator === "=" || operator === "!=") && isTestNode(left)) {
    // As in `is.na(x) == FALSE`.
    const test = conditionOf(scope, left);
    return Boolean(wanted[1]) === (operator === "=") ? test : not(test);
  }
  if (operator === "!=") return not(compare(scope, left, "=", right));
  return operator in MIRRORED ? compare(scope, left, operator as ComparisonSign, right) : undefined;
}

function isTestNode(given: SyntaxNode): boolean {
  const node = withoutBrackets(given);
  if (node.kind === "infix") return node.operator === "%in%" || (node !== given && !isArithmetic(node));
  return TEST_CALLS.includes(calledName(node)!);
}

function callTest(scope: Scope, call: CallNode): RowCondition | undefined {
  const { reader } = scope;
  const name = calledName(call)!;
  const args = call.args.map(({ value }) => value);
  if (MISSING_CALLS.includes(name)) {
    if (args.length === 0) reader.fail(`${name}() needs a column. Write it like ${name}(age).`, call);
    const extended = name === "mi" || scope.dialect === "stata" ? ({ extended: true } as const) : {};
    return anyOf(args.map((node) => ({ kind: "missing", value: valueOf(scope, node).expression, ...extended })));
  }
  if (name === "any" || name === "inlist") {
    if (args.length < 2) reader.fail(`${name}() needs a column and then values, like ${name}(x, 1, 2).`, call);
    if (!scope.missingIsLargest) return among(scope, args[0]!, args.slice(1), false);
    return anyOf(args.slice(1).map((item) => compare(scope, args[0]!, "=", item)));
  }
  if (name === "range" && args.length > 3 && args.length % 2 === 1) {
    return anyOf(args.flatMap((low, at) => (at % 2 === 1 ? between(scope, args[0]!, low, args[at + 1]!) : [])));
  }
  if (RANGE_CALLS.includes(name)) {
    const [value, low, high] = placeArguments(reader, call, "x left right") as [SyntaxNode, SyntaxNode, SyntaxNode];
    return between(scope, value, low, high);
  }
  if (!PATTERN_CALLS.includes(name)) return undefined;
  const [value, text] = placeArguments(reader, call, "x text") as [SyntaxNode, SyntaxNode];
  return { kind: "in", value: valueOf(scope, value).expression, list: [patternOf(scope, call, text)] };
}

function between(scope: Scope, value: SyntaxNode, low: SyntaxNode, high: SyntaxNode): RowCondition {
  const { reader } = scope;
  const [subject, from, to] = [value, low, high].map((node) => valueOf(scope, node).expression);
  if (typeof from === "number" && typeof to === "number" && from > to) {
    reader.fail(`the range from ${from} to ${to} is backwards, so it matches nothing. Swap its ends.`, {
      ...low,
      end: high.end,
    });
  }
  const [above, below] = [compare(scope, value, ">=", low), compare(scope, value, "<=", high)];
  if (!scope.missingIsLargest) return allOf([above, below]);
  // Stata's inrange is false for a missing value, and a missing end is an open one.
  const isMissing = (value: Expression): RowCondition => ({ kind: "missing", value, extended: true });
  return allOf([not(isMissing(subject!)), typeof from === "number" ? above : anyOf([isMissing(from!), above]), below]);
}

/** Whether an expression is the same for every row and every dataset, so that it can be a key. */
const isFixed = (value: Expression): boolean => !isComputation(value) || isDate(value);

function compare(scope: Scope, a: SyntaxNode, sign: ComparisonSign, b: SyntaxNode): RowCondition {
  const reader: Reader = scope.reader;
  const terms = [valueOf(scope, a), valueOf(scope, b)] as const;
  const mirror = !usesCell(terms[0].expression) && !usesStatistic(terms[0].expression);
  const [left, operator, right] = mirror ? [terms[1], MIRRORED[sign]!, terms[0]] : [terms[0], sign, terms[1]];
  if (scope.dialect === "r" && operator === "=" && typeof right.expression === "boolean") {
    // In R, 1 is TRUE and 0 is FALSE.
    return { kind: "in", value: left.expression, list: [right.expression, Number(right.expression)] };
  }
  if (scope.dialect === "stata" && operator !== "=" && right.form === "quoted" && !dateOf(reader, right.expression)) {
    reader.fail(`text cannot be compared with ${sign} here. Use == or !=, or list the values with inlist().`, right);
  }
  const plain = plainComparison(reader, left.expression, operator, right);
  if (scope.missingIsLargest) return stataComparison(left.expression, operator, right, plain);
  if (right.expression !== null || right.form === "variable") return plain;
  const meansBlank = right.form === "quoted" || isBlankWord(mirror ? a : b) || scope.dialect === "stata";
  if (meansBlank && operator === "=") return { kind: "missing", value: left.expression };
  if (scope.dialect === "stata") return stataComparison(left.expression, operator, right, plain);
  const advice = `To test for a blank, write ${scope.dialect === "r" ? "is.na" : "missing"}(${reader.textOf(left)}).`;
  return reader.fail(`a comparison with ${reader.textOf(right)} is never true. ${advice}`, right);
}

/** As in R, '2020-01-31' in quotes is a date. With `match=exact` text stays text. */
function withDate(reader: Reader, term: Term): Term {
  const date = reader.context.options?.match === "exact" ? undefined : dateOf(reader, term.expression);
  return date ? { ...term, expression: date } : term;
}

function plainComparison(reader: Reader, left: Expression, operator: ComparisonSign, term: Term): RowCondition {
  const right = withDate(reader, term).expression;
  if (left === null || right === null) return { kind: "true", value: null };
  if (operator === "=") {
    if (!isFixed(right)) return { kind: "compare", operator, left, right };
    return { kind: "in", value: left, list: [keyOf(reader, { ...term, expression: right })] };
  }
  if (!isDate(right) || (operator !== "<=" && operator !== ">")) return { kind: "compare", operator, left, right };
  // As in rules, a date stands for its whole day.
  const nextDay = operate("+", right, 1, reader.context.options?.dates === "1904");
  return { kind: "compare", operator: operator === ">" ? ">=" : "<", left, right: nextDay };
}

/** `likeR` is for `%in%`, whose ranges are of whole numbers and which is never undecided. */
function among(scope: Scope, subject: SyntaxNode, nodes: readonly SyntaxNode[], likeR: boolean): RowCondition {
  const term = valueOf(scope, subject);
  const value = term.expression;
  if (value === null) scope.reader.fail(`${scope.reader.textOf(term)} is blank. Put a column here.`, term);
  const list: Condition[] = [];
  const others: RowCondition[] = [];
  let takesMissing = false;
  for (const item of nodes.flatMap((node) => listItems(scope, node, likeR))) {
    if (!("expression" in item)) list.push(item.test);
    else if (isFixed(item.expression)) {
      const key = keyOf(scope.reader, withDate(scope.reader, item));
      if (key === null) takesMissing = true;
      else list.push(key);
    } else if (likeR && usesCell(item.expression)) {
      const advice = "List values after %in%, or compare two columns with ==.";
      scope.reader.fail(
        `${scope.reader.textOf(item)} is a column, and R would search all of its rows. ${advice}`,
        item,
      );
    } else if (isFixed(value)) others.push(plainComparison(scope.reader, item.expression, "=", term));
    else others.push(plainComparison(scope.reader, value, "=", item));
  }
  const tests: RowCondition[] = list.length > 0 ? [{ kind: "in", value, list }, ...others] : others;
  const missing: RowCondition = { kind: "missing", value };
  if (takesMissing) return anyOf([missing, ...tests]);
  return likeR ? allOf([not(missing), anyOf(tests)]) : anyOf(tests);
}
