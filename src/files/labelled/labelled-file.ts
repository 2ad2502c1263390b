import { sourceOf } from "../source";
import { chooseEncoding, type Encoding } from "../text/encoding";

/** Text stays as bytes until the whole dictionary is read, since a file names its encoding last, if at all. */
export type StoredValue = number | Uint8Array;

export interface ValueLabel {
  readonly code: StoredValue;
  readonly label: Uint8Array;
}

export interface StoredVariable {
  readonly name: Uint8Array;
  readonly question?: Uint8Array;
  readonly labels: readonly ValueLabel[];
  /** SPSS's declared missing values. */
  readonly missing?: readonly StoredValue[];
  readonly missingRange?: readonly [number, number];
  /** How a number becomes Excel's date or time. */
  readonly date?: { readonly format: string; toSerial(number: number): number };
}

/** An SPSS or Stata file of which only the dictionary has been read. */
export interface LabelledFile {
  readonly variables: readonly StoredVariable[];
  /** The encoding that the file states. */
  readonly encoding?: string;
  readonly warnings?: string[];
  /** Starts again at each call. A string is one of Stata's missing values, `.a` to `.z`. */
  rows(): Iterable<(StoredValue | string | null)[]>;
}

/** The encoding that is asked for or stated, or else the one in which these texts read best. */
export function encodingOf(texts: Iterable<Uint8Array>, fileName: string, known: string | undefined): Encoding {
  const all = [...new Set(texts)];
  const lines = new Uint8Array(all.reduce((sum, { length }) => sum + length + 1, 1)).fill(0x0a);
  let at = 1;
  for (const text of all) {
    lines.set(text, at);
    at += text.length + 1;
  }
  return chooseEncoding(sourceOf(lines, fileName), known);
}

export function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}
