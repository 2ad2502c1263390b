import { Mistake } from "../../../engine/mistake";
import { parseRecipe, type Recipe, type Step } from "../../../engine/recipes";
import { checkFileSize } from "../../../files/limits";
import { sourceOf } from "../../../files/source";
import { chooseEncoding, decodeChunks } from "../../../files/text/encoding";
import { WRITE_MODES, type WriteModeId } from "../../store/write/write-modes";
import { loadDraft } from "../../store/edit/editing";
import { getState } from "../../store/store";
import { notify, runTask } from "../../store/tasks";
import { draftOf } from "./draft-of";
import { clearHistory, removeSteps } from "../../store/history/history-store";
import { openWith } from "../../store/history/recipe-store";
import { stepTitle, timeOf } from "../../store/history/steps";

const TABS = { text: "rules", split: "rules", table: "table", "built-in": "table" } as const;

/** Makes a step's rules the present ones. The step itself stays as it is. */
export function reopen(step: Step): void {
  const draft = draftOf(step, getState().variables);
  loadDraft(draft, { tab: TABS[draft.source.kind], mode: modeOf(step) });
  notify("info", `These are the rules of ${stepTitle(step)}. They now work on the cells that you select.`);
}

function modeOf({ applied, columns }: Step): WriteModeId {
  if (applied?.target && Object.hasOwn(WRITE_MODES, applied.target)) return applied.target as WriteModeId;
  return columns[0]!.into === undefined ? "replace" : "new-column";
}

export function remove(step: Step): Promise<void> {
  return runTask("Removing the step", async () => {
    await removeSteps([timeOf(step)]);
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
