import { Mistake } from "../../engine/mistake";
import type { Place } from "../address";
import { readLayout, readSheetNames } from "../read/sheet-layout";
import { ExcelError, rangeAt, request, withRetry } from "../requests/request";
import { reportProgress, subtask, type Task } from "../requests/task";
import { exclusively, isWriting } from "../requests/write-lock";
import { findInserted, loadBackup, removeBackup, saveBackup } from "./backup";
import { writePatches } from "./cells";
import type { Change, Insertion, SheetAddition } from "./change";
import { insertColumns } from "./insert-columns";
import { checkFewEdits, checkNothingAdded, checkUnedited, checkUnsorted, isLaterEdit } from "./later-edits";
import { checkUnprotected } from "./preflight";
import { revert } from "./revert";

/** What a write did. `undo` takes it. */
export interface Receipt {
  /** Cells, not counting headers. */
  readonly written: number;
  /** Formula and spill cells that would have changed. */
  readonly keptFormulas: number;
  readonly keptHidden: number;
  readonly headers: readonly string[];
  /** The new columns, or the cells of the new sheet. */
  readonly places: readonly Place[];
  readonly warning?: string;
}

/** A write that the pane did not live to finish. */
export interface Interrupted {
  readonly description: string;
  /** Puts the workbook back as it was, but for replaced cells that were edited since. */
  restore(task?: Task): Promise<{ keptEdits: number }>;
  /** Keeps the workbook as it is, and removes the backup. */
  discard(): Promise<void>;
}

const undoable = new WeakMap<Receipt, Change>();

async function checkNoBackup(): Promise<void> {
  if (await loadBackup()) {
    throw new Mistake("An earlier recode stopped half-way. Reopen the pane to restore or keep it, then try again.");
  }
}

/** Plans a change and makes all of it or none. `report` runs last, and must not fail. */
export function transact(
  plan: (task: Task) => Promise<{ change: Change; report(sheetId?: string): Receipt }>,
  task: Task,
): Promise<Receipt> {
  return exclusively(async () => {
    await checkNoBackup();
    const { change, report } = await plan(subtask(task, 0, 0.3));
    await backUp(change, false);
    const { done, sheetId } = await perform(change, subtask(task, 0.35, 1)).catch(async (error: unknown) => {
      await revertOrExplain(change, {}, error);
      throw error instanceof ExcelError ? new Mistake(`${error.message} Nothing was changed.`) : error;
    });
    const receipt = { ...report(sheetId), warning: await cleanUp(change) };
    undoable.set(receipt, done);

    return receipt;
  });
}

/** Takes a write back, unless that would lose an edit made since. Once it starts to write it cannot be cancelled. */
export function undo(receipt: Receipt, task: Task = {}): Promise<void> {
  return exclusively(async () => {
    const change = undoable.get(receipt);
    if (!change) throw new Mistake("This has been undone already.");
    await checkNoBackup();
    if (change.sheet && !(await readSheetNames()).includes(change.sheet.name)) {
      throw new Mistake(`The sheet “${change.sheet.name}” was renamed or deleted since. Nothing was undone.`);
    }
    await checkWritable(change);
    await checkUnedited(change, subtask(task, 0, 0.4));
    reportProgress(task, 0.4);
    await backUp(change, true);
    await revertOrExplain(change, subtask(task, 0.5, 1));
    undoable.delete(receipt);
  });
}

/** Call at start-up. It also clears away what is left of a backup that was never finished or half removed. */
export function findInterrupted(): Promise<Interrupted | undefined> {
  if (isWriting()) return Promise.resolve(undefined);
  return exclusively(async () => {
    const change = await withRetry(loadBackup);
    if (!change) return removeBackup().then(() => undefined);
    return {
      description: change.description,
      restore: (task = {}) => exclusively(() => restore(change, task)),
      discard: () => exclusively(removeBackup),
    };
  });
}

async function restore(change: Change, task: Task): Promise<{ keptEdits: number }> {
  await checkWritable(change);
  const inserted = await findInserted(change);
  const hasSheet = (await readSheetNames()).some((name) => name === change.sheet?.name);
  await checkNothingAdded(
    change,
    inserted.map((area) => area?.column),
    hasSheet,
  );
  const present = change.insertions.filter((_, index) => inserted[index]);
  await checkUnsorted(change, present);
  await checkFewEdits(change, present);
  const keptEdits = await withRetry(() => revert(change, task, isLaterEdit));
  await removeBackup();
  return { keptEdits };
}

async function checkWritable({ replacements, insertions }: Change): Promise<void> {
  for (const sheetId of new Set([...replacements, ...insertions].map(({ sheet }) => sheet))) {
    checkUnprotected(await readLayout(sheetId));
  }
}

/** A new sheet alone puts no cell of the user's at risk. */
const needsBackup = (change: Change) => change.replacements.length + change.insertions.length > 0;

async function backUp(change: Change, isDone: boolean): Promise<void> {
  if (!needsBackup(change)) return;
  try {
    await saveBackup(change, isDone);
  } catch (error) {
    await cleanUp(change);
    throw error instanceof Mistake ? new Mistake(`${error.message} Nothing was changed.`) : error;
  }
}

/** Gives a warning if the backup stays. */
async function cleanUp(change: Change): Promise<string | undefined> {
  try {
    if (needsBackup(change)) await removeBackup();
    return undefined;
  } catch {
    return "Recoder could not remove its backup of the old values. Reopen the pane to do that before you share the workbook.";
  }
}

async function revertOrExplain(change: Change, task: Task, cause?: unknown): Promise<void> {
  try {
    await withRetry(() => revert(change, task));
  } catch (error) {
    const reason = cause ?? error;
    const way = needsBackup(change)
      ? "Reopen the pane, and it will offer to restore the old values."
      : `Delete the sheet “${change.sheet?.name}” if it is there.`;
    throw new Mistake(`${reason instanceof Error ? reason.message : reason} The work stopped half-way. ${way}`);
  }
  const warning = await cleanUp(change);
  if (warning) throw new Mistake(`The cells are as they were before. ${warning}`);
}

/** Gives the change as it landed, and the id of its new sheet. */
async function perform(change: Change, task: Task): Promise<{ done: Change; sheetId?: string }> {
  const { insertions, sheet } = change;
  const fills = [...(sheet?.fills ?? []), ...insertions.flatMap((insertion) => insertion.fills)];
  const middle = change.replacements.length / Math.max(1, change.replacements.length + fills.length);
  const replacements = await writePatches(change.replacements, subtask(task, 0, middle));
  reportProgress(task, middle);
  const sheetId = sheet && (await addSheet(sheet));
  if (insertions.length > 0) await insertColumns(insertions);
  const writtenFills = await writePatches(fills, subtask(task, middle, 1));
  reportProgress(task, 1);
  const asWritten = <T extends SheetAddition | Insertion>(part: T): T => ({
    ...part,
    fills: writtenFills.splice(0, part.fills.length),
  });
  const done = { ...change, replacements, sheet: sheet && asWritten(sheet), insertions: insertions.map(asWritten) };
  return { done, sheetId };
}

function addSheet({ name, area, rangeName, boldHeader }: SheetAddition): Promise<string> {
  return request((workbook) => {
    const sheet = workbook.worksheets.add(name).load("id");
    if (rangeName) workbook.names.add(rangeName, rangeAt(workbook, name, area));
    if (boldHeader) rangeAt(workbook, name, { ...area, rows: 1 }).format.font.bold = true;
    return () => sheet.id;
  });
}
