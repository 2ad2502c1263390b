import { isError, isMissing, NOT_AVAILABLE, type Cell, type CellError, type Value } from "../cells/cell";
import { isoToSerial } from "../cells/dates";
import { numberIn, toFifteenDigits } from "../cells/numbers";
import { tidy } from "../cells/tidy";
import { Matcher } from "../match/matcher";
import { NO_RULE } from "../match/number-index";
import type { Options } from "../options";
import { applyFunction, applyOperator, evaluate, finite, involves, type Statistics } from "../rules/evaluate";
import {
  EXTENDED_MISSING,
  isComputation,
  type ComparisonSign,
  type Expression,
  type RowCondition,
} from "../rules/rule";

/** What a condition says of a row: `null` is undecided, and an error is that of a cell that had to be tested. */
export type Verdict = boolean | null | CellError;

/** Past this many distinct texts, remembering what each one means costs more than it saves. */
const MOST_REMEMBERED = 50_000;

/** Turns conditions and calculations into closures that take a row's index. */
export class RowCompiler {
  /** The cells that the closures read, by column index. Set them before each batch. */
  readonly columns: (readonly Cell[])[] = [];
  private readonly exact: boolean;

  constructor(
    private readonly options: Options,
    private readonly statistics: Statistics,
  ) {
    this.exact = options.match === "exact";
  }

  value(expression: Expression): (row: number) => Cell {
    if (!isComputation(expression) || !involves(expression, ({ kind }) => kind === "cell")) {
      const fixed = typeof expression === "number" ? finite(expression) : evaluate(expression, null, this.statistics);
      return () => fixed;
    }
    if (expression.kind === "operation") {
      const [left, right] = [this.operand(expression.left), this.operand(expression.right)];
      return (row) => applyOperator(expression.operator, left(row), right(row));
    }
    if (expression.kind === "call") {
      const args = expression.args.map((argument) => this.operand(argument));
      return (row) =>
        applyFunction(
          expression.name,
          args.map((argument) => argument(row)),
        );
    }
    const { columns } = this;
    const column = ("column" in expression && expression.column) || 0;
    return (row) => columns[column]![row] ?? null;
  }

  test(condition: RowCondition): (row: number) => Verdict {
    switch (condition.kind) {
      case "in": {
        const matcher = new Matcher([{ conditions: condition.list, output: true }], this.options, this.statistics);
        return this.eachValue(condition.value, (cell) => this.ifPresent(cell, () => matcher.match(cell) !== NO_RULE));
      }
      case "missing":
        return this.eachValue(condition.value, (cell) => {
          if (isError(cell)) return cell.code === NOT_AVAILABLE || cell;
          const isExtended = condition.extended && typeof cell === "string" && EXTENDED_MISSING.includes(tidy(cell));
          return isExtended || this.isBlank(cell);
        });
      case "true":
        return this.eachValue(condition.value, (cell) => this.ifPresent(cell, (value) => this.isTrue(value)));
      case "compare":
        return this.comparison(condition);
      case "not": {
        const test = this.test(condition.of);
        return (row) => {
          const verdict = test(row);
          return typeof verdict === "boolean" ? !verdict : verdict;
        };
      }
      default:
        return junction(
          condition.parts.map((part) => this.test(part)),
          condition.kind === "or",
        );
    }
  }

  private operand(expression: Expression): (row: number) => Cell {
    const value = this.value(expression);
    return (row) => {
      const cell = value(row);
      if (typeof cell !== "string") return cell;
      return numberIn(cell, this.options.decimal) ?? (this.isBlank(cell) ? null : cell);
    };
  }

