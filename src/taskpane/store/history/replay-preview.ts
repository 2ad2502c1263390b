import { compareCells, sameCell, tally, type Cell, type Value } from "../../../engine/cells";
import {
  prepareColumn,
  familiarTest,
  replay,
  stepRules,
  withAdditions,
  type Addition,
  type NamedColumn,
  type Recipe,
  type Replay,
  type Step,
  type StepColumn,
} from "../../../engine/recipes";
import { compileRules, Decision } from "../../../engine/verbs";
import { inThisWorkbook, requireWhole } from "./steps";

/** What the user says that a new value becomes in one step. In a split, it gets a column whatever `to` is. */
export interface NewValueChoice extends Addition {
  readonly step: number;
}

/** A value that the step has never seen. */
export interface NewValue {
  readonly value: Value;
  /** Set where the step's columns each have their own rules. */
  readonly column?: string;
  /** What it becomes as things stand. */
  readonly result: Cell;
  count: number;
}

export interface StepPreview {
  readonly counts: { cells: number; changed: number; unmatched: number };
  /** Answered ones included, so that an answer can be changed. */
  readonly newValues: readonly NewValue[];
}

/** A replay that has been worked out, but not written. */
export interface ReplayPreview extends Replay {
  readonly stepPreviews: readonly StepPreview[];
}

export function previewReplay(
  saved: Recipe,
  answers: readonly NewValueChoice[],
  given: readonly NamedColumn[],
): ReplayPreview {
  requireWhole(saved);
  const steps = saved.steps.map((step, index) =>
    answered(
      step,
      answers.filter((answer) => answer.step === index),
    ),
  );
  const replayed = replay({ steps: steps.map(inThisWorkbook) }, given);
  const stepPreviews = replayed.reports.map(({ inputs }, index) =>
    stepPreviewOf(inThisWorkbook(saved.steps[index]!), replayed.recipe.steps[index]!, inputs),
  );
  // The date system belongs to this workbook, and not to the recipe.
  const portable = replayed.recipe.steps.map((step, index) => ({ ...step, options: steps[index]!.options }));
  return { ...replayed, recipe: { ...replayed.recipe, steps: portable }, stepPreviews };
}

function answered(step: Step, answers: readonly NewValueChoice[]): Step {
  const { source } = step;
  if (source.kind !== "split")
    return withAdditions(
      step,
      answers.map(({ from, to, column }) => ({ from, to, column })),
    );
  return { ...step, source: { ...source, choices: [...source.choices, ...answers.map(({ from }) => from)] } };
}

function stepPreviewOf(saved: Step, step: Step, inputs: readonly (readonly Cell[] | undefined)[]): StepPreview {
  const counts = { cells: 0, changed: 0, unmatched: 0 };
  const newValues = new Map<string, NewValue>();
  const isFamiliar = familiarTest(saved.familiar);

  step.columns.forEach((column, at) => {
    const cells = inputs[at];
    if (!cells) return;
    const { resultOf, isOwn, changed, unmatched } = runOn(step, column, cells);
    counts.cells += cells.length;
    counts.changed += changed;
    counts.unmatched += unmatched;
    for (const { value, count } of tally(prepareColumn(saved, column).unnamed(cells))) {
      if (isFamiliar(value as Value)) continue;
      const place = { value: value as Value, column: isOwn ? column.header : undefined };
      const key = newValueKey(place);
      if (!newValues.has(key)) newValues.set(key, { ...place, result: resultOf.get(value) ?? null, count: 0 });
      newValues.get(key)!.count += count;
    }
  });
  return {
    counts,
    newValues: [...newValues.values()].sort((a, b) => b.count - a.count || compareCells(a.value, b.value)),
  };
}

export function newValueKey({ value, column }: Pick<NewValue, "value" | "column">): string {
  return JSON.stringify([value, column]);
}

function runOn(step: Step, { header }: StepColumn, cells: readonly Cell[]) {
  const resultOf = new Map<Cell, Cell>();
  let [changed, unmatched] = [0, 0];
  if (step.source.kind === "split") return { resultOf, isOwn: false, changed, unmatched };

  const { ruleSet, options, fallbacks } = stepRules(step, header);
  const { results, decisions } = compileRules(ruleSet, options).trace(cells, fallbacks);
  cells.forEach((cell, row) => {
    resultOf.set(cell, results[row]!);
    if (!sameCell(cell, results[row]!)) changed++;
    if (decisions[row] === Decision.unmatched) unmatched++;
  });
  return { resultOf, isOwn: options.variable === header, changed, unmatched };
}

/** The headers to look for on a sheet. Those that an earlier step makes are not needed, but do no harm. */
export function headersOf({ steps }: Recipe): string[] {
  return [...new Set(steps.flatMap(({ columns }) => columns.map(({ header }) => header)))];
}
