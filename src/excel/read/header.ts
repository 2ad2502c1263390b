import { guessHeaderRows } from "../../engine/dataset";
import type { Cell, Grid } from "../../engine/cells";

/** The first header row and how many there are. Survey tools export two or three. */
export interface Header {
  readonly row: number;
  readonly rows: number;
}

/** What SurveyMonkey puts under a question that has a single column. */
const FILLER = /^(open-ended )?response$/i;
/** How Qualtrics's third header row begins. */
const IMPORT_ID = '{"ImportId"';

const countFilled = (row: readonly Cell[] = []) => row.filter((cell) => cell !== null).length;
const asText = (cell: Cell = null) => String(cell ?? "").trim();

/** Guesses from the first rows of a block of data. `row` counts from the first of them. */
export function guessHeader(rows: Grid): Header | null {
  const width = Math.max(0, ...rows.map(countFilled));
  const isTitle = (row: number) =>
    countFilled(rows[row]) === 1 && (width > 2 || (width === 2 && countFilled(rows[row + 1]) === 0));
  const row = rows.findIndex((cells, index) => countFilled(cells) > 0 && !isTitle(index));
  if (row < 0) return null;

  if (rows[row + 2]?.some((cell) => asText(cell).startsWith(IMPORT_ID))) return { row, rows: 3 };
  const count = guessHeaderRows(rows[row]!.map((_, column) => rows.slice(row).map((cells) => cells[column] ?? null)));
  return count === 0 ? null : { row, rows: count };
}

/**
 * The header cell that names a column, as an offset into `own`. A question that spans several columns, which shows
 * in the header cells of the column on the right, leaves the naming to the row below it.
 */
export function namingRow(own: readonly Cell[], right: readonly Cell[]): number {
  const lower = asText(own[1]);
  if (lower === "" || FILLER.test(lower)) return 0;
  return asText(own[0]) === "" || (asText(right[0]) === "" && asText(right[1]) !== "") ? 1 : 0;
}

export function columnName(own: readonly Cell[], right: readonly Cell[]): string {
  return asText(own[namingRow(own, right)]);
}

/** Headers match whatever their case and spacing. */
export const headerKey = (header: string): string => header.trim().replace(/\s+/g, " ").toLowerCase();
