import { ELSE, EXTENDED_MISSING, THE_CELL, type Condition, type Expression, type Rule, type Test } from "../rules/rule";
import { keyOf } from "./left-side";
import { numberOf } from "./numbers";
import { closedRange } from "./ranges";
import type { Reader } from "./reader";
import { extreme, EXTREMES, HIGH_WORDS, LOW_WORDS, type Term } from "./term";

const CONVERT: Omit<Rule, "span"> = {
  conditions: [{ kind: "numeric" }],
  output: { kind: "operation", operator: "+", left: THE_CELL, right: 0 },
};

/** Stata lets `missing` be shortened to `mis`, and `nonmissing` to `nonm`. */
const MISSING_WORDS = ["mis", "miss", "missi", "missin", "missing"];
const NONMISSING_WORDS = ["nonm", ...MISSING_WORDS.map((word) => `non${word}`), "nonmi"];

const TESTS = new Map<string, Test>([
  ["else", ELSE],
  ["*", ELSE],
  ...MISSING_WORDS.map((word) => [word, { kind: "any-missing" }] as const),
  ...NONMISSING_WORDS.map((word) => [word, { kind: "nonmissing" }] as const),
]);

const CONSTANTS = new Map<string, Expression>([
  ...[".", "sysmis", "$sysmis", "na", "missing"].map((word) => [word, null] as const),
  ...EXTENDED_MISSING.map((word) => [word, word] as const),
  ["true", true],
  ["false", false],
]);

/** Words that begin a rule, and so end the list of variables in a command without brackets. */
export const RULE_WORDS: readonly string[] = [...TESTS.keys(), ...CONSTANTS.keys(), ...LOW_WORDS, ...HIGH_WORDS].filter(
  (word) => word !== "*",
);

/** SPSS lets LOWEST and HIGHEST be abbreviated. */
const SPSS_ENDS = new Map([
  ["low", -Infinity],
  ["high", Infinity],
]);

const RANGE_SIGNS = ["/", "thru", "thr", "through", ":"];

/** Other spellings of keywords, in a whole command. Outside one, they are text. */
const SPSS_WORDS: readonly (readonly [typed: RegExp, keyword: string])[] = [
  [/^sys(?:m|mi|miss|missing)?$/, "sysmis"],
  [/^cop$/, "copy"],
  [/^els$/, "else"],
];

/** The next token in lower case and written in full, unless it is in quotes. */
function nextKeyword(reader: Reader): string {
  const { kind, text } = reader.peek();
  const typed = kind === "quoted" ? "" : text.toLowerCase();
  return SPSS_WORDS.find(([pattern]) => reader.isCode && pattern.test(typed))?.[1] ?? typed;
}

/** Reads `(values=output "label")`. */
export function readBracketedRule(reader: Reader): Rule {
  const { start } = reader.next();
  reader.skipBreak();
  const rule = reader.accept("convert") ? CONVERT : { ...readSides(reader), ...readLabel(reader) };
  reader.skipBreak();
  if (!reader.accept(")")) reader.unexpected("a closing bracket", "Each rule has its own, like (1 2=1) (3=2).");
  return { ...rule, span: reader.spanFrom(start) };
}

/** Reads `values=output`, which a Stata command for one variable may hold without brackets. */
export function readBareRule(reader: Reader): Rule {
  const { start } = reader.peek();
  return { ...readSides(reader), span: reader.spanFrom(start) };
}

function readSides(reader: Reader): Pick<Rule, "conditions" | "output"> {
  const conditions: Condition[] = [];
  do {
    conditions.push(...readConditions(reader));
    reader.skipBreak();
    if (reader.accept(",")) reader.skipBreak();
  } while (!reader.accept(reader.isCode ? ["=", "eq"] : "="));
  reader.skipBreak();
  const copies = nextKeyword(reader) === "copy" && reader.next();
  return { conditions, output: copies ? THE_CELL : readValue(reader, "what the value becomes").expression };
}

