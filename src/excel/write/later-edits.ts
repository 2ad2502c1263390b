/* Finds what the user has done since a change, and that reversing it would lose. */
import { yieldToPage } from "../../async";
import { counted, type Cell } from "../../engine/cells";
import { columnLetters } from "../../engine/dataset";
import { areaAddress, bounds, columnAfter, intersection, rowAfter, stripsOf, WHOLE_SHEET, type Area } from "../address";
import { readStrips, VALUES_ONLY } from "../read/cells";
import { readSpills } from "../read/row-flags";
import { usedWithin } from "../read/sheet-layout";
import type { Task } from "../requests/task";
import type { SheetAddition } from "./change";
import {
  addToPatch,
  CellFormula,
  cellName,
  emptyPatch,
  readStates,
  sameContent,
  wasWritten,
  writesFormulas,
  type CellContent,
  type CellStates,
  type Patch,
} from "./patch";
import type { PresentColumn, PresentParts } from "./present-parts";
import { compareRowOrders, fingerprint } from "./row-order";

export interface Obstacle {
  /** Why a part cannot be undone. */
  readonly reason: string;
  /** What to say once the rest is undone without it. */
  readonly kept: string;
  /** Only the edited cells stay, not their column. */
  readonly isCellEdit?: boolean;
}

const MAX_EDITED_SHARE = 0.05;
const SORTED = "The rows were sorted after this step, so the old values would go to the wrong rows.";
const MOVED = "Too many cells have moved or changed after this step, so the old values cannot be restored safely.";

const edited = (where: string) => `${where} has changed since this step, and Undo would lose that change.`;

/** Whether a cell holds neither its old value nor its new one. */
export function isLaterEdit(now: CellContent, { from, to }: Patch, index: number): boolean {
  return !sameContent(from.contents[index]!, now) && !wasWritten(to.contents[index]!, now);
}

/** Gives the replaced cells that are still as the change left them. */
export async function checkReplacements(
  { replacements, rowOrders }: PresentParts,
  task: Task,
): Promise<{ restorable: Patch[]; obstacles: Obstacle[] }> {
  const states = await readStates(
    replacements.map(({ patch }) => patch),
    task,
  );
  const { order, movedRows } = await compareRowOrders(rowOrders);
  const [restorable, obstacles]: [Patch[], Obstacle[]] = [[], []];
  for (const [n, { patch, doubt }] of replacements.entries()) {
    const { rest, edits, signsOfMoving } = compare(patch, states[n]!, movedRows);
    // Once cells have moved, those that seem untouched only happen to.
    const share = patch.rows.length * MAX_EDITED_SHARE;
    const allowed = order === "same" && !doubt ? Infinity : order === "changed" ? share : Math.max(1, share);
    const isUnsafe =
      rest.rows.length + edits.length > 0 && (order === "sorted" || doubt === "deleted" || signsOfMoving > allowed);
    if (isUnsafe) {
      const reason = order === "sorted" ? SORTED : MOVED;
      obstacles.push({ reason, kept: `Column ${columnLetters(patch.column)} was not restored. ${reason}` });
    } else if (edits.length > 0) {
      const first = cellName(patch.column, edits[0]!);
      const cells = edits.length > 1 ? `${first} and ${counted(edits.length - 1, "other cell")}` : first;
      obstacles.push({ reason: edited(first), kept: `Later changes to ${cells} were kept.`, isCellEdit: true });
    }
    if (!isUnsafe && rest.rows.length > 0) restorable.push(rest);
    await yieldToPage();
  }
  return { restorable, obstacles };
}

function compare(
  patch: Patch,
  now: CellStates,
  movedRows: ReadonlySet<number>,
): { rest: Patch; edits: number[]; signsOfMoving: number } {
  const { from, to } = patch;
  const [rest, edits]: [Patch, number[]] = [emptyPatch(patch.sheet, patch.column), []];
  const newValues = new Set(to.contents);
  let signsOfMoving = 0;
  patch.rows.forEach((row, i) => {
    const content = now.contents[i]!;
    const [isOld, isNew] = [
      sameContent(from.contents[i]!, content),
      sameContent(to.contents[i]!, content) && !movedRows.has(row),
    ];
    const hasNewFormat = now.formats[i] === to.formats[i];
    if (hasNewFormat && (isNew || (isOld && !movedRows.has(row) && from.formats[i] !== to.formats[i]))) {
      addToPatch(rest, row, from.contents[i]!, from.formats[i]!, to.contents[i]!, to.formats[i]!);
    } else if (!isOld) edits.push(row);
    // An old value that is also a new one, as after swapping 1 and 2, may have come from another row.
    if (!isNew && (!isOld || newValues.has(content))) signsOfMoving++;
  });
  return { rest, edits, signsOfMoving };
}

