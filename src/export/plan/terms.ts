import { cellText, isError, sameCell, type Cell, type Value } from "../../engine/cells";
import type { End, Operator, Pattern, Statistic } from "../../engine/rules";
import type { BoundColumn } from "../../engine/steps";

/** The small language that every kind of step is translated to, and that every target prints. */

/** `any` is for spreadsheets. Elsewhere a mixture is text. */
export type TermType = "number" | "text" | "logical" | "date" | "any";

/** One version of a column, as the code has it. */
export interface CodeColumn {
  readonly name: string;
  readonly bound: BoundColumn;
  readonly type: TermType;
  readonly isCoded: boolean;
  /** The user's own reader loads it, so it may not have this type yet. */
  readonly isForeign: boolean;
  /** Its distinct values as the code finds them, if they are known. */
  readonly values?: readonly Value[];
  /** As for strptime. */
  readonly dateFormat?: string;
  readonly hasDecimalComma?: boolean;
  /** The column whose text it keeps, where no rule changes that. */
  readonly keeps?: CodeColumn;
  /** A text that must reach the code, though the usual reader would make it missing. */
  mustKeep?: string;
}

/**
 * Each gives a blank for a blank, and where it fails. `tidy` trims and lowers. `serial` is Excel's number for a date.
 * `nearest` rounds halves away from zero, and `settle` rounds off the binary noise of arithmetic, at 9 decimals.
 */
export type CodeFunction =
  | ("tidy" | "toNumber" | "toText" | "serial" | "replace" | "enclose")
  | ("abs" | "sqrt" | "exp" | "log" | "log10" | "floor" | "ceiling" | "truncate" | "nearest" | "settle");

export type CodeTerm = {
  readonly type: TermType;
  /** What to call it, in a language that can work it out once. */
  readonly name?: string;
} & (
  | { readonly op: "value"; readonly value: Cell }
  | { readonly op: "date"; readonly iso: string }
  | { readonly op: "column"; readonly column: CodeColumn }
  /** Printed already. */
  | { readonly op: "code"; readonly code: string }
  | { readonly op: "operation"; readonly operator: Operator; readonly args: readonly [CodeTerm, CodeTerm] }
  | { readonly op: "call"; readonly call: CodeFunction; readonly args: readonly CodeTerm[] }
  | { readonly op: "statistic"; readonly statistic: Statistic; readonly of: CodeTerm; readonly without?: CodeTest }
  /** Blank where the number is one of the codes. */
  | { readonly op: "without"; readonly of: CodeTerm; readonly codes: readonly number[] }
  | { readonly op: "row"; readonly how: "mean" | "sum" | "count"; readonly items: readonly Item[] }
);

/** An item of a score: its answer, and the same after reversing. */
export interface Item {
  readonly answer: CodeTerm;
  readonly value: CodeTerm;
}

export type Sign = "<" | "<=" | "=" | ">=" | ">";

/** A test is true or it is not. Only `blank` and `not` can be true of a blank. */
export type CodeTest =
  | { readonly op: "in"; readonly of: CodeTerm; readonly keys: readonly Value[] }
  | { readonly op: "range"; readonly of: CodeTerm; readonly low?: End<CodeTerm>; readonly high?: End<CodeTerm> }
  | { readonly op: "equal"; readonly of: CodeTerm; readonly other: CodeTerm }
  | { readonly op: "pattern"; readonly of: CodeTerm; readonly pattern: Pattern }
  /** With `orError`, #N/A is blank too, and with `orDeclared`, SPSS's user-missing codes are. */
  | { readonly op: "blank"; readonly of: CodeTerm; readonly orError?: boolean; readonly orDeclared?: boolean }
  | { readonly op: "outside"; readonly items: readonly Item[]; readonly low?: number; readonly high?: number }
  | { readonly op: "and" | "or"; readonly tests: readonly CodeTest[] }
  /** With `isDecided`, the test is known to be true or false here, and never missing. */
  | { readonly op: "not"; readonly test: CodeTest; readonly isDecided?: boolean };

export const ALWAYS: CodeTest = { op: "and", tests: [] };
export const NEVER: CodeTest = { op: "or", tests: [] };

