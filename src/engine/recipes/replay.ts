import type { Cell, Value } from "../cells/cell";
import { tally, type Count } from "../cells/tally";
import { quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { Mistake, within } from "../mistake";
import { nextCodes } from "./codes";
import { familiarWith, familiarTest } from "../steps/familiar";
import type { Addition, Recipe, Step } from "./recipe";
import { prepareColumn } from "./run-step";

export interface NamedColumn {
  readonly header: string;
  readonly cells: readonly Cell[];
}

/** A column as the last step to touch it leaves it. */
export interface ReplayedColumn extends NamedColumn {
  /** The index of the given column that it replaces or comes from. */
  readonly source: number;
  readonly isNew: boolean;
}

export interface StepReport {
  /** For each of the step's columns, the cells that it was fed. */
  readonly inputs: (readonly Cell[] | undefined)[];
  /** The step's columns that are not there. They are passed over. */
  readonly missingColumns: string[];
  /** Values that no rule names and that were not there when the step was made. */
  readonly unfamiliar: (Count & { readonly header: string; readonly value: Value })[];
  /** The integer codes that were given to new levels. */
  readonly newCodes: Addition[];
}

export interface Replay {
  /** The recipe with the new codes in it. Save it, so that the next wave gets the same ones. */
  readonly recipe: Recipe;
  readonly reports: StepReport[];
  /** The columns to write, new ones in the order made. */
  readonly columns: ReplayedColumn[];
}

/** The headers that a recipe needs from a sheet: those that no earlier step makes. */
export function neededHeaders({ steps }: Recipe): string[] {
  const made = new Set<string>();
  const needed = new Set<string>();
  for (const [index, step] of steps.entries()) {
    for (const { header } of step.columns) if (!made.has(tidy(header))) needed.add(header);
    const runs = inStep(index, () => step.columns.map((column) => prepareColumn(step, column)));
    for (const header of runs.flatMap(({ headers, inPlace }) => (inPlace ? [] : headers))) made.add(tidy(header));
  }
  return [...needed];
}

/** Runs the steps in turn on columns found by header, in any letter case and spacing. It changes nothing it is given. */
export function replay(recipe: Recipe, given: readonly NamedColumn[]): Replay {
  const columns: ReplayedColumn[] = given.map((column, source) => ({ ...column, source, isNew: false }));
  const touched = new Set<number>();
  const reports: StepReport[] = [];

  const steps = recipe.steps.map((saved, index) =>
    inStep(index, () => {
      const places = saved.columns.map(({ header }) => findColumn(columns, header));
      const inputs = places.map((place) => columns[place]);
      const newCodes = saved.codes ? nextCodes(saved, [...new Set(unnamedIn(saved, inputs))]) : [];
      const step = withAdditions(saved, newCodes);
      const report: StepReport = {
        inputs: inputs.map((input) => input?.cells),
        missingColumns: [],
        unfamiliar: [],
        newCodes,
      };
      const isFamiliar = familiarTest(step.familiar);

      step.columns.forEach((column, at) => {
        const input = inputs[at];
        if (!input) return void report.missingColumns.push(column.header);
        const { run, unnamed, headers, inPlace } = prepareColumn(step, column);
        for (const { value, count } of tally(unnamed(input.cells))) {
          if (!isFamiliar(value as Value))
            report.unfamiliar.push({ header: column.header, value: value as Value, count });
        }
        run(input.cells).forEach((cells, made) => {
          const place = inPlace ? places[at]! : columns.length;
          columns[place] = inPlace
            ? { ...input, cells }
            : { header: headers[made]!, cells, source: input.source, isNew: true };
          touched.add(place);
        });
      });
      reports.push(report);
      return step;
    }),
  );
  return { recipe: { steps }, reports, columns: columns.filter((_, place) => touched.has(place)) };
}

/** The step as it should be recorded after running on these columns, which are parallel to its own. */
export function rememberValues(step: Step, columns: readonly (readonly Cell[])[]): Step {
  const inputs = columns.map((cells) => ({ cells }));
  return { ...step, familiar: familiarWith([...new Set(unnamedIn(step, inputs))]) };
}

export function withAdditions(step: Step, additions: readonly Addition[]): Step {
  return additions.length === 0 ? step : { ...step, additions: [...(step.additions ?? []), ...additions] };
}

function unnamedIn(step: Step, inputs: readonly (Pick<NamedColumn, "cells"> | undefined)[]): Value[] {
  return step.columns.flatMap((column, at) =>
    inputs[at] ? prepareColumn(step, column).unnamed(inputs[at].cells) : [],
  );
}

/** What an earlier step made comes before a column of that name that was already there. -1 if there is none. */
function findColumn(columns: readonly ReplayedColumn[], header: string): number {
  const fitting = [...columns.keys()].filter((place) => tidy(columns[place]!.header) === tidy(header));
  const made = fitting.findLast((place) => columns[place]!.isNew);
  if (made !== undefined) return made;
  const asTyped = fitting.filter((place) => columns[place]!.header === header);
  const [place = -1, another] = asTyped.length > 0 ? asTyped : fitting;
  if (another !== undefined) throw new Mistake(`Two columns are headed ${quoteCell(header)}. Rename one of them.`);
  return place;
}

/** Says which step a mistake is in. */
export function inStep<T>(index: number, work: () => T): T {
  return within(`Step ${index + 1} of the recipe`, work);
}
