import type { Cell, Grid } from "../cells/cell";
import { cellText } from "../cells/text";
import { tidy } from "../cells/tidy";
import { columnLetters, type Column, type Dataset } from "./column";
import { guessHeaderRows, PLACEHOLDER } from "./header-rows";
import { findColumns } from "./names";

/** The first row of a header, from 0, and its number of rows. Survey tools export two or three. */
export interface Header {
  readonly row: number;
  readonly rows: number;
}

/** A header is looked for among this many rows, not counting empty ones. */
export const HEADER_SEARCH_ROWS = 30;

/** How Qualtrics's third header row begins. */
const IMPORT_ID = /^\{["']ImportId["']/;

const textOf = (cell: Cell = null): string => cellText(cell).trim();

interface UsedRow {
  readonly row: number;
  /** The columns of its first and last filled cells. */
  readonly first: number;
  readonly last: number;
  readonly count: number;
}

function usedRows(rows: Grid): UsedRow[] {
  const used: UsedRow[] = [];
  for (let row = 0; row < rows.length && used.length < HEADER_SEARCH_ROWS; row++) {
    const columns = rows[row]!.flatMap((cell, column) => (textOf(cell) === "" ? [] : [column]));
    if (columns.length > 0) used.push({ row, first: columns[0]!, last: columns.at(-1)!, count: columns.length });
  }
  return used;
}

/** The row where a table starts, under any empty rows and titles; -1 if all rows are empty. */
export function firstTableRow(rows: Grid): number {
  const used = usedRows(rows);
  if (used.length === 0) return -1;

  // Lines such as "Exported, 2024-01-31" are titles when a gap separates them from a row that is wider than them all.
  const afterGap = used.findIndex(({ row }, index) => index > 0 && row > used[index - 1]!.row + 1);
  const below = used[afterGap];
  const narrowAbove = below && used.slice(0, afterGap).every(({ count, last }) => count <= 2 && last < below.last);
  const rest = narrowAbove ? used.slice(afterGap) : used;

  // A lone cell is a title, unless it heads the second of two columns, as pandas writes them.
  const headsSecond =
    rest[0]!.first === 1 && rest[1]?.row === rest[0]!.row + 1 && rest[1].first === 0 && rest[1].last === 1;
  return ((headsSecond ? undefined : rest.find(({ count }) => count > 1)) ?? rest[0]!).row;
}

/**
 * The header of a table, judged from the top rows of all its columns; null if the data starts at once. If the guess
 * lacks some of the `wanted` columns, a row that names more of them is the header.
 */
export function findHeader(top: Grid, wanted: readonly string[] = []): Header | null {
  const start = firstTableRow(top);
  if (start < 0) return null;
  const used = usedRows(top);
  // Above data with no header of its own, a lone cell was no title: the other columns have no names.
  const guess = headerAt(top, start) ?? (used[0]!.row < start ? headerAt(top, loneCellAbove(used, start)) : null);
  if (wanted.length === 0) return guess;

  const countFound = (header: Header | null): number => {
    const columns = header ? describeHeader(top, header) : [];
    return wanted.filter((name) => findColumns(columns, name).length > 0).length;
  };
  let best = { header: guess, found: countFound(guess) };
  for (const { row } of used) {
    if (best.found === wanted.length) break;
    const found = countFound({ row, rows: 1 });
    if (found <= best.found || (row !== start && isData(top, used, start, row, wanted))) continue;
    best = { header: headerAt(top, row) ?? { row, rows: 1 }, found };
  }
  return best.header;
}

function loneCellAbove(used: readonly UsedRow[], start: number): number {
  let row = start;
  while (used.some((above) => above.row === row - 1)) row--;
  return row;
}

function headerAt(top: Grid, row: number): Header | null {
  if (top[row + 2]?.some((cell) => IMPORT_ID.test(textOf(cell)))) return { row, rows: 3 };
  const below = top.slice(row, row + HEADER_SEARCH_ROWS);
  const columnOf = (index: number) => below.map((cells) => (textOf(cells[index]) === "" ? null : cells[index]!));
  const rows = guessHeaderRows(Array.from({ length: widthOf(below) }, (_, index) => columnOf(index)));
  return rows === 0 ? null : { row, rows };
}

/** A name that is really one of the data's values must not make its row the header, and lose the rows above. */
function isData(top: Grid, used: readonly UsedRow[], start: number, row: number, wanted: readonly string[]): boolean {
  const countIn = (at: number) => used.find((it) => it.row === at)!.count;
  if (row === used.at(-1)!.row || (row > start && countIn(start) > 1 && countIn(row) <= countIn(start))) return true;
  const names = new Set(wanted.map(tidy));
  const keyAt = (at: number, column: number) => tidy(textOf(top[at]![column]));
  const repeats = (column: number) => used.some((it) => it.row !== row && keyAt(it.row, column) === keyAt(row, column));
  return top[row]!.some((_, column) => names.has(keyAt(row, column)) && repeats(column));
}

const widthOf = (rows: Grid): number => rows.reduce((width, cells) => Math.max(width, cells.length), 0);

function describeHeader(rows: Grid, header: Header | null): Column[] {
  return describeColumns(header ? rows.slice(header.row, header.row + header.rows) : [], widthOf(rows));
}

/**
 * The columns under the rows of a whole table's header, of which there may be none. Of two rows, the upper one names a
 * column, unless it is a question that spans several columns.
 */
export function describeColumns([upper = [], lower = []]: Grid, width: number, firstColumn = 0): Column[] {
  const isSpanned = (index: number) => textOf(upper[index]) === "" && textOf(lower[index]) !== "";
  // Where "a" stands beside "a ", the space is all that tells them apart.
  const keys = upper.map((cell) => tidy(textOf(cell)));
  const isShared = (key: string) => keys.indexOf(key) !== keys.lastIndexOf(key);
  let spanning: string | undefined;
  return Array.from({ length: width }, (_, index): Column => {
    const [above, below] = [textOf(upper[index]), textOf(lower[index])];
    const typed = cellText(upper[index] ?? null);
    if (!isSpanned(index)) spanning = above || undefined;
    if (below === "" || PLACEHOLDER.test(tidy(below))) {
      if (above !== "") return { name: typed !== above && isShared(keys[index]!) ? typed : above };
      return { name: `Column ${columnLetters(firstColumn + index)}`, isUnnamed: true, group: spanning };
    }
    return above === "" || isSpanned(index + 1) ? { name: below, group: spanning } : { name: above, question: below };
  });
}

/** Rows of cells as a dataset. */
export function datasetOf(rows: Grid, header = findHeader(rows)): Dataset {
  const body = header ? rows.slice(header.row + header.rows) : rows;
  const cellsOf = (index: number) => body.map((cells) => cells[index] ?? null);
  return { columns: describeHeader(rows, header).map((column, index) => ({ ...column, cells: cellsOf(index) })) };
}
