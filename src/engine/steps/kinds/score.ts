import type { Cell } from "../../cells/cell";
import { Decision } from "../../verbs/decision";
import { itemColumns, score } from "../../verbs/score";
import type { BoundColumn, ScoreOperation } from "../program";
import type { ScoreStep } from "../step";
import type { Kind } from "./kind";

export const SCORE: Kind<ScoreStep, ScoreOperation> = {
  bind(step, { binder, options: { decimal } }) {
    const { how, minimum, reversed, low, high } = step;
    const settings = { how, minimum, reversed, low, high, decimal };
    // With no rows, this only checks the settings.
    score(itemColumns(step.items.map(() => [])), settings);
    const inputs = step.items.map((header) => binder.find(header));
    if (!inputs.every((input) => input !== undefined)) return { step, operations: [] };
    const output = binder.add(step, inputs, step, { kind: "number" });
    return {
      step: { ...step, into: output.name, items: inputs.map((input) => binder.referenceTo(input)) },
      operations: [{ kind: "score", inputs, outputs: [output], settings }],
    };
  },

  start:
    () =>
    ({ inputs, settings }, frame) => {
      const scores = score(itemColumns(inputs.map((input) => answersOf(input, frame.cells(input)))), settings);
      const decisions = new Int32Array(scores.length);
      for (let row = 0; row < scores.length; row++) if (scores[row] === null) decisions[row] = Decision.kept;
      return { results: [scores], decisions };
    },
};

/** A code that is declared missing is no answer. */
export function answersOf(
  { missingCodes }: Pick<BoundColumn, "missingCodes">,
  cells: readonly Cell[],
): readonly Cell[] {
  const missing = new Set<Cell>(missingCodes);
  return missing.size > 0 ? cells.map((cell) => (missing.has(cell) ? null : cell)) : cells;
}
