import { counted, listed } from "../../../engine/cells";
import { isDateFormat, writeColumns, type Place, type Receipt, type Task } from "../../../excel";
import { appliedSteps } from "../history/applied-steps";
import { recordSteps } from "../history/history-store";
import type { Preview } from "../preview/preview";
import { leavesOutRows, resultColumns, type SheetRun } from "../run";
import type { WriteMode } from "../store";
import { codedSheets, describeSheets, earlierCoding } from "./coded-sheets";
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
  const { writes, notes } = await writesFor(run, formulas, preview?.overwritten);
  const { sheetId, sheetName } = [...run.sources.values()][0]!;
  const coded = codedSheets(run, (index) => run.sources.get(index)!.formats.find(isDateFormat));
  const replaced = coded.length > 0 ? await earlierCoding(sheetId) : preview?.updating ? [preview.updating] : [];
  const receipt = await writeColumns(writes, { ...task, sheets: formulas?.sheet ? [formulas.sheet] : coded });
  const steps = appliedSteps(run, { sheetId, sheetName }, mode, leavesOutRows(run.sources));
  const { saved, remove } = recordSteps(steps, replaced);
  const text = [
    ...(resultColumns(run.program).length > 0 ? summary(run, receipt, preview?.updating ? "Updated" : "Added") : []),
    ...(coded.length > 0 ? [describeSheets(receipt.places.slice(-coded.length))] : notes),
  ];
  finishWrite({ receipt, afterUndo: remove }, text.join(" "));
  await saved;
  return preview?.updating ? [] : receipt.places.filter((place) => place.sheetId === sheetId);
}

async function formulasFor(preview: Preview, mode: WriteMode | "replay"): Promise<Formulas | undefined> {
  if (mode === "formulas") return recoderFormulas(preview);
  return mode === "native" ? (await import("./native-formulas")).plainFormulas(preview) : undefined;
}

/** What was written, and what was left as it is. */
function summary({ program, sources }: SheetRun, { written, headers, keptHidden }: Receipt, verb: string): string[] {
  const replaced = resultColumns(program).flatMap(({ isNew, source }) => (isNew ? [] : sources.get(source)!));
  const formulas = replaced.flatMap(({ computed, leftOut }) => [...computed].filter((row) => !leftOut.has(row))).length;
  return [
    headers.length === 0 && (written === 0 ? "No cells were changed." : `Changed ${counted(written, "cell")}.`),
    headers.length > 0 && replaced.length > 0 && `Recoded ${counted(replaced.length, "column")} in place.`,
    headers.length > 0 && `${verb} ${headers.length > 2 ? counted(headers.length, "column") : listed(headers)}.`,
    formulas > 0 && `Skipped ${counted(formulas, "formula cell")}.`,
    keptHidden > 0 && `Skipped ${counted(keptHidden, "cell")} in hidden or filtered-out rows.`,
  ].filter((sentence) => typeof sentence === "string");
}
