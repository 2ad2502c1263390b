import { sameCell, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Trace } from "../../engine/verbs";
import type { Decimal } from "../../files/csv/numbers";
import { fieldOf } from "../../files/csv/write";
import { showsDay, showsDayOrTime } from "../../files/serial-date";
import type { Batch } from "../data/batch";
import type { Counts } from "./counts";
import type { Table } from "../data/table";

/** A look at every value of a column, for a method whose results depend on all of them. */
export interface Survey {
  see(values: readonly Cell[]): void;
  finish?(): void;
  /** Whether it holds every number, so that two at once would take too much memory. */
  readonly isLarge?: boolean;
}

/** A way to recode one column, a batch at a time. */
export interface Method {
  /** Each is finished before the next starts, and all before the first value is recoded. */
  readonly surveys: readonly Survey[];
  /** Methods with the same team share what they survey, so none recodes until all have looked. */
  readonly team?: object;
  recode(values: readonly Cell[]): Trace;
  /** The format of a result that is a date. */
  formatOf?(result: Cell, decision: number): string | undefined;
  /** Whether it counts dates from 1904, as no file that is read does. */
  readonly is1904?: boolean;
  /** The values that a recipe has not met before, and that would otherwise pass unnoticed. */
  unfamiliar?(values: readonly Cell[], trace: Trace): Cell[];
  /** Whether an earlier step already reports on the same work. */
  readonly isQuiet?: boolean;
  /** Lines for the report, once all is done. */
  notes?(): string[];
}

export interface Step {
  readonly source: number;
  /** The same as the source, to recode in place. */
  readonly target: number;
  readonly method: Method;
  readonly counts: Counts;
}

/** Runs every survey, in as few readings of the file as the order of the steps allows. */
export function survey(table: Table, steps: readonly Step[]): void {
  const pending = new Map(steps.map((step) => [step, [...step.method.surveys]]));
  for (;;) {
    const waiting = steps.filter((step) => pending.get(step)!.length > 0);
    if (waiting.length === 0) return;
    const unready = new Set(waiting.map(({ method }) => method.team ?? method));
    const unknownColumns = new Set<number>();
    const actions: ((batch: Batch) => void)[] = [];
    const running: Survey[] = [];
    for (const step of steps.slice(0, steps.indexOf(waiting.at(-1)!) + 1)) {
      const { source, target, method } = step;
      const next = pending.get(step)![0];
      const canRead = !unknownColumns.has(source);
      if (canRead && !unready.has(method.team ?? method)) {
        if (steps.some((later) => later !== step && later.source === target)) {
          actions.push((batch) => applyStep(step, batch, "point"));
        }
        continue;
      }
      if (canRead && next && !(next.isLarge && running.some(({ isLarge }) => isLarge))) {
        actions.push((batch) => next.see(batch.column(source).cells));
        running.push(pending.get(step)!.shift()!);
      }
      unknownColumns.add(target);
    }
    for (const batch of table.batches()) for (const action of actions) action(batch);
    for (const finished of running) finished.finish?.();
  }
}

/** The table's rows with every step applied and counted. */
export function* applySteps(table: Table, steps: readonly Step[], decimal: Decimal): Generator<Batch> {
  for (const batch of table.batches()) {
    for (const step of steps) {
      const column = batch.column(step.source);
      const trace = applyStep(step, batch, decimal);
      step.counts.add(column, trace, step.method.unfamiliar?.(column.cells, trace));
    }
    yield batch;
  }
}

function applyStep({ source, target, method }: Step, batch: Batch, decimal: Decimal): Trace {
  const { cells, formats } = batch.column(source);
  if (method.is1904 && formats.some((format) => format !== undefined && showsDay(format))) {
    throw new Mistake(
      "The dates in a file need no dates=1904, and it would shift them by four years. Remove it from --options or the recipe.",
    );
  }
  const trace = method.recode(cells);

  /** A value that stays keeps its spelling, such as 1.50, unless that would clash with the numbers around it. */
  const keepsSpelling = (row: number, typed: string) => {
    const [cell, format] = [cells[row]!, formats[row]];
    if (!sameCell(cell, trace.results[row]!)) return false;
    if (typeof cell !== "number" || (format !== undefined && showsDayOrTime(format))) return true;
    const untouched = source === target || trace.decisions[row]! < 0;
    return untouched && !typed.includes(decimal === "comma" ? "." : ",") && Number(typed.replace(",", ".")) === cell;
  };

  const resultFormats: (string | undefined)[] = [];
  const fields = trace.results.map((result, row) => {
    const typed = batch.rows[row]![source]!;
    const kept = keepsSpelling(row, typed);
    resultFormats.push(kept ? formats[row] : method.formatOf?.(result, trace.decisions[row]!));
    return kept ? typed : fieldOf(result, resultFormats[row], decimal);
  });
  batch.write(target, { cells: trace.results, formats: resultFormats }, fields);
  return trace;
}
