import { CellsChanged, undo, uses1904, writeColumns, type Receipt, type Task } from "../../../excel";
import { dateSystem } from "../../ui/date-system";
import { saysAnything } from "../edit/draft";
import type { Preview } from "../preview/preview";
import { summary } from "../preview/summaries";
import { WRITE_MODES, type WriteModeId } from "./write-modes";
import { currentPreview } from "../preview/previewing";
import { adoptReading, followSelection, selectionSettled } from "../selection/selecting";
import { getState, setState, type PaneState } from "../store";
import { reloadTable } from "../edit/table-queue";
import { refreshSources, refreshVariables } from "../edit/tables";
import { notify, runTask } from "../tasks";

/** A finished Apply. Its preview holds the draft, each column with its rules, and the counts. */
export interface Applied {
  readonly preview: Preview;
  readonly mode: WriteModeId;
  readonly receipt: Receipt;
}

/** Listeners report their own failures: the change has been made by the time they hear of it. */
export const listeners = {
  applied: new Set<(applied: Applied) => void>(),
  undone: new Set<(receipt: Receipt) => void>(),
};

export function canApply({ draft, data, preview, reading, task, applied, picking, interrupted }: PaneState): boolean {
  return Boolean(data && preview) && saysAnything(draft) && !(reading || task || applied || picking || interrupted);
}

export function apply(): Promise<void> {
  if (!canApply(getState())) return Promise.resolve();
  return runTask("Writing", async (task) => {
    const { mode } = getState();
    await selectionSettled();
    dateSystem.is1904 = (await uses1904()) ?? dateSystem.is1904;
    await reloadTable();
    // Even rules that use no name may be about to: a bare word is text only while no name spells it.
    await refreshVariables();
    let reread = "";
    const { preview, receipt, notes } = await write(mode, task).catch(async (failure) => {
      if (!(failure instanceof CellsChanged)) throw failure;
      await adoptReading(failure.columns, task.signal);
      reread = " Some cells had changed since the preview, so they were read again first.";
      return write(mode, task);
    });
    if (mode === "replace") setState({ replaced: preview });
    if (getState().draft === preview.draft) setState({ applied: true });
    else followSelection(0);
    finishWrite(receipt, [summary(receipt) + reread, ...notes].join(" "));
    for (const listener of listeners.applied) listener({ preview, mode, receipt });
  });
}

async function write(mode: WriteModeId, task: Task): Promise<Omit<Applied, "mode"> & { notes: readonly string[] }> {
  const preview = await currentPreview();
  const { writes, sheet, notes = [] } = await WRITE_MODES[mode].plan(preview);
  return { preview, notes, receipt: await writeColumns(writes, { ...task, sheet }) };
}

/** Says that a change has been made, and lets Undo take it back. */
export function finishWrite(receipt: Receipt, text: string): void {
  setState({ receipts: [...getState().receipts, receipt] });
  notify(receipt.warning ? "warning" : "success", text);
}

export function undoLatest(): Promise<void> {
  const receipt = getState().receipts.at(-1);
  if (!receipt) return Promise.resolve();
  return runTask("Undoing", async (task) => {
    await undo(receipt, task);
    setState({ receipts: getState().receipts.slice(0, -1), replaced: undefined });
    notify("success", "Undone. The cells are as they were.");
    for (const listener of listeners.undone) listener(receipt);
    followSelection(0);
    void refreshSources();
  });
}

export function settleInterrupted(restore: boolean): Promise<void> {
  return runTask(restore ? "Restoring" : "Removing the backup", async (task) => {
    const { interrupted } = getState();
    if (!interrupted) return;
    if (restore) {
      const { keptEdits } = await interrupted.restore(task);
      notify("success", keptEdits > 0 ? "Restored, but for the cells that you have edited since." : "Restored.");
    } else {
      await interrupted.discard();
    }
    setState({ interrupted: undefined });
    followSelection(0);
  });
}
