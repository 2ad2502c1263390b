import { isError, type Cell } from "../cells/cell";
import { isoToSerial, serialToIso } from "../cells/dates";
import { numberIn } from "../cells/numbers";
import { quoteCell } from "../cells/text";
import type { Span } from "../mistake";
import { evaluate, involves, isDate, NO_STATISTICS } from "../rules/evaluate";
import { isComputation, type Computation, type Expression, type Operator, type Statistic } from "../rules/rule";
import type { CodeDialect } from "./code-lexer";
import type { Reader } from "./reader";
import type { CallNode, SyntaxNode } from "./syntax";

/** An expression with how it was written, which decides what it means beside its neighbours. */
export interface Term extends Span {
  readonly expression: Expression;
  /**
   * - `word`: bare text, which is not a keyword or variable
   * - `dashed`: numbers joined only by `-`
   * - `ratio`: one number over another
   */
  readonly form: "number" | "quoted" | "word" | "variable" | "dashed" | "ratio" | "other";
}

export type NameNode = SyntaxNode & { text: string };

/** What the names in a syntax tree mean. */
export interface Scope {
  readonly reader: Reader;
  readonly dialect?: CodeDialect;
  /** Stata's treatment of missing values in conditions. */
  readonly missingIsLargest?: boolean;
  name(node: NameNode): Term;
  /** The numbers that the first argument of a statistic names. */
  numbers(node: SyntaxNode, statistic: string): Pick<Statistic, "of" | "column">;
  /** A call that has a meaning only in this scope. */
  call?(node: CallNode): Term | undefined;
}

export const LOW_WORDS = ["lo", "min", "lowest"];
export const HIGH_WORDS = ["hi", "max", "highest"];

/** On their own, the smallest or largest number of the column. In lower case only, since HI is Hawaii. */
export const EXTREMES = ["lo", "hi", "min", "max"];

export function extreme(word: string): Computation {
  return { kind: "statistic", name: LOW_WORDS.includes(word) ? "min" : "max", of: "var" };
}

export function usesCell(expression: Expression): boolean {
  return involves(expression, ({ kind }) => kind === "cell");
}

/** The term as something to calculate with, or to end a range of numbers. */
export function requireNumeric(reader: Reader, term: Term, whole: Span): Expression {
  const { expression, form } = term;
  if (typeof expression === "number" || isComputation(expression) || expression === null) return expression;
  const name = reader.textOf(term);
  if (form === "word") {
    const quoted = `'${reader.textOf(whole).replaceAll("'", "''")}'`;
    reader.fail(`${name} is not a known name. If this is text, write ${quoted}.${reader.variablesAdvice}`, term);
  }
  const holds = form === "variable" ? ` contains ${quoteCell(expression)}, which` : "";
  return numberIn(expression) ?? reader.fail(`${name}${holds} is not a number. Put a number here.`, term);
}

/** Calculates now what does not depend on the data. What fails is left for the cells that it concerns. */
export function fold(computation: Computation, parts: readonly Expression[]): Expression {
  if (parts.some(isComputation)) return computation;
  const value: Cell = evaluate(computation, null, NO_STATISTICS);
  return isError(value) ? computation : value;
}

export function operate(operator: Operator, left: Expression, right: Expression, is1904: boolean): Expression {
  if (isDate(left) && Number.isInteger(right) && Math.abs(right as number) < 1e6 && "+-".includes(operator)) {
    const shifted = left.serial + (operator === "+" ? 1 : -1) * (right as number);
    const iso = serialToIso(shifted, is1904);
    if (isoToSerial(iso, is1904) === shifted) return { kind: "date", serial: shifted, iso };
  }
  return fold({ kind: "operation", operator, left, right }, [left, right]);
}
