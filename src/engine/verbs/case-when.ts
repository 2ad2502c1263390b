import { CellError, NOT_AVAILABLE, type Cell } from "../cells/cell";
import { numbersOf } from "../cells/numbers";
import { cellText } from "../cells/text";
import { parseCases } from "../notation/cases";
import type { TextContext } from "../notation/reader";
import { NO_OPTIONS, type Options } from "../options";
import { evaluate, finite, NO_STATISTICS, type Statistics } from "../rules/evaluate";
import { showLabels } from "../rules/labels";
import { columnsUsed, statisticsUsed, type CaseSet } from "../rules/row-condition";
import type { IfClause, RowCondition, Statistic } from "../rules/rule";
import { Summary } from "../rules/statistics";
import type { Verdict } from "./cell-tests";
import { convertResults } from "./convert";
import { Decision } from "./decision";
import { fill, readsRow, RowTester } from "./row-tests";
import { FAILED, FALSE, TRUE, UNDECIDED } from "./value-test";

/** Whole columns, or one batch of their rows. */
export interface RowBatch {
  readonly rows: number;
  cells(column: number): readonly Cell[];
}

export interface CaseResults {
  /** Before the options `type` and `blank`, which are for `convertResults`. */
  readonly results: Cell[];
  /** The index of each row's rule, or `Decision.default`, `.unmatched`, or `.kept` for an error in a tested cell. */
  readonly decisions: Int32Array;
}

/** Reading a table in batches of this many rows is faster than copying its columns whole. */
const BATCH = 4096;

const NO_MATCH = new CellError(NOT_AVAILABLE, "No rule matches this row. Add one for it, or give a default.");

/** Works out these statistics. `numbersIn` gives all the numbers of a column, and may see them reordered. */
export function columnStatistics(
  wanted: readonly Statistic[],
  numbersIn: (column: number) => Float64Array,
): Statistics {
  const summaries = new Map<number, Summary>();
  const known = new Map<Statistic, number>();
  for (const statistic of wanted) {
    const column = statistic.column!;
    if (!summaries.has(column)) summaries.set(column, new Summary(numbersIn(column)));
    known.set(statistic, summaries.get(column)!.get(statistic));
  }
  return (statistic) => known.get(statistic) ?? NaN;
}

/** The statistics that a condition or some cases need, where one batch holds the whole columns. */
export function statisticsOfBatch(source: RowCondition | CaseSet, batch: RowBatch): Statistics {
  return columnStatistics(statisticsUsed(source), (column) => numbersOf(batch.cells(column)));
}

/** Compiles once. The function that it returns gives a verdict for each row of a batch. */
export function compileCondition(
  condition: RowCondition,
  options: Options = NO_OPTIONS,
  statistics: Statistics = NO_STATISTICS,
): (batch: RowBatch) => Verdict[] {
  const tester = new RowTester(options, statistics);
  const [test, used] = [tester.test(condition), columnsUsed(condition)];
  return (batch) => {
    const verdicts = new Array<Verdict>(batch.rows);
    tester.run(batch.rows, columnsOf(batch, used), (rows) => {
      test(rows);
      for (let row = rows[0]!, end = row + rows.length; row < end; row++) {
        const stored = tester.verdicts[row];
        verdicts[row] = stored === FAILED ? tester.errors.get(row)! : stored === UNDECIDED ? null : stored === TRUE;
      }
    });
    return verdicts;
  };
}

function columnsOf(batch: RowBatch, used: readonly number[]): Map<number, readonly Cell[]> {
  return new Map(used.map((column) => [column, batch.cells(column)]));
}

/** Compiles once. The function that it returns decides each row of a batch. */
export function compileCases(
  cases: CaseSet,
  options: Options = NO_OPTIONS,
  statistics: Statistics = NO_STATISTICS,
): (batch: RowBatch, byDefault?: Cell | readonly Cell[]) => CaseResults {
  const tester = new RowTester(options, statistics);
  const rules = options.show === "labels" ? showLabels(cases.rules) : cases.rules;
  const tests = rules.map(({ when }) => tester.test(when));
  const outputs = rules.map(({ output }) => tester.value(output));
  const fixedOutputs = rules.map(({ output }) => {
    if (typeof output === "number") return finite(output);
    return readsRow(output) ? undefined : evaluate(output, null, statistics);
  });
  const used = columnsUsed(cases);

  return (batch, byDefault) => {
    const results = new Array<Cell>(batch.rows);
    const decisions = new Int32Array(batch.rows);
    const leftOver = byDefault === undefined && options.unmatched === "error" ? NO_MATCH : (byDefault ?? null);
    tester.run(batch.rows, columnsOf(batch, used), (block) => {
      for (let rule = 0, rows = block; rule < tests.length && rows.length > 0; rule++) {
        tests[rule]!(rows);
        fill(decisions, rows, rule);
        rows = tester.rowsWith(rows, 1, FALSE, UNDECIDED);
      }
      const { verdicts } = tester;
      for (let row = block[0]!, end = row + block.length; row < end; row++) {
        if (verdicts[row] === TRUE) {
          const fixed = fixedOutputs[decisions[row]!];
          results[row] = fixed === undefined ? outputs[decisions[row]!]!(row) : fixed;
        } else if (verdicts[row] === FAILED) {
          results[row] = tester.errors.get(row)!;
          decisions[row] = Decision.kept;
        } else {
          results[row] = (Array.isArray(leftOver) ? leftOver[row] : leftOver) as Cell;
          decisions[row] = byDefault === undefined ? Decision.unmatched : Decision.default;
        }
      }
    });
    return { results, decisions };
  };
}

/** The rows of a batch that a Stata `if` picks and our own reading of it does not, or the other way round. */
export function rowsPickedDifferently(
  { condition, ownReading }: IfClause,
  batch: RowBatch,
  options?: Options,
): number[] {
  const [stata, ours] = [condition, ownReading].map((one) =>
    compileCondition(one, options, statisticsOfBatch(one, batch))(batch),
  );
  return [...stata!.keys()].filter((row) => (stata![row] === true) !== (ours![row] === true));
}

export interface HeadedRows {
  readonly headers: readonly Cell[];
  readonly rows: number;
  /** Some of a column's cells. The first row under the headers is 0. */
  read(column: number, first: number, count: number): readonly Cell[];
}

/** CASEWHEN, on a whole table. */
export function caseWhen(
  table: HeadedRows,
  rules: string,
  byDefault: Cell | readonly Cell[] | undefined,
  context: TextContext,
): Cell[] {
  const { options = NO_OPTIONS } = context;
  const cases = parseCases(rules, { ...context, columns: { headers: table.headers.map(cellText) } });
  const batchAt = (first: number, rows: number): RowBatch => ({
    rows,
    cells: (column) => table.read(column, first, rows),
  });
  const run = compileCases(cases, options, statisticsOfBatch(cases, batchAt(0, table.rows)));
  const pieces: Cell[][] = [];
  for (let first = 0; first < table.rows; first += BATCH) {
    const defaults = Array.isArray(byDefault) ? byDefault.slice(first, first + BATCH) : byDefault;
    pieces.push(run(batchAt(first, Math.min(BATCH, table.rows - first)), defaults).results);
  }
  return convertResults(([] as Cell[]).concat(...pieces), options);
}