/** For each new column, why it cannot be deleted. It can if it holds nothing but what the change wrote. */
export async function findColumnEdits(columns: readonly PresentColumn[], task: Task): Promise<(string | undefined)[]> {
  const fills = columns.map(({ fill }) => fill);
  const areas = fills.map(({ column }): Area => ({ ...WHOLE_SHEET, column, columns: 1 }));
  const used = fills[0] && (await usedWithin(fills[0].sheet, areas.reduce(bounds)));
  const cells = await findOtherCells(fills, used, task, (n) => columns[n]!.insertion.table?.area);
  return columns.map(({ fill, isSourceDeleted }, n) => {
    if (isSourceDeleted) return `The column that ${columnLetters(fill.column)} was made from has been deleted.`;
    return cells[n] && edited(cells[n]);
  });
}

/** Why a new sheet cannot be deleted. */
export async function findSheetEdit(
  { name, area, fills, prints }: SheetAddition,
  task: Task,
): Promise<string | undefined> {
  const used = await usedWithin(name, WHOLE_SHEET);
  if (!used) return undefined;
  const editedAt = (where: string) => edited(`On “${name}”, ${where}`);
  if (columnAfter(used) > area.columns || rowAfter(used) > area.rows) {
    const [row, column] = [rowAfter(area), columnAfter(area)];
    const outside =
      columnAfter(used) > column
        ? { ...used, column, columns: columnAfter(used) - column }
        : { ...used, row, rows: rowAfter(used) - row };
    return editedAt(areaAddress((await usedWithin(name, outside)) ?? outside));
  }
  if (!prints) {
    const cell = (await findOtherCells(fills, used, task)).find((it) => it);
    return cell && editedAt(cell);
  }
  for (const [column, { cells }] of (await readStrips(stripsOf(name, area), { ...task, ...VALUES_ONLY })).entries()) {
    const isUnchanged = fingerprint(cells).inOrder === prints[column] || cells.every((cell) => cell === null);
    if (!isUnchanged) return editedAt(`column ${columnLetters(column)}`);
    await yieldToPage();
  }
  return undefined;
}

/** In the column of each fill, the first cell within the `used` rows that holds something else than it wrote. */
async function findOtherCells(
  fills: readonly Patch[],
  used: Area | undefined,
  task: Task,
  excelTableOf: (index: number) => Area | undefined = () => undefined,
): Promise<(string | undefined)[]> {
  if (!used) return [];
  const strips = fills.map(({ sheet, column }) => ({ sheet, column, row: used.row, rows: used.rows }));
  const contents = await readStrips(strips, task);
  const spills = await readSpills(strips, contents);
  const hasFormulas = fills.some(writesFormulas);
  const found: (string | undefined)[] = [];
  for (const [n, { column, rows, to }] of fills.entries()) {
    const { cells, formulas } = contents[n]!;
    const written = new Map(rows.map((row, index) => [row, to.contents[index]!]));
    const offset = cells.findIndex((cell, at) => {
      const content = formulas.has(at) ? new CellFormula(formulas.get(at)!) : cell;
      const expected = written.get(used.row + at) ?? null;
      if (content === null || sameContent(expected, content)) return false;
      if (!(content instanceof CellFormula)) {
        return !(hasFormulas && spills[n]!.has(at)) && !isDefaultHeader(content, used.row + at, excelTableOf(n));
      }
      // In a Table, Excel copies a formula down the whole column.
      const table = excelTableOf(n);
      return !(
        hasFormulas &&
        expected === null &&
        table &&
        intersection(table, { ...table, row: used.row + at, rows: 1 })
      );
    });
    found.push(offset < 0 ? undefined : cellName(column, used.row + offset));
    await yieldToPage();
  }
  return found;
}

/** Such as Column1, which Excel gives to a new column of a Table. */
function isDefaultHeader(cell: Cell, row: number, table: Area | undefined): boolean {
  return row === table?.row && typeof cell === "string" && /^\D+\d+$/.test(cell);
}
