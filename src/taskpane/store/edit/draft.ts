import type { Cell, Grid } from "../../../engine/cells";
import { isBlankText } from "../../../engine/notation";
import type { TableSource } from "../../../excel";

export interface TextSource {
  readonly kind: "text";
  readonly text: string;
}

export interface GridSource {
  readonly kind: "table";
  /** Where the table lives. Without it the table exists only in the pane, as when an old step is reopened. */
  readonly from?: TableSource;
  readonly grid: Grid;
  /** The searched and the returned column, as LOOKUP takes them. */
  readonly key?: string | number;
  readonly column?: string | number;
}

export interface BuiltInSource {
  readonly kind: "built-in";
  readonly name: string;
  readonly key?: string;
  readonly column?: string;
}

/** Multi-select answers, which become a 1/0 column for each choice. */
export interface SplitSource {
  readonly kind: "split";
  readonly separator: string;
  readonly choices: readonly string[];
}

export type DraftSource = TextSource | GridSource | BuiltInSource | SplitSource;

/** All that the user has said about a recode. The three tabs are views of its one source. */
export interface Draft {
  readonly source: DraftSource;
  /** As the functions take them: "match=exact, unmatched=error". */
  readonly options: string;
  /** Absent means not given; `null` is a blank. */
  readonly default?: Cell;
  readonly missing?: Cell;
  /** The header of each new column, in which NAME stands for its source's. Empty for the usual one. */
  readonly heading: string;
  /** Present if the rules began as integer codes, so that a replay gives new levels the next ones. */
  readonly codes?: { readonly precision?: number };
}

export const USUAL_HEADING = "NAME_recoded";
export const EMPTY_DRAFT: Draft = { source: { kind: "text", text: "" }, options: "", heading: "" };

export function hasRules({ source }: Draft): boolean {
  return source.kind !== "text" || !isBlankText(source.text);
}

export function saysAnything(draft: Draft): boolean {
  return hasRules(draft) || draft.default !== undefined || draft.missing !== undefined || draft.options.trim() !== "";
}

export function headingFor(draft: Draft, columnName: string): string {
  return (draft.heading.trim() || USUAL_HEADING).replaceAll("NAME", () => columnName);
}

export function withOption(options: string, option: string): string {
  return options.trim() === "" ? option : `${options}, ${option}`;
}
