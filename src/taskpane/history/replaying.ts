import { create } from "zustand";
import { counted, type Cell } from "../../engine/cells";
import type { Recipe } from "../../engine/recipes";
import { CellsChanged, findColumns, readColumns, writeColumns, type DataColumn, type Receipt } from "../../excel";
import { summary } from "../model/summaries";
import { finishWrite } from "../state/applying";
import { followSelection } from "../state/selecting";
import { Latest, messageOf, notify, runTask } from "../state/tasks";
import { loadHistory, record } from "./ledger";
import { useRecipe } from "./recipe-store";
import { headersOf, rehearse, type Answer, type NewValue, type Rehearsal } from "./rehearsal";
import { replayedSteps, writesFor } from "./replay-plan";

export interface SheetReading {
  readonly sheetId: string;
  readonly sheetName: string;
  /** Left to right. */
  readonly sources: readonly DataColumn[];
}

interface Replaying {
  readonly answers: readonly Answer[];
  readonly sheet?: SheetReading;
  /** Absent while the sheet is being read, or if there is a mistake. */
  readonly rehearsal?: Rehearsal;
  readonly mistake?: string;
  /** Set once the rehearsal has been written. */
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
  const { selection } = await findColumns(headersOf(recipe));
  const found = selection.columns.length > 0 ? await readColumns(selection, selection.header, { signal }) : [];
  const sources = [...new Map(found.map((source) => [source.column, source])).values()];
  return { ...selection, sources: sources.sort((a, b) => a.column - b.column) };
}

/** Works the replay out for the active sheet. Answers are about a sheet's values, so they go when the sheet does. */
export function rehearseAfresh(): void {
  setState({ rehearsal: undefined, mistake: undefined, receipt: undefined });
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

function update(sheet: SheetReading, answers: readonly Answer[]): void {
  try {
    const given = sheet.sources.map(({ name, cells }) => ({ header: name, cells }));
    setState({ sheet, answers, rehearsal: rehearse(useRecipe.getState().recipe, answers, given) });
  } catch (failure) {
    // An answer that the rules refuse is not kept, so Try again leads back to its box.
    setState({ sheet, rehearsal: undefined, mistake: messageOf(failure) });
  }
}

export function writeReplay(): Promise<void> {
  const { rehearsal, sheet, receipt: written } = getState();
  if (!rehearsal || !sheet || written) return Promise.resolve();
  return runTask("Replaying", async (task) => {
    try {
      const receipt = await writeColumns(writesFor(rehearsal, sheet.sources), task);
      setState({ receipt });
      const inPlace = rehearsal.columns.filter(({ isNew }) => !isNew).length;
      const also = inPlace > 0 && receipt.headers.length > 0 ? `Recoded ${counted(inPlace, "column")} in place. ` : "";
      finishWrite(receipt, also + summary(receipt));
      await record(receipt, replayedSteps(rehearsal, sheet.sources, receipt.headers));
      followSelection(0);
    } catch (failure) {
      if (!(failure instanceof CellsChanged)) throw failure;
      notify("warning", "The cells have changed, so nothing was written. Look the steps over again, then write.");
      rehearseAfresh();
    }
  });
}
