import {
  bind,
  columnsRead,
  finish,
  run,
  savedSteps,
  type BoundColumn,
  type Program,
  type Report,
} from "../../engine/steps";
import type { SheetStream } from "../../files/contents";
import type { DataTable } from "../data/table";
import type { GivenSteps } from "../steps/recipe";
import { RuleChecker } from "./findings";
import { DateValues, type DateFormatOf } from "./report";
import { ResultValues } from "./values";
import { isLabelledFile, type OutputFlags, writeTable } from "./write";

export interface RunOptions extends OutputFlags, Pick<GivenSteps, "resultFormats"> {
  readonly isFirstRun: boolean;
  readonly workbook?: { name: string; more: SheetStream[] };
}

/** Runs a program on a file and writes the result: the coded survey if the steps make one, else the whole table. */
export async function runAndWrite(
  data: DataTable,
  given: Program,
  options: RunOptions,
): Promise<{ report: Report; findings: string[]; warnings: string[]; dateFormatOf: DateFormatOf }> {
  const sources = columnsRead(given);
  data.prepare(sources);
  const start = (program: Program) => run(program, () => data.batches(), { isFirstRun: options.isFirstRun });

  // New codes are known only after a run, and a labelled file needs their labels before its data.
  const needsCodes = isLabelledFile(options.out) && given.steps.some(({ step }) => step.kind === "codes");
  const firstReport = needsCodes ? finish(start(given)) : undefined;
  const program = firstReport ? bind(savedSteps(firstReport), data.columns) : given;

  const dates = new DateValues(sources);
  let report!: Report;
  let checker!: RuleChecker;
  function* results() {
    checker = new RuleChecker(program);
    const running = start(program);
    for (let next = running.next(); ; next = running.next()) {
      if (next.done) return void (report = next.value);
      if (!next.value) continue;
      checker.add(next.value);
      dates.add(next.value.batch);
      yield next.value;
    }
  }

  const isCoded = program.coded.length > 0;
  const columns = isCoded ? program.coded : program.columns;
  const header = isCoded ? [columns.map(({ name }) => name)] : headerRows(data, columns);
  const values = new ResultValues(program, options.resultFormats);
  const warnings = await writeTable({ data, header, columns, values, results }, options, options.workbook);
  return { report: firstReport ?? report, findings: checker.findings(), warnings, dateFormatOf: dates.formatOf };
}

/** The file's header, row for row. A new column has its name in the first row, and under it the question, if its source has. */
function headerRows(data: DataTable, columns: readonly BoundColumn[]): string[][] {
  const textFor = ({ name, source, question }: BoundColumn, row: number) =>
    row === 0 ? name : row === 1 && data.columns[source]?.question !== undefined ? (question ?? "") : "";
  return data.headerRows.map((fields, row) => columns.map((column, index) => fields[index] ?? textFor(column, row)));
}
