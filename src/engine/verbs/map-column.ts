/** The loop over a column, with a short cut for each of the two kinds of survey data: small codes, and listed answers. */
import type { Cell } from "../cells/cell";

export type CellResult = (value: Cell, index: number) => Cell;

/** Texts whose result needs no more than a look-up. */
export interface TextKeys {
  readonly rules: ReadonlyMap<string, number>;
  /** By rule. Undefined where the output has to be calculated. */
  readonly outputs: readonly (Cell | undefined)[];
}

/** Like `map`, for results that depend only on the value. `hasText` is false if no result is text. */
export function mapColumn(
  values: readonly Cell[],
  resultOf: CellResult,
  keys?: TextKeys,
): { results: Cell[]; hasText: boolean } {
  const results = new Array<Cell>(values.length);
  const resultOfCode: (Cell | undefined)[] = [];
  let hasText = false;
  for (let index = 0; index < values.length; index++) {
    if (isCode(values[index])) {
      index = copyCodeResults(values, resultOfCode, results, index);
    } else if (keys && typeof values[index] === "string") {
      index = copyKeyResults(values, keys, results, index);
      hasText = true;
    }
    if (index === values.length) break;
    const value = values[index]!;
    const result = (results[index] = resultOf(value, index));
    hasText ||= typeof result === "string";
    if (isCode(value)) resultOfCode[value] = result;
  }
  return { results, hasText };
}

function isCode(value: unknown): value is number {
  return typeof value === "number" && (value & 1023) === value;
}

// Each short cut returns the index of the first value that it cannot do. They are separate functions, so that the
// JavaScript engine compiles each for one kind of array.

function copyCodeResults(
  values: readonly Cell[],
  known: readonly (Cell | undefined)[],
  results: Cell[],
  from: number,
): number {
  for (let index = from; index < values.length; index++) {
    const value = values[index];
    const result = isCode(value) ? known[value] : undefined;
    if (result === undefined) return index;
    results[index] = result;
  }
  return values.length;
}

function copyKeyResults(values: readonly Cell[], { rules, outputs }: TextKeys, results: Cell[], from: number): number {
  for (let index = from; index < values.length; index++) {
    const rule = rules.get(values[index] as string);
    const result = rule === undefined ? undefined : outputs[rule];
    if (result === undefined) return index;
    results[index] = result;
  }
  return values.length;
}
