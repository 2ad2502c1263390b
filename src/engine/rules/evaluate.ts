import { CellError, INVALID_VALUE, isError, isMissing, type Cell } from "../cells/cell";
import { numberIn, powerOfTen, toFifteenDigits } from "../cells/numbers";
import { quoteCell } from "../cells/text";
import {
  isComputation,
  valuesTested,
  type Computation,
  type Expression,
  type MathName,
  type Operator,
  type Statistic,
} from "./rule";

/** Gives a statistic of the column, or NaN if it has too few numbers. */
export type Statistics = (statistic: Statistic) => number;

export const NO_STATISTICS: Statistics = () => NaN;

const DIVISION_BY_ZERO = new CellError("#DIV/0!");
const NO_SUCH_NUMBER = new CellError("#NUM!");

const OPERATIONS: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

const MATH: Record<MathName, (x: number, second?: number) => number> = {
  round: (x, digits = 0) => roundLikeExcel(x, Math.trunc(digits)),
  floor: (x) => Math.floor(toFifteenDigits(x)),
  ceiling: (x) => Math.ceil(toFifteenDigits(x)),
  abs: (x) => Math.abs(x),
  sqrt: (x) => Math.sqrt(x),
  exp: (x) => Math.exp(x),
  log: logarithm,
};

/** Halves go away from zero, judged on the decimal digits: 2.675 becomes 2.68. */
function roundLikeExcel(x: number, digits: number): number {
  const scale = powerOfTen(Math.min(Math.abs(digits), 308));
  const scaled = digits < 0 ? Math.abs(x) / scale : Math.abs(x) * scale;
  if (scaled >= 1e15) return x;
  const whole = Math.sign(x) * Math.round(toFifteenDigits(scaled));
  return digits < 0 ? whole * scale : whole / scale;
}

function logarithm(x: number, base?: number): number {
  if (base === undefined) return Math.log(x);
  if (base === 10) return Math.log10(x);
  return base > 0 ? Math.log2(x) / Math.log2(base) : NaN;
}

/** The value of an expression for one cell. Arithmetic on a blank is blank, and arithmetic that fails is an error. */
export function evaluate(expression: Expression, cell: Cell, statistics: Statistics): Cell {
  if (!isComputation(expression)) return expression;
  switch (expression.kind) {
    case "cell":
      return cell;
    case "date":
      return expression.serial;
    case "statistic": {
      const number = statistics(expression);
      if (!Number.isNaN(number)) return finite(number);
      const of = expression.column === undefined ? expression.of : "";
      return new CellError(INVALID_VALUE, `There are too few numbers for ${expression.name}(${of}).`);
    }
    case "operation": {
      const { operator, left, right } = expression;
      return applyOperator(operator, evaluate(left, cell, statistics), evaluate(right, cell, statistics));
    }
    case "cases":
    case "reversed":
      throw new Error(`Only the recoder can calculate an expression of the kind ${expression.kind}.`);
    case "call":
      return applyFunction(
        expression.name,
        expression.args.map((argument) => evaluate(argument, cell, statistics)),
      );
  }
}

export function applyOperator(operator: Operator, a: Cell, b: Cell): Cell {
  const left = operand(a);
  const right = operand(b);
  // #N/A is a missing value, and must not hide another error.
  if (typeof left !== "number")
    return isError(right) && (left === null || (isMissing(left) && !isMissing(right))) ? right : left;
  if (typeof right !== "number") return right;
  return operator === "/" && right === 0 ? DIVISION_BY_ZERO : finite(OPERATIONS[operator](left, right));
}

export function applyFunction(name: MathName, cells: readonly Cell[]): Cell {
  const args = cells.map(operand);
  const unusable = args.find((argument) => typeof argument !== "number");
  return unusable === undefined ? finite(MATH[name](...(args as [number, number?]))) : unusable;
}

function operand(cell: Cell): number | null | CellError {
  if (typeof cell === "number" || cell === null || isError(cell)) return cell;
  return (
    numberIn(cell) ??
    new CellError(
      INVALID_VALUE,
      `${quoteCell(cell)} is not a number, so it cannot be used in a calculation. Add a rule for it.`,
    )
  );
}

/** No cell can hold an infinity, and none should hold -0. */
export function finite(number: number): number | CellError {
  return Number.isFinite(number) ? number + 0 : NO_SUCH_NUMBER;
}

/** The computations in an expression, itself included. */
export function partsOf(expression: Expression | undefined): Computation[] {
  const parts = expression !== undefined && isComputation(expression) ? [expression] : [];
  for (const part of parts) {
    if (part.kind === "operation") parts.push(...[part.left, part.right].filter(isComputation));
    if (part.kind === "call") parts.push(...part.args.filter(isComputation));
    if (part.kind !== "cases") continue;
    for (const inner of part.rules.flatMap(({ when, output }) => [...valuesTested(when), output])) {
      if (isComputation(inner)) parts.push(inner);
    }
  }
  return parts;
}

/** Whether the expression, or any part of it, is such a computation. */
export function involves(expression: Expression | undefined, wanted: (part: Computation) => boolean): boolean {
  return expression !== undefined && isComputation(expression) && partsOf(expression).some(wanted);
}

export function isDate(expression: Expression | undefined): expression is Computation & { kind: "date" } {
  return expression !== undefined && isComputation(expression) && expression.kind === "date";
}
