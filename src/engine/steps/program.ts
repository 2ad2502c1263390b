import type { Cell, Value } from "../cells/cell";
import type { Column } from "../dataset/column";
import type { Span } from "../mistake";
import type { Options } from "../options";
import type { CaseSet } from "../rules/row-condition";
import type { RowCondition, RuleSet } from "../rules/rule";
import type { Recoder } from "../verbs/recode";
import type { ScoreSettings } from "../verbs/score";
import type { Step } from "./step";

/** Steps tied to the columns of one table. */
export interface Program {
  /** One for each step. One that has a problem may have no operations. */
  readonly steps: readonly BoundStep[];
  /** The table after the last step: the given columns in their order, then the new ones in the order made. */
  readonly columns: readonly BoundColumn[];
  /** The table of a coded survey, if the steps make one. */
  readonly coded: readonly BoundColumn[];
  readonly problems: readonly Problem[];
}

/** One version of a column. A step in place makes a new version with the same name. */
export interface BoundColumn extends Column {
  /** A given column's id is its index. The versions that steps make count on from there. */
  readonly id: number;
  /** The index of the given column that it replaces or comes from; of several, the last. */
  readonly source: number;
  /** False for a given column and for what replaces one in place. */
  readonly isNew: boolean;
  /** The version that it takes the place of. */
  readonly replaces?: BoundColumn;
}

export interface BoundStep {
  /** The step with the headers that were found and made, and only the variables that it uses. */
  readonly step: Step;
  readonly where?: Where;
  readonly operations: readonly Operation[];
}

/** In a condition, and in a derive step's rules, a column is its id. */
export interface Where {
  /** It is tested once, before any of the step's operations. */
  readonly condition: RowCondition;
  /** With a Stata `if`, the condition as it would be with Recoder's own way with missing values. */
  readonly ownReading?: RowCondition;
  /** Without it, other rows keep their value. A split, derive or score step has none for them, so they are blank. */
  readonly otherRows?: "blank";
  readonly inputs: readonly BoundColumn[];
  readonly options: Options;
}

/** What a step does to one of its columns, or to several at once. */
export type Operation = RecodeOperation | SplitOperation | DeriveOperation | ScoreOperation | LabelOperation;

interface AnyOperation {
  readonly inputs: readonly BoundColumn[];
  readonly outputs: readonly BoundColumn[];
}

/** For a recode or a codes step. It has one input and one output. */
export interface RecodeOperation extends AnyOperation {
  readonly kind: "recode";
  /** With the step's additions in it. */
  readonly ruleSet: RuleSet;
  /** For a codebook, `variable` names the rows that this column uses. */
  readonly options: Options;
  readonly fallbacks: { readonly default?: Cell; readonly missing?: Cell };
  readonly recoder: Recoder;
}

/** It has an output for each choice. */
export interface SplitOperation extends AnyOperation {
  readonly kind: "split";
  readonly separator: string;
  readonly choices: readonly Value[];
}

export interface DeriveOperation extends AnyOperation {
  readonly kind: "derive";
  readonly cases: CaseSet;
  readonly options: Options;
  readonly default?: Cell;
}

/** Its inputs are the items. Their missing codes count as blanks. */
export interface ScoreOperation extends AnyOperation {
  readonly kind: "score";
  readonly settings: ScoreSettings;
}

export interface LabelOperation extends AnyOperation {
  readonly kind: "label";
}

export interface Problem {
  /**
   * With the first three, the step passes over one column, or does nothing if it needs them all. `not-in-codebook` is only a warning. With `mistake`, the
   * program cannot run.
   */
  readonly code: "missing-column" | "ambiguous-column" | "not-in-codebook" | "mistake";
  readonly message: string;
  /** The index of the step. */
  readonly step: number;
  readonly header?: string;
  /** For a mistake, the text that it is in and its place there. */
  readonly field?: "rules" | "where";
  readonly span?: Span;
}
