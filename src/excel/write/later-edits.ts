import { yieldToPage } from "../../async";
import { isError } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { rowAfter, stripsOf, WHOLE_SHEET, type Area } from "../address";
import { readStrips } from "../read/cells";
import { readSpills } from "../read/row-flags";
import { usedWithin } from "../read/sheet-layout";
import type { Task } from "../requests/task";
import { columnAfterInsertions, type Change, type Insertion } from "./change";
import { checkNoDependents, type Removal } from "./dependents";
import { CellFormula, cellName, readStates, sameContent, wasWritten, type CellContent, type Patch } from "./patch";
import { readRowOrders, wasSorted } from "./row-order";

const EDITED_SHARE = 0.05;

const edited = (column: number, row: number) =>
  new Mistake(`${cellName(column, row)} has changed since, and going back would lose that change. Nothing was undone.`);

/** Throws unless every cell that a finished change wrote is still as it was left. */
export async function checkUnedited(change: Change, task: Task): Promise<void> {
  const { insertions, sheet } = change;
  const moved = replacedNow(change, insertions);
  const patches = [...moved, ...insertions.flatMap(({ fills }) => fills), ...(sheet?.fills ?? [])];
  for (const [n, now] of (await readStates(patches, task)).entries()) {
    const { column, rows, to } = patches[n]!;
    const isFormatKept = (i: number) => n >= moved.length || to.formats[i] === now.formats[i];
    const index = rows.findIndex((_, i) => !sameContent(to.contents[i]!, now.contents[i]!) || !isFormatKept(i));
    if (index >= 0) throw edited(column, rows[index]!);
    await yieldToPage();
  }
  await checkUnsorted(change, insertions);
  await checkNothingAdded(
    change,
    insertions.map(({ fills }) => fills[0]!.column),
    true,
  );
}

/** `present`, here and below, are the insertions that are in the sheet now. */
function replacedNow({ replacements }: Change, present: readonly Insertion[]): Patch[] {
  return replacements.map((patch) => ({ ...patch, column: columnAfterInsertions(present, patch.sheet, patch.column) }));
}

/** Whether a cell holds neither its old value nor its new one. */
export function isLaterEdit(now: CellContent, { from, to }: Patch, index: number): boolean {
  return !sameContent(from.contents[index]!, now) && !wasWritten(to.contents[index]!, now);
}

/** Many edits mean that the cells have moved, and that those which seem untouched only happen to. */
export async function checkFewEdits(change: Change, present: readonly Insertion[]): Promise<void> {
  const patches = replacedNow(change, present);
  for (const [n, { contents }] of (await readStates(patches)).entries()) {
    const edits = contents.filter((now, index) => isLaterEdit(now, patches[n]!, index)).length;
    if (edits > Math.max(1, contents.length * EDITED_SHARE)) {
      throw new Mistake(
        "Too many cells have moved or changed since to put the old values back safely. Nothing was undone.",
      );
    }
  }
}

export async function checkUnsorted({ rowOrders }: Change, present: readonly Insertion[]): Promise<void> {
  const now = await readRowOrders(
    rowOrders.map(({ strip }) => ({ ...strip, column: columnAfterInsertions(present, strip.sheet, strip.column) })),
  );
  if (rowOrders.some((before, index) => wasSorted(before, now[index]!))) {
    throw new Mistake("The rows were sorted since, so the old values would go to the wrong rows. Nothing was undone.");
  }
}

/**
 * Throws if the columns or the sheet that a change added hold anything that it did not write, or if other formulas
 * have come to need them. `firstColumns` says where each insertion is now, if it is there at all.
 */
export async function checkNothingAdded(
  { insertions, sheet }: Change,
  firstColumns: readonly (number | undefined)[],
  hasSheet: boolean,
): Promise<void> {
  const removals: Removal[] = [];
  for (const [index, insertion] of insertions.entries()) {
    const column = firstColumns[index];
    if (column === undefined) continue;
    const area = { ...WHOLE_SHEET, column, columns: insertion.fills.length };
    await checkOnlyFills(insertion.sheet, area, insertion.fills, insertion);
    const headers = insertion.table ? insertion.fills.map(({ to }) => `[${String(to.contents[0])}]`) : [];
    removals.push({ sheet: insertion.sheet, area, aliases: headers });
  }
  if (sheet && hasSheet) {
    await checkOnlyFills(sheet.name, WHOLE_SHEET, sheet.fills);
    removals.push({ sheet: sheet.name, area: WHOLE_SHEET, aliases: sheet.rangeName ? [sheet.rangeName] : [] });
  }
  await checkNoDependents(removals);
}

async function checkOnlyFills(sheet: string, area: Area, fills: readonly Patch[], insertion?: Insertion) {
  const used = await usedWithin(sheet, area);
  if (!used) return;
  const strips = stripsOf(sheet, used);
  const hasFormulas = fills.some(({ to }) => to.contents.some((content) => content instanceof CellFormula));
  const contents = await readStrips(strips);
  const spills = hasFormulas ? await readSpills(strips, contents) : [];

  for (const [n, { cells, formulas }] of contents.entries()) {
    const { column } = strips[n]!;
    const fill = fills[column - area.column];
    const expected = new Map(fill?.rows.map((row, index) => [row, fill.to.contents[index]!]));
    cells.forEach((cell, offset) => {
      const row = used.row + offset;
      const content = formulas.has(offset) ? new CellFormula(formulas.get(offset)!) : cell;
      if (content === null || wasWritten(expected.get(row) ?? null, content) || spills[n]?.has(offset)) return;
      if (!wasAddedByExcel(content, row, hasFormulas, insertion)) throw edited(column, row);
    });
    await yieldToPage();
  }
}

/** In a Table, Excel heads a new column itself, and copies a formula down all of it. */
function wasAddedByExcel(content: CellContent, row: number, hasFormulas: boolean, insertion?: Insertion): boolean {
  const area = insertion?.table?.area;
  if (!area || isError(content)) return false;
  if (content instanceof CellFormula) return hasFormulas && row >= area.row && row < rowAfter(area);
  return row === area.row && /^\D+\d+$/.test(String(content));
}
