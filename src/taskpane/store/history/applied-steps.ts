import { savedSteps, type Step } from "../../../engine/steps";
import type { SheetTable } from "../../../excel";
import { countsOf, withoutSkipped, type SheetRun } from "../run";

/** A run's steps as the history keeps them: without the columns that were skipped, and with their counts. */
export function appliedSteps(
  { program, report }: Pick<SheetRun, "program" | "report">,
  { sheetId, sheetName: sheet }: Pick<SheetTable, "sheetId" | "sheetName">,
  target: string,
  isSomeRows = false,
): Step[] {
  return savedSteps(report).flatMap((step, index) => {
    const done = report.steps[index]!;
    if (done.operations.length === 0) return [];
    const { cells, changed, unmatched } = countsOf(done);
    const applied = { sheet, sheetId, target, someRows: isSomeRows || undefined, cells, changed, unmatched };
    return { ...withoutSkipped(program, step, index), applied };
  });
}
