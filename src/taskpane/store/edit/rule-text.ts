import { isError, isMissing, plainNumber, toFifteenDigits, type Cell, type Value } from "../../../engine/cells";
import type { Span } from "../../../engine/mistake";
import { printRule, printRules } from "../../../engine/notation";
import { isComputation, isTest, type Condition, type Expression, type Rule, type RuleSet } from "../../../engine/rules";
import type { Entry } from "../selection/data";
import { asDate } from "./dates";
import { withOption, type Draft } from "./draft";
import type { Preview } from "../preview/preview";

/** What some values are to become. Without `to`, an earlier answer is withdrawn. */
export interface Assignment<To extends Expression = Cell> {
  readonly values: readonly Pick<Entry, "value" | "isDate">[];
  readonly to: To | undefined;
}

/** Past this many rules, a table is shown as text only as far as it bears on the selection. */
const MOST_RULES_SHOWN = 5000;

/** Errors other than #N/A stay whatever the rules say. */
export function canAnswer(value: Cell): boolean {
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
 * Rule text in the equals notation with an answer worked in. The values leave the rules that named them and join one
 * that stands ahead of every range and catch-all. The rest of the text, comments included, stays as typed.
 */
export function withAnswer(typed: string, ruleSet: RuleSet, { values, to }: Assignment<Expression>): string {
  const conditions = [...new Set(values.filter(({ value }) => canAnswer(value)).map(conditionFor))];
  if (conditions.length === 0) return typed;
  const text = withSemicolons(typed, ruleSet.rules);
  const keys = new Set(conditions.map(keyOf));
  const { rules } = ruleSet;
  const broad = rules.find((rule) => rule.conditions.some((condition) => keyOf(condition) === undefined));
  const ahead = broad ? rules.slice(0, rules.indexOf(broad)) : rules;
  // Printing a rule again would turn its variables into their values, so such rules are not joined.
  const home = ruleSet.variables?.length ? undefined : ahead.find(({ output }) => output === to);

  const edits: Edit[] = [];
  let homeless = to === undefined ? undefined : printRule({ conditions, output: to });
  for (const rule of rules) {
    const span = rule.span!;
    const kept = rule.conditions.filter((condition) => !keys.has(keyOf(condition)));
    if (rule === home) {
      edits.push({ span, text: printRule({ ...rule, conditions: [...kept, ...conditions] }) });
      homeless = undefined;
    } else if (kept.length === 0 && homeless && !home && ahead.includes(rule)) {
      edits.push({ span, text: homeless });
      homeless = undefined;
    } else {
      if (rule === broad && homeless) edits.push({ span: { ...span, end: span.start }, text: `${homeless}\n` });
      if (kept.length === 0) edits.push({ span: withSeparator(text, span), text: "" });
      else if (kept.length < rule.conditions.length)
        edits.push({ span, text: printRule({ ...rule, conditions: kept }) });
    }
  }
  const edited = applyEdits(text, edits).trimEnd();
  return homeless && !broad ? [edited, homeless].filter(Boolean).join("\n") : edited;
}

interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A space parts rules only before some kinds of value, so it becomes a semicolon. No span moves. */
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

/** Whether `asRuleText` gives all of the source, and not only what bears on the selection. */
export function printsWhole({ outcomes }: Preview): boolean {
  const ruleSet = outcomes[0]?.ruleSet;
  if (!ruleSet || outcomes.some((outcome) => outcome.ruleSet !== ruleSet)) return false;
  return ruleSet.origin !== "built-in" && (ruleSet.origin !== "table" || ruleSet.rules.length <= MOST_RULES_SHOWN);
}

/** The same draft with its rules as equals text. Undefined where a codebook treats one value in two ways. */
export function asRuleText(preview: Preview): Draft | undefined {
  const { draft, outcomes, changes } = preview;
  const whole = printsWhole(preview);
  if (!whole && (preview.skipped.length > 0 || changes.some((list) => list && list.length > 1))) return undefined;
  const ruleSet: RuleSet = whole
    ? { ...outcomes[0]!.ruleSet, rules: outcomes[0]!.recoder.rules }
    : { origin: "table", rules: rulesForSeenValues(preview) };

  const results = [...ruleSet.rules.map(({ output }) => output), ...outcomes.flatMap((outcome) => outcome.results)];
  const mustKeep = ruleSet.origin !== "equals" && !outcomes[0]?.options.type && results.some(spellsNumber);
  return {
    ...draft,
    source: { kind: "text", text: printRules(ruleSet) },
    options: mustKeep ? withOption(draft.options, "type=keep") : draft.options,
  };
}

/** Text such as "1", which the equals notation alone may turn into a number. */
export function spellsNumber(result: unknown): boolean {
  return typeof result === "string" && plainNumber(result) !== undefined;
}

function rulesForSeenValues({ changes }: Preview): Rule[] {
  const byOutput = new Map<Cell, Condition[]>();
  for (const list of changes) {
    const change = list?.[0];
    if (!change || change.decision < 0 || isError(change.to)) continue;
    if (!byOutput.has(change.to)) byOutput.set(change.to, []);
    byOutput.get(change.to)!.push(conditionFor(change.entry));
  }
  return [...byOutput].map(([output, conditions]) => ({ conditions, output }));
}

/** The distinct outputs that the rules give, as written: what a new answer is likely to be. */
export function categoriesOf({ outcomes }: Preview, most: number): Value[] {
  const categories = new Set<Value>();
  for (const recoder of new Set(outcomes.map((outcome) => outcome.recoder))) {
    for (const { output } of recoder.rules) {
      if (categories.size >= most) break;
      if (output !== null && !isError(output) && !isComputation(output)) categories.add(output);
    }
  }
  return [...categories];
}
