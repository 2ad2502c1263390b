import type { Grid } from "../../engine/cells";
import {
  describeColumns,
  findColumns,
  findHeader,
  HEADER_SEARCH_ROWS,
  type Column,
  type Header,
} from "../../engine/dataset";
import { intersection, rowAfter, stripsOf, type Area } from "../address";
import { holdsDates } from "../formats";
import { readCached } from "./cache";
import { rowsOf } from "./cells";
import type { SheetLayout, TableLayout } from "./sheet-layout";

/** How a table was found. Asking the same again shows whether it has changed. */
export interface TableQuery {
  readonly sheetId?: string;
  /** What is selected on the sheet. */
  readonly areas: readonly Area[];
  /** Asks for the sheet's main table: the one that best matches these headers. */
  readonly wanted?: readonly string[];
  /** The user's choice, in place of the guess. */
  readonly header?: Header | null;
  /** Takes in the rows below an empty row. */
  readonly allRows?: boolean;
}

/** Rows of data on a sheet, with their header. It need not be an Excel Table. */
export interface SheetTable {
  readonly sheetId: string;
  readonly sheetName: string;
  /** With its header, and with any rows below empty ones. */
  readonly area: Area;
  /** Its `row` is a row of the sheet. */
  readonly header: Header | null;
  readonly headerCells: Grid;
  /** One for each column of `area`. `isDate` is judged from the top rows. */
  readonly columns: readonly Column[];
  /** The Excel Tables that it overlaps. */
  readonly excelTables: readonly TableLayout[];
  readonly query: TableQuery;
}

/** Room for a few titles and empty rows too. */
const TOP_ROWS = HEADER_SEARCH_ROWS + 5;

const topOf = (area: Area): Area => ({ ...area, rows: Math.min(area.rows, TOP_ROWS) });

export async function readTopRows(sheetId: string, area: Area): Promise<Grid> {
  return rowsOf(await readCached(stripsOf(sheetId, topOf(area))), topOf(area).rows);
}

export const headerOf = (table: TableLayout): Header | null =>
  table.hasHeader ? { row: table.area.row, rows: 1 } : null;

/** An Excel Table without its totals row. */
export const withoutTotals = ({ area, body }: TableLayout): Area => ({ ...area, rows: rowAfter(body) - area.row });

/** The rows under the header. */
export function bodyOf({ area, header }: Pick<SheetTable, "area" | "header">): Area {
  const row = Math.max(area.row, header ? rowAfter(header) : 0);
  return { ...area, row, rows: Math.max(0, rowAfter(area) - row) };
}

let lastGuess: { readonly key: string; readonly header: Header | null } | undefined;

/** Each click in a table asks again, and judging hundreds of columns takes a while. */
function guessHeader(top: Grid, wanted?: readonly string[]): Header | null {
  const key = JSON.stringify([top, wanted]);
  if (lastGuess?.key !== key) lastGuess = { key, header: findHeader(top, wanted) };
  return lastGuess.header;
}

/** Describes the columns of an area, whose header is judged from all of them unless it is given. */
export async function describeTable(
  { sheetId, sheetName, tables }: SheetLayout,
  area: Area,
  query: TableQuery,
  given = query.header,
): Promise<SheetTable> {
  const contents = await readCached(stripsOf(sheetId, topOf(area)));
  const top = rowsOf(contents, topOf(area).rows);
  const guess = given === undefined ? guessHeader(top, query.wanted) : null;
  const header = given ?? (guess && { ...guess, row: area.row + guess.row });
  const isInTop = header && header.row >= area.row && rowAfter(header) <= area.row + top.length;
  const headerCells = isInTop
    ? top.slice(header.row - area.row, rowAfter(header) - area.row)
    : await readTopRows(sheetId, { ...area, rows: 0, ...header });
  const skipped = bodyOf({ area, header }).row - area.row;
  const columns = describeColumns(headerCells, area.columns, area.column).map((column, index) => {
    const { cells, formats } = contents[index]!;
    const isDate = holdsDates({ cells: cells.slice(skipped), formats: formats.slice(skipped) });
    return isDate ? { ...column, isDate } : column;
  });
  const excelTables = tables.filter((table) => intersection(table.area, area));
  return { sheetId, sheetName, area, header, headerCells, columns, excelTables, query };
}

/**
 * The sheet's main table: all of its data, or else an Excel Table that has as many of the wanted headers. With none
 * wanted, an Excel Table that is selected or is most of the data.
 */
export async function findMainTable(layout: SheetLayout, query: TableQuery): Promise<SheetTable | undefined> {
  const { used, tables } = layout;
  if (!used) return undefined;
  const { wanted = [], areas } = query;
  const count = ({ columns }: SheetTable) => wanted.filter((name) => findColumns(columns, name).length > 0).length;
  const size = (area: Area) => area.rows * area.columns;
  const isMain = ({ area }: TableLayout) =>
    2 * size(area) > size(used) || areas.some((it) => size(it) === 1 && intersection(it, area));
  let best = await describeTable(layout, used, query);
  // Of equally good ones the last wins, so those that are selected or large come last.
  for (const table of [...tables.filter((it) => !isMain(it)), ...tables.filter(isMain)]) {
    const next = await describeTable(layout, withoutTotals(table), query, headerOf(table));
    if (count(next) >= count(best) && (count(next) > 0 || isMain(table))) best = next;
  }
  return best;
}
