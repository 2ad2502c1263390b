import { yieldToPage } from "../../async";
import { cellText, grouped, sameCell, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { intersection, rowAfter, type Area, type Strip } from "../address";
import { holdsDates } from "../formats";
import { isExcelError } from "../requests/request";
import type { Task } from "../requests/task";
import { readCached } from "./cache";
import { readHiddenRows, readSpills } from "./row-flags";
import { resolveSelection, type SelectedColumn, type Selection } from "./selection";
import { readDateSystemFromCells } from "./settings";
import { bodyOf, headerOf, type SheetTable, type TableQuery } from "./table";

/** Which cells of a table a column was read from. */
interface Origin {
  readonly table: SheetTable;
  readonly index: number;
  /** The selected column whose rows it has. Absent, it has all rows. */
  readonly rowsOf?: SelectedColumn;
}

export interface HeaderCell {
  readonly row: number;
  readonly text: string;
}

/** A column of data as it was when read. The sets hold indexes into `cells`. */
export interface DataColumn {
  readonly sheetId: string;
  readonly sheetName: string;
  /** On the sheet. */
  readonly column: number;
  /** In its table's `columns`. */
  readonly index: number;
  /** The sheet row of the first cell. */
  readonly row: number;
  /** Its header, or else such as `Column C`. */
  readonly name: string;
  /** The header cell that names it. */
  readonly header?: HeaderCell;
  readonly cells: readonly Cell[];
  readonly formats: readonly string[];
  /** Whether most of its numbers show as dates. */
  readonly isDate: boolean;
  /** Whether dates count from 1904, if a date among the columns that were read shows that. See `uses1904`. */
  readonly is1904?: boolean;
  /** Whether every row of its table is selected, hidden or not. */
  readonly isWholeColumn: boolean;
  /** Formulas and spills. */
  readonly computed: ReadonlySet<number>;
  readonly hidden: ReadonlySet<number>;
  /** Never written: the hidden cells, and those between the areas of a selection. */
  readonly leftOut: ReadonlySet<number>;
  /** The Excel Table that it is part of. */
  readonly table?: string;
  readonly origin: Origin;
}

/** Nothing was written, because the cells are no longer as they were read. */
export class CellsChanged extends Mistake {
  constructor(
    /** The columns as they are now, in the order given. None if their table is gone. */
    readonly columns: DataColumn[] = [],
  ) {
    super("The cells changed after the preview, so nothing was written. Check the new preview, then apply again.");
  }
}

const MAX_CELLS = 10_000_000;

export function checkCellCount(count: number): void {
  if (count <= MAX_CELLS) return;
  const [found, limit] = [count, MAX_CELLS].map(grouped);
  throw new Mistake(`This is ${found} cells, and the pane can read ${limit} at a time. Select fewer columns.`);
}

/** Reads the selected cells below the header. */
export function readColumns({ table, columns }: Selection, task?: Task): Promise<DataColumn[]> {
  const origins = columns.map((selected) => ({ table: table!, index: selected.index, rowsOf: selected }));
  return readOrigins(origins, task);
}

/** Reads any columns of a table: all their rows, or the same rows as the column `like`. */
export function readTableColumns(
  table: SheetTable,
  indexes: readonly number[],
  options: Task & { like?: DataColumn } = {},
): Promise<DataColumn[]> {
  const origins = indexes.map((index) => ({ table, index, rowsOf: options.like?.origin.rowsOf }));
  return readOrigins(origins, options);
}

/** Finds the columns' tables and rows again, reads them, and throws `CellsChanged` unless a preview of them holds. */
export async function rereadUnchanged(columns: readonly DataColumn[], task?: Task): Promise<DataColumn[]> {
  const selections = new Map<TableQuery, Selection>();
  const origins: Origin[] = [];
  for (const { origin } of columns) {
    const { query } = origin.table;
    if (!selections.has(query)) selections.set(query, await resolveAgain(query));
    const { table, columns: selected } = selections.get(query)!;
    const rowsOf = selected.find(({ index }) => index === origin.rowsOf?.index);
    if (!table?.columns[origin.index] || (origin.rowsOf && !rowsOf)) throw new CellsChanged();
    origins.push({ table, index: origin.index, rowsOf });
  }
  const now = await readOrigins(origins, task);
  if (!columns.every((column, index) => sameColumn(column, now[index]!))) throw new CellsChanged(now);
  return now;
}

export function resolveAgain(query: TableQuery): Promise<Selection> {
  return resolveSelection(query).catch((error: unknown) => {
    throw isExcelError(error, "ItemNotFound") ? new CellsChanged() : error;
  });
}

async function readOrigins(origins: readonly Origin[], task?: Task): Promise<DataColumn[]> {
  const strips = origins.map(dataStrip);
  checkCellCount(strips.reduce((sum, strip) => sum + strip.rows, 0));
  const contents = await readCached(strips, task);
  const hiddenRows = await readHiddenRows(strips);
  const spills = await readSpills(strips, contents);
  const is1904 = await readDateSystemFromCells(strips.map((strip, n) => ({ ...strip, ...contents[n]! })));

  const columns: DataColumn[] = [];
  const rowSets = new Map<string, ReturnType<typeof findLeftOut>>();
  for (const [n, origin] of origins.entries()) {
    const { table, index, rowsOf } = origin;
    const [strip, { cells, formats, formulas }] = [strips[n]!, contents[n]!];
    const spans = rowsOf?.spans ?? [strip];
    const key = `${strip.row} ${spans.map(({ row, rows }) => [row, rows])}`;
    if (!rowSets.has(key)) rowSets.set(key, findLeftOut(strip, spans, hiddenRows.get(strip.sheet)!));
    const { hidden, leftOut } = rowSets.get(key)!;
    columns.push({
      sheetId: table.sheetId,
      sheetName: table.sheetName,
      column: strip.column,
      index,
      row: strip.row,
      name: table.columns[index]!.name,
      header: headerCell(origin),
      cells,
      formats,
      isDate: holdsDates({ cells, formats }),
      is1904,
      isWholeColumn: cells.length === allRows(origin).rows && leftOut.size === hidden.size,
      computed: new Set([...formulas.keys(), ...spills[n]!]),
      hidden,
      leftOut,
      table: table.excelTables.find(({ body }) => intersection(body, { ...strip, columns: 1 }))?.name,
      origin,
    });
    await yieldToPage();
  }
  return columns;
}

const allRows = ({ table, rowsOf }: Origin): Area => rowsOf?.excelTable?.body ?? bodyOf(table);

function dataStrip(origin: Origin): Strip {
  const { table, index, rowsOf } = origin;
  const spans = rowsOf?.spans ?? [allRows(origin)];
  const row = Math.max(spans[0]!.row, allRows(origin).row);
  const end = spans.reduce((last, span) => Math.max(last, rowAfter(span)), row);
  return { sheet: table.sheetId, column: table.area.column + index, row, rows: end - row };
}

/** Under a question that spans several columns, the second header row names them. */
function headerCell({ table, index, rowsOf }: Origin): HeaderCell | undefined {
  const { name, group } = table.columns[index]!;
  const header = rowsOf?.excelTable ? headerOf(rowsOf.excelTable) : table.header;
  if (!header || rowsOf?.excelTable) return header ? { row: header.row, text: name } : undefined;
  const [upper = "", lower] = table.headerCells.map((cells) => cellText(cells[index] ?? null).trim());
  const isLower = lower !== undefined && (group !== undefined || (upper !== name && lower === name));
  return isLower ? { row: header.row + 1, text: lower } : { row: header.row, text: upper };
}

function findLeftOut(strip: Strip, spans: readonly Pick<Area, "row" | "rows">[], hiddenRows: ReadonlySet<number>) {
  const isSelected = new Uint8Array(strip.rows);
  const indexOf = (row: number) => Math.max(0, row - strip.row);
  for (const span of spans) isSelected.fill(1, indexOf(span.row), indexOf(rowAfter(span)));
  const [hidden, leftOut] = [new Set<number>(), new Set<number>()];
  isSelected.forEach((selected, index) => {
    const isHidden = hiddenRows.has(strip.row + index);
    if (isHidden && selected) hidden.add(index);
    if (isHidden || !selected) leftOut.add(index);
  });
  return { hidden, leftOut };
}

const sameSet = (a: ReadonlySet<number>, b: ReadonlySet<number>): boolean =>
  a.size === b.size && [...a].every((index) => b.has(index));

export const sameCells = (a: readonly Cell[], b: readonly Cell[]): boolean =>
  a === b || (a.length === b.length && a.every((cell, index) => sameCell(cell, b[index]!)));

/** Whether a preview made from one holds for the other. */
function sameColumn(a: DataColumn, b: DataColumn): boolean {
  const groupOf = ({ origin }: DataColumn) => origin.table.columns[origin.index]!.group;
  return (
    (["name", "column", "row", "isDate"] as const).every((part) => a[part] === b[part]) &&
    groupOf(a) === groupOf(b) &&
    sameCells(a.cells, b.cells) &&
    sameSet(a.computed, b.computed) &&
    sameSet(a.leftOut, b.leftOut)
  );
}

/** Whether they hold the same, look the same, and were selected in the same way. */
export function identicalColumn(a: DataColumn, b: DataColumn): boolean {
  return (
    (["sheetId", "sheetName", "index", "table", "isWholeColumn"] as const).every((part) => a[part] === b[part]) &&
    sameSet(a.hidden, b.hidden) &&
    sameColumn(a, b) &&
    (a.formats === b.formats || a.formats.every((format, row) => format === b.formats[row]))
  );
}
