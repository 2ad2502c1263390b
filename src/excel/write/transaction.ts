import { listed } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Place } from "../address";
import { ExcelError, withRetry } from "../requests/request";
import { reportProgress, subtask, type Task } from "../requests/task";
import { exclusively } from "../requests/write-lock";
import { addSheets } from "./add-sheets";
import { widenFilter } from "./auto-filter";
import { loadBackup, removeBackup, saveBackup } from "./backup";
import { writePatches } from "./cells";
import { patchAfterInsertions, type Change, type Insertion, type SheetAddition } from "./change";
import { checkFormulaResults, type FormulaCheck } from "./formula-results";
import { insertColumns } from "./insert-columns";
import { readStates, writesFormulas, type Patch } from "./patch";
import { revert } from "./revert";

/** What a write did. `undo` takes it. */
export interface Receipt {
  /** Cells, not counting the headers of new columns. */
  readonly written: number;
  /** Formula and spill cells that would have changed. */
  readonly keptFormulas: number;
  readonly keptHidden: number;
  /** Of the new and the overwritten columns, in the order given. */
  readonly headers: readonly string[];
  /** The new columns, then the cells of the new sheets. */
  readonly places: readonly Place[];
  readonly warning?: string;
}

export interface WritePlan {
  readonly change: Change;
  readonly receipt: Receipt;
  readonly formulaChecks?: readonly FormulaCheck[];
}

/** Each change as Excel stored it, until it is undone. */
export const undoable = new WeakMap<Receipt, Change>();

/** Plans a change and makes all of it or none. */
export function transact(plan: (task: Task) => Promise<WritePlan>, task: Task): Promise<Receipt> {
  return exclusively(async () => {
    await checkNoBackup();
    const { change, receipt: planned, formulaChecks = [] } = await plan(subtask(task, 0, 0.3));
    await backUp(change, false);
    let done: Change;
    const warnings: (string | undefined)[] = [];
    try {
      done = await perform(change, subtask(task, 0.35, 0.95));
      warnings.push(await checkFormulaResults(formulaChecks, task));
      reportProgress(task, 1);
    } catch (error) {
      await revertOrExplain(change, {}, error);
      throw error instanceof ExcelError ? new Mistake(`${error.message} Nothing was changed.`) : error;
    }
    warnings.push(await widenFilter(change.insertions), await cleanUp(change));
    const sheets = done.sheets
      .filter(({ prints }) => prints)
      .map(({ area, id, name }) => ({ ...area, sheetId: id!, sheetName: name }));
    const warning = warnings.filter(Boolean).join(" ") || undefined;
    const receipt = { ...planned, places: [...planned.places, ...sheets], warning };
    undoable.set(receipt, done);
    return receipt;
  });
}

/** A backup of the change `ownId` is just removed: Ctrl+Z may have brought it back. */
export async function checkNoBackup(ownId?: string): Promise<void> {
  const backup = await loadBackup();
  if (!backup) return;
  if (backup.id === ownId) return removeBackup();
  throw new Mistake("An earlier recode stopped half-way. Reopen the pane to restore or keep it, then try again.");
}

/** New sheets alone put no cell of the user's at risk. */
const needsBackup = (change: Change) => change.replacements.length + change.insertions.length > 0;

export async function backUp(change: Change, isDone: boolean): Promise<void> {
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

export async function revertOrExplain(change: Change, task: Task, cause?: unknown): Promise<void> {
  try {
    await withRetry(() => revert(change, task));
  } catch (error) {
    const reason = cause ?? error;
    const advice = needsBackup(change)
      ? "Reopen the pane, and it will offer to restore the old values."
      : `Delete any sheet whose name starts with ${listed(
          change.sheets.map(({ name }) => `“${name}”`),
          "or",
        )} and that Recoder just added.`;
    throw new Mistake(`${reason instanceof Error ? reason.message : reason} The work stopped half-way. ${advice}`);
  }
  const warning = await cleanUp(change);
  if (warning) throw new Mistake(`The cells are as they were before. ${warning}`);
}

/** Sheets come first, since formulas may refer to them. Gives the change as Excel stored it. */
async function perform(change: Change, task: Task): Promise<Change> {
  const { insertions } = change;
  const fills = [...change.sheets, ...insertions].flatMap((part) => part.fills);
  const cellsIn = (patches: readonly Patch[]) => patches.reduce((sum, { rows }) => sum + rows.length, 0);
  const inSheets = change.sheets.reduce((sum, { area, values }) => sum + (values ? area.rows * area.columns : 0), 0);
  const total = Math.max(1, inSheets + cellsIn(change.replacements) + cellsIn(fills));
  const [sheetsEnd, replacementsEnd] = [inSheets / total, 1 - cellsIn(fills) / total];

  const sheets = await addSheets(change.sheets, subtask(task, 0, sheetsEnd));
  let replacements = await writePatches(change.replacements, subtask(task, sheetsEnd, replacementsEnd));
  reportProgress(task, replacementsEnd);
  await insertColumns(insertions);
  const writtenFills = await writePatches(fills, subtask(task, replacementsEnd, 1));
  if (insertions.length > 0 && replacements.some(writesFormulas)) {
    // The insertions have changed what those formulas refer to.
    const states = await readStates(replacements.map((patch) => patchAfterInsertions(insertions, patch)));
    replacements = replacements.map((patch, index) => ({ ...patch, to: states[index]! }));
  }
  const asWritten = <T extends SheetAddition | Insertion>(part: T): T => ({
    ...part,
    fills: writtenFills.splice(0, part.fills.length),
  });
  return { ...change, replacements, sheets: sheets.map(asWritten), insertions: insertions.map(asWritten) };
}
