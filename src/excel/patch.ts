import { isError, sameCell, type Cell } from "../engine/cells";
import { columnLetters } from "./address";
import { readStrips, type ReadOptions, type Strip } from "./read-cells";
import { pause } from "./task";

/** Sets a formula apart from text that starts with `=`. */
export class Formula {
  constructor(readonly text: string) {}
}

export type Content = Cell | Formula;

/** What some cells hold, and their number formats. */
export interface State {
  readonly contents: Content[];
  readonly formats: string[];
}

/** A change to some cells of one column. The states run parallel to `rows`, which rise. */
export interface Patch {
  readonly sheet: string;
  readonly column: number;
  readonly rows: number[];
  readonly from: State;
  readonly to: State;
}

export function emptyPatch(sheet: string, column: number): Patch {
  return { sheet, column, rows: [], from: { contents: [], formats: [] }, to: { contents: [], formats: [] } };
}

export function addToPatch(
  patch: Patch,
  row: number,
  from: Content,
  fromFormat: string,
  to: Content,
  toFormat: string,
): void {
  patch.rows.push(row);
  patch.from.contents.push(from);
  patch.from.formats.push(fromFormat);
  patch.to.contents.push(to);
  patch.to.formats.push(toFormat);
}

/** The part of a patch whose cells are `wanted`, starting from the state that they are in now. */
export function remainder(patch: Patch, now: State, wanted: (index: number) => boolean): Patch {
  const rest = emptyPatch(patch.sheet, patch.column);
  const { contents, formats } = patch.to;
  patch.rows.forEach((row, i) => {
    if (wanted(i)) addToPatch(rest, row, now.contents[i]!, now.formats[i]!, contents[i]!, formats[i]!);
  });
  return rest;
}

export function spanOf({ sheet, column, rows }: Patch): Strip {
  return { sheet, column, row: rows[0] ?? 0, rows: rows.length === 0 ? 0 : rows.at(-1)! - rows[0]! + 1 };
}

export const cellName = (column: number, row: number): string => `${columnLetters(column)}${row + 1}`;

/** What the cells of each patch hold now. */
export async function readStates(patches: readonly Patch[], options?: ReadOptions): Promise<State[]> {
  const states: State[] = [];
  for (const [index, { cells, formats, formulas }] of (await readStrips(patches.map(spanOf), options)).entries()) {
    const offsets = patches[index]!.rows.map((row, _, rows) => row - rows[0]!);
    states.push({
      contents: offsets.map((at) => (formulas.has(at) ? new Formula(formulas.get(at)!) : cells[at]!)),
      formats: offsets.map((at) => formats[at]!),
    });
    await breathe(offsets.length);
  }
  return states;
}

/** Pauses after work on a column long enough to be felt. */
export async function breathe(cells: number): Promise<void> {
  if (cells > 10_000) await pause();
}

/** Whether a cell holds what was meant. Excel respells formulas and keeps 15 digits, and `=#N/A` serves as `#N/A`. */
export function landed(meant: Content, found: Content): boolean {
  if (meant === found) return true;
  if (meant instanceof Formula) return found instanceof Formula;
  if (found instanceof Formula) return isError(meant) && found.text === `=${meant.code}`;
  if (typeof meant === "number" && typeof found === "number") return meant.toPrecision(15) === found.toPrecision(15);
  return sameCell(meant, found);
}

export function sameContent(a: Content, b: Content): boolean {
  return a instanceof Formula && b instanceof Formula ? a.text === b.text : landed(a, b);
}
