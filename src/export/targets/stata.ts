import { quoteCell, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Expression } from "../../engine/rules";
import { inStep, type Chain, type PlannedStep } from "../plan/chain";
import { asWord, type Naming } from "../plan/names";
import { isCopy, type Branch, type Plan, type Test, type Traits } from "../plan/plan";
import { asClauses, isBlank, LAST_RULE_FIRST, overlaps, setsBlanks, type Clause } from "../plan/shapes";
import { isMissingCode } from "../plan/source";
import { Printer } from "../print/printer";
import { PLAIN_OR_BLANK } from "../print/syntax";
import { BREAK, chunks, comment, Definitions, paragraphs, wrap } from "../print/text";
import { isPlainText, numberLiteral, stataSyntax, survivesFloat, textLiteral } from "./stata-syntax";

const LONGEST_NAME = 32;
/** Stata limits the size of an expression, and the number of rules that `recode` takes at its ease. */
const MOST_KEYS = 45;
const MOST_CLAUSES = 200;

const isReserved = (name: string): boolean =>
  /^(_all|_b|byte|_coef|_cons|double|float|if|in|int|long|_n|_N|_pi|_pred|_rc|_se|_skip|str\d+|strL|using|with)$/.test(
    name,
  );

export const STATA: Traits & Naming = {
  name: "Stata",
  narrows: true,
  hasMissingCodes: true,
  names: {
    rule: "has at most 32 letters, digits and underscores, does not start with a digit, and is not a keyword",
    allows: (name) => /^[\p{L}_][\p{L}0-9_]{0,31}$/u.test(name) && !isReserved(name),
    adapt: (name, suffix) => [...asWord(name, isReserved)].slice(0, LONGEST_NAME - suffix.length).join("") + suffix,
  },
};

export function printStata({ steps, notes }: Chain): string {
  const blocks = steps.map((step) => inStep(step, steps.length, () => printStep(step)));
  return paragraphs([notes.flatMap((note) => comment(note, "//")), ...blocks]);
}

function printStep(step: PlannedStep): string[] {
  const { plan, source, target, replaces } = step;
  const clauses = replaces && source !== target ? undefined : recodeClauses(plan);
  const statements = clauses ? recode(step, clauses) : assignments(step);
  return statements.map((statement) => wrap(statement, "", " ///"));
}

/** `recode` has no word for "as it is", and may store what it gives as a float. */
function recodeClauses(plan: Plan): Clause[] | undefined {
  const clauses = plan.result.kind === "text" ? undefined : asClauses(plan)?.flatMap(spellOutCopies);
  if (!clauses || clauses.length > MOST_CLAUSES) return undefined;
  const outputs = [...clauses.map(({ output }) => output), plan.blank];
  const isStored = (output: Expression): boolean => typeof output !== "number" || survivesFloat(output);
  const saysSomething = clauses.length > 0 || setsBlanks(plan) || !isCopy(plan.otherwise);
  return saysSomething && !outputs.some(isCopy) && [...outputs, plan.otherwise].every(isStored) ? clauses : undefined;
}

function spellOutCopies(clause: Clause): Clause[] {
  if (!isCopy(clause.output) || clause.items.some((item) => typeof item === "object")) return [clause];
  return clause.items.map((item) => ({ items: [item], output: item as Value }));
}

function recode({ plan, source, target, replaces }: PlannedStep, clauses: readonly Clause[]): string[] {
  const { blank, otherwise, labels } = plan;
  const unlabelled = new Map(labels);
  const mayLabel = !replaces && [...labels].every(([value, label]) => isLabellable(value) && isPlainText(label));
  const bracket = (list: string, output: Expression): string => {
    if (isBlank(output)) return `(${list} = .)`;
    const label = mayLabel ? unlabelled.get(output as Value) : undefined;
    if (label !== undefined) unlabelled.delete(output as Value);
    return `(${list} = ${numberLiteral(output as Value)}${label === undefined ? "" : ` "${label}"`})`;
  };
  const end = (number: number): string => (Number.isFinite(number) ? String(number) : number < 0 ? "min" : "max");
  const brackets = clauses.map(({ items, output }) => {
    const list = items.map((item) => (typeof item === "object" ? item.map(end).join("/") : numberLiteral(item)));
    return bracket(list.join(BREAK), output);
  });
  if (blank === otherwise && !isBlank(blank)) brackets.push(bracket("else", otherwise));
  else {
    if (!isCopy(otherwise)) brackets.push(bracket("nonmissing", otherwise));
    if (!isBlank(blank)) brackets.push(bracket("missing", blank));
  }
  const command = [`recode ${source}`, ...brackets].join(BREAK);
  return [replaces ? command : `${command},${BREAK}generate(${target})`, ...valueLabels(unlabelled, target)];
}

