import { EditedSince, undo } from "../../../excel";
import { refreshSources } from "../edit/tables";
import { followSelection } from "../selection/selecting";
import { getState, setState, type Undoable } from "../store";
import { notify, runTask } from "../tasks";

/** Says that a change has been made, and lets Undo reverse it. */
export function finishWrite(change: Undoable, text: string): void {
  const { warning } = change.receipt;
  setState({ undoStack: [...getState().undoStack, change] });
  notify(warning ? "warning" : "success", warning ? `${text} ${warning}` : text);
}

/** With `keepEdits`, what the user has edited since stays, and the rest is restored. */
export async function undoLatest(keepEdits = false): Promise<void> {
  const change = getState().undoStack.at(-1);
  if (!change) return;
  return runTask("Undoing", async (task) => {
    try {
      const { kept } = await undo(change.receipt, { ...task, keepEdits });
      if (kept.length > 0) notify("warning", ["The rest is restored.", ...kept].join(" "));
      else notify("success", "Undone. The cells are as they were.");
    } catch (failure) {
      if (!(failure instanceof EditedSince)) throw failure;
      const action = { label: "Restore the rest", run: () => void undoLatest(true) };
      return setState({ notice: { intent: "warning", text: failure.message, action } });
    }
    setState({ undoStack: getState().undoStack.slice(0, -1), replaced: undefined, updating: undefined });
    await change.afterUndo?.();
    followSelection(0);
    void refreshSources();
  });
}

export function resolveInterrupted(restore: boolean): Promise<void> {
  return runTask(restore ? "Restoring" : "Removing the backup", async (task) => {
    const { interrupted } = getState();
    if (!interrupted) return;
    if (restore) {
      const { keptEdits } = await interrupted.restore(task);
      notify("success", keptEdits > 0 ? "Restored, except for the cells that you have edited since." : "Restored.");
    } else {
      await interrupted.discard();
    }
    setState({ interrupted: undefined });
    followSelection(0);
  });
}
