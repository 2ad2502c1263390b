import type { Task } from "../requests/task";
import { writePatches } from "./cells";
import { readStates, remainder, sameContent, type CellContent, type Patch } from "./patch";

/** Says whether a cell that holds `now` was edited by someone else, and so is to be left alone. */
export type IsEdit = (now: CellContent, patch: Patch, index: number) => boolean;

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
