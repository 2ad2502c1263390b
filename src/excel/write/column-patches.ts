import { sameCell, type Cell } from "../../engine/cells";
import { areaAddress } from "../address";
import { dateFormatFor, formatFor, GENERAL, isDateFormat, isPercentFormat } from "../formats";
import type { DataColumn } from "../read/columns";
import type { TableSource } from "../read/sources";
import { addToPatch, emptyPatch, type CellContent, type Patch } from "./patch";
import { writable, writableFormula } from "./preflight";

/** How a formula refers to things, as they will be once the new columns are in. */
export interface FormulaReferences {
  /** The source cells: all of them or, for one formula per row, that row's. */
  readonly values: string;
  /** All of the source cells, fixed with `$`. */
  readonly column: string;
  /** The same two for another column that was read for the same rows. */
  to(other: DataColumn): { readonly values: string; readonly column: string };
  source(source: TableSource): string;
}

export type NewColumn = {
  /** `NAME_recoded` by default; made unique. */
  readonly header?: string;
  /** For its numbers, such as `yyyy-mm-dd`. */
  readonly format?: string;
  /** The index, in the source's table, of a column to write into in place of a new one. It keeps its header. */
  readonly overwrite?: number;
} & ({ readonly cells: readonly Cell[]; readonly dates?: Dates } | FormulaColumn);

export interface FormulaColumn {
  formula(references: FormulaReferences): string;
  /** One formula for each row, even where one could spill. */
  readonly perRow?: boolean;
  /** A result depends on other rows, as with a median. Then `formula` is always given all the rows. */
  readonly readsColumn?: boolean;
  /** The preview. If Excel calculates something else, the write is reversed. */
  readonly expected?: readonly Cell[];
}

/** The numbers among new cells that stand for dates. */
export type Dates = ReadonlySet<Cell>;

/** What happens to cells on the way, counted for the receipt. */
export interface WriteCounts {
  written: number;
  keptFormulas: number;
  /** The columns whose hidden cells were skipped. */
  readonly hiddenIn: Set<DataColumn>;
}

/** The cells that change, except formulas, spills and those left out. */
export function replacementPatch(
  source: DataColumn,
  cells: readonly Cell[],
  dates: Dates | undefined,
  counts: WriteCounts,
): Patch {
  assertSameLength(source, cells);
  const patch = { ...emptyPatch(source.sheetId, source.column), header: source.header };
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

/** Where things are when a formula is written. */
export interface Addressing {
  column(column: DataColumn): number;
  readonly source: FormulaReferences["source"];
}

/** For the row at `index`, or for all rows. `prefix` names the sheet. */
export function referencesFor(
  source: DataColumn,
  addressing: Addressing,
  index?: number,
  prefix = "",
): FormulaReferences {
  const to = (other: DataColumn) => {
    const all = { row: source.row, rows: source.cells.length, column: addressing.column(other), columns: 1 };
    const own = index === undefined ? all : { ...all, row: all.row + index, rows: 1 };
    return { values: prefix + areaAddress(own), column: prefix + areaAddress(all, "$") };
  };
  return { ...to(source), to, source: addressing.source };
}

/** A spill fills every row, hidden ones too, so it suits neither a Table nor a selection with gaps. */
export function canSpillBeside(source: DataColumn): boolean {
  return source.table === undefined && source.leftOut.size === source.hidden.size;
}

export function isPerRow(source: DataColumn, output: FormulaColumn): boolean {
  return output.perRow === true || !canSpillBeside(source);
}

/** What to write into an empty column. */
export function fillPatch(
  source: DataColumn,
  output: NewColumn,
  { column, header, addressing }: { column: number; header?: string; addressing: Addressing },
  counts: WriteCounts,
): Patch {
  const headerCell = source.header && header !== undefined ? { row: source.header.row, text: header } : undefined;
  const patch = { ...emptyPatch(source.sheetId, column), header: headerCell };
  const columnFormat = output.format ?? GENERAL;
  const add = (row: number, content: CellContent, format: string) =>
    addToPatch(patch, row, null, columnFormat, content, format);
  if (headerCell) add(headerCell.row, writable(headerCell.text), GENERAL);
  const headerCells = patch.rows.length;

  if ("cells" in output) {
    assertSameLength(source, output.cells);
    const formatOf = cellFormats(source, output.cells, output.dates);
    output.cells.forEach((given, index) => {
      const cell = source.leftOut.has(index) ? null : writable(given);
      if (cell !== null) add(source.row + index, cell, output.format ?? formatOf(index));
    });
  } else if (isPerRow(source, output)) {
    source.cells.forEach((_, index) => {
      if (source.leftOut.has(index)) return;
      add(source.row + index, writableFormula(output.formula(referencesFor(source, addressing, index))), columnFormat);
    });
  } else {
    add(source.row, writableFormula(output.formula(referencesFor(source, addressing))), columnFormat);
    counts.written += source.cells.length;
    return patch;
  }
  counts.written += patch.rows.length - headerCells;
  counts.hiddenIn.add(source);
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