function readConditions(reader: Reader): Condition[] {
  const test = TESTS.get(nextKeyword(reader));
  if (test) {
    reader.next();
    return [test];
  }
  const first = readValue(reader, "a value or =");
  reader.skipBreak();
  if (first.form === "number" && reader.sees("to") && reader.peek(1).kind === "number") {
    reader.fail("a range is not written with to. Write 1 THRU 3, or 1/3.", reader.peek());
  }
  if (!reader.accept(RANGE_SIGNS)) return [keyOf(reader, first)];
  reader.skipBreak();
  const last = readValue(reader, "the end of the range");
  // In Stata, missing values lie above every number.
  const missingCodes = missingCodesBetween(first.form === "number" ? { ...last, expression: null } : first, last);
  if (!missingCodes) return [closedRange(reader, asSpssEnd(first), asSpssEnd(last), false)];
  if (first.form !== "number") return missingCodes;
  return [closedRange(reader, first, { ...last, expression: Infinity }, false), ...missingCodes];
}

function asSpssEnd(term: Term): Term {
  const infinity = term.form === "word" ? SPSS_ENDS.get(String(term.expression).toLowerCase()) : undefined;
  return infinity === undefined ? term : { ...term, expression: infinity, form: "other" };
}

/** Stata's `./.z`: its missing values have an order of their own. */
function missingCodesBetween(first: Term, last: Term): Condition[] | undefined {
  const codes = [null, ...EXTENDED_MISSING];
  const [from, to] = [first, last].map(({ expression, form }) =>
    form === "other" ? codes.indexOf(expression as string) : -1,
  );
  return from! >= 0 && to! >= from! ? codes.slice(from, to! + 1) : undefined;
}

function readValue(reader: Reader, wanted: string): Term {
  const token = reader.peek();
  const { kind, text, start, end } = token;
  if (kind === "quoted")
    return { expression: readJoinedText(reader) || null, form: "quoted", ...reader.spanFrom(start) };
  if (kind === "number") return { start, end, expression: readNumber(reader), form: "number" };
  if (reader.isCode && /^(?:`|\$(?!sysmis$))/i.test(text) && reader.variable(text) === undefined) {
    reader.fail(`${reader.textOf(token)} is a Stata macro, whose value is not in this text. Write the value.`, token);
  }
  if (kind !== "word" && !reader.sees(".")) reader.unexpected(wanted, "Write each rule like (1 2=1) or (3/5=2).");
  const constant = CONSTANTS.get(nextKeyword(reader));
  reader.next();
  if (constant !== undefined) return { start, end, expression: constant, form: "other" };
  if (EXTREMES.includes(text)) return { start, end, expression: extreme(text), form: "other" };
  const value = reader.variable(text);
  if (value !== undefined) return { start, end, expression: value, form: "variable" };
  const next = reader.peek();
  const mayEndRange = HIGH_WORDS.includes(text.toLowerCase()) || SPSS_ENDS.has(text.toLowerCase());
  if ((next.kind === "word" || next.kind === "number") && !reader.sees(RANGE_SIGNS) && !mayEndRange) {
    const [both, second] = [reader.textOf({ start, end: next.end }), reader.textOf(next)];
    const advice = `Write '${both}' for one, or '${reader.textOf(token)}' '${second}' for two.`;
    reader.fail(`${both} could be one text or two. ${advice}`, { start, end: next.end });
  }
  return { start, end, expression: text, form: "word" };
}

function readNumber(reader: Reader): number {
  const token = reader.next();
  const next = reader.peek();
  const isJoined = next.kind === "number" || (next.kind === "word" && !reader.sees(RANGE_SIGNS));
  if (!isJoined || next.start > token.end) return numberOf(reader, token);
  const span = { start: token.start, end: next.end };
  const text = reader.textOf(span);
  const range = next.text.startsWith("-") ? `${token.text}/${next.text.slice(1)} for a range, or ` : "";
  reader.fail(`${text} is not a number. Write ${range}'${text}' for text.`, span);
}

/** SPSS joins `'long ' + 'text'`, over lines too. */
export function readJoinedText(reader: Reader): string {
  let { text } = reader.next();
  while (reader.sees("+", Number(reader.peek().kind === "break"))) {
    reader.skipBreak();
    reader.next();
    reader.skipBreak();
    if (reader.peek().kind !== "quoted") reader.unexpected("text in quotes after +", "Add it, or remove the +.");
    text += reader.next().text;
  }
  return text;
}

function readLabel(reader: Reader): Pick<Rule, "label"> {
  reader.skipBreak();
  const { kind, start } = reader.peek();
  if (kind === "quoted") return { label: readJoinedText(reader) || undefined };
  if (kind !== "word") return {};
  while (reader.peek().kind === "word" || reader.peek().kind === "number" || reader.sees("-")) reader.next();
  return { label: reader.source.slice(start, reader.spanFrom(start).end) };
}
