import type { Cell } from "../engine/cells";
import type { Options } from "../engine/options";
import type { RuleSet } from "../engine/rules";
import type { Dialect, Target } from "./choices";

/** What is done to a column, whatever it is called. */
export interface Recoding {
  readonly rules: RuleSet;
  readonly options?: Options;
  /** Absent is not the same as blank. */
  readonly default?: Cell;
  readonly missing?: Cell;
  /** The column's data without its header, if at hand. Its spellings become keys, and it settles the types. */
  readonly values?: readonly Cell[];
  /** The column's numbers are dates. Assumed where the rules test with `date()`. */
  readonly dates?: boolean;
}

export interface ExportStep extends Recoding {
  readonly source: string;
  /** The same name as `source` recodes in place. */
  readonly target: string;
}

export interface ExportSettings {
  readonly to: Target;
  readonly dialect?: Dialect;
  /** The SQL table to read. Dots part it from its schema. */
  readonly table?: string;
  /** The cell that a single Excel formula reads. */
  readonly cell?: string;
  /** Respell, with a note, a column name that the target does not allow, rather than refuse it. */
  readonly adaptNames?: boolean;
}

export interface Exported {
  readonly code: string;
  /** What the code takes for granted. Languages with comments carry these too. */
  readonly notes: string[];
}
