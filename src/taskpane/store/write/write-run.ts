import { counted, listed } from "../../../engine/cells";
import { savedSteps, type Step } from "../../../engine/steps";
import { writeColumns, type Place, type Receipt, type Task } from "../../../excel";
import { recordSteps } from "../history/history-store";
import type { Preview } from "../preview/preview";
import { countsOf, leavesOutRows, resultColumns, withoutSkipped, type SheetRun } from "../run";
import type { WriteMode } from "../store";
import { recoderFormulas } from "./formulas";
import { finishWrite } from "./undoing";
import { writesFor, type Formulas } from "./writes";

/** Writes the results of Apply or of a replay, adds its steps to the history, and gives the inserted columns. */
export async function writeRun(
  run: SheetRun | Preview,
  mode: WriteMode | "replay",
  task: Task,
): Promise<readonly Place[]> {
  const preview = "draft" in run ? run : undefined;
  const formulas = preview && (await formulasFor(preview, mode));
  const { writes, notes } = await writesFor(run, formulas);
  const receipt = await writeColumns(writes, { ...task, sheets: formulas?.sheet && [formulas.sheet] });
  const { saved, remove } = recordSteps(appliedSteps(run, mode), preview?.updating ? [preview.updating] : []);
  finishWrite({ receipt, afterUndo: remove }, [...summary(run, receipt), ...notes].join(" "));
  await saved;
  return receipt.places;
}

async function formulasFor(preview: Preview, mode: WriteMode | "replay"): Promise<Formulas | undefined> {
  if (mode === "formulas") return recoderFormulas(preview);
  return mode === "native" ? (await import("./native-formulas")).plainFormulas(preview) : undefined;
}

/** The steps as they were done: without the columns that were skipped, and with their counts. */
function appliedSteps({ program, report, sources }: SheetRun, target: string): Step[] {
  const { sheetId, sheetName: sheet } = [...sources.values()][0]!;
  const someRows = leavesOutRows(sources) || undefined;
  return savedSteps(report).flatMap((step, index) => {
    const done = report.steps[index]!;
    if (done.operations.length === 0) return [];
    const { cells, changed, unmatched } = countsOf(done);
    const applied = { sheet, sheetId, target, someRows, cells, changed, unmatched };
    return { ...withoutSkipped(program, step, index), applied };
  });
}

/** What was written, and what was left as it is. */
function summary({ program, sources }: SheetRun, { written, headers, keptHidden }: Receipt): string[] {
  const replaced = resultColumns(program).flatMap(({ isNew, source }) => (isNew ? [] : sources.get(source)!));
  const formulas = replaced.flatMap(({ computed, leftOut }) => [...computed].filter((row) => !leftOut.has(row))).length;
  return [
    headers.length === 0 && (written === 0 ? "No cell needed changing." : `Changed ${counted(written, "cell")}.`),
    headers.length > 0 && replaced.length > 0 && `Recoded ${counted(replaced.length, "column")} in place.`,
    headers.length > 0 && `Added ${headers.length > 2 ? counted(headers.length, "column") : listed(headers)}.`,
    formulas > 0 && `Skipped ${counted(formulas, "formula cell")}.`,
    keptHidden > 0 && `Skipped ${counted(keptHidden, "cell")} in hidden or filtered-out rows.`,
  ].filter((sentence) => typeof sentence === "string");
}
