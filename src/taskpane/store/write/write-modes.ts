import type { Cell } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { dummies } from "../../../engine/verbs";
import { unusedName, type ColumnWrite, type NewColumn, type NewSheet, type TableSource } from "../../../excel";
import { spread, type TalliedColumn } from "../selection/data";
import { columnFormat, dateNotes } from "./date-formats";
import { datesGivenBy } from "../edit/dates";
import { headingFor, type Draft, type SplitSource } from "../edit/draft";
import { cellsForFormulas, choiceFormula, columnFormula } from "./formulas";
import type { Outcome, Preview } from "../preview/preview";

/** One all-or-nothing change to the workbook. */
export interface WritePlan {
  readonly writes: ColumnWrite[];
  readonly sheet?: NewSheet;
  /** What to tell the user once it is written. */
  readonly notes?: readonly string[];
}

export interface WriteMode {
  /** The radio's name. */
  readonly label: string;
  /** A sentence on what it does. */
  readonly hint: string;
  /** Throws a Mistake if these rules cannot be written this way. */
  plan(preview: Preview): WritePlan | Promise<WritePlan>;
}

/** The ways to write, in the order of their radios. */
export const WRITE_MODES = {
  "new-column": { label: "New column", hint: "Adds a column right of each source.", plan: planNewColumns },
  replace: { label: "Replace in place", hint: "Overwrites the cells that change.", plan: planReplacement },
  formulas: { label: "Formulas", hint: "Adds live RECODER formulas right of each source.", plan: planFormulas },
  native: {
    label: "No add-in",
    hint: "Adds formulas of Excel's own functions, which work without Recoder.",
    plan: planWithoutAddIn,
  },
} as const satisfies Record<string, WriteMode>;

export type WriteModeId = keyof typeof WRITE_MODES;

function planNewColumns({ draft, outcomes }: Preview): WritePlan {
  const { source } = draft;
  const columnsFor = (outcome: Outcome): NewColumn[] =>
    source.kind === "split"
      ? choiceColumns(outcome.column, source)
      : [{ ...newColumnFor(draft, outcome), cells: resultCells(outcome), dates: datesGivenBy(outcome.recoder.rules) }];
  return { writes: outcomes.map((outcome) => ({ source: outcome.column.source, add: columnsFor(outcome) })) };
}

function planReplacement({ draft, outcomes }: Preview): WritePlan {
  if (draft.source.kind === "split") throw new Mistake("A split makes several columns. Choose New column or Formulas.");
  return {
    writes: outcomes.map((outcome) => ({
      source: outcome.column.source,
      replace: resultCells(outcome),
      dates: datesGivenBy(outcome.recoder.rules),
    })),
  };
}

async function planFormulas({ draft, outcomes }: Preview): Promise<WritePlan> {
  const { source } = draft;
  const { sheet, stored } = await storageFor(draft);
  const columnsFor = (outcome: Outcome): NewColumn[] =>
    source.kind === "split"
      ? source.choices.map((choice, index) => ({
          header: choiceHeading(outcome.column, choice),
          formula: (references) => choiceFormula(source, stored!, index + 1, references),
          perRow: true,
        }))
      : [
          {
            ...newColumnFor(draft, outcome),
            formula: (references) => columnFormula({ draft, outcome, stored }, references),
          },
        ];
  const writes = outcomes.map((outcome) => ({ source: outcome.column.source, add: columnsFor(outcome) }));
  return { sheet, writes, notes: source.kind === "split" ? [] : dateNotes(outcomes) };
}

async function planWithoutAddIn(preview: Preview): Promise<WritePlan> {
  const { planNativeFormulas } = await import("./native-formulas");
  const plan = await planNativeFormulas(preview, (outcome) => newColumnFor(preview.draft, outcome));
  return { ...plan, notes: [...plan.notes, ...dateNotes(preview.outcomes)] };
}

/** A sheet and a free name for what does not fit inside a formula. Both are absent if all fits. */
export async function storageFor(draft: Draft): Promise<{ sheet?: NewSheet; stored?: TableSource }> {
  const cells = cellsForFormulas(draft);
  if (!cells) return {};
  const name = await unusedName(draft.source.kind === "split" ? "Recoder_choices" : "Recoder_rules");
  return { sheet: { name, cells, rangeName: name }, stored: { kind: "name", name } };
}

function resultCells({ column, results }: Outcome): Cell[] {
  return spread(column, (place) => results[place]);
}

/** The header and number format of the column that an outcome adds. */
function newColumnFor(draft: Draft, outcome: Outcome): Pick<NewColumn, "header" | "format"> {
  return { header: headingFor(draft, outcome.column.source.name), format: columnFormat(outcome) };
}

function choiceColumns(column: TalliedColumn, { choices, separator }: SplitSource): NewColumn[] {
  const { cells } = dummies(column.distinct, choices, separator);
  return choices.map((choice, index) => ({
    header: choiceHeading(column, choice),
    cells: spread(column, (place) => cells[place * choices.length + index]),
  }));
}

function choiceHeading({ source }: TalliedColumn, choice: string): string {
  return `${source.name}_${choice}`;
}
