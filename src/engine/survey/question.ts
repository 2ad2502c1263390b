import type { Value } from "../cells/cell";
import type { Count } from "../cells/tally";
import type { VariableKind } from "../dataset/column";
import type { CodesStep, RecodeStep } from "../steps/step";

/** One card of the review: a column, or the columns of a grid or of a group of tick boxes. Plain data. */
export interface Question {
  /** The name of its variable, or the start of their names. */
  readonly name: string;
  readonly wording: string;
  readonly kind: VariableKind;
  readonly columns: readonly QuestionColumn[];
  /**
   * In order, non-answers last. For a multi-select these are its choices; for a number, only its non-answers and any
   * labelled codes.
   */
  readonly answers: readonly QuestionAnswer[];
  /** Why it needs a look, as a sentence. Absent if it does not. */
  readonly review?: string;
  readonly isLeftOut?: boolean;
  /** The distinct values of all its columns, blanks aside. Absent where there are too many for any other kind. */
  readonly values?: readonly ValueCount[];
  /** Some cells are text, so numbers must be converted. */
  readonly hasText?: boolean;
  /** Its codes come from a dictionary or from the data's own labels. */
  readonly isFromDictionary?: boolean;
  /** Non-answers get codes that are declared missing, and are not made blank. */
  readonly keepsNonAnswers?: boolean;
  /** For tick boxes. */
  readonly blankTick?: BlankTick;
  /** For a multi-select: what stands between its choices. */
  readonly separator?: string;
  /** For a multi-select in which people typed answers of their own: the variable that keeps the text. */
  readonly textName?: string;
  readonly score?: QuestionScore;
  /** Rules from the full editor. They take the place of those that its answers would give. */
  readonly rules?: RecodeStep | CodesStep;
}

export interface QuestionColumn {
  /** Its place in the dataset, from 0. */
  readonly index: number;
  /** How a step refers to it. */
  readonly header: string;
  /** The name of its variable. */
  readonly name: string;
  /** The full wording, with the question's. */
  readonly wording: string;
  /** What sets it apart from the question's other columns: a row of a grid, or a tick box's text. */
  readonly item?: string;
  /** How many rows have a value. For a tick box, how many are ticked. */
  readonly count: number;
}

export interface QuestionAnswer {
  readonly label: string;
  /** The ways in which it is written in the data, or is expected to be. */
  readonly values: readonly Value[];
  readonly count: number;
  /** `null` makes it blank. A choice of a multi-select has 1. */
  readonly code: number | null;
  readonly isNonAnswer?: boolean;
  /** For a choice of a multi-select: the name of its variable. */
  readonly name?: string;
}

export interface QuestionScore {
  readonly name: string;
  readonly how: "mean" | "sum";
  /** Positions among the question's columns, from 1. */
  readonly reversed: readonly number[];
}

/** What a box that is not ticked becomes: 0 only for someone who ticked another in the group, always 0, or blank. */
export type BlankTick = "zero-if-answered" | "zero" | "blank";

export type ValueCount = Count & { readonly value: Value };

/** What a question's kind decides. */
export type Coding = Pick<Question, "kind" | "answers" | "review" | "blankTick" | "separator" | "isFromDictionary"> & {
  readonly hasWriteIns?: boolean;
};
