import { yieldToPage } from "../../../async";
import { batchesOf, requireBound, run, type Result, type Step } from "../../../engine/steps";
import type { SheetDataset, Task } from "../../../excel";
import { bindToSheet, operationsOf, type SheetRun } from "../../store/run";

export type DatasetRun = Omit<SheetRun, "sources">;

/** Runs long work without blocking the page. The work yields the share that is done. */
export async function toEnd<Done>(work: Generator<number, Done>, task: Task = {}): Promise<Done> {
  for (let shown = 0; ; await yieldToPage(task.signal)) {
    const next = work.next();
    if (next.done) return next.value;
    if (next.value - shown >= 0.02) task.onProgress?.((shown = next.value));
  }
}

/** Runs steps that were made for this very data. */
export function* runSteps(
  steps: readonly Step[],
  dataset: SheetDataset,
  allValues = false,
): Generator<number, DatasetRun> {
  const program = requireBound(bindToSheet(steps, dataset), false);
  const operations = operationsOf(program).length;
  const running = run(program, () => batchesOf(dataset), { isFirstRun: true, allValues });
  let result: Result | undefined;
  for (let done = 0; ; done++) {
    yield Math.min(1, done / operations);
    const next = running.next();
    if (next.done) return { program, result: result!, report: next.value };
    result ??= next.value;
  }
}
