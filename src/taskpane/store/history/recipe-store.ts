import { create } from "zustand";
import type { Recipe } from "../../../engine/steps";
import { openPage, setState } from "../store";

const DEFAULT_FILE_NAME = "recipe.json";

/** The recipe that the pages for replaying, saving and exporting work on. */
export const useRecipe = create<{ recipe: Recipe; fileName: string }>(() => ({
  recipe: { steps: [] },
  fileName: DEFAULT_FILE_NAME,
}));

export function openWith(page: "replay" | "save-recipe" | "export-recipe", recipe: Recipe, fileName?: string): void {
  useRecipe.setState({ recipe, fileName: fileName ?? DEFAULT_FILE_NAME });
  setState({ notice: undefined });
  openPage(page);
}