export function constant(value: Cell, type: TermType = typeof value === "string" ? "text" : "number"): CodeTerm {
  return { op: "value", type, value };
}

export function columnTerm(column: CodeColumn): CodeTerm {
  return { op: "column", type: column.type, column };
}

export function call(name: CodeFunction, ...args: CodeTerm[]): CodeTerm {
  const type = ["tidy", "toText", "replace", "enclose"].includes(name) ? "text" : "number";
  return { op: "call", type, call: name, args };
}

export function operation(left: CodeTerm, operator: Operator, right: CodeTerm): CodeTerm {
  return { op: "operation", type: "number", operator, args: [left, right] };
}

function join(op: "and" | "or", parts: readonly CodeTest[]): CodeTest {
  const tests = parts.flatMap((test) => (test.op === op ? test.tests : [test]));
  return (
    tests.find((test) => "tests" in test && test.tests.length === 0) ?? (tests.length === 1 ? tests[0]! : { op, tests })
  );
}

export const and = (...tests: CodeTest[]): CodeTest => join("and", tests);
export const or = (...tests: CodeTest[]): CodeTest => join("or", tests);
export const isNever = (test: CodeTest): boolean => test.op === "or" && test.tests.length === 0;
export const isAlways = (test: CodeTest): boolean => test.op === "and" && test.tests.length === 0;
export const among = (of: CodeTerm, keys: readonly Value[]): CodeTest =>
  keys.length > 0 ? { op: "in", of, keys } : NEVER;
export const blank = (of: CodeTerm): CodeTest => ({ op: "blank", of, orError: true });

export function not(test: CodeTest, isDecided = test.op === "blank"): CodeTest {
  if (isNever(test) || isAlways(test)) return isNever(test) ? ALWAYS : NEVER;
  return { op: "not", test, isDecided };
}

export function compare(of: CodeTerm, sign: Sign, at: CodeTerm): CodeTest {
  const end = { at, included: sign.includes("=") };
  return { op: "range", of, low: sign[0] === "<" ? undefined : end, high: sign[0] === ">" ? undefined : end };
}

export const alternatives = (test: CodeTest): readonly CodeTest[] => (test.op === "or" ? test.tests : [test]);

export function numberOf(term: CodeTerm | undefined): number | undefined {
  return term?.op === "value" && typeof term.value === "number" ? term.value : undefined;
}

export function isBlankTerm(term: CodeTerm): boolean {
  return term.op === "value" && (term.value === null || (isError(term.value) && term.type !== "any"));
}

export function sameTerm(a: CodeTerm, b: CodeTerm): boolean {
  if (a.op !== "value" || b.op !== "value") return a === b;
  return sameCell(a.value, b.value) || (isBlankTerm(a) && isBlankTerm(b));
}

/** The term as it is stored in a column of this type. */
export function asType(term: CodeTerm, type: TermType): CodeTerm {
  if (term.op === "value") {
    const { value } = term;
    if (value === null || isError(value)) return constant(type === "any" ? value : null, type);
    return constant(type === "text" ? cellText(value) : value, type);
  }
  if (type === term.type || type === "any") return term;
  if (term.type === "date") return asType(call("serial", term), type);
  return call(type === "text" ? "toText" : "toNumber", term);
}

/** Every term inside a term or a test, itself included. It can stop at statistics, or at those and scores. */
export function termsIn(node: CodeTerm | CodeTest | undefined, stopAt?: "statistic" | "row"): CodeTerm[] {
  if (!node) return [];
  const inner = [
    ...("of" in node && !(stopAt && node.op === "statistic") ? [node.of] : []),
    ...("args" in node ? node.args : []),
    ...("tests" in node ? node.tests : []),
    ...("items" in node && stopAt !== "row" ? node.items.map(({ value }) => value) : []),
    ...(node.op === "range" ? [node.low?.at, node.high?.at] : []),
    ...(node.op === "not" ? [node.test] : node.op === "equal" ? [node.other] : []),
  ];
  return [...("type" in node ? [node] : []), ...inner.flatMap((part) => termsIn(part, stopAt))];
}

/** Whether it depends on the row. */
export function readsRow(node: CodeTerm | CodeTest): boolean {
  return termsIn(node, "statistic").some(({ op }) => op === "column");
}
