/** From questions to the ordinary steps that write the coded survey. */
import type { Value } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { printColumnName, printExpression, printRule } from "../notation/print";
import { ELSE, THE_CELL, type Rule, type Label } from "../rules/rule";
import type { RuleSource, Step, StepColumn } from "../steps/step";
import { withUniqueNames } from "./names";
import { keepNonAnswers } from "./non-answers";
import type { Question, QuestionAnswer } from "./question";
import { isSkipCode, keyOf } from "./values";

const TICKS: readonly Label[] = [
  { code: 0, label: "Not ticked" },
  { code: 1, label: "Ticked" },
];

/** The questions as they will be written: every name unique, and every kept non-answer with its code. */
export function settleQuestions(questions: readonly Question[]): Question[] {
  return withUniqueNames(
    keepNonAnswers(
      questions,
      questions.some(({ keepsNonAnswers }) => keepsNonAnswers),
    ),
  );
}

export function surveySteps(questions: readonly Question[]): Step[] {
  const steps: Step[] = [];
  for (const step of settleQuestions(questions).flatMap(questionSteps)) {
    const last = steps.at(-1);
    const isAlike = step.kind === "label" && last?.kind === "label" && step.variableKind === last.variableKind;
    if (isAlike) steps[steps.length - 1] = { ...last, columns: [...last.columns, ...step.columns] };
    else steps.push(step);
  }
  return steps;
}

/** The steps of one settled question. The first codes it, and is the one to open in the full editor. */
export function questionSteps(question: Question): Step[] {
  if (question.isLeftOut) return [];
  const { kind, answers } = question;
  const columns = question.columns.map(({ header, name, wording }) => ({ header, into: name, question: wording }));
  const common = { columns, coded: true, variableKind: kind };
  if (question.rules) return [{ ...question.rules, ...common }, ...scoreSteps(question)];
  if (kind === "multi-select") return splitSteps(question, columns[0]!);
  if (kind === "kept" || (answers.length === 0 && !question.hasText))
    return [{ kind: "label", ...common }, ...scoreSteps(question)];
  if (kind === "checkbox") return [{ kind: "recode", ...common, ...tickRules(question) }, ...scoreSteps(question)];

  const rules = answers.map(ruleOf);
  if (kind === "number") rules.push({ conditions: [ELSE], output: THE_CELL });
  const missingCodes = answers.flatMap(({ isNonAnswer, code }) => (isNonAnswer && code !== null ? code : []));
  const step: Step = {
    // In the next wave, a new category gets the next code. A new point of a scale must be placed by the user.
    kind: kind === "categories" && !question.isFromDictionary ? "codes" : "recode",
    ...common,
    source: ruleText(rules),
    missing: null,
    ...(missingCodes.length > 0 && { missingCodes }),
    // Without `labels`, they would be made up from the rules.
    ...(kind === "number" && {
      options: "type=number",
      labels: answers.flatMap(({ code, label }) => (code === null || label === String(code) ? [] : { code, label })),
    }),
  };
  return [step, ...scoreSteps(question)];
}

/** Matching ignores case and spaces, so one spelling of each value is enough. */
function keysOf(values: readonly Value[]): Value[] {
  const keys = values.map((value) => (typeof value === "string" ? value.trim().replace(/\s+/g, " ") : value));
  return [...new Map(keys.toReversed().map((key) => [keyOf(key), key])).values()].reverse();
}

function ruleOf({ values, code, label }: QuestionAnswer): Rule {
  return { conditions: keysOf(values), output: code, label: code === null ? undefined : label };
}

function ruleText(rules: readonly Rule[]): RuleSource {
  return { kind: "text", text: rules.map(printRule).join("\n") };
}

function tickRules({ answers, columns, blankTick }: Question): {
  source: RuleSource;
  where?: string;
  otherRows?: "blank";
} {
  const [notTicked, ticked] = answers.toSorted((a, b) => a.code! - b.code!).map(ruleOf) as [Rule, Rule];
  const zero = { ...notTicked, conditions: [...notTicked.conditions, ...(blankTick === "blank" ? [] : [null])] };
  const source = ruleText([zero, ticked].filter(({ conditions }) => conditions.length > 0));
  if (blankTick !== "zero-if-answered") return { source };
  const where = columns.map(({ header }) => isNoneOf(header, notTicked.conditions as Value[])).join(" or ");
  return { source, where, otherRows: "blank" };
}

/** A condition that a column holds something else than these values. A blank does not meet it. */
function isNoneOf(header: string, values: readonly Value[]): string {
  const name = printColumnName(header);
  return values.length > 0
    ? `not (${name} in (${values.map((value) => printExpression(value)).join(", ")}))`
    : `not missing(${name})`;
}

function splitSteps({ answers, separator = ",", textName, values = [] }: Question, column: StepColumn): Step[] {
  const skipped = values.flatMap(({ value }) => (isSkipCode(value) ? value : []));
  const split: Step = {
    kind: "split",
    columns: [column],
    coded: true,
    variableKind: "multi-select",
    separator,
    choices: answers.map((answer) => answer.values[0]!),
    names: answers.map(({ name }) => name!),
    questions: answers.map(({ label }) => `${column.question} - ${label}`),
    labels: TICKS,
    ...(skipped.length > 0 && { where: isNoneOf(column.header, skipped), otherRows: "blank" }),
  };
  const text: StepColumn = { header: column.header, into: textName, question: `${column.question} (as written)` };
  return [split, ...(textName ? [{ kind: "label", columns: [text], coded: true, variableKind: "kept" } as const] : [])];
}

function scoreSteps({ score, kind, columns, answers, wording, values = [] }: Question): Step[] {
  if (!score) return [];
  const { name, how, reversed } = score;
  const nonAnswers = answers.flatMap((answer) => (answer.isNonAnswer ? answer.values : []));
  const numbers =
    kind === "number"
      ? values.flatMap(({ value }) => (nonAnswers.includes(value) ? [] : (numberIn(value) ?? [])))
      : answers.flatMap(({ code, isNonAnswer }) => (isNonAnswer ? [] : code!));
  const ends = reversed.length > 0 && { reversed, low: Math.min(...numbers), high: Math.max(...numbers) };
  const question = `${how === "mean" ? "Mean" : "Sum"} of: ${wording}`;
  return [
    { kind: "score", into: name, question, items: columns.map((column) => column.name), how, ...ends, coded: true },
  ];
}
