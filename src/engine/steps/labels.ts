import { isError, type Cell, type Value } from "../cells/cell";
import { compareCells } from "../cells/order";
import { cellText, listed } from "../cells/text";
import { tidy } from "../cells/tidy";
import type { Column } from "../dataset/column";
import { printCondition } from "../notation/print";
import { involves, isDate } from "../rules/evaluate";
import { testsStatistic, usesStatistic } from "../rules/resolve";
import { isCatchAll, isComputation, isTest, type Condition, type Rule, type Label } from "../rules/rule";
import { Decision } from "../verbs/decision";
import type { RecodeOperation } from "./program";

interface ColumnRules extends Pick<RecodeOperation, "recoder" | "fallbacks"> {
  /** Whether a condition leaves some rows with their old codes. */
  readonly keepsOthers?: boolean;
}

const isValue = (cell: unknown): cell is Value => cell !== null && typeof cell !== "object";

/** What is known of a recode's results with no data. Its labels are worked out when they are first asked for. */
export function describeResults(input: Column, recoding: ColumnRules, isCodes: boolean): Partial<Column> {
  const { rules } = recoding.recoder;
  const codes = input.missingCodes ?? [];
  const staying = recoding.keepsOthers
    ? codes
    : follow(codes, recoding).flatMap(({ from, to }) => (from === to ? [from] : []));
  let labels: Label[] | undefined;
  return {
    missingCodes: staying.length > 0 ? staying : undefined,
    isDate: rules.some(({ output }) => isDate(output)) || undefined,
    get labels() {
      labels ??= labelsAfter(input, recoding, isCodes);
      return labels.length > 0 ? labels : undefined;
    },
  };
}

/**
 * The label of each result: the one that a rule gives it, else the labels of the codes that lead to it, else the answers
 * that do. Numbers that have no label count as answers only with `numbersToo`.
 */
export function labelsAfter(input: Column, recoding: ColumnRules, numbersToo: boolean): Label[] {
  const { rules, ruleSet, options } = recoding.recoder;
  if (options.type === "text" || options.type === "logical") return [];
  const before = new Map((input.labels ?? []).map(({ code, label }) => [code, label]));
  const followed = follow([...before.keys()], recoding);
  const names = new Map<Value, Map<string, string>>();
  const add = (code: Cell, name: string | undefined): void => {
    if (typeof code !== "number" || name === undefined) return;
    if (!names.has(code)) names.set(code, new Map());
    if (!names.get(code)!.has(tidy(name))) names.get(code)!.set(tidy(name), name);
  };

  const hasWords = numbersToo || before.size > 0 || rules.some(({ conditions }) => conditions.some(isText));
  if (hasWords) {
    if (recoding.keepsOthers) for (const [code, label] of before) add(code, label);
    for (const { from, to } of followed) add(to, before.get(from));
    const reached = new Set(followed.map(({ decision }) => decision));
    rules.forEach((rule, index) => {
      // A built-in table lists every spelling, with the usual one first.
      if (isComputation(rule.output) || (ruleSet.origin === "built-in" && names.has(rule.output as Value))) return;
      const described = describeUnlabelled(rule, before, reached.has(index));
      for (const name of ruleSet.origin === "built-in" ? described.slice(0, 1) : described) add(rule.output, name);
    });
  }
  const labels = new Map([...names].map(([code, found]) => [code, listed([...found.values()], "or")]));
  for (const { code, label } of [...writtenLabels(rules), ...(ruleSet.labels ?? [])]) labels.set(code, label);
  return [...labels].map(([code, label]) => ({ code, label })).sort((a, b) => compareCells(a.code, b.code));
}

/** The labels that rules give their outputs in square brackets. The first for a code counts. */
export function writtenLabels(rules: readonly Pick<Rule, "output" | "label">[]): Label[] {
  const labels = new Map<Value, string>();
  for (const { output, label } of rules) {
    if (label !== undefined && label !== output && isValue(output) && !labels.has(output)) labels.set(output, label);
  }
  return [...labels].map(([code, label]) => ({ code, label }));
}

const isText = (condition: Condition): boolean =>
  typeof condition === "string" || (isTest(condition) && ("text" in condition || condition.kind === "text-range"));

/** Words for what a rule matches besides labelled codes. */
function describeUnlabelled(rule: Rule, labels: ReadonlyMap<Value, string>, matchesLabelled: boolean): string[] {
  if (isCatchAll(rule)) return matchesLabelled ? [] : ["anything else"];
  return rule.conditions.flatMap((condition) => {
    if (condition === null) return "blank";
    if (!isTest(condition)) return labels.has(condition) ? [] : cellText(condition);
    if (condition.kind === "any-missing" || condition.kind === "numeric") return [];
    if (condition.kind !== "range") return printCondition(condition);
    const { low, high } = condition;
    const ends = [low, high].filter((end) => end !== undefined);
    if (matchesLabelled && ends.every(({ at }) => labels.has(at as Value))) return [];
    if (ends.some(({ at, included }) => !included || typeof at !== "number")) return printCondition(condition);
    return low && high ? `${low.at} to ${high.at}` : ends.map(({ at }) => `${at} or ${low ? "more" : "less"}`);
  });
}

/** What becomes of each of these codes, but for those whose result depends on the data or is no value. */
function follow(
  codes: readonly Value[],
  { recoder, fallbacks }: ColumnRules,
): { from: Value; to: Value; decision: number }[] {
  const { rules, ruleSet } = recoder;
  if (codes.length === 0 || rules.some(testsStatistic) || recoder.options.type === "same") return [];
  const { results, decisions } = recoder.trace(codes, fallbacks);
  return codes.flatMap((from, index) => {
    const [to, decision] = [results[index]!, decisions[index]!];
    const output = decision === Decision.default ? ruleSet.default : rules[decision]?.output;
    const isKnown = to !== null && !isError(to) && !usesStatistic(output) && !involves(output, isDate);
    return isKnown ? { from, to, decision } : [];
  });
}
