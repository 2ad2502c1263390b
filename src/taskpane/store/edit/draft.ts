import { referenceTo } from "../../../engine/dataset";
import { isBlankText, type Variables } from "../../../engine/notation";
import type { CodesStep, RecodeStep, RuleSource, Step } from "../../../engine/steps";
import { sourceLabel, type TableSource } from "../../../excel";
import type { Data } from "../selection/data";

export type BuiltInSource = Extract<RuleSource, { kind: "built-in" }>;

export type GridSource = Extract<RuleSource, { kind: "table" }> & {
  /** Where the table is in the workbook. Without it, the table is a copy, as in a reopened step. */
  readonly from?: TableSource;
};

export type DraftSource = Exclude<RuleSource, { kind: "table" }> | GridSource;

/** The three tabs are views of its one source. */
export interface RecodeDraft extends Omit<CodesStep, "kind" | "source"> {
  readonly kind: "recode" | "codes";
  readonly source: DraftSource;
  /** The header of each new column, in which NAME stands for the header of its source. */
  readonly heading?: string;
}

/** The step that is being edited. Its `columns` stay empty, because the selection supplies them. */
export type Draft = RecodeDraft | Exclude<Step, RecodeStep | CodesStep>;

export const DEFAULT_HEADING = "NAME_recoded";
export const EMPTY_DRAFT: RecodeDraft = { kind: "recode", columns: [], source: { kind: "text", text: "" } };

export function isRecode<Own extends Draft | Step>(step: Own): step is Own & { kind: "recode" | "codes" } {
  return step.kind === "recode" || step.kind === "codes";
}

/** The draft as the tabs see it: another kind of step has no rules for them. */
export function asRecode(draft: Draft): RecodeDraft {
  return isRecode(draft) ? draft : EMPTY_DRAFT;
}

export function hasRules(draft: Draft): boolean {
  return draft.kind !== "recode" || draft.source.kind !== "text" || !isBlankText(draft.source.text);
}

/** Whether it has anything besides its rules that changes results. */
export function hasOptions(draft: Draft): boolean {
  const { default: fallback, missing } = asRecode(draft);
  return fallback !== undefined || missing !== undefined || Boolean(draft.options?.trim());
}

export function isStarted(draft: Draft): boolean {
  return hasRules(draft) || hasOptions(draft);
}

function headingFor(heading: string | undefined, columnName: string): string {
  return (heading?.trim() || DEFAULT_HEADING).replaceAll("NAME", () => columnName);
}

export function withOption(options: string | undefined, option: string): string {
  return options?.trim() ? `${options}, ${option}` : option;
}

/** The draft as a whole step on the selected columns. A reopened step's own variables override the workbook's. */
export function stepFor(draft: Draft, data: Data | undefined, inPlace: boolean, names: Variables): Step {
  const shared = {
    variables: [...new Map([...names, ...(draft.variables ?? [])])],
    options: draft.options || undefined,
  };
  if (!("columns" in draft)) return { ...draft, ...shared };
  const columnsInto = (into: (name: string) => string | undefined) =>
    data?.columns.map(({ source }) => ({
      header: referenceTo(data.table.columns, source.index),
      into: into(source.name),
    })) ?? [];
  if (!isRecode(draft)) return { ...draft, ...shared, columns: columnsInto((name) => name) };
  const { heading, source, ...step } = draft;
  const columns = columnsInto((name) => (inPlace ? undefined : headingFor(heading, name)));
  if (source.kind !== "table") return { ...step, ...shared, columns, source };
  const { from, ...table } = source;
  return { ...step, ...shared, columns, source: { ...table, name: from ? sourceLabel(from) : table.name } };
}

/** Each new column of a step, with the header of its source if it has just one. */
export function destinationsOf(step: Step): readonly { header?: string; into?: string }[] {
  return isRecode(step) ? step.columns : "columns" in step ? [] : [step];
}
