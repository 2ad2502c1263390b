import type { Cell, CellError } from "../cells/cell";
import { Matcher } from "../match/matcher";
import { NO_RULE } from "../match/number-index";
import type { Options } from "../options";
import { applyFunction, applyOperator, evaluate, involves, type Statistics } from "../rules/evaluate";
import { isComputation, type Expression, type RowCondition } from "../rules/rule";
import { CellTests, type Verdict } from "./cell-tests";
import { FALSE, store, TRUE, UNDECIDED, ValueTest, type StoredVerdicts } from "./value-test";

/**
 * Stores the verdicts of the rows with these indexes. Each test is one tight loop over many rows, which is several
 * times as fast as a call for each row.
 */
type BlockTest = (rows: Int32Array) => void;

/** Few enough rows to stay in the processor's cache from one test to the next. */
const BLOCK = 4096;

export const readsRow = (expression: Expression): boolean => involves(expression, ({ kind }) => kind === "cell");

/** Compiles conditions and calculations, and holds the batch that they work on. */
export class RowTester implements StoredVerdicts {
  verdicts = new Uint8Array();
  readonly errors = new Map<number, CellError>();
  private readonly columns: (readonly Cell[])[] = [];
  /** The values of the calculation being tested, by row. */
  private calculated?: Cell[];
  private readonly lists: Int32Array[] = [];
  private readonly cells: CellTests;

  constructor(
    private readonly options: Options,
    private readonly statistics: Statistics,
  ) {
    this.cells = new CellTests(options);
  }

  /** Loads a batch, and calls `work` with the indexes of each block of its rows. */
  run(count: number, columns: ReadonlyMap<number, readonly Cell[]>, work: (rows: Int32Array) => void): void {
    columns.forEach((cells, index) => (this.columns[index] = cells));
    if (this.verdicts.length !== count) this.verdicts = new Uint8Array(count);
    for (let first = 0; first < count; first += BLOCK) {
      const rows = this.list(0).subarray(0, Math.min(BLOCK, count - first));
      for (let at = 0; at < rows.length; at++) rows[at] = first + at;
      work(rows);
      this.errors.clear();
    }
    this.columns.length = 0;
    this.calculated = undefined;
  }

  /** Lists of rows are used again, since making them would take longer than the tests. Each level of nesting has its own. */
  private list(index: number): Int32Array {
    return (this.lists[index] ??= new Int32Array(BLOCK));
  }

  /** The rows that have one of these two verdicts, written over the list with this index. */
  rowsWith(rows: Int32Array, list: number, one: number, other = one): Int32Array {
    const { verdicts } = this;
    const wanted = (1 << one) | (1 << other);
    const kept = this.list(list);
    let count = 0;
    for (let at = 0, end = rows.length; at < end; at++) {
      const row = rows[at]!;
      kept[count] = row;
      count += (wanted >> verdicts[row]!) & 1;
    }
    return kept.subarray(0, count);
  }

  value(expression: Expression): (row: number) => Cell {
    if (!isComputation(expression) || !readsRow(expression)) {
      const fixed = evaluate(expression, null, this.statistics);
      return () => fixed;
    }
    const { cells, columns } = this;
    if (expression.kind === "operation") {
      const [left, right] = [this.value(expression.left), this.value(expression.right)];
      return (row) => applyOperator(expression.operator, cells.operand(left(row)), cells.operand(right(row)));
    }
    if (expression.kind === "call") {
      const args = expression.args.map((argument) => this.value(argument));
      return (row) =>
        applyFunction(
          expression.name,
          args.map((argument) => cells.operand(argument(row))),
        );
    }
    const column = columnOf(expression)!;
    return (row) => columns[column]![row] ?? null;
  }

  /** The lists from `free` up are for this test to use. The caller has 0 and 1. */
  test(condition: RowCondition, free = 2): BlockTest {
    const { cells } = this;
    switch (condition.kind) {
      case "in": {
        const matcher = new Matcher([{ conditions: condition.list, output: true }], this.options, this.statistics);
        const matches = (cell: Cell): boolean => matcher.match(cell) !== NO_RULE;
        return this.eachValue(condition.value, (cell) => cells.ifPresent(cell, matches));
      }
      case "missing":
        return this.eachValue(condition.value, (cell) => cells.isMissing(cell, condition.extended), Infinity);
      case "true":
        return this.eachValue(condition.value, (cell) => cells.isTrue(cell));
      case "compare": {
        const { left, operator, right } = condition;
        const [a, b] = [this.value(left), this.value(right)];
        if (readsRow(right))
          return (rows) => rows.forEach((row) => store(this, row, cells.compare(a(row), operator, b(row))));
        const fixed = b(0);
        return this.eachValue(
          left,
          (cell) => cells.compare(cell, operator, fixed),
          typeof fixed === "number" ? fixed : NaN,
        );
      }
      case "not": {
        const test = this.test(condition.of, free);
        return (rows) => {
          test(rows);
          const { verdicts } = this;
          for (let at = 0; at < rows.length; at++) verdicts[rows[at]!]! ^= Number(verdicts[rows[at]!]! <= TRUE);
        };
      }
      default:
        return this.junction(
          condition.parts.map((part) => this.test(part, free + 2)),
          condition.kind === "and" ? TRUE : FALSE,
          free,
        );
    }
  }

  /** Each part tests the rows that are still open: true so far for `and`, false so far for `or`, or undecided. */
  private junction([first, ...others]: readonly BlockTest[], open: number, free: number): BlockTest {
    return (rows) => {
      first!(rows);
      for (const test of others) {
        rows = this.rowsWith(rows, free, open, UNDECIDED);
        const undecided = this.rowsWith(rows, free + 1, UNDECIDED);
        test(rows);
        this.rowsWith(undecided, free + 1, open).forEach((row) => (this.verdicts[row] = UNDECIDED));
      }
    };
  }

  private eachValue(expression: Expression, decide: (cell: Cell) => Verdict, threshold?: number): BlockTest {
    const [value, column] = [this.value(expression), columnOf(expression)];
    const fixed = readsRow(expression) ? undefined : decide(value(0));
    if (typeof fixed === "boolean") return (rows) => fill(this.verdicts, rows, Number(fixed));
    const test = new ValueTest(decide, threshold);
    if (column !== undefined) return (rows) => test.run(this, rows, this.columns[column]!);
    return (rows) => {
      const cells = (this.calculated ??= new Array<Cell>(this.verdicts.length));
      rows.forEach((row) => (cells[row] = value(row)));
      test.run(this, rows, cells);
    };
  }
}

export function fill(byRow: Uint8Array | Int32Array, rows: Int32Array, number: number): void {
  for (let at = 0, end = rows.length; at < end; at++) byRow[rows[at]!] = number;
}

/** In a pasted call, the one column has no index. */
function columnOf(expression: Expression): number | undefined {
  return isComputation(expression) && expression.kind === "cell" ? (expression.column ?? 0) : undefined;
}
