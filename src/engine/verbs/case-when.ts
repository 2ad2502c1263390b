import { CellError, NOT_AVAILABLE, type Cell } from "../cells/cell";
import { numbersOf } from "../cells/numbers";
import { cellText } from "../cells/text";
import { parseCases } from "../notation/cases";
import type { TextContext } from "../notation/reader";
import { NO_OPTIONS, type Options } from "../options";
import { NO_STATISTICS, type Statistics } from "../rules/evaluate";
import { showLabels } from "../rules/labels";
import { columnsUsed, statisticsUsed, type CaseSet } from "../rules/row-condition";
import type { IfClause, RowCondition, Statistic } from "../rules/rule";
import { Summary } from "../rules/statistics";
import { convertResults } from "./convert";
import { Decision } from "./decision";
import { RowCompiler, type Verdict } from "./row-tests";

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
  const compiler = new RowCompiler(options, statistics);
  const [test, used] = [compiler.test(condition), columnsUsed(condition)];
  return (batch) => {
    for (const column of used) compiler.columns[column] = batch.cells(column);
    const verdicts = new Array<Verdict>(batch.rows);
    for (let row = 0; row < batch.rows; row++) verdicts[row] = test(row);
    return verdicts;
  };
}

/** Compiles once. The function that it returns decides each row of a batch. */
export function compileCases(
  cases: CaseSet,
  options: Options = NO_OPTIONS,
  statistics: Statistics = NO_STATISTICS,
): (batch: RowBatch, byDefault?: Cell | readonly Cell[]) => CaseResults {
  const compiler = new RowCompiler(options, statistics);
  const rules = options.show === "labels" ? showLabels(cases.rules) : cases.rules;
  const tests = rules.map(({ when }) => compiler.test(when));
  const outputs = rules.map(({ output }) => compiler.value(output));
  const used = columnsUsed(cases);
  const leftOver = options.unmatched === "error" ? NO_MATCH : null;

  return (batch, byDefault) => {
    for (const column of used) compiler.columns[column] = batch.cells(column);
    const { rows } = batch;
    const results = new Array<Cell>(rows);
    const decisions = new Int32Array(rows);
    for (let row = 0; row < rows; row++) {
      let rule = 0;
      let verdict: Verdict = false;
      while (rule < tests.length && ((verdict = tests[rule]!(row)) === false || verdict === null)) rule++;
      if (verdict === true) {
        results[row] = outputs[rule]!(row);
        decisions[row] = rule;
      } else if (rule < tests.length) {
        results[row] = verdict;
        decisions[row] = Decision.kept;
      } else {
        results[row] =
          byDefault === undefined ? leftOver : ((Array.isArray(byDefault) ? byDefault[row] : byDefault) as Cell);
        decisions[row] = byDefault === undefined ? Decision.unmatched : Decision.default;
      }
    }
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

/** CASEWHEN, on whole columns under these headers. */
export function caseWhen(
  headers: readonly Cell[],
  data: RowBatch,
  rules: string,
  byDefault: Cell | readonly Cell[] | undefined,
  context: TextContext,
): Cell[] {
  const { options = NO_OPTIONS } = context;
  const cases = parseCases(rules, { ...context, columns: { headers: headers.map(cellText) } });
  return convertResults(compileCases(cases, options, statisticsOfBatch(cases, data))(data, byDefault).results, options);
}
