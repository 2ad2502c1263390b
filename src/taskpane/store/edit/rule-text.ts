import { isError, isMissing, plainNumber, toFifteenDigits, type Cell, type Value } from "../../../engine/cells";
import type { Span } from "../../../engine/mistake";
import { printRule } from "../../../engine/notation";
import {
  isComputation,
  isTest,
  showLabels,
  type Condition,
  type Expression,
  type Rule,
  type RuleSet,
} from "../../../engine/rules";
import type { Preview } from "../preview/preview";
import type { Entry } from "../selection/data";
import { asDate } from "./dates";

/** What some values are to become. Without `to`, an earlier assignment is removed. */
export interface Assignment<To extends Expression = Cell> {
  readonly values: readonly Pick<Entry, "value" | "isDate">[];
  readonly to: To | undefined;
}

/** Errors other than #N/A stay whatever the rules say. */
export function canAssign(value: Cell): boolean {
  return !isError(value) || isMissing(value);
}

/** The condition that names this value and no other. */
export function conditionFor({ value, isDate }: Assignment["values"][number]): Condition {
  if (isError(value)) return null;
  const named = isDate && typeof value === "number" ? asDate(value) : value;
  return isComputation(named) ? { kind: "equals", value: named } : value;
}

/** The one value that a condition names, or undefined for a range, a pattern and the like. */
function keyOf(condition: Condition): Value | null | undefined {
  if (!isTest(condition)) return typeof condition === "number" ? toFifteenDigits(condition) : condition;
  return condition.kind === "equals" && condition.value.kind === "date" ? condition.value.serial : undefined;
}

/**
 * Rule text in the equals notation with an assignment added. The values leave the rules that named them and join one
 * that stands ahead of every range and catch-all. The rest of the text, comments included, stays as typed.
 */
export function withAssignment(
  typed: string,
  ruleSet: RuleSet,
  { values, to }: Assignment<Expression>,
  showsLabels = false,
): string {
  const conditions = [...new Set(values.filter(({ value }) => canAssign(value)).map(conditionFor))];
  if (conditions.length === 0) return typed;
  const text = withSemicolons(typed, ruleSet.rules);
  const keys = new Set(conditions.map(keyOf));
  const { rules } = ruleSet;
  const broad = rules.find((rule) => rule.conditions.some((condition) => keyOf(condition) === undefined));
  const ahead = broad ? rules.slice(0, rules.indexOf(broad)) : rules;
  // Printing a rule again would turn its variables into their values, so such rules are not joined.
  const shown = showsLabels ? showLabels(rules) : rules;
  const joined = ruleSet.variables?.length ? undefined : ahead.find((_, index) => shown[index]!.output === to);

  const edits: Edit[] = [];
  let newRule = to === undefined ? undefined : printRule({ conditions, output: to });
  for (const rule of rules) {
    const span = rule.span!;
    const kept = rule.conditions.filter((condition) => !keys.has(keyOf(condition)));
    if (rule === joined) {
      edits.push({ span, text: printRule({ ...rule, conditions: [...kept, ...conditions] }) });
      newRule = undefined;
    } else if (kept.length === 0 && newRule && !joined && ahead.includes(rule)) {
      // The same values under another code keep their label.
      const label = typeof to === "number" && !showsLabels ? rule.label : undefined;
      edits.push({ span, text: printRule({ conditions, output: to!, label }) });
      newRule = undefined;
    } else {
      if (rule === broad && newRule) edits.push({ span: { ...span, end: span.start }, text: `${newRule}\n` });
      if (kept.length === 0) edits.push({ span: withSeparator(text, span), text: "" });
      else if (kept.length < rule.conditions.length)
        edits.push({ span, text: printRule({ ...rule, conditions: kept }) });
    }
  }
  const edited = applyEdits(text, edits).trimEnd();
  return newRule && !broad ? [edited, newRule].filter(Boolean).join("\n") : edited;
}

interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A space separates rules only before some kinds of value, so it becomes a semicolon. No span moves. */
function withSemicolons(text: string, rules: readonly Rule[]): string {
  const gaps = rules.slice(1).map((rule, index) => ({ start: rules[index]!.span!.end, end: rule.span!.start }));
  const bare = gaps.filter(({ start, end }) => /^[^\S\n]+$/.test(text.slice(start, end)));
  return applyEdits(
    text,
    bare.map(({ start }) => ({ span: { start, end: start + 1 }, text: ";" })),
  );
}

function withSeparator(text: string, { start, end }: Span): Span {
  const separator = /[ \t]*[;,]?[ \t]*/y;
  separator.lastIndex = end;
  separator.test(text);
  const ownsLine = (start === 0 || text[start - 1] === "\n") && text[separator.lastIndex] === "\n";
  return { start, end: separator.lastIndex + Number(ownsLine) };
}

function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = "";
  let at = 0;
  for (const edit of edits) {
    edited += text.slice(at, edit.span.start) + edit.text;
    at = edit.span.end;
  }
  return edited + text.slice(at);
}

/** Text such as "1", which the equals notation alone may turn into a number. */
export function spellsNumber(result: unknown): boolean {
  return typeof result === "string" && plainNumber(result) !== undefined;
}

/** The distinct outputs that the rules give, as written: what a new result is likely to be. */
export function categoriesOf({ recodes }: Preview, most: number): Value[] {
  const categories = new Set<Value>();
  for (const recoder of new Set(recodes.map((recode) => recode.recoder))) {
    for (const { output } of recoder.rules) {
      if (categories.size >= most) break;
      if (output !== null && !isError(output) && !isComputation(output)) categories.add(output);
    }
  }
  return [...categories];
}
