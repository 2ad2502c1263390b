import type { Cell, Value } from "../../engine/cells";
import type { Label } from "../../engine/rules";
import type { DataFile } from "../settings";
import type { CodeColumn, CodeTerm, CodeTest, TermType } from "./terms";

/** What planning has to know of a language. */
export interface TargetLanguage {
  readonly name: string;
  readonly names?: {
    allows(name: string): boolean;
    /** An allowed name like this one that ends in the suffix. */
    adapt(name: string, suffix: string): string;
  };
  readonly ignoresCase?: boolean;
  /** It cannot put a result in the place of a column. */
  readonly onlyAdds?: boolean;
  /** The coded survey is a table of its own from the start. */
  readonly hasTables?: boolean;
  /** A column can mix types and hold errors, and dates are numbers. */
  readonly isSpreadsheet?: boolean;
  /** TRUE and FALSE are 1 and 0. */
  readonly lacksLogicals?: boolean;
  /** `.a` to `.z` belong in a column of numbers. */
  readonly hasMissingCodes?: boolean;
  readonly ignoresTrailingSpaces?: boolean;
  /** What its trimming does to a text. */
  trim(text: string): string;
  /** Whether it can be relied on to lower only the letters A to Z, or all letters. Otherwise the code allows for both. */
  readonly lowers?: "ascii" | "all";
  /** Texts that its usual reader makes missing. */
  readonly readsAsMissing?: RegExp;
  readsDates(format: string): boolean;
}

/** A value as the code finds it, and as Recoder does. In a column of text, "1.50" is the number 1.5. */
export interface Sample {
  readonly held: Value;
  readonly cell: Cell;
}

export interface Branch {
  readonly when: CodeTest;
  readonly then: CodeTerm;
  /** It matches the blanks of the one column that is read, and no other branch does. */
  readonly isForBlanks?: boolean;
}

/** How one column is worked out. */
export interface Calculation {
  readonly type: TermType;
  /** The first that matches decides. */
  readonly branches: readonly Branch[];
  readonly otherwise: CodeTerm;
  /** The code stops on a value of this column that no branch matches. */
  readonly stopsOn?: CodeColumn;
  /** The result in the rows that the step's condition leaves out. */
  readonly otherRows?: CodeTerm;
}

export interface ColumnAssignment extends Calculation {
  readonly target: CodeColumn;
  /** The earlier version, if it has the same name. */
  readonly replaces?: CodeColumn;
  /** The column that it is a plain copy of, however that is stored. */
  readonly copies?: CodeColumn;
  readonly labels: readonly Label[];
  readonly question?: string;
}

/** One step. Its condition is tested before any of its columns changes. */
export interface Block {
  readonly comment: string;
  readonly where?: CodeTest;
  readonly assignments: readonly ColumnAssignment[];
}

/** A bound program as exact tests and calculations, under names that the language allows. */
export interface CodePlan {
  readonly script?: DataFile;
  /** For a script, all of the file's columns. Otherwise those that the steps read. */
  readonly given: readonly CodeColumn[];
  readonly blocks: readonly Block[];
  /** The coded survey's columns, each with the name that it has once the others are gone. */
  readonly coded: readonly { readonly column: CodeColumn; readonly name: string }[];
  /** Excel's number for 1 January 1970. */
  readonly epoch: number;
  /** Printers add to them. */
  readonly notes: Set<string>;
}
