import type { Cell, Grid } from "../engine/cells";
import { findLayout } from "../engine/tables";
import type { Sheet } from "./contents";

/** A header is looked for among this many rows, empty ones aside. */
export const HEADER_SEARCH_ROWS = 30;

const isBlank = (cell: Cell): boolean => cell === null || (typeof cell === "string" && cell.trim() === "");

/** The row where a table starts, under any empty rows and titles; -1 if all rows are empty. */
export function firstTableRow(rows: Grid): number {
  const used: { row: number; first: number; last: number; count: number }[] = [];
  for (let row = 0; row < rows.length && used.length < HEADER_SEARCH_ROWS; row++) {
    const columns = rows[row]!.flatMap((cell, column) => (isBlank(cell) ? [] : [column]));
    if (columns.length > 0) used.push({ row, first: columns[0]!, last: columns.at(-1)!, count: columns.length });
  }
  const top = used[0];
  if (top === undefined) return -1;

  // Lines such as "Exported, 2024-01-31" are titles when a gap parts them from a row that is wider than all of them.
  const afterGap = used.findIndex(({ row }, index) => index > 0 && row > used[index - 1]!.row + 1);
  const below = used[afterGap];
  const narrowAbove = below && used.slice(0, afterGap).every(({ count, last }) => count <= 2 && last < below.last);
  const rest = narrowAbove ? used.slice(afterGap) : used;

  // A lone cell is a title, unless it heads the second of two columns, as pandas writes them.
  const headsSecond =
    rest[0]!.first === 1 && rest[1]?.row === rest[0]!.row + 1 && rest[1].first === 0 && rest[1].last === 1;
  return ((headsSecond ? undefined : rest.find(({ count }) => count > 1)) ?? rest[0]!).row;
}

/** The sheet's table alone, without titles, empty rows and empty outer columns. */
export function tableOf({ name, rows, formats }: Sheet): Sheet {
  const start = tableStart(rows);
  const kept = rows.flatMap((cells, row) => (row < start || cells.every(isBlank) ? [] : [row]));
  const used = (rows[0] ?? []).map((_, column) => kept.some((row) => !isBlank(rows[row]![column]!)));
  const crop = <Item>(items: readonly Item[]) => items.slice(used.indexOf(true), used.lastIndexOf(true) + 1);
  return {
    name,
    rows: kept.map((row) => crop(rows[row]!)),
    formats: formats && kept.map((row) => crop(formats[row] ?? [])),
  };
}

/**
 * A table of replacements need not have a header, and then a lone cell at its top is a value to be blanked. So titles
 * go only from above a header that the engine knows, or from above an empty row that sets them apart.
 */
function tableStart(rows: Grid): number {
  const start = firstTableRow(rows);
  if (start <= 0 || findLayout([rows[start]!]).header !== undefined) return start;
  const followsGap = (row: number) => rows[row - 1]?.every(isBlank);
  return followsGap(start) && !followsGap(start + 2) ? start : 0;
}
