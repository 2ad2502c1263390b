import { cellText, counted, isError, numberIn, quoteCell, toCell, type Cell, type Grid } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { NO_OPTIONS, parseOptions, type Options } from "../engine/options";
import type { ColumnChoice } from "../engine/tables";
import type { HeadedRows, Fallback, Items } from "../engine/verbs";

/** A range or array as Excel sends it. */
export type Matrix = unknown[][];

/** Excel sends null for an argument that is omitted, and `[[null]]` for a blank cell. */
export type Argument = Matrix | null;

/** A rectangle of cells, row by row. */
export interface ValueBlock {
  readonly cells: readonly Cell[];
  readonly columns: number;
}

export function toBlock(matrix: Argument): ValueBlock {
  if (!matrix?.[0]) return { cells: [null], columns: 1 };
  const columns = matrix[0].length;
  const cells = new Array<Cell>(matrix.length * columns);
  for (let row = 0, at = 0; row < matrix.length; row++) {
    const line = matrix[row]!;
    for (let column = 0; column < columns; column++) cells[at++] = toCell(line[column]);
  }
  return { cells, columns };
}

/** A range with a header row, as CASEWHEN reads it. */
export function toHeadedRows(matrix: Argument): HeadedRows {
  if (!matrix || matrix.length < 2) {
    throw new Mistake("data has only one row. Give a row of headers and the rows under it.");
  }
  return {
    headers: matrix[0]!.map(toCell),
    rows: matrix.length - 1,
    read: (column, first, count) => partOfColumn(matrix, column, first + 1, count),
  };
}

function partOfColumn(matrix: Matrix, column: number, first: number, count: number): Cell[] {
  // Filled, so that JavaScript stores every column in the same way and the loops over them stay fast.
  const cells = new Array<Cell>(count).fill(null);
  for (let row = 0; row < count; row++) cells[row] = toCell(matrix[first + row]![column]);
  return cells;
}

export function toGrid(matrix: Argument): Grid {
  return matrix?.map((row) => row.map(toCell)) ?? [[null]];
}

/** Reads the range where it is: copying it would take longer than scoring it. */
export function toItems(matrix: Argument): Items {
  const rows = matrix?.[0] ? matrix : [[null]];
  return { rows: rows.length, count: rows[0]!.length, cell: (row, item) => toCell(rows[row]![item]) };
}

export function optionalCells(matrix: Argument): readonly Cell[] | undefined {
  return matrix ? toBlock(matrix).cells : undefined;
}

function describeShape({ cells, columns }: ValueBlock): string {
  return `${counted(cells.length / columns, "row")} by ${counted(columns, "column")}`;
}

/** One cell, or the shape of `values`. */
export function toFallback(matrix: Argument, name: string, values: ValueBlock, whose = "values"): Fallback | undefined {
  if (!matrix) return undefined;
  const block = toBlock(matrix);
  if (block.cells.length === 1) return block.cells[0]!;
  if (block.columns === values.columns && block.cells.length === values.cells.length) return block.cells;
  throw new Mistake(
    `${name} is ${describeShape(block)}, but ${whose} is ${describeShape(values)}. Give one cell, or the same shape.`,
  );
}

export function requireOneColumn(values: ValueBlock, reason: string): void {
  if (values.columns > 1) throw new Mistake(`values is ${describeShape(values)}, but ${reason}. Give one column.`);
}

/** Undefined if the argument is omitted or blank. */
function oneValue(matrix: Argument, name: string): Exclude<Cell, object | null> | undefined {
  if (!matrix) return undefined;
  const block = toBlock(matrix);
  if (block.cells.length > 1) throw new Mistake(`${name} is ${describeShape(block)}. Give one cell.`);
  const [cell] = block.cells;
  if (isError(cell)) throw new Mistake(`${name} is the error ${cell.code}. Fix that cell.`);
  return cell ?? undefined;
}

export function optionalText(matrix: Argument, name: string): string | undefined {
  const value = oneValue(matrix, name);
  return value === undefined ? undefined : cellText(value);
}

export function optionalNumber(matrix: Argument, name: string): number | undefined {
  const value = oneValue(matrix, name);
  if (value === undefined) return undefined;
  const number = numberIn(value);
  if (number === undefined) throw new Mistake(`${name} is ${quoteCell(value)}. Give a number.`);
  return number;
}

export function toNumber(matrix: Argument, name: string): number {
  const number = optionalNumber(matrix, name);
  if (number === undefined) throw new Mistake(`${name} is blank. Give a number.`);
  return number;
}

/** The numbers of a range or array, without its blanks. */
export function toNumbers(matrix: Argument, name: string): number[] {
  return toBlock(matrix).cells.flatMap((cell) => optionalNumber([[cell]], name) ?? []);
}

export function toLogical(matrix: Argument, name: string): boolean {
  const value = oneValue(matrix, name) ?? false;
  if (typeof value !== "string") return Boolean(value);
  if (/^(true|false)$/i.test(value.trim())) return value.trim().toLowerCase() === "true";
  throw new Mistake(`${name} is ${quoteCell(value)}. Give TRUE or FALSE.`);
}

/** One cell of options, or a range with some in each cell. */
export function toOptions(matrix: Argument): Options {
  return matrix ? parseOptions(toBlock(matrix).cells.map(cellText).join("\n")) : NO_OPTIONS;
}

export function toColumnChoice(matrix: Argument, name: string): ColumnChoice | undefined {
  const value = oneValue(matrix, name);
  return typeof value === "boolean" ? cellText(value) : value;
}

/** None if the argument is omitted or is one blank cell. */
export function toColumnChoices(matrix: Argument): ColumnChoice[] {
  if (matrix && matrix.length > 1) {
    throw new Mistake(
      `column has ${counted(matrix.length, "row")}. Give one cell, or one row such as {"town","team"}.`,
    );
  }
  const choices = (matrix?.[0] ?? []).map((cell) => toColumnChoice([[cell]], "column"));
  if (choices.length > 1 && choices.includes(undefined))
    throw new Mistake("column contains a blank. Give headers or numbers only.");
  return choices.filter((choice) => choice !== undefined);
}
