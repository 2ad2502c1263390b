import type { Cell, Grid } from "../engine/cells";
import { firstTableRow } from "../engine/dataset";
import { findLayout } from "../engine/tables";
import type { Sheet } from "./contents";
import { fieldOf } from "./csv/write";

const isBlank = (cell: Cell): boolean => cell === null || (typeof cell === "string" && cell.trim() === "");

/** The sheet's table alone, without titles, empty rows and empty outer columns. A number shown as 00501 becomes that text. */
export function tableOf({ name, rows, formats }: Sheet): Sheet {
  const start = tableStart(rows);
  const kept = rows.flatMap((cells, row) => (row < start || cells.every(isBlank) ? [] : [row]));
  const used = (rows[0] ?? []).map((_, column) => kept.some((row) => !isBlank(rows[row]![column]!)));
  const crop = <Item>(items: readonly Item[]) => items.slice(used.indexOf(true), used.lastIndexOf(true) + 1);
  const withZeros = (cell: Cell, format = "") => {
    const shown = typeof cell === "number" && /^00+$/.test(format) ? fieldOf(cell, format) : "";
    return /^0\d/.test(shown) ? shown : cell;
  };
  return {
    name,
    rows: kept.map((row) => crop(rows[row]!.map((cell, column) => withZeros(cell, formats?.[row]?.[column])))),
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
