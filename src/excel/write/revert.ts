import { removeNames } from "../read/names";
import { readSheetNames } from "../read/sheet-layout";
import { send } from "../requests/request";
import type { Task } from "../requests/task";
import { findInserted } from "./backup";
import type { Change } from "./change";
import { deleteColumns } from "./insert-columns";
import { restorePatches, type IsEdit } from "./restore";

/** Reverses whatever part of a change is done. It is safe to repeat. Gives the number of edited cells that it left. */
export async function revert(change: Change, task: Task, isEdit?: IsEdit): Promise<number> {
  const inserted = change.insertions.length > 0 ? await findInserted(change) : [];
  await deleteColumns(inserted.flatMap((area, n) => (area ? [{ ...area, sheet: change.insertions[n]!.sheet }] : [])));
  const { sheets } = change;
  if (sheets.length > 0) {
    await removeNames((name) => sheets.some(({ rangeName }) => rangeName === name));
    const added = (await readSheetNames()).filter((it) =>
      sheets.some(({ name, temporaryName }) => it === name || it === temporaryName),
    );
    if (added.length > 0) await send((workbook) => added.forEach((name) => workbook.worksheets.getItem(name).delete()));
  }
  return restorePatches(change.replacements, { onProgress: task.onProgress }, isEdit);
}
