import { findColumns } from "../../../engine/dataset";
import type { Variables } from "../../../engine/notation";
import type { Program, RecodeStep, Step } from "../../../engine/steps";
import { destinationsOf, isRecode, stepFor, type Draft } from "../edit/draft";
import { bindToSheet, operationsOf } from "../run";
import type { Data } from "../selection/data";

/** All that a preview depends on. */
export interface PreviewInput {
  readonly draft: Draft;
  readonly data?: Data;
  readonly variables: Variables;
  readonly inPlace: boolean;
  /** A step of the history whose columns are to get the results. It counts only while the draft corrects it. */
  readonly updating?: Step;
}

export interface BoundDraft {
  /** With the headers that it asks for, before they are made unique. */
  readonly step: Step;
  readonly program: Program;
  readonly updating?: Step;
  /** With `updating`, the index in the table of the column that each result goes to. */
  readonly overwritten?: readonly number[];
}

export function bindDraft({ draft, data, variables, inPlace, updating }: PreviewInput): BoundDraft {
  let step = stepFor(draft, data, inPlace, variables);
  let program = bindToSheet([step], data?.table);
  const [first, second] = operationsOf(program);
  // A pasted statement may name its result.
  if (
    isRecode(draft) &&
    !draft.heading?.trim() &&
    first?.kind === "recode" &&
    !second &&
    first.ruleSet.target &&
    !inPlace
  ) {
    step = { ...step, columns: [{ ...(step as RecodeStep).columns[0]!, into: first.ruleSet.target }] } as Step;
    program = bindToSheet([step], data?.table);
  }
  if (!data || !updating || !isCorrection(step, updating)) return { step, program };

  const overwritten = destinationsOf(updating).flatMap(({ into }) => findColumns(data.table.columns, into!));
  if (overwritten.length !== destinationsOf(updating).length) return { step, program };
  // The step is bound as if those columns were not there yet, so that it makes them again.
  const columns = data.table.columns.map((column, index) => (overwritten.includes(index) ? { name: "" } : column));
  const same = "columns" in updating ? { columns: updating.columns } : { into: updating.into };
  return { step, updating, overwritten, program: bindToSheet([{ ...step, ...same } as Step], { columns }) };
}

/** Whether a step asks for the columns that an earlier one made, from the same sources. */
export function isCorrection(step: Step, earlier: Step): boolean {
  const [wanted, made] = [destinationsOf(step), destinationsOf(earlier)];
  return (
    made.length > 0 &&
    made.length === wanted.length &&
    made.every(
      ({ header, into }, index) =>
        header === wanted[index]!.header &&
        into !== undefined &&
        [into, into.replace(/_\d+$/, "")].includes(wanted[index]!.into!),
    )
  );
}