  /** A test of one value, made once for each text and each small whole number. */
  private eachValue(expression: Expression, decide: (cell: Cell) => Verdict): (row: number) => Verdict {
    const value = this.value(expression);
    const codes: (Verdict | undefined)[] = [];
    const texts = new Map<Cell, Verdict>();
    const blank = decide(null);
    return (row) => {
      const cell = value(row);
      let verdict;
      if (typeof cell === "number") {
        if ((cell & 1023) !== cell) return decide(cell);
        if ((verdict = codes[cell]) === undefined) codes[cell] = verdict = decide(cell);
      } else if (cell === null) {
        return blank;
      } else if ((verdict = texts.get(cell)) === undefined) {
        if (texts.size >= MOST_REMEMBERED) texts.clear();
        texts.set(cell, (verdict = decide(cell)));
      }
      return verdict;
    };
  }

  private comparison({ operator, left, right }: RowCondition & { kind: "compare" }): (row: number) => Verdict {
    const compare = (a: Cell, b: Cell): Verdict => {
      if (typeof a === "number" && typeof b === "number") return this.compareNumbers(a, operator, b);
      if (isError(b) && !isMissing(b) && (!isError(a) || isMissing(a))) return b;
      return this.ifPresent(a, (x) => this.ifPresent(b, (y) => this.compareValues(x, operator, y)));
    };
    const other = typeof right === "number" ? () => right : this.value(right);
    if (!involves(right, ({ kind }) => kind === "cell")) {
      const fixed = other(0);
      return this.eachValue(left, (cell) => compare(cell, fixed));
    }
    const value = this.value(left);
    return (row) => compare(value(row), other(row));
  }

  /** A missing value leaves a test undecided, and any other error is its answer. */
  private ifPresent(cell: Cell, decide: (value: Value) => Verdict): Verdict {
    if (isError(cell)) return isMissing(cell) ? null : cell;
    return this.isBlank(cell) ? null : decide(cell!);
  }

  private isBlank(cell: Cell): boolean {
    return cell === null || (typeof cell === "string" && !this.exact && tidy(cell) === "");
  }

  private isTrue(value: Value): Verdict {
    const plain = this.untyped(value);
    return typeof plain === "string" ? null : Boolean(plain);
  }

  /** The number or TRUE/FALSE that a text spells. Other values stay as they are. */
  private untyped(value: Value): Value {
    if (typeof value !== "string" || this.exact) return value;
    const text = tidy(value);
    return text === "true" || text === "false" ? text === "true" : (numberIn(value, this.options.decimal) ?? value);
  }

  private compareValues(a: Value, operator: ComparisonSign, b: Value): Verdict {
    // As in matching, text never equals text by number: "1.1" is not "1.10".
    if (operator === "=" && typeof a === "string" && typeof b === "string") {
      return a === b || (!this.exact && tidy(a) === tidy(b));
    }
    const [x, y] = [this.untyped(a), this.untyped(b)].map((value) =>
      typeof value === "string" && !this.exact
        ? (isoToSerial(tidy(value), this.options.dates === "1904") ?? value)
        : value,
    );
    if (typeof x === "number" && typeof y === "number") return this.compareNumbers(x, operator, y);
    return operator === "=" ? x === y : null;
  }

  private compareNumbers(a: number, operator: ComparisonSign, b: number): boolean {
    // Rounding to 15 digits is slow, and matters only for numbers that are very close.
    const isClose = !this.exact && Math.abs(a - b) <= Math.abs(a) * 2e-14;
    if (a === b || (isClose && toFifteenDigits(a) === toFifteenDigits(b))) return operator !== "<" && operator !== ">";
    return operator !== "=" && a < b === (operator === "<" || operator === "<=");
  }
}

/** `and` stops at the first part that is false, and `or` at the first that is true. */
function junction(tests: readonly ((row: number) => Verdict)[], stopAt: boolean): (row: number) => Verdict {
  return (row) => {
    let result: Verdict = !stopAt;
    for (let index = 0; index < tests.length; index++) {
      const verdict = tests[index]!(row);
      if (verdict === null) result = null;
      else if (verdict !== !stopAt) return verdict;
    }
    return result;
  };
}
