import { grouped } from "../engine/cells";
import { Mistake } from "../engine/mistake";

const MEGABYTE = 1_000_000;

/** For files that are read whole. The command streams CSV, which escapes this and the limits of a sheet. */
const MAX_FILE_BYTES = 100 * MEGABYTE;
/** For SPSS and Stata files handed over whole, of which only the labels may be needed. */
const MAX_LABELLED_FILE_BYTES = 2_000 * MEGABYTE;
export const MAX_UNZIPPED_BYTES = 250 * MEGABYTE;
export const MAX_ROW_CHARACTERS = 4_000_000;
export const MAX_CELL_CHARACTERS = 32_767;
export const MAX_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;
const MAX_CELLS = 5_000_000;

export const inMegabytes = (bytes: number): string => `${grouped(Math.ceil(bytes / MEGABYTE))} MB`;

export const USE_THE_COMMAND = "As CSV, a file of any size can be recoded to CSV with the recoder command.";

export function checkFileSize(bytes: number, fileName: string): void {
  const limit = /\.(z?sav|dta)$/i.test(fileName) ? MAX_LABELLED_FILE_BYTES : MAX_FILE_BYTES;
  if (bytes <= limit) return;
  throw new Mistake(
    `${fileName} is ${inMegabytes(bytes)}, over the limit of ${inMegabytes(limit)}. ${USE_THE_COMMAND}`,
  );
}

/** Excel's limits. */
export function checkSheetShape(rows: number, columns: number, what: string): void {
  checkCount(rows, MAX_ROWS, "rows", what);
  checkCount(columns, MAX_COLUMNS, "columns", what);
}

/** Those, and ours for a sheet that is held in memory. */
export function checkSheetSize(rows: number, columns: number, what: string): void {
  checkSheetShape(rows, columns, what);
  checkCellCount(rows * columns, what);
}

export function checkCellCount(cells: number, what: string): void {
  checkCount(cells, MAX_CELLS, "cells", what);
}

function checkCount(found: number, limit: number, unit: string, what: string): void {
  if (found > limit) throw new Mistake(`${what} is over the limit of ${grouped(limit)} ${unit}. ${USE_THE_COMMAND}`);
}
