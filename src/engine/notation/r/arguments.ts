import { toFifteenDigits } from "../../cells/numbers";
import { NO_STATISTICS } from "../../rules/evaluate";
import { resolveRange } from "../../rules/resolve";
import { isTest, type Rule, type RuleSet } from "../../rules/rule";
import type { Reader } from "../reader";
import { calledName, type CallArgument, type CallNode, type SyntaxNode } from "../syntax";
import type { CallScope } from "./scope";
import { isNull } from "./statement";

/** A call's arguments, sorted out. The data argument is on the scope. */
export interface SortedArguments {
  readonly call: CallNode;
  /** Those that name one of the function's own parameters. NULL counts as left out. */
  readonly named: ReadonlyMap<string, SyntaxNode>;
  /** R's `...`, with `!!!c(…)` spliced in. */
  readonly rest: readonly CallArgument[];
}

/** How one R function becomes our rules. */
export interface RFunction {
  /** The parameters that follow `...`, or that can be named. */
  readonly parameters: readonly string[];
  /** The name of its data parameter, if it has one. */
  readonly data?: string;
  read(scope: CallScope, args: SortedArguments): Omit<RuleSet, "origin">;
}

export const VECTORS: readonly string[] = ["c", "list"];

export function sortArguments(scope: CallScope, call: CallNode, { data, parameters }: RFunction): SortedArguments {
  const reader: Reader = scope.reader;
  const given = data && (call.args.find(({ name }) => name?.text === data) ?? call.args.find(({ name }) => !name));
  if (given && !isSplice(given.value) && !(given.value.kind === "infix" && given.value.operator === "~")) {
    scope.data = given.value;
  } else if (data) {
    reader.fail(`${call.name.text}() needs the name of the data first, like ${call.name.text}(x, …).`, call);
  }
  const named = new Map<string, SyntaxNode>();
  const rest = call.args.flatMap((argument) => {
    const { name, value } = argument;
    if (argument === given) return [];
    if (!name || !parameters.includes(name.text)) return isSplice(value) ? spliced(reader, value.operand) : [argument];
    if (named.has(name.text)) reader.fail(`${name.text} is given twice. Remove one.`, name);
    if (!isNull(value)) named.set(name.text, value);
    return [];
  });
  return { call, named, rest };
}

const isSplice = (node: SyntaxNode): node is SyntaxNode & { kind: "prefix" } =>
  node.kind === "prefix" && node.operator === "!!!";

function spliced(reader: Reader, node: SyntaxNode): readonly CallArgument[] {
  if (node.kind === "call" && VECTORS.includes(calledName(node)!)) return node.args;
  return reader.fail(`the values of ${reader.textOf(node)} are not in this text. List them, like !!!c(a = "b").`, node);
}

/** For an argument that would change the result in a way that we cannot follow. */
export function refuseArgument(reader: Reader, name: string, node: SyntaxNode, advice: string): never {
  return reader.fail(`the argument ${name} is not supported here. ${advice}`, node);
}

/** For the functions where the last rule that matches a value wins. The order changes only if it matters. */
export function lastRuleWins(rules: readonly Rule[]): readonly Rule[] {
  const keys = new Set<unknown>();
  const stretches: (readonly [low: number, high: number])[] = [];
  for (const condition of rules.flatMap(({ conditions }) => [...new Set(conditions)])) {
    const range = isTest(condition) && condition.kind === "range" && resolveRange(condition, NO_STATISTICS);
    if (range) stretches.push([range.low, range.high]);
    else if (typeof condition === "number") stretches.push([toFifteenDigits(condition), toFifteenDigits(condition)]);
    else if (isTest(condition) || keys.has(condition)) return rules.toReversed();
    else keys.add(condition);
  }
  stretches.sort((a, b) => a[0] - b[0]);
  return stretches.some(([low], index) => index > 0 && low <= stretches[index - 1]![1]) ? rules.toReversed() : rules;
}
