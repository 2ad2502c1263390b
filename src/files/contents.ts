import type { Cell, Grid } from "../engine/cells";

/** A cell with its Excel number format, if it has one. */
export interface FormattedCell {
  readonly cell: Cell;
  readonly format?: string;
}

export interface Sheet {
  /** For a file that has no sheets, the file's name without its extension. */
  readonly name: string;
  /** From A1, with titles and empty rows where the file has them. Dates count from 1900. */
  readonly rows: Grid;
  /** Excel number formats by row and column, only for the cells that have one. */
  readonly formats?: (string | undefined)[][];
}

/** Each option overrides a guess. */
export interface ReadOptions {
  /** A name such as `utf-8`, `windows-1252` or `macintosh`. */
  readonly encoding?: string;
  readonly separator?: string;
  /** `point` or `comma`. */
  readonly decimal?: string;
  /** `dmy` or `mdy`. */
  readonly dateOrder?: string;
}

export interface Choice {
  readonly value: string;
  readonly label: string;
}

/** Something that the file did not say about itself. */
export interface Guess {
  /** The option that overrides it. */
  readonly option: keyof ReadOptions;
  /** What was taken, or nothing if the fields in question stayed text. */
  readonly value: string | undefined;
  /** A whole sentence that names no flag or control, since each door has its own. */
  readonly message: string;
  readonly choices: readonly Choice[];
}

export interface FileContents {
  /** At least one. */
  readonly sheets: Sheet[];
  readonly guesses: Guess[];
  readonly warnings: string[];
}
