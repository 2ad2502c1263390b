import { create } from "zustand";
import { counted, type Cell } from "../../../engine/cells";
import { findColumns } from "../../../engine/dataset";
import type { Recipe } from "../../../engine/recipes";
import {
  CellsChanged,
  readSelection,
  readSheetTable,
  readTableColumns,
  writeColumns,
  type DataColumn,
  type Receipt,
} from "../../../excel";
import { summary } from "../preview/summaries";
import { finishWrite } from "../write/applying";
import { followSelection } from "../selection/selecting";
import { Latest, messageOf, notify, runTask } from "../tasks";
import { loadHistory, record } from "./history-store";
import { useRecipe } from "./recipe-store";
import { headersOf, previewReplay, type NewValueChoice, type NewValue, type ReplayPreview } from "./replay-preview";
import { replayedSteps, writesFor } from "./replay-writes";

export interface SheetReading {
  readonly sheetId: string;
  readonly sheetName: string;
  /** Left to right. */
  readonly sources: readonly DataColumn[];
}

interface Replaying {
  readonly answers: readonly NewValueChoice[];
  readonly sheet?: SheetReading;
  /** Absent while the sheet is being read, or if there is a mistake. */
  readonly preview?: ReplayPreview;
  readonly mistake?: string;
  /** Set once the preview has been written. */
  readonly receipt?: Receipt;
}

export const useReplay = create<Replaying>(() => ({ answers: [] }));
const { getState, setState } = useReplay;
const reading = new Latest();

useRecipe.subscribe(() => {
  reading.cancel();
  setState({ answers: [] }, true);
});

/** Those of the recipe's columns that the active sheet has. */
export async function readActiveSheet(recipe: Recipe, signal?: AbortSignal): Promise<SheetReading> {
  const table = await readSheetTable(headersOf(recipe));
  if (!table) return { ...(await readSelection()), sources: [] };
  const indexes = [...new Set(headersOf(recipe).flatMap((name) => findColumns(table.columns, name)))];
  return {
    ...table,
    sources: await readTableColumns(
      table,
      indexes.sort((a, b) => a - b),
      { signal },
    ),
  };
}

/** Works the replay out for the active sheet. Answers are about a sheet's values, so they go when the sheet does. */
export function refreshReplay(): void {
  setState({ preview: undefined, mistake: undefined, receipt: undefined });
  reading.run(
    0,
    async (signal) => {
      await loadHistory();
      const sheet = await readActiveSheet(useRecipe.getState().recipe, signal);
      if (!signal.aborted) update(sheet, sheet.sheetId === getState().sheet?.sheetId ? getState().answers : []);
    },
    (failure) => setState({ mistake: messageOf(failure) }),
  );
}

/** Without `to`, an earlier answer is withdrawn. */
export function answerFor(step: number, { value, column }: NewValue, to: Cell | undefined): void {
  const { sheet, answers } = getState();
  const others = answers.filter((it) => it.step !== step || it.from !== value || it.column !== column);
  update(sheet!, to === undefined ? others : [...others, { step, from: value, to, column }]);
}

function update(sheet: SheetReading, answers: readonly NewValueChoice[]): void {
  try {
    const given = sheet.sources.map(({ name, cells }) => ({ header: name, cells }));
    setState({ sheet, answers, preview: previewReplay(useRecipe.getState().recipe, answers, given) });
  } catch (failure) {
    // An answer that the rules refuse is not kept, so Try again leads back to its box.
    setState({ sheet, preview: undefined, mistake: messageOf(failure) });
  }
}

export function writeReplay(): Promise<void> {
  const { preview, sheet, receipt: written } = getState();
  if (!preview || !sheet || written) return Promise.resolve();
  return runTask("Replaying", async (task) => {
    try {
      const receipt = await writeColumns(writesFor(preview, sheet.sources), task);
      setState({ receipt });
      const inPlace = preview.columns.filter(({ isNew }) => !isNew).length;
      const also = inPlace > 0 && receipt.headers.length > 0 ? `Recoded ${counted(inPlace, "column")} in place. ` : "";
      finishWrite(receipt, also + summary(receipt));
      await record(receipt, replayedSteps(preview, sheet.sources, receipt.headers));
      followSelection(0);
    } catch (failure) {
      if (!(failure instanceof CellsChanged)) throw failure;
      notify("warning", "The cells have changed, so nothing was written. Look the steps over again, then write.");
      refreshReplay();
    }
  });
}
