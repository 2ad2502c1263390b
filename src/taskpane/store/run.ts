import { yieldToPage } from "../../async";
import { sameCell, type Cell } from "../../engine/cells";
import type { Column } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import {
  bind,
  columnsRead,
  run,
  type BindSettings,
  type BoundColumn,
  type Operation,
  type Program,
  type Report,
  type Result,
  type RunSettings,
  type Step,
  type StepReport,
} from "../../engine/steps";
import type { DataColumn, SheetTable } from "../../excel";
import { locale } from "../ui/locale";
import { areIdentical, type TalliedColumn } from "./selection/data";

/** What some steps do to a sheet. The preview, Apply, replay, reports and the history all come from one of these. */
export interface SheetRun {
  readonly program: Program;
  /** By index in the sheet's table, the columns that the program read. */
  readonly sources: ReadonlyMap<number, DataColumn>;
  readonly result: Result;
  readonly report: Report;
}

export function bindToSheet(
  steps: readonly Step[],
  table: Pick<SheetTable, "columns"> | undefined,
  settings?: BindSettings,
): Program {
  return bind(steps, table?.columns ?? [], { is1904: locale.is1904, ...settings });
}

interface Settings extends RunSettings {
  /** Columns whose distinct values are already known. */
  readonly tallied?: readonly TalliedColumn[];
  readonly signal?: AbortSignal;
}

/** Runs a program on columns that have been read, without blocking the page. */
export async function runOnSheet(
  program: Program,
  columns: readonly DataColumn[],
  settings: Settings,
): Promise<SheetRun> {
  requireSameRows(program, columns);
  // A coded survey has every row, and hidden rows are never written, so both cannot be done in one run.
  if (program.coded.length > 0 && resultColumns(program).length > 0 && columns.some(({ hidden }) => hidden.size > 0)) {
    throw new Mistake("This recipe codes the whole survey, which needs every row. Show the hidden rows first.");
  }
  const sources = new Map(columns.map((source) => [source.index, source]));
  const tallied = new Map(settings.tallied?.map((column) => [column.source.index, column]));
  const batch = {
    rows: columns.reduce((rows, { cells }) => Math.max(rows, cells.length), 0),
    cells: (index: number) => sources.get(index)!.cells,
    distinct: (index: number) => tallied.get(index)!,
    leftOut: (index: number) => (program.coded.length > 0 ? undefined : sources.get(index)?.leftOut),
    locked: (index: number) => sources.get(index)?.computed,
  };
  const running = run(program, () => [batch], settings);
  for (let result: Result | undefined; ;) {
    const next = running.next();
    if (next.done) return { program, sources, result: result!, report: next.value };
    result ??= next.value;
    await yieldToPage(settings.signal);
  }
}

/** Each column of a selection may have its own rows, unless a step reads across columns. */
function requireSameRows({ steps }: Program, columns: readonly DataColumn[]): void {
  const readsAcross = steps.some(({ step, where }) => where !== undefined || !("columns" in step));
  if (readsAcross && new Set(columns.map(({ row, cells }) => `${row}+${cells.length}`)).size > 1) {
    throw new Mistake("This step reads several columns of each row. Select the same rows in every column.");
  }
}

export type Counts = StepReport["operations"][number]["counts"];

/** The cells of all of a step's columns together. */
export function countsOf({ operations }: StepReport): Counts {
  const total = (part: keyof Counts): number => operations.reduce((sum, { counts }) => sum + counts[part], 0);
  return { cells: total("cells"), changed: total("changed"), unmatched: total("unmatched"), errors: total("errors") };
}

/** The columns of the sheet's table that a program adds or changes, as they are after its last step. */
export function resultColumns({ columns }: Program): BoundColumn[] {
  return columns.filter(({ isNew, replaces }) => isNew || replaces);
}

export function operationsOf({ steps }: Program): Operation[] {
  return steps.flatMap(({ operations }) => operations);
}

/** A table's columns as `export` takes them: with the cells of those that were read. */
export function exportColumns(
  table: SheetTable,
  sources: SheetRun["sources"],
): (Column & { cells?: readonly Cell[] })[] {
  return table.columns.map((column, index) => {
    const source = sources.get(index);
    return source ? { ...column, cells: source.cells, isDate: source.isDate } : column;
  });
}

/** A step of the program without the columns that it could not use, so that one is left for each operation. */
export function withoutSkipped<Own extends Step>({ problems }: Program, step: Own, index: number): Own {
  const skipped = problems.filter((problem) => problem.step === index).map(({ header }) => header);
  return "columns" in step
    ? { ...step, columns: step.columns.filter(({ header }) => !skipped.includes(header)) }
    : step;
}

/** The indexes of the columns to read: those that the steps use, and those that new columns go beside. */
export function columnsNeeded(program: Program): number[] {
  return [...new Set([...columnsRead(program), ...resultColumns(program).map(({ source }) => source)])];
}

/** Whether a filter or the selection keeps a run from some rows of its table. */
export function leavesOutRows(sources: SheetRun["sources"]): boolean {
  return [...sources.values()].some(({ isWholeColumn, hidden }) => !isWholeColumn || hidden.size > 0);
}

export function hasSameResults(a: SheetRun, b: SheetRun): boolean {
  if (a === b) return true;
  const [before, after] = [resultColumns(a.program), resultColumns(b.program)];
  return (
    areIdentical([...a.sources.values()], [...b.sources.values()]) &&
    before.length === after.length &&
    before.every((column, index) => {
      const cells = b.result.cells(after[index]!);
      return (
        column.name === after[index]!.name && a.result.cells(column).every((cell, row) => sameCell(cell, cells[row]!))
      );
    })
  );
}
