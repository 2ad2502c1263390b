import type { Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { parseRecipe, printRecipe, someRowsWarning, type Step } from "../../engine/steps";
import { checkFileSize } from "../../files";
import { readText } from "../../files/text/encoding";
import { openSource, writeAtomically } from "../disk";

/** Steps from flags, a recipe or a survey. */
export interface GivenSteps {
  readonly steps: readonly Step[];
  readonly notes: readonly string[];
  /** The format of each result that a table gives as a date, or with its own spelling. */
  readonly resultFormats?: ReadonlyMap<Cell, string>;
}

export function openRecipe(path: string): GivenSteps {
  const source = openSource(path);
  checkFileSize(source.size, path);
  const { steps } = parseRecipe(readText(source), source.name);
  if (steps.length === 0) throw new Mistake(`${path} has no steps. Recode a column in the pane, then save it.`);
  return { steps, notes: [someRowsWarning(steps) ?? []].flat() };
}

export function saveRecipe(path: string, steps: readonly Step[]): Promise<void> {
  return writeAtomically(path, [printRecipe({ steps })]);
}
