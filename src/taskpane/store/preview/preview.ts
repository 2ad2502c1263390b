import { yieldToPage } from "../../../async";
import { sameCell, type Cell } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { blockingProblems, countPlaces, type Problem, type RecodeOperation } from "../../../engine/steps";
import { readTableColumns, type DataColumn } from "../../../excel";
import { columnsNeeded, countsOf, runOnSheet, type Counts, type SheetRun } from "../run";
import { sourcesOf, type Data, type TalliedColumn } from "../selection/data";
import { bindDraft, type BoundDraft, type PreviewInput } from "./bind-draft";
import { isUnmatched, type ValueChange } from "./change";

/** A recode of one selected column. The lists are parallel to the column's distinct values. */
export interface ColumnRecode extends RecodeOperation {
  readonly column: TalliedColumn;
  readonly results: readonly Cell[];
  readonly decisions: ArrayLike<number>;
  /** The rows that get each result. */
  readonly counts: Int32Array;
}

/** A run of the draft on the selection, arranged by value. Apply writes these very results. */
export interface Preview extends SheetRun, PreviewInput, BoundDraft {
  /** Empty for other kinds of step. */
  readonly recodes: readonly ColumnRecode[];
  /** By entry id. A value has several changes where its result depends on the column. */
  readonly changes: readonly (readonly ValueChange[] | undefined)[];
  readonly unmatched: readonly ValueChange[];
  readonly counts: Counts;
}

/** Throws a Mistake, with the problem's `field`, if the draft cannot run. */
export async function previewOf(input: PreviewInput, signal?: AbortSignal): Promise<Preview> {
  const { data } = input;
  const { step, program, updating, overwritten } = bindDraft(input);
  const [problem] = blockingProblems(program).filter(({ code }) => data || code === "mistake");
  if (problem)
    throw Object.assign(new Mistake(problem.message, problem.span), {
      field: problem.field,
    } satisfies Partial<Problem>);
  const sources = data ? await withOthers(data, [...columnsNeeded(program), ...(overwritten ?? [])], signal) : [];
  const run = await runOnSheet(program, sources, { isFirstRun: true, tallied: data?.columns, signal });

  const recodes = program.steps[0]!.operations.flatMap((operation) => {
    if (operation.kind !== "recode") return [];
    const { outcome, written } = run.result.work.get(operation)!;
    const column = data!.columns.find(({ source }) => source.index === operation.inputs[0]!.source)!;
    const counts = countPlaces(column.values.length, column.places, written);
    return { ...operation, column, results: outcome.results[0]!, decisions: outcome.decisions, counts };
  });
  const changes = new Array<ValueChange[] | undefined>(data?.entries.length ?? 0);
  const unmatched: ValueChange[] = [];
  for (const recode of recodes) {
    await yieldToPage(signal);
    addChanges(recode, changes, unmatched);
  }
  return {
    ...input,
    ...run,
    step,
    updating,
    overwritten,
    recodes,
    changes,
    unmatched,
    counts: countsOf(run.report.steps[0]!),
  };
}

/** The selected columns, and the same rows of any others that are needed. Those are read from Excel once. */
async function withOthers(data: Data, needed: readonly number[], signal?: AbortSignal): Promise<DataColumn[]> {
  const selected = sourcesOf(data);
  const others = needed.filter((index) => !selected.some((source) => source.index === index));
  const unread = others.filter((index) => !data.others.has(index));
  const read = unread.length > 0 ? await readTableColumns(data.table, unread, { like: selected[0], signal }) : [];
  for (const source of read) data.others.set(source.index, source);
  return [...selected, ...others.map((index) => data.others.get(index)!)];
}

function addChanges(recode: ColumnRecode, changes: (ValueChange[] | undefined)[], unmatched: ValueChange[]): void {
  const { column, results, decisions, counts } = recode;
  column.entries.forEach((entry, place) => {
    if (!entry) return;
    const [to, decision, count] = [results[place]!, decisions[place]!, counts[place]!];
    const known = changes[entry.id];
    let change = known?.find((it) => sameCell(it.to, to) && it.decision < 0 === decision < 0);
    if (!change) {
      change = { entry, to, decision, firstColumn: column.source.name, columns: 0, count: 0 };
      changes[entry.id] = known ? [...known, change] : [change];
    }
    if (change.count === 0 && count > 0 && isUnmatched(change)) unmatched.push(change);
    change.columns++;
    change.count += count;
  });
}