function assignments({ plan, source, target, replaces }: PlannedStep): string[] {
  const definitions = new Definitions();
  const printer = new Printer(plan, stataSyntax(plan, source, definitions));
  const y = replaces ? "`result'" : target;
  const isText = plan.result.kind === "text";
  const value = (output: Expression, tests?: Branch["tests"]): string =>
    isMissingCode(output) && !isText ? String(output) : printer.output(output, tests);
  const assign = (output: string, condition: string): string => `replace ${y} = ${output}${BREAK}if ${condition}`;
  const lines = plan.branches
    .flatMap(inShortBranches)
    .map(({ tests, output }) => assign(value(output, tests), printer.condition(tests)));
  const body = [
    ...(replaces ? ["tempvar result"] : []),
    `generate ${isText ? "" : "double "}${y} = ${value(plan.otherwise)}`,
    // First, so that a rule for one of .a to .z overwrites it.
    ...(setsBlanks(plan) ? [assign(value(plan.blank), `missing(${source})`)] : []),
    ...(overlaps(plan) ? [`// ${LAST_RULE_FIRST}`, ...lines.reverse()] : lines),
    ...(replaces ? [`order ${y}, after(${target})`, `drop ${target}`, `rename ${y} ${target}`] : []),
  ];
  const variables = definitions.statements.flatMap((line) => /^generate double (\S+)/.exec(line)?.[1] ?? []);
  const narrowing = [
    `quietly count if !ustrregexm(${target}, "${PLAIN_OR_BLANK}")`,
    `if r(N) == 0 destring ${target}, replace`,
  ];
  const labels = valueLabels(plan.labels, target);
  return [
    ...definitions.statements,
    ...body,
    ...(variables.length > 0 ? [`drop ${variables.join(" ")}`] : []),
    ...(plan.result.kind === "date" ? [`format ${target} %td`] : []),
    ...(plan.result.narrows ? narrowing : []),
    ...(isText && labels.length > 0 ? labelsForText(plan, labels) : labels),
  ];
}

function inShortBranches(branch: Branch): Branch[] {
  const size = branch.tests.reduce((total, test) => total + (test.kind === "keys" ? test.keys.length : 1), 0);
  if (size <= MOST_KEYS) return [branch];
  return branch.tests
    .flatMap((test): Test[] =>
      test.kind === "keys" ? chunks(test.keys, MOST_KEYS).map((keys) => ({ ...test, keys })) : [test],
    )
    .map((test) => ({ ...branch, tests: [test] }));
}

function isLabellable(value: Value): boolean {
  return (
    isMissingCode(value) ||
    (typeof value !== "string" && Number.isInteger(Number(value)) && Math.abs(Number(value)) < 2 ** 31)
  );
}

function valueLabels(labels: ReadonlyMap<Value, string>, y: string): string[] {
  const definitions = [...labels].map(([value, label]) => {
    if (!isLabellable(value)) {
      throw new Mistake(`Stata labels only whole numbers, so ${quoteCell(value)} cannot have one. Remove its label.`);
    }
    return isPlainText(label)
      ? `label define ${y} ${numberLiteral(value)} "${label}", modify`
      : `mata: st_vlmodify("${y}", ${numberLiteral(value)}, ${textLiteral(label)})`;
  });
  return definitions.length === 0 ? [] : [...definitions, `label values ${y} ${y}`];
}

/** A string variable takes no labels, so they are attached only if it has become numeric. */
function labelsForText({ result }: Plan, labels: readonly string[]): string[] {
  if (result.narrows) return [...labels.slice(0, -1), `capture ${labels.at(-1)}`];
  throw new Mistake(
    "Stata cannot label the values of a column that holds text. Remove the labels, or use show=labels.",
  );
}
