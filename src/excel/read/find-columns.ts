import type { Grid } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { columnAfter, columnLetters, rowAfter, type Area } from "../address";
import { columnName, guessHeader, headerKey, type Header } from "./header";
import { readGrid } from "./cells";
import { GUESS_ROWS, readSelectedAreas, selectionOf, type Selection } from "./selection";
import { readLayout } from "./sheet-layout";

/**
 * Finds columns of the active sheet by header, in the order of `names`. The header row is the one near the top that
 * has most of them. Of several columns with one header, the selected one is meant.
 */
export async function findColumns(names: readonly string[]): Promise<{ selection: Selection; missing: string[] }> {
  const layout = await readLayout();
  const { used } = layout;
  if (!used) return { selection: selectionOf(layout, [], null), missing: [...names] };

  const top = await readGrid(layout.sheetId, { ...used, rows: Math.min(used.rows, GUESS_ROWS) });
  const guess = guessHeader(top);
  const best = [...(guess ? [guess] : []), ...top.map((_, row) => ({ row, rows: 1 }))]
    .map((header) => ({ header, matches: match(names, headersAt(top, header), used.column) }))
    .reduce((best, next) => (countFound(next.matches) > countFound(best.matches) ? next : best));

  const selected = best.matches.some((columns) => columns.length > 1) ? await readSelectedAreas() : [];
  const header = { ...best.header, row: used.row + best.header.row };
  const areas = best.matches.flatMap((columns, index): Area[] => {
    if (columns.length === 0) return [];
    const column = columns.length === 1 ? columns[0]! : chooseSelected(names[index]!, columns, selected);
    return [{ row: header.row, rows: rowAfter(used) - header.row, column, columns: 1 }];
  });
  return {
    selection: selectionOf(layout, areas, header),
    missing: names.filter((_, index) => best.matches[index]!.length === 0),
  };
}

const countFound = (matches: number[][]) => matches.filter((columns) => columns.length > 0).length;

function headersAt(top: Grid, header: Header): string[] {
  const rows = top.slice(header.row, rowAfter(header));
  const cellsOf = (column: number) => rows.map((cells) => cells[column] ?? null);
  return rows[0]!.map((_, column) => columnName(cellsOf(column), cellsOf(column + 1)));
}

/** For each name, the sheet columns that bear it exactly or, failing that, nearly. */
function match(names: readonly string[], headers: readonly string[], firstColumn: number): number[][] {
  const keys = headers.map(headerKey);
  const positions = (list: readonly string[], wanted: string) =>
    list.flatMap((item, index) => (item === wanted && item !== "" ? [firstColumn + index] : []));
  return names.map((name) => (headers.includes(name) ? positions(headers, name) : positions(keys, headerKey(name))));
}

function chooseSelected(name: string, columns: readonly number[], selected: readonly Area[]): number {
  const chosen = columns.filter((column) =>
    selected.some((area) => area.column <= column && column < columnAfter(area)),
  );
  if (chosen.length === 1) return chosen[0]!;
  const letters = columns.map(columnLetters).join(" and ");
  throw new Mistake(
    `Columns ${letters} are each headed “${name}”. Select the one that you mean, or rename the others.`,
  );
}
