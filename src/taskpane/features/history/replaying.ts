import { create } from "zustand";
import type { Cell } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { inputColumns } from "../../../engine/steps";
import { CellsChanged, readSheetTable, readTableColumns, type DataColumn, type SheetTable } from "../../../excel";
import { loadHistory, useHistory } from "../../store/history/history-store";
import { useRecipe } from "../../store/history/recipe-store";
import { recodedInPlace, requireAllRules } from "../../store/history/steps";
import { bindToSheet, columnsNeeded, runOnSheet, type SheetRun } from "../../store/run";
import { followSelection } from "../../store/selection/selecting";
import { confirmDateSystem, learnDateSystem } from "../../store/selection/settings";
import { usePane, type Undoable } from "../../store/store";
import { Latest, messageOf, notify, runTask } from "../../store/tasks";
import { writeRun } from "../../store/write/write-run";
import {
  newValueKey,
  newValuesOf,
  replayWarnings,
  withChoices,
  type NewValue,
  type NewValueChoice,
} from "./replay-preview";

/** The active sheet's table, and those of its columns that the recipe reads. */
interface SheetReading {
  readonly table: SheetTable;
  readonly columns: readonly DataColumn[];
}

/** A replay that has been worked out, but not written. */
export interface ReplayPreview extends SheetRun {
  readonly sheet: SheetReading;
  /** For each step. */
  readonly newValues: readonly (readonly NewValue[])[];
  readonly warnings: readonly string[];
}

interface ReplayState {
  /** The sheet that `choices` and `renamed` are about. */
  readonly sheetId?: string;
  readonly choices: readonly NewValueChoice[];
  /** For a header of the recipe, the column of the sheet to use instead. */
  readonly renamed: ReadonlyMap<string, string>;
  /** Absent while the sheet is being read, or if there is a mistake. */
  readonly preview?: ReplayPreview;
  readonly mistake?: string;
  readonly written?: Undoable;
}

export const useReplay = create<ReplayState>(() => ({ choices: [], renamed: new Map() }));
const { getState, setState } = useReplay;
const previewing = new Latest();

useRecipe.subscribe(() => {
  previewing.cancel();
  setState(useReplay.getInitialState(), true);
});

/** Reads the active sheet, and works out the replay for it. */
export function refreshReplay(): Promise<void> {
  setState({ preview: undefined, mistake: undefined, written: undefined });
  return updatePreview(readSheet, getState().choices);
}

/** Without `column`, the header is missing again. */
export function chooseColumn(header: string, column: string | undefined): Promise<void> {
  const renamed = new Map(getState().renamed);
  if (column === undefined) renamed.delete(header);
  else renamed.set(header, column);
  setState({ renamed, choices: [] });
  return updatePreview(readSheet, []);
}

/** Without `to`, an earlier choice is removed. */
export function chooseResult(step: number, value: NewValue, to: Cell | undefined): Promise<void> {
  const { preview, choices } = getState();
  const others = choices.filter((it) => it.step !== step || newValueKey(it) !== newValueKey(value));
  setState({ choices: to === undefined ? others : [...others, { ...value, step, to }] });
  // A choice that the rules refuse is not kept, so Try again leads back to its box.
  return updatePreview(async () => preview!.sheet, others);
}

async function readSheet(signal: AbortSignal): Promise<SheetReading> {
  const { steps } = useRecipe.getState().recipe;
  requireAllRules(steps);
  await loadHistory();
  const table = await readSheetTable(inputColumns(steps).map(({ name }) => name));
  if (!table) throw new Mistake("This sheet is empty. Go to the sheet with the data.");
  signal.throwIfAborted();
  if (table.sheetId !== getState().sheetId) setState({ sheetId: table.sheetId, choices: [], renamed: new Map() });
  const program = bindToSheet(steps, table, { renamed: getState().renamed });
  const mistake = program.problems.find(({ code }) => code === "mistake");
  if (mistake) throw new Mistake(`Step ${mistake.step + 1} of the recipe: ${mistake.message}`);
  const columns = await readTableColumns(table, columnsNeeded(program), { signal });
  learnDateSystem(columns);
  return { table, columns };
}

function updatePreview(read: typeof readSheet, safeChoices: readonly NewValueChoice[]): Promise<void> {
  previewing.run(
    0,
    async (signal) => {
      const sheet = await read(signal);
      const { choices, renamed } = getState();
      const { recipe } = useRecipe.getState();
      const program = bindToSheet(withChoices(recipe.steps, choices), sheet.table, { renamed });
      const run = await runOnSheet(program, sheet.columns, { allValues: true, signal });
      const newValues = recipe.steps.map((step, index) => newValuesOf(run, step, index, choices));
      const { steps = [], sheets } = useHistory.getState();
      const warnings = replayWarnings(run, sheet.table, recodedInPlace(steps, sheets, sheet.table.sheetId));
      if (!signal.aborted) setState({ preview: { ...run, sheet, newValues, warnings } });
    },
    (failure) => setState({ preview: undefined, choices: safeChoices, mistake: messageOf(failure) }),
  );
  return previewing.settled();
}

export async function writeReplay(): Promise<void> {
  if (!getState().preview || getState().written) return;
  return runTask("Replaying", async (task) => {
    await previewing.settled();
    const { preview } = getState();
    if (!preview) return;
    try {
      const assumed1904 = usePane.getState().is1904 ?? false;
      await confirmDateSystem();
      if (usePane.getState().is1904 && !assumed1904) throw new CellsChanged();
      await writeRun(preview, "replay", task);
      setState({ written: usePane.getState().undoStack.at(-1) });
      followSelection(0);
    } catch (failure) {
      if (!(failure instanceof CellsChanged)) throw failure;
      notify(
        "warning",
        "The sheet changed after the preview, so nothing was written. Check the steps again, then write.",
      );
      await refreshReplay();
    }
  });
}
