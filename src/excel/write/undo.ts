import { Mistake } from "../../engine/mistake";
import { readLayout, readSheets, type SheetLayout } from "../read/sheet-layout";
import { waitForCellEdit, withRetry } from "../requests/request";
import { reportProgress, subtask, type Task } from "../requests/task";
import { exclusively, isWriting } from "../requests/write-lock";
import { loadBackup, removeBackup } from "./backup";
import type { Change } from "./change";
import { isLaterEdit } from "./later-edits";
import { checkUnprotected } from "./preflight";
import { findMarkedParts, findPresentParts } from "./present-parts";
import { revert } from "./revert";
import { backUp, checkNoBackup, revertOrExplain, undoable, type Receipt } from "./transaction";
import { planUndo } from "./undo-plan";

/** Nothing was undone, since a later edit would be lost. `keepEdits` undoes the rest. */
export class EditedSince extends Mistake {
  constructor(reason: string) {
    super(`${reason} Nothing was undone.`);
  }
}

/**
 * Reverses what is left of a write: a part that was deleted, or is back in its old state, counts as undone. With
 * `keepEdits`, no edit stops it, and `kept` has a sentence on each part that stays. Cancel works until it writes.
 */
export function undo(receipt: Receipt, options: Task & { keepEdits?: boolean } = {}): Promise<{ kept: string[] }> {
  return exclusively(async () => {
    const done = undoable.get(receipt);
    if (!done) throw new Mistake("This has been undone already.");
    await checkNoBackup(done.id);
    const layout = await readWritableLayout(done);
    const present = await findPresentParts(done, layout);
    const { change, obstacles } = await planUndo(done, present, subtask(options, 0, 0.4));
    if (obstacles[0] && !options.keepEdits) throw new EditedSince(obstacles[0].reason);
    reportProgress(options, 0.4);
    await backUp(change, true);
    await revertOrExplain(change, subtask(options, 0.5, 1));
    undoable.delete(receipt);
    return { kept: [...new Set(obstacles.map(({ kept }) => kept))] };
  });
}

/** Of the sheet whose columns a change wrote, unless it wrote none or that sheet was deleted. */
async function readWritableLayout({ replacements, insertions }: Change): Promise<SheetLayout | undefined> {
  const sheetId = (replacements[0] ?? insertions[0])?.sheet;
  if (!(await readSheets()).some(({ id }) => id === sheetId)) return undefined;
  const layout = await readLayout(sheetId);
  checkUnprotected(layout);
  return layout;
}

/** A write that was still running when the pane stopped. */
export interface Interrupted {
  readonly description: string;
  /** Puts the workbook back as it was, except for replaced cells that were edited since. */
  restore(task?: Task): Promise<{ keptEdits: number }>;
  /** Keeps the workbook as it is, and removes the backup. */
  discard(): Promise<void>;
}

/** Call at start-up. It also clears away what is left of a backup that was never finished or half removed. */
export async function findInterrupted(): Promise<Interrupted | undefined> {
  // Waiting for a cell edit to end must not hold the lock.
  await waitForCellEdit();
  if (isWriting()) return undefined;
  return exclusively(async () => {
    const change = await withRetry(loadBackup);
    if (!change) return removeBackup().then(() => undefined);
    return {
      description: change.description,
      restore: (task = {}) => exclusively(() => restore(change, task)),
      discard: () => exclusively(removeBackup),
    };
  }, "start-up");
}

async function restore(change: Change, task: Task): Promise<{ keptEdits: number }> {
  if (!(await readWritableLayout(change))) {
    throw new Mistake("The sheet of the old values was not found, so they cannot be restored.");
  }
  const { obstacles } = await planUndo(change, await findMarkedParts(change), {});
  const obstacle = obstacles.find(({ isCellEdit }) => !isCellEdit);
  if (obstacle) throw new Mistake(`${obstacle.reason} Nothing was undone.`);
  const keptEdits = await withRetry(() => revert(change, task, isLaterEdit));
  await removeBackup();
  return { keptEdits };
}
