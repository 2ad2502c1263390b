import { yieldToPage } from "../../async";
import { isError, sameCell, type Cell } from "../../engine/cells";
import { columnLetters } from "../../engine/dataset";
import type { Strip } from "../address";
import { readStrips, type CellReadOptions } from "../read/cells";
import type { HeaderCell } from "../read/columns";
import { readSpills } from "../read/row-flags";

/** A formula, as opposed to text that starts with `=`. */
export class CellFormula {
  constructor(readonly text: string) {}
}

/** Stands for any formula, where its text was not kept. */
export const ANY_FORMULA = new CellFormula("=");

export type CellContent = Cell | CellFormula;

/** What some cells hold, and their number formats. */
export interface CellStates {
  readonly contents: CellContent[];
  readonly formats: string[];
}

/** A change to some cells of one column. The states run parallel to `rows`, which rise. */
export interface Patch {
  readonly sheet: string;
  readonly column: number;
  /** For finding the column again if it is moved. */
  readonly header?: HeaderCell;
  readonly rows: number[];
  readonly from: CellStates;
  readonly to: CellStates;
}

export function emptyPatch(sheet: string, column: number): Patch {
  return { sheet, column, rows: [], from: { contents: [], formats: [] }, to: { contents: [], formats: [] } };
}

export function addToPatch(
  patch: Patch,
  row: number,
  from: CellContent,
  fromFormat: string,
  to: CellContent,
  toFormat: string,
): void {
  patch.rows.push(row);
  patch.from.contents.push(from);
  patch.from.formats.push(fromFormat);
  patch.to.contents.push(to);
  patch.to.formats.push(toFormat);
}

/** The part of a patch whose cells are `wanted`, starting from the state that they are in now. */
export function remainder(patch: Patch, now: CellStates, wanted: (index: number) => boolean): Patch {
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

export const writesFormulas = ({ to }: Patch): boolean => to.contents.some((content) => content instanceof CellFormula);

/** What the cells of each patch hold now. A cell that a formula spills into holds nothing. */
export async function readStates(patches: readonly Patch[], options?: CellReadOptions): Promise<CellStates[]> {
  const strips = patches.map(spanOf);
  const contents = await readStrips(strips, options);
  const spills = await readSpills(strips, contents);
  const states: CellStates[] = [];
  for (const [n, { cells, formats, formulas }] of contents.entries()) {
    const offsets = patches[n]!.rows.map((row, _, rows) => row - rows[0]!);
    const contentAt = (at: number) =>
      formulas.has(at) ? new CellFormula(formulas.get(at)!) : spills[n]!.has(at) ? null : cells[at]!;
    states.push({ contents: offsets.map(contentAt), formats: offsets.map((at) => formats[at]!) });
    await yieldToPage();
  }
  return states;
}

/** Whether a cell holds what was written. Excel rewrites formulas and keeps 15 digits, and `=#N/A` serves as `#N/A`. */
export function wasWritten(expected: CellContent, found: CellContent): boolean {
  if (expected === found) return true;
  if (expected instanceof CellFormula) return found instanceof CellFormula;
  if (found instanceof CellFormula) return isError(expected) && found.text === `=${expected.code}`;
  if (typeof expected === "number" && typeof found === "number")
    return expected.toPrecision(15) === found.toPrecision(15);
  return sameCell(expected, found);
}

export function sameContent(a: CellContent, b: CellContent): boolean {
  return a instanceof CellFormula && b instanceof CellFormula
    ? a === ANY_FORMULA || a.text === b.text
    : wasWritten(a, b);
}
