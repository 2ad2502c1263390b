import {
  areaAddress,
  bounds,
  columnAfter,
  intersection,
  rowAfter,
  SHEET_ROWS,
  type Area,
  type Place,
} from "../address";
import { guessHeader, type Header } from "./header";
import { readGrid } from "./cells";
import { AREA_PROPERTIES, areaOf, request, isExcelError, locate, rangeAt, send } from "../requests/request";
import { readLayout, type SheetLayout, type TableLayout } from "./sheet-layout";

export interface SelectedColumn {
  readonly column: number;
  /** The stretches of it that are selected, from the top. They may take in header rows. */
  readonly spans: readonly Area[];
  readonly table?: TableLayout;
}

export interface Selection {
  readonly sheetId: string;
  readonly sheetName: string;
  /** For display. */
  readonly address: string;
  /** Empty where the selection holds no data. */
  readonly columns: readonly SelectedColumn[];
  /** A guess, unless `inTable`. */
  readonly header: Header | null;
  readonly inTable: boolean;
}

/** How much of a block is read to guess its header. */
export const GUESS_ROWS = 30;
const GUESS_COLUMNS = 100;

/** What is selected, as it is. With a chart or a shape selected, that is no cells. */
export function readSelectedAreas(): Promise<Area[]> {
  return request((workbook) => {
    const areas = workbook.getSelectedRanges().areas.load(AREA_PROPERTIES.map((property) => `items/${property}`));
    return () => areas.items.map(areaOf);
  }).catch((error: unknown) => {
    if (isExcelError(error, "InvalidSelection")) return [];
    throw error;
  });
}

/**
 * The columns of data that the user means. Whole columns are trimmed to the data, and one cell, or header cells
 * alone, stand for their columns.
 */
export async function readSelection(): Promise<Selection> {
  const areas = await readSelectedAreas();
  const layout = await readLayout();
  const box = areas.length > 0 ? areas.reduce(bounds) : undefined;
  const isOneCell = box?.rows === 1 && box.columns === 1;
  const data = box && (await (isOneCell ? dataAroundCell : dataWithin)(layout, box));
  if (!box || !data) return selectionOf(layout, [], null);

  const header = await readHeader(layout.sheetId, data, box);
  const isHeaderOnly = (area: Area) =>
    (header !== null && area.row >= header.row && rowAfter(area) <= rowAfter(header)) ||
    layout.tables.some((table) => table.hasHeader && area.rows === 1 && area.row === table.area.row);
  const expected = areas.map((area) =>
    isOneCell || isHeaderOnly(area) ? { ...area, row: 0, rows: SHEET_ROWS } : area,
  );
  return selectionOf(
    layout,
    expected.flatMap((area) => intersection(area, data) ?? []),
    header,
  );
}

/** Columns come in the order of the areas that first hold them. In a Table, they end where its body does. */
export function selectionOf(layout: SheetLayout, areas: readonly Area[], guess: Header | null): Selection {
  const spansByColumn = new Map<number, Area[]>();
  for (const area of areas) {
    for (let column = area.column; column < columnAfter(area); column++) {
      if (!spansByColumn.has(column)) spansByColumn.set(column, []);
      spansByColumn.get(column)!.push({ ...area, column, columns: 1 });
    }
  }
  const columns = [...spansByColumn].map(([column, spans]): SelectedColumn => {
    spans.sort((a, b) => a.row - b.row);
    const table = layout.tables.find(({ body }) => spans.some((span) => intersection(span, body)));
    return { column, table, spans: table ? spans.flatMap((span) => intersection(span, table.body) ?? []) : spans };
  });
  const table = columns.every((column) => column.table) ? columns[0]?.table : undefined;
  return {
    sheetId: layout.sheetId,
    sheetName: layout.sheetName,
    address: describe(columns),
    columns,
    header: table ? headerOf(table) : guess,
    inTable: table !== undefined,
  };
}

export const headerOf = (table: TableLayout): Header | null =>
  table.hasHeader ? { row: table.area.row, rows: 1 } : null;

function describe(columns: readonly SelectedColumn[]): string {
  const blocks: Area[] = [];
  for (const span of columns.flatMap(({ spans }) => spans)) {
    const last = blocks.at(-1);
    const continues = last?.row === span.row && last.rows === span.rows && columnAfter(last) === span.column;
    if (continues) blocks[blocks.length - 1] = bounds(last, span);
    else blocks.push(span);
  }
  const shown = blocks.slice(0, 4).map((block) => areaAddress(block));
  return shown.join(", ") + (blocks.length > shown.length ? ", …" : "");
}

/** The blocks of data that a selection touches. Blank answers at the foot of a column so stay part of it. */
async function dataWithin(layout: SheetLayout, box: Area): Promise<Area | undefined> {
  const used = await usedWithin(layout.sheetId, box);
  return used && (await blocksAround(layout, [used, lastCell(used)])).reduce(bounds, used);
}

async function dataAroundCell(layout: SheetLayout, cell: Area): Promise<Area | undefined> {
  const table = layout.tables.find(({ area }) => intersection(area, cell));
  if (table) return table.area;
  const used = await usedWithin(layout.sheetId, { ...cell, row: 0, rows: SHEET_ROWS });
  if (!used) return undefined;
  const blocks = await blocksAround(layout, [cell, used, lastCell(used)]);
  // A column with no neighbours is broken up by each blank answer, yet is one column.
  if (blocks.every((block) => block.columns === 1) && intersection(used, blocks[0]!)) return used;
  return intersection(used, blocks[0]!) && blocks[0];
}

const lastCell = (area: Area): Area => ({ ...area, row: rowAfter(area) - 1, rows: 1 });

export function usedWithin(sheet: string, area: Area): Promise<Area | undefined> {
  return request((workbook) => locate(rangeAt(workbook, sheet, area).getUsedRangeOrNullObject(true)));
}

/** The block of data around the first cell of each area. Excel may not tell on a protected sheet: there, all its data. */
export function blocksAround({ sheetId, isProtected, used }: SheetLayout, areas: readonly Area[]): Promise<Area[]> {
  return request((workbook) => {
    const cells = areas.map((area) => rangeAt(workbook, sheetId, { ...area, rows: 1, columns: 1 }));
    const blocks = cells.map((cell) => locate(cell.getSurroundingRegion()));
    return () => blocks.map((block) => block()!);
  }).catch((error: unknown) => {
    if (isProtected && isExcelError(error, "AccessDenied", "GeneralException"))
      return areas.map((area) => used ?? area);
    throw error;
  });
}

async function readHeader(sheetId: string, data: Area, selected: Area): Promise<Header | null> {
  const column = Math.max(data.column, selected.column - GUESS_COLUMNS / 2);
  const columns = Math.min(GUESS_COLUMNS, columnAfter(data) - column);
  const top = { row: data.row, rows: Math.min(data.rows, GUESS_ROWS), column, columns };
  const header = guessHeader(await readGrid(sheetId, top));
  return header && { ...header, row: data.row + header.row };
}

export function selectPlace(place: Place): Promise<void> {
  return send((workbook) => {
    workbook.worksheets.getItem(place.sheetId).activate();
    rangeAt(workbook, place.sheetId, place).select();
  });
}
