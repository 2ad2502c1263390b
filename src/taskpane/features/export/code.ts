import { tidy } from "../../../engine/cells";
import type { Variables } from "../../../engine/notation";
import type { Recipe } from "../../../engine/recipes";
import { areaAddress, holdsDates, type DataColumn } from "../../../excel";
import { readSheetNames } from "../../../excel";
import { exportStep, exportSteps, type Exported, type ExportSettings, type Target } from "../../../export";
import { recipeSteps } from "../../../export/recipe";
import { loadHistory, useHistory } from "../../store/history/history-store";
import { readActiveSheet } from "../../store/history/replaying";
import { draftStep } from "../../store/history/step-of";
import { inThisWorkbook, overwrittenBy, requireWhole } from "../../store/history/steps";
import type { Preview } from "../../store/preview/preview";
import type { WriteModeId } from "../../store/write/write-modes";

export const EXTENSIONS: Record<Target, string> = {
  excel: "txt",
  r: "R",
  spss: "sps",
  stata: "do",
  pandas: "py",
  sql: "sql",
};

/** Steps to export, and such of their columns as are at hand. */
export interface Subject {
  readonly recipe: Recipe;
  readonly sources: readonly DataColumn[];
}

export function previewSubject(preview: Preview, mode: WriteModeId, variables: Variables): Subject {
  const sources = preview.outcomes.map(({ column }) => column.source);
  return { recipe: { steps: [draftStep(preview, mode, variables)] }, sources };
}

/** A column that has been recoded in place no longer shows what the steps read, so it is not used. */
export async function recipeSubject(recipe: Recipe): Promise<Subject> {
  try {
    await loadHistory();
    const { sheetName, sources } = await readActiveSheet(recipe);
    // A step whose sheet is gone may have been on this one, under an earlier name.
    const elsewhere = (await readSheetNames()).filter((name) => name !== sheetName);
    const history = useHistory.getState().steps ?? [];
    const overwritten = overwrittenBy(history.filter(({ applied }) => !elsewhere.includes(applied?.sheet ?? "")));
    return { recipe, sources: sources.filter(({ name }) => !overwritten.has(tidy(name))) };
  } catch {
    // The code can be made without data, and its notes then say that matching is exact.
    return { recipe, sources: [] };
  }
}

/** One step on one column gives a lone formula or CASE expression. Throws a Mistake if the target cannot say it. */
export function codeFor({ recipe, sources }: Subject, chosen: ExportSettings): Exported {
  requireWhole(recipe);
  const settings = { ...chosen, adaptNames: true };
  const sourceOf = (header: string): DataColumn | undefined =>
    sources.find(({ name }) => name === header) ?? sources.find(({ name }) => tidy(name) === tidy(header));

  const local = { ...recipe, steps: recipe.steps.map(inThisWorkbook) };
  const steps = recipeSteps(local, (header) => sourceOf(header)?.cells).map((step) => {
    const source = sourceOf(step.source);
    return source && source.cells === step.values && holdsDates(source) ? { ...step, dates: true } : step;
  });
  if (steps.length !== 1) return exportSteps(steps, settings);
  const source = sourceOf(steps[0]!.source);
  return exportStep(steps[0]!, { ...settings, cell: source && areaAddress({ ...source, rows: 1, columns: 1 }) });
}
