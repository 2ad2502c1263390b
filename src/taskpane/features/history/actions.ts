import { shorten } from "../../../engine/cells";
import { findColumns } from "../../../engine/dataset";
import { Mistake } from "../../../engine/mistake";
import { parseRecipe, type Recipe, type Step } from "../../../engine/steps";
import { checkFileSize } from "../../../files/limits";
import { sourceOf } from "../../../files/source";
import { chooseEncoding, decodeChunks } from "../../../files/text/encoding";
import { isRecode } from "../../store/edit/draft";
import { loadDraft } from "../../store/edit/editing";
import { reopenedDraft } from "../../store/edit/reopen";
import { clearHistory, removeStep } from "../../store/history/history-store";
import { openWith } from "../../store/history/recipe-store";
import { stepTitle } from "../../store/history/steps";
import { showCells } from "../../store/selection/selecting";
import { getState, setState, WRITE_MODES, type Notice, type WriteMode } from "../../store/store";
import { notify, runTask } from "../../store/tasks";

/** Makes a step the draft, for any columns that are selected. The step itself stays as it is. */
export function reopen(step: Step): void {
  const tab = isRecode(step) && step.source.kind !== "text" ? "table" : "rules";
  loadDraft(reopenedDraft(step, getState().variables), { tab, mode: modeOf(step) });
  setState({ lastApplied: undefined });
  const scope = "columns" in step ? " They now work on the cells that you select." : "";
  const text = `These are the rules of ${stepTitle(step)}.${scope}`;
  setState({ notice: { intent: "info", text, action: returnToColumns(step) } });
}

/** A way back to the columns of a step, if others are selected. Not after a replace in place, which must not repeat. */
function returnToColumns(step: Step): Notice["action"] {
  const { selection } = getState();
  if (!("columns" in step) || modeOf(step) === "replace" || !selection?.table) return undefined;
  const { sheetId, area, columns, query } = selection.table;
  const names = step.columns.map(({ header }) => header);
  const found = names.map((name) => findColumns(columns, name));
  const isSelected = found.join() === selection.columns.map(({ index }) => index).join();
  if (isSelected || found.some(({ length }) => length !== 1)) return undefined;
  const areas = found.flat().map((index) => ({ ...area, column: area.column + index, columns: 1 }));
  return {
    label: `Use them on ${names.length > 1 ? `the step's ${names.length} columns` : shorten(names[0]!)}`,
    run() {
      setState({ notice: undefined });
      showCells({ sheetId, areas, header: query.header });
    },
  };
}

function modeOf(step: Step): WriteMode {
  const target = step.applied?.target ?? "";
  if (Object.hasOwn(WRITE_MODES, target)) return target as WriteMode;
  return isRecode(step) && step.columns[0]!.into === undefined ? "replace" : "new-column";
}

export function remove(step: Step): Promise<void> {
  return runTask("Removing the step", async () => {
    await removeStep(step);
    notify("success", `Removed ${stepTitle(step)} from the history. No cell was changed.`);
  });
}

export function clear(): Promise<void> {
  return runTask("Clearing the history", async () => {
    await clearHistory();
    notify("success", "The history is cleared. No cell was changed.");
  });
}

export function openRecipeFile(file: File): Promise<void> {
  return runTask("Reading the recipe", async () => {
    checkFileSize(file.size, file.name);
    startReplay(parseRecipe(await textOf(file), file.name), file.name);
  });
}

export function openPastedRecipe(text: string): Promise<void> {
  return runTask("Reading the recipe", async () => startReplay(parseRecipe(text, "The pasted text")));
}

function startReplay(recipe: Recipe, fileName?: string): void {
  if (recipe.steps.length === 0) throw new Mistake("This recipe has no steps. Choose another.");
  openWith("replay", recipe, fileName);
}

/** An editor may have saved it again, in another encoding. */
async function textOf(file: File): Promise<string> {
  const source = sourceOf(new Uint8Array(await file.arrayBuffer()), file.name);
  return [...decodeChunks(source, chooseEncoding(source, undefined).name)].join("");
}
