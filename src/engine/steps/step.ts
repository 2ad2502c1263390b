import type { Cell, Grid, Value } from "../cells/cell";
import type { VariableKind } from "../dataset/column";
import type { Label } from "../rules/rule";
import type { ColumnChoice } from "../tables/layout";

/** The one way to say what is to be done to a dataset. A step is complete, so it can run far from where it was made. */
export type Step = RecodeStep | CodesStep | SplitStep | DeriveStep | ScoreStep | LabelStep;

export interface Recipe {
  readonly steps: readonly Step[];
}

interface AnyStep {
  /** A condition. Rows that do not meet it keep their value. */
  readonly where?: string;
  /** The rows that do not meet the condition are blank instead. */
  readonly otherRows?: "blank";
  /** Values for the names that the rules and the condition use. */
  readonly variables?: readonly (readonly [string, Cell])[];
  /** As the functions take them: "match=exact, unmatched=error". */
  readonly options?: string;
  /** The new columns go to a table of their own, the coded survey, and not beside their sources. */
  readonly coded?: boolean;
  /** These three describe the results. Without `labels`, they come from the rules and from the source's. */
  readonly labels?: readonly Label[];
  readonly missingCodes?: readonly Value[];
  readonly variableKind?: VariableKind;
  readonly applied?: Applied;
}

/** Where a result goes. */
export interface Destination {
  /** The header of the new column; absent to replace in place. */
  readonly into?: string;
  /** The result's full wording, if not its source's. */
  readonly question?: string;
}

export interface StepColumn extends Destination {
  /** As `referenceTo` gives it. */
  readonly header: string;
  /** The codebook's name for the column, where that is not its header. */
  readonly variable?: string;
}

export type RuleSource =
  | { readonly kind: "text"; readonly text: string }
  | {
      readonly kind: "table";
      /** What the table was called. Only for people to read. */
      readonly name?: string;
      /** Empty if the table was too large to store. Such a step cannot run. */
      readonly grid: Grid;
      readonly key?: ColumnChoice;
      readonly column?: ColumnChoice;
    }
  | { readonly kind: "built-in"; readonly name: string; readonly key?: ColumnChoice; readonly column?: ColumnChoice };

export interface RecodeStep extends AnyStep {
  readonly kind: "recode";
  readonly columns: readonly StepColumn[];
  readonly source: RuleSource;
  /** Absent means not given; `null` is a blank. */
  readonly default?: Cell;
  readonly missing?: Cell;
  readonly additions?: readonly Addition[];
  readonly familiar?: Familiar;
}

/** A recode to integer codes that its columns share. A value that is new to it gets the next code. */
export interface CodesStep extends Omit<RecodeStep, "kind"> {
  readonly kind: "codes";
  /** The decimal places that tell numbers apart. */
  readonly precision?: number;
}

/** Multi-select answers become a 1/0 column for each choice, headed `into`, `_` and the choice. */
export interface SplitStep extends AnyStep {
  readonly kind: "split";
  readonly columns: readonly StepColumn[];
  readonly separator: string;
  readonly choices: readonly Value[];
  /** Other headers and wordings for the choices' columns, in their order. */
  readonly names?: readonly string[];
  readonly questions?: readonly string[];
  readonly familiar?: Familiar;
}

/** A new column from several, as CASEWHEN makes it. */
export interface DeriveStep extends AnyStep, Destination {
  readonly kind: "derive";
  readonly into: string;
  readonly rules: string;
  readonly default?: Cell;
}

/** A scale score, as SCORE makes it. */
export interface ScoreStep extends AnyStep, Destination {
  readonly kind: "score";
  readonly into: string;
  readonly items: readonly string[];
  readonly how?: "mean" | "sum" | "answered";
  readonly minimum?: number;
  /** Positions among the items, from 1. */
  readonly reversed?: readonly number[];
  readonly low?: number;
  readonly high?: number;
}

/** Values stay as they are, with a new name, wording or labels. */
export interface LabelStep extends AnyStep {
  readonly kind: "label";
  readonly columns: readonly StepColumn[];
}

/** A value that was given its result during a replay. */
export interface Addition {
  readonly from: Value;
  readonly to: Cell;
  /** The header of the one column that it is for; absent if it is for all. */
  readonly column?: string;
}

/** The values that were there but that no rule named. They may be private, so they are not kept as typed. */
export interface Familiar {
  readonly fingerprints: readonly string[];
  /** The lowest and highest, where the numbers were measurements and too many to list. */
  readonly numbers?: readonly [number, number];
}

/** What happened when a step was written to a workbook. Results do not depend on it. */
export interface Applied {
  /** ISO 8601. */
  readonly at?: string;
  readonly sheet?: string;
  /** Unlike the name, it survives renaming. */
  readonly sheetId?: string;
  /** The way it was written, such as "new-column". */
  readonly target?: string;
  /** Whether a filter or the selection left rows out. A replay works on all rows, so it should say so. */
  readonly someRows?: boolean;
  readonly cells: number;
  readonly changed: number;
  readonly unmatched: number;
}
