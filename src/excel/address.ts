import { columnLetters } from "../engine/dataset";

/** A rectangle of cells. Rows and columns count from 0. */
export interface Area {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** An area on a given sheet. */
export interface Place extends Area {
  readonly sheetId: string;
  readonly sheetName: string;
}

/** Adjacent cells of one column. `sheet` is a sheet's id or name. */
export interface Strip {
  readonly sheet: string;
  readonly column: number;
  readonly row: number;
  readonly rows: number;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

export const WHOLE_SHEET: Area = { row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS };

export const rowAfter = (area: Pick<Area, "row" | "rows">): number => area.row + area.rows;
export const columnAfter = (area: Area): number => area.column + area.columns;

export const isInColumns = (area: Area, column: number): boolean => area.column <= column && column < columnAfter(area);

export function stripsOf(sheet: string, { row, rows, column, columns }: Area): Strip[] {
  return Array.from({ length: columns }, (_, offset) => ({ sheet, row, rows, column: column + offset }));
}

export function intersection(a: Area, b: Area): Area | undefined {
  const row = Math.max(a.row, b.row);
  const column = Math.max(a.column, b.column);
  const rows = Math.min(rowAfter(a), rowAfter(b)) - row;
  const columns = Math.min(columnAfter(a), columnAfter(b)) - column;
  return rows > 0 && columns > 0 ? { row, column, rows, columns } : undefined;
}

/** The smallest area that holds both. */
export function bounds(a: Area, b: Area): Area {
  const row = Math.min(a.row, b.row);
  const column = Math.min(a.column, b.column);
  return {
    row,
    column,
    rows: Math.max(rowAfter(a), rowAfter(b)) - row,
    columns: Math.max(columnAfter(a), columnAfter(b)) - column,
  };
}

/** Where an area ends up once `count` whole columns are inserted before the column `at`. */
export function afterInsertion<T extends Area>(area: T, at: number, count: number): T {
  if (at <= area.column) return { ...area, column: area.column + count };
  if (at >= columnAfter(area)) return area;
  return { ...area, columns: Math.min(area.columns + count, SHEET_COLUMNS - area.column) };
}

/** `B2` or `B2:C9`; with `fix` set to `$`, `$B$2:$C$9`. */
export function areaAddress(area: Area, fix: "" | "$" = ""): string {
  const corner = (row: number, column: number) => `${fix}${columnLetters(column)}${fix}${row + 1}`;
  const first = corner(area.row, area.column);
  return area.rows * area.columns === 1 ? first : `${first}:${corner(rowAfter(area) - 1, columnAfter(area) - 1)}`;
}

/** `Data!$B$2:$C$9`, as a formula would have it. */
export function fullAddress(sheetName: string, area: Area, fix: "" | "$" = "$"): string {
  return sheetPrefix(sheetName) + areaAddress(area, fix);
}

export function sheetPrefix(sheetName: string): string {
  const bare = /^[a-z_]\w*$/i.test(sheetName) && !looksLikeReference(sheetName);
  return bare ? `${sheetName}!` : `'${sheetName.replaceAll("'", "''")}'!`;
}

/** Whether Excel would read a word as a cell, in either of its notations, or as TRUE or FALSE. */
export function looksLikeReference(word: string): boolean {
  const cell = /^([a-z]{1,3})\d+$/i.exec(word);
  return cell ? columnIndex(cell[1]!) < SHEET_COLUMNS : /^(r\d*c?\d*|c\d*|true|false)$/i.test(word);
}

const ADDRESS =
  /^=?(?:(?:'((?:[^']|'')+)'|([\p{L}\p{N}_.]+))!)?\$?([a-z]{1,3})?\$?(\d+)?(?::\$?([a-z]{1,3})?\$?(\d+)?)?$/iu;

/** Reads one plain reference, whole rows and columns included. Anything else gives undefined. */
export function parseAddress(text: string): { sheetName: string | undefined; area: Area } | undefined {
  const [, quoted, bare, left, top, right = left, bottom = top] = ADDRESS.exec(text) ?? [];
  if (!(left && top) && !((left || top) && text.includes(":"))) return undefined;
  const corner = (letters: string | undefined, digits: string | undefined): Area => ({
    row: digits ? Number(digits) - 1 : 0,
    column: letters ? columnIndex(letters) : 0,
    rows: digits ? 1 : SHEET_ROWS,
    columns: letters ? 1 : SHEET_COLUMNS,
  });
  const area = bounds(corner(left, top), corner(right, bottom));
  if (area.row < 0 || rowAfter(area) > SHEET_ROWS || columnAfter(area) > SHEET_COLUMNS) return undefined;
  return { sheetName: quoted?.replaceAll("''", "'") ?? bare, area };
}

function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
