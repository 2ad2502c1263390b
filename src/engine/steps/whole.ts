import type { Cell } from "../cells/cell";
import type { Dataset } from "../dataset/column";
import { batchesOf } from "./frame";
import type { BoundColumn, Program } from "./program";
import type { Report } from "./report";
import { run, type Result, type RunSettings } from "./run";

export interface WholeResult {
  readonly report: Report;
  /** Any version of any column. */
  cells(column: BoundColumn): readonly Cell[];
}

/** Runs a program on data that is in memory, without pausing. */
export function runWhole(
  program: Program,
  data: Dataset,
  settings?: RunSettings & { batchRows?: number },
): WholeResult {
  const results: Result[] = [];
  const running = run(program, () => batchesOf(data, settings?.batchRows), settings);
  const cells = (column: BoundColumn) =>
    results.length === 1 ? results[0]!.cells(column) : results.flatMap((it) => it.cells(column));
  for (;;) {
    const next = running.next();
    if (next.done) return { report: next.value, cells };
    if (next.value) results.push(next.value);
  }
}
