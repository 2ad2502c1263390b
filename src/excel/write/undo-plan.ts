import { columnLetters } from "../../engine/dataset";
import { WHOLE_SHEET } from "../address";
import { GENERAL } from "../formats";
import { readNames } from "../read/names";
import { isBroken } from "../read/sources";
import { subtask, type Task } from "../requests/task";
import { newChangeId, type Change, type Insertion, type SheetAddition } from "./change";
import { findDependents, type Removal } from "./dependents";
import { checkReplacements, findColumnEdits, findSheetEdit, type Obstacle } from "./later-edits";
import type { Patch } from "./patch";
import type { PresentColumn, PresentParts } from "./present-parts";

/** The part of a change that can be reversed with no loss, and what stops the rest. */
export async function planUndo(
  done: Change,
  present: PresentParts,
  task: Task,
): Promise<{ change: Change; obstacles: Obstacle[] }> {
  const { restorable, obstacles } = await checkReplacements(present, subtask(task, 0, 0.3));
  const edits = await findColumnEdits(present.columns, subtask(task, 0.3, 0.5));
  for (const [n, sheet] of present.sheets.entries()) {
    const [from, to] = [n, n + 1].map((count) => 0.5 + (0.5 * count) / present.sheets.length);
    edits.push(await findSheetEdit(sheet, subtask(task, from!, to!)));
  }

  const parts = [...present.columns, ...present.sheets];
  const removals = parts.map(removalOf);
  const unedited = removals.filter((_, index) => !edits[index]);
  const dependents = await findDependents(unedited, restorable);
  // In the order found, so that a cause comes before what follows from it.
  const reasons = new Map([
    ...parts.flatMap((part, index) => (edits[index] ? [[part, edits[index]] as const] : [])),
    ...[...dependents].map(([removal, reason]) => [parts[removals.indexOf(removal)]!, reason] as const),
  ]);
  reasons.forEach((reason, part) => obstacles.push({ reason, kept: `${nameOf(part)} was kept. ${reason}` }));

  const insertions = asInsertions(present.columns.filter((part) => !reasons.has(part)));
  const removed = insertions.flatMap(({ fills }) => fills.map(({ column }) => column));
  const afterRemoval = <T extends { column: number }>(item: T): T => ({
    ...item,
    column: item.column - removed.filter((column) => column < item.column).length,
  });
  const change = {
    id: newChangeId(),
    description: done.description,
    replacements: restorable.map(afterRemoval),
    rowOrders: present.rowOrders.map((order) => ({ ...order, strip: afterRemoval(order.strip) })),
    insertions: insertions.map((insertion) => ({ ...insertion, beside: afterRemoval(insertion.beside) })),
    sheets: [...present.sheets.filter((part) => !reasons.has(part)), ...(await brokenNames(done))],
  };
  return { change, obstacles };
}

function nameOf(part: PresentColumn | SheetAddition): string {
  return "fill" in part ? `Column ${columnLetters(part.fill.column)}` : `The sheet “${part.name}”`;
}

function removalOf(part: PresentColumn | SheetAddition): Removal {
  if (!("fill" in part))
    return { sheet: part.name, area: WHOLE_SHEET, aliases: part.rangeName ? [part.rangeName] : [] };
  const { sheet, column, to } = part.fill;
  const aliases = part.insertion.table ? [`[${String(to.contents[0])}]`] : [];
  return { sheet, area: { ...WHOLE_SHEET, column, columns: 1 }, aliases };
}

/** One for each run of adjacent columns, from right to left. */
function asInsertions(columns: readonly PresentColumn[]): Insertion[] {
  const runs: (Insertion & { fills: Patch[]; formats: string[] })[] = [];
  for (const { fill, insertion } of [...columns].sort((a, b) => a.fill.column - b.fill.column)) {
    if (runs[0]?.fills.at(-1)!.column !== fill.column - 1) {
      runs.unshift({ ...insertion, beside: { ...insertion.beside, column: fill.column - 1 }, fills: [], formats: [] });
    }
    runs[0]!.fills.push(fill);
    runs[0]!.formats.push(GENERAL);
  }
  return runs;
}

/** A sheet that the user deleted leaves the name of its range behind. No sheet has the name "", so only that goes. */
async function brokenNames({ sheets }: Change): Promise<SheetAddition[]> {
  if (!sheets.some(({ rangeName }) => rangeName)) return [];
  const broken = (await readNames()).filter(({ formula }) => isBroken(formula)).map(({ name }) => name);
  return sheets.flatMap((sheet) => (broken.includes(sheet.rangeName!) ? [{ ...sheet, name: "" }] : []));
}
