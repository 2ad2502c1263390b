import { removeNames } from "../read/names";
import { readSheetNames } from "../read/sheet-layout";
import { rangeAt, send } from "../requests/request";
import type { Task } from "../requests/task";
import { findInserted } from "./backup";
import { writePatches } from "./cells";
import type { Change } from "./change";
import { readStates, remainder, sameContent, type CellContent, type Patch } from "./patch";

/** Says whether a cell that holds `now` was edited by someone else, and so is to be left alone. */
type IsEdit = (now: CellContent, patch: Patch, index: number) => boolean;

/** Takes back whatever part of a change is done. It is safe to repeat. Gives the number of edited cells that it left. */
export async function revert(change: Change, task: Task, isEdit?: IsEdit): Promise<number> {
  const inserted = change.insertions.length > 0 ? await findInserted(change) : [];
  if (inserted.some((area) => area)) {
    await send((workbook) =>
      inserted.forEach((area, index) => {
        if (area) rangeAt(workbook, change.insertions[index]!.sheet, area).getEntireColumn().delete("Left");
      }),
    );
  }
  const { sheet } = change;
  if (sheet) {
    await removeNames((name) => name === sheet.rangeName);
    if ((await readSheetNames()).includes(sheet.name)) {
      await send((workbook) => workbook.worksheets.getItem(sheet.name).delete());
    }
  }
  return restorePatches(change.replacements, { onProgress: task.onProgress }, isEdit);
}

/** Puts back the old values and formats wherever they are not there. */
export async function restorePatches(patches: readonly Patch[], task: Task = {}, isEdit?: IsEdit): Promise<number> {
  let edits = 0;
  const undoing = (await readStates(patches)).map((now, n) => {
    const patch = patches[n]!;
    const { from } = patch;
    return remainder({ ...patch, to: from }, now, (i) => {
      if (sameContent(from.contents[i]!, now.contents[i]!)) {
        return from.formats[i] !== now.formats[i] && !(isEdit && from.formats[i] === patch.to.formats[i]);
      }
      if (!isEdit?.(now.contents[i]!, patch, i)) return true;
      edits++;
      return false;
    });
  });
  await writePatches(undoing, task);
  return edits;
}
