import { cellText, grouped, quoteCell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { isComputation, type Expression } from "../../engine/rules";
import { inStep, type Chain, type PlannedStep } from "../plan/chain";
import { asWord, byteLength, clip, type Naming } from "../plan/names";
import { isCopy, outputsOf, type Plan, type Traits } from "../plan/plan";
import { asClauses, isBlank, keepsAsText, LAST_RULE_FIRST, overlaps, setsBlanks, type Clause } from "../plan/shapes";
import { Printer } from "../print/printer";
import { BREAK, comment, Definitions, paragraphs, wrap } from "../print/text";
import { literal, spssSyntax, type Workspace } from "./spss-syntax";

const LIMITS = { name: 64, label: 120, text: 32_767 };
/** The width for text that stays as it is, unless wider text is known. */
const ROOM_FOR_KEPT_TEXT = 1000;
const ROOM_FOR_A_NUMBER = 40;

const isReserved = (name: string): boolean => /^(all|and|by|eq|ge|gt|le|lt|ne|not|or|to|with|recoder_.*)$/i.test(name);

export const SPSS: Traits & Naming = {
  name: "SPSS",
  ignoresCase: true,
  store(value) {
    return typeof value === "string" ? value.replace(/(?<! ) +$/, "") : value;
  },
  names: {
    rule: "starts with a letter, has at most 64 bytes, has no spaces or punctuation, and is not a keyword",
    allows: (name) =>
      /^[\p{L}@][\p{L}0-9_.@#$]*(?<!\.)$/u.test(name) && byteLength(name) <= LIMITS.name && !isReserved(name),
    adapt: (name, suffix) => clip(asWord(name, isReserved), LIMITS.name - suffix.length) + suffix,
  },
};

export function printSpss({ steps, notes }: Chain): string {
  const blocks = steps.map((step) => inStep(step, steps.length, () => printStep(step)));
  return paragraphs([notes.flatMap((note) => comment(note, "*", ".")), ...blocks]);
}

function printStep({ plan, source, target, replaces }: PlannedStep): string[] {
  const workspace: Workspace = { scratch: new Definitions(), statistics: new Definitions(), temporary: new Set() };
  const printer = new Printer(plan, spssSyntax(plan, source, workspace));
  const clauses = asClauses(plan);
  // A variable cannot change its type or width, and conditions must see the old values: so build a new one.
  const isSwapped = replaces && !(clauses && source === target && plan.result.kind === "number");
  const y = isSwapped ? "recoder_result" : target;
  const body = clauses ? recode(plan, clauses, printer, source, y) : assignments(plan, printer, source, y);
  const removed = [...workspace.temporary, ...(isSwapped ? [target] : [])];
  const statements = [
    ...(plan.result.kind === "text" ? declareText(plan, source, y) : []),
    ...workspace.statistics.statements,
    ...workspace.scratch.statements,
    ...body,
    ...(plan.result.kind === "date" ? [`FORMATS ${y} (SDATE10).`] : []),
    ...valueLabels(plan, printer, y),
    // Not DELETE VARIABLES, which can crash PSPP.
    ...(removed.length > 0 ? [`MATCH FILES FILE=* /DROP=${removed.join(BREAK)}.`] : []),
    "EXECUTE.",
    ...(isSwapped ? [`RENAME VARIABLES (${y} = ${target}).`] : []),
  ];
  return statements.map((statement) => wrap(statement));
}

function recode(plan: Plan, clauses: readonly Clause[], printer: Printer, x: string, y: string): string[] {
  const output = (value: Expression): string => {
    if (isCopy(value)) return "COPY";
    return isBlank(value) && plan.result.kind !== "text" ? "SYSMIS" : printer.output(value);
  };
  const end = (number: number): string => (Number.isFinite(number) ? literal(number) : number < 0 ? "LO" : "HI");
  const brackets = clauses.map(({ items, output: value }) => {
    const list = items.map((item) => (typeof item === "object" ? item.map(end).join(" THRU ") : literal(item)));
    return `(${list.join(`,${BREAK}`)} = ${output(value)})`;
  });
  if (setsBlanks(plan)) brackets.unshift(`(SYSMIS = ${output(plan.blank)})`);
  const into = x === y ? [] : [`INTO ${y}`];
  const command = (otherwise: string): string =>
    `${[`RECODE ${x}`, ...brackets, `(ELSE = ${otherwise})`, ...into].join(BREAK)}.`;
  if (!keepsAsText(plan)) return [command(output(plan.otherwise))];
  // COPY cannot make text of a number, so those cases are marked, then filled in.
  const mark = literal(unusedText(plan));
  return [
    command(mark),
    "* A number that no rule takes stays, as text.",
    `IF (${y} = ${mark})${BREAK}${y} =${BREAK}${printer.output(plan.otherwise)}.`,
  ];
}

function unusedText(plan: Plan): string {
  const used = new Set(outputsOf(plan).map((output) => typeof output === "string" && output.trimEnd()));
  let text = "no rule";
  for (let copy = 2; used.has(text); copy++) text = `no rule ${copy}`;
  return text;
}

/** Separate IFs, since DO IF gives up on a case at the first condition that is missing. */
function assignments(plan: Plan, printer: Printer, x: string, y: string): string[] {
  const assign = (condition: string, value: string): string => `IF (${condition})${BREAK}${y} =${BREAK}${value}.`;
  const lines = plan.branches.map(({ tests, output }) =>
    assign(printer.condition(tests), printer.output(output, tests)),
  );
  const isEmpty = plan.source.kind === "text" ? `${x} = ''` : `SYSMIS(${x})`;
  return [
    `COMPUTE ${y} =${BREAK}${printer.output(plan.otherwise)}.`,
    ...(overlaps(plan) ? [`* ${LAST_RULE_FIRST}`, ...lines.reverse()] : lines),
    ...(setsBlanks(plan) ? [assign(isEmpty, printer.output(plan.blank))] : []),
  ];
}

/** SPSS cuts text to the declared width without a word, so the code says when that happens. */
function declareText(plan: Plan, x: string, y: string): string[] {
  const keepsText = plan.source.kind === "text" && outputsOf(plan).some(isCopy);
  const widths = outputsOf(plan).map((output) =>
    isComputation(output) ? ROOM_FOR_A_NUMBER : byteLength(cellText(output)),
  );
  const kept = keepsText ? [ROOM_FOR_KEPT_TEXT, ...(plan.seenTexts ?? []).map(byteLength)] : [];
  const width = [...widths, ...kept].reduce((a, b) => Math.max(a, b), 1);
  if (width > LIMITS.text) {
    throw new Mistake(
      `SPSS holds text of at most ${grouped(LIMITS.text)} bytes, and one result is longer. Shorten it.`,
    );
  }
  const declaration = `STRING ${y} (A${width}).`;
  if (!keepsText) return [declaration];
  const warning = literal("Text was cut. Widen the STRING above.");
  return [declaration, `DO IF (LENGTH(RTRIM(${x})) > ${width}).`, `  PRINT /${warning}.`, "END IF."];
}

function valueLabels(plan: Plan, printer: Printer, y: string): string[] {
  const pairs = [...plan.labels].map(([value, label]) => {
    if (byteLength(label) <= LIMITS.label) return `${printer.constant(value)}${BREAK}${literal(label)}`;
    throw new Mistake(`SPSS allows a label ${LIMITS.label} bytes, and ${quoteCell(label)} is longer. Shorten it.`);
  });
  return pairs.length === 0 ? [] : [`VALUE LABELS ${[y, ...pairs].join(BREAK)}.`];
}
