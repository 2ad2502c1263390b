import { sameCell, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { areaAddress } from "../address";
import { dateFormatFor, formatFor, GENERAL, isDateFormat, isPercentFormat } from "../formats";
import type { DataColumn } from "../read/columns";
import type { TableSource } from "../read/sources";
import { addToPatch, emptyPatch, type Patch } from "./patch";
import { writable, writableFormula } from "./preflight";

/** How a formula refers to things, as they will be once the new columns are in. */
export interface References {
  /** The source cells: all of them or, for one formula per row, that row's. */
  readonly values: string;
  /** All of the source cells, fixed with `$`. */
  readonly column: string;
  source(source: TableSource): string;
}

export type NewColumn = {
  /** `NAME_recoded` by default; made unique. */
  readonly header?: string;
  /** For its numbers, such as `yyyy-mm-dd`. */
  readonly format?: string;
} & (
  | { readonly cells: readonly Cell[]; readonly dates?: Dates }
  | { formula(references: References): string; readonly perRow?: boolean }
  | { readonly spillsFromLeft: true }
);

/** The numbers among new cells that stand for dates. */
export type Dates = ReadonlySet<Cell>;

/** What happens to cells on the way, counted for the receipt. */
export interface WriteCounts {
  written: number;
  keptFormulas: number;
  /** The columns whose hidden cells were passed over. */
  readonly hiddenIn: Set<DataColumn>;
}

/** The cells that change, but for formulas, spills and those left out. */
export function replacementPatch(
  source: DataColumn,
  cells: readonly Cell[],
  dates: Dates | undefined,
  counts: WriteCounts,
): Patch {
  assertSameLength(source, cells);
  const patch = emptyPatch(source.sheetId, source.column);
  source.cells.forEach((old, index) => {
    if (source.leftOut.has(index) || sameCell(old, cells[index] === "" ? null : cells[index]!)) return;
    if (source.computed.has(index)) return void counts.keptFormulas++;
    const [cell, present] = [writable(cells[index]), source.formats[index]!];
    const next = dates?.has(cells[index]!) ? dateFormatFor(present) : formatFor(cell, present);
    addToPatch(patch, source.row + index, old, present, cell, next);
  });
  counts.written += patch.rows.length;
  counts.hiddenIn.add(source);
  return patch;
}

/** Where a new column and its source are once all columns are in, and how formulas then refer to tables. */
export interface NewColumnPosition {
  readonly column: number;
  readonly sourceColumn: number;
  readonly refer: References["source"];
}

/** A spill fills every row, hidden ones too, so it suits neither a Table nor a selection with gaps. */
export function canSpillBeside(source: DataColumn): boolean {
  return source.table === undefined && source.leftOut.size === source.hidden.size;
}

export function fillPatch(
  source: DataColumn,
  output: NewColumn,
  header: string,
  position: NewColumnPosition,
  counts: WriteCounts,
): Patch {
  const patch = emptyPatch(source.sheetId, position.column);
  const columnFormat = output.format ?? GENERAL;
  if (source.header) addToPatch(patch, source.header.row, null, columnFormat, header, GENERAL);
  const headerCells = patch.rows.length;
  const values = { row: source.row, rows: source.cells.length, column: position.sourceColumn, columns: 1 };
  const canSpill = canSpillBeside(source);
  let skipsHidden = true;

  if ("cells" in output) {
    assertSameLength(source, output.cells);
    const formatOf = cellFormats(source, output.cells, output.dates);
    output.cells.forEach((given, index) => {
      const cell = source.leftOut.has(index) ? null : writable(given);
      if (cell !== null)
        addToPatch(patch, source.row + index, null, columnFormat, cell, output.format ?? formatOf(index));
    });
  } else if ("formula" in output) {
    skipsHidden = output.perRow === true || !canSpill;
    const column = areaAddress(values, "$");
    for (let index = 0; index < (skipsHidden ? values.rows : 1); index++) {
      if (skipsHidden && source.leftOut.has(index)) continue;
      const own = skipsHidden ? { ...values, row: source.row + index, rows: 1 } : values;
      const formula = writableFormula(output.formula({ values: areaAddress(own), column, source: position.refer }));
      addToPatch(patch, own.row, null, columnFormat, formula, columnFormat);
    }
  } else if (canSpill) {
    skipsHidden = false;
  } else {
    throw new Mistake(
      "A formula cannot spill over several columns in a Table or a broken selection. Choose New column.",
    );
  }
  counts.written += skipsHidden ? patch.rows.length - headerCells : values.rows;
  if (skipsHidden) counts.hiddenIn.add(source);
  return patch;
}

/**
 * A date that passes through unchanged still shows as a date. Percentages do only if no number was recoded, since
 * 100% recoded to the code 1 looks unchanged.
 */
function cellFormats(source: DataColumn, cells: readonly Cell[], dates?: Dates): (index: number) => string {
  const isKept = (index: number) => typeof cells[index] === "number" && cells[index] === source.cells[index];
  const noNewNumbers = cells.every(
    (cell, index) => typeof cell !== "number" || isKept(index) || source.leftOut.has(index),
  );
  const carried = new Set(
    [...new Set(source.formats)].filter((format) => isDateFormat(format) || (noNewNumbers && isPercentFormat(format))),
  );
  return (index) => {
    const present = source.formats[index]!;
    if (dates?.has(cells[index]!)) return dateFormatFor(present);
    return isKept(index) && carried.has(present) ? present : GENERAL;
  };
}

function assertSameLength(source: DataColumn, cells: readonly Cell[]): void {
  if (cells.length !== source.cells.length) {
    throw new RangeError(`${cells.length} results were given for the ${source.cells.length} cells of ${source.name}.`);
  }
}
