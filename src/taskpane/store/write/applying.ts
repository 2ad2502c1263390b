import { CellsChanged } from "../../../excel";
import { isStarted } from "../edit/draft";
import { reloadTable } from "../edit/table-queue";
import { refreshVariables } from "../edit/tables";
import type { Preview } from "../preview/preview";
import { currentPreview } from "../preview/previewing";
import { columnsKey, followInsertions, refreshSelection, selectionSettled } from "../selection/selecting";
import { confirmDateSystem } from "../selection/settings";
import { getState, setState, type PaneState } from "../store";
import { notify, runTask } from "../tasks";

const CHANGED =
  "The workbook changed after the preview, so nothing was written. Check the new preview, then press Apply.";

export function canApply({ draft, data, preview, reading, task, applied, picking, interrupted }: PaneState): boolean {
  return Boolean(data && preview) && isStarted(draft) && !(reading || task || applied || picking || interrupted);
}

/**
 * Writes the preview in view, or nothing if it no longer holds. `seen` is the one from just before the click, since
 * the pane reads the sheet again when it gets the focus.
 */
export async function apply(seen?: Preview): Promise<void> {
  if (!canApply(getState())) return;
  return runTask("Writing", async (task) => {
    const { mode } = getState();
    const latest = await currentPreview();
    const shown = seen?.draft === latest.draft && seen.inPlace === latest.inPlace ? seen : latest;
    const [{ writeRun }, { hasSameResults }] = await Promise.all([import("./write-run"), import("../run")]);
    // Excel sends no event for some changes. Even rules that use no name may: a bare word is text only until then.
    await selectionSettled();
    await reloadTable();
    await refreshVariables();
    await confirmDateSystem();
    const preview = await currentPreview();
    const columns = columnsKey(getState().selection!);
    try {
      if (!hasSameResults(shown, preview)) throw new CellsChanged();
      followInsertions(await writeRun(preview, mode, task));
    } catch (failure) {
      if (!(failure instanceof CellsChanged)) throw failure;
      refreshSelection(0, {});
      return notify("warning", CHANGED);
    }
    const { draft } = preview;
    setState({ applied: true, lastApplied: { draft, columns } });
    if (mode === "replace") setState({ replaced: preview });
    if (getState().draft !== draft) refreshSelection(0);
  });
}
