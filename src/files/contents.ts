import type { Cell, Grid } from "../engine/cells";
import type { Column } from "../engine/dataset";

/** A cell with its Excel number format, if it has one. */
export interface FormattedCell {
  readonly cell: Cell;
  readonly format?: string;
  /** Set on a number whose field has more digits than a number can hold. */
  readonly losesDigits?: boolean;
}

/** Some consecutive rows of a sheet. Dates count from 1900. */
export interface Rows {
  readonly rows: Grid;
  /** Excel number formats by row and column, only for the cells that have one. */
  readonly formats?: (string | undefined)[][];
}

/** A whole sheet from A1, with titles and empty rows where the file has them. */
export interface Sheet extends Rows {
  /** For a file that has no sheets, the file's name without its extension. */
  readonly name: string;
}

/** A sheet in batches, so that it need not fit in memory. Readers give these, and writers take them. */
export interface SheetStream {
  readonly name: string;
  /** Only for SPSS and Stata files: names, wording, labels and missing codes. The batches then hold no header row. */
  readonly columns?: readonly Column[];
  /** No row is wider, if the file says so. It saves the reader a pass. */
  readonly width?: number;
  /** Starts again from the first row at each call, even during another reading. Rows may differ in length, and an empty row is `[]`. */
  batches(): Iterable<Rows>;
  /** What reading has lost or noticed, such as formulas. It is complete once all the batches have been read. */
  warnings?(): string[];
}

/** An open file, of which little has been read yet. */
export interface FileStream {
  /** At least one, the visible ones first. */
  readonly sheets: readonly SheetStream[];
  readonly guesses: Guess[];
}

/** Gives a file's bytes in pieces. It may read the batches more than once. */
export type FileWriter = (sheets: readonly SheetStream[], warn: (message: string) => void) => Iterable<Uint8Array>;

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
  /** What was chosen, or nothing if the fields in question stayed text. */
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
