import type { Cell } from "../cells/cell";

/** `null`, `undefined`, `""` and NaN are blanks. In results a blank is always `null`. */
export type Input = Cell | undefined;

/** Rows of cells, as on a sheet; a flat list of from, to, from, to; a `Map` or object of old to new; or a built-in's name. */
export type Table =
  | readonly (readonly Input[])[]
  | readonly Input[]
  | ReadonlyMap<Input, Input>
  | Readonly<Record<string, Input>>
  | string;

interface MatchOptions {
  /** `"exact"`: letter case, spaces and types all count. */
  readonly match?: "exact";
  /** `"na"`: blank results are `#N/A`. */
  readonly blank?: "na";
  /** `"comma"`: in rules and numerals, a comma is the decimal mark. */
  readonly decimal?: "comma" | "point";
  /** Converts each result. */
  readonly type?: "number" | "integer" | "text" | "logical" | "keep" | "same";
}

interface TableOptions extends MatchOptions {
  /** What values that nothing takes become: one for all, or one for each. Left out, they stay. */
  readonly default?: Input | readonly Input[];
  /** What blanks and `#N/A` become: one for all, or one for each. */
  readonly missing?: Input | readonly Input[];
  /** `"error"`: a value that nothing takes is `#N/A`. */
  readonly unmatched?: "error";
  /** `"error"`: one key with two outputs throws. */
  readonly duplicates?: "error";
  readonly header?: "yes" | "no";
  /** Picks the rows of a codebook. */
  readonly variable?: string;
  readonly dates?: 1900 | 1904;
  /** Values for the names used in rule text. */
  readonly variables?: Readonly<Record<string, Input>>;
}

export interface RecodeOptions extends TableOptions {
  /** `"labels"`: gives the labels of bracket rules in place of their outputs. */
  readonly show?: "labels";
}

export interface LookupOptions extends TableOptions {
  /** The column returned: a header, or a number from 1. */
  readonly column?: string | number;
  /** The column searched. */
  readonly key?: string | number;
}

export interface Recode2IntOptions extends MatchOptions {
  /** How many decimal places tell numbers apart. Left out, 7. */
  readonly precision?: number;
  /** The levels in order. A value outside them is `#N/A`. */
  readonly levels?: readonly Input[];
  readonly order?: "sorted" | "descending" | "natural" | "appearance" | "frequency";
}

/** Rules compiled once, for any number of columns or single values. */
export interface Recoding {
  (values: readonly Input[]): Cell[];
  (value: Input): Cell;
}

export interface RecipeOptions {
  /** How many of the first rows are the header; 0 for none. Left out, it is worked out. */
  readonly headerRows?: number;
  readonly dates?: 1900 | 1904;
}

export interface RecipeResult {
  /** The given rows with the new columns at their end or, for a coded survey, the coded table. */
  readonly rows: Cell[][];
  /** What the codes mean, under a header. */
  readonly codebook: Cell[][];
  /** The recipe with any new codes in it. Save it, so that the next data gets the same ones. */
  readonly recipe: string;
  /** Values that no rule names and that were not there when the recipe was made. */
  readonly newValues: { readonly column: string; readonly value: Cell; readonly count: number }[];
  readonly warnings: string[];
}
