import type { Cell, Value } from "../cells/cell";
import type { Label } from "../rules/rule";

export const VARIABLE_KINDS = ["scale", "yes-no", "checkbox", "multi-select", "categories", "number", "kept"] as const;

export type VariableKind = (typeof VARIABLE_KINDS)[number];

/** All that is known of a column without its data. */
export interface Column {
  /** Its header, or else such as "Column C". */
  readonly name: string;
  /** Whether it has no header, so that its name was made up. */
  readonly isUnnamed?: boolean;
  /** The question that stands above the headers of several columns, as SurveyMonkey writes it. */
  readonly group?: string;
  /** The full wording, where the name is only a short form of it. */
  readonly question?: string;
  readonly labels?: readonly Label[];
  /** Codes that stand for "no answer". */
  readonly missingCodes?: readonly Value[];
  readonly kind?: VariableKind;
  readonly isDate?: boolean;
}

/** Columns of one length, held in memory. */
export interface Dataset {
  readonly columns: readonly (Column & { readonly cells: readonly Cell[] })[];
}

/** The name with the question above it, if there is one. */
export function fullName({ name, group }: Column): string {
  return group === undefined ? name : `${group} - ${name}`;
}

export function wordingOf(column: Column): string {
  return column.question ?? fullName(column);
}

/** 0 is A, and 26 is AA. */
export function columnLetters(index: number): string {
  return (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
