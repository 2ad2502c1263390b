import { describeColumns, type Header } from "../../engine/dataset";
import {
  areaAddress,
  bounds,
  columnAfter,
  intersection,
  isInColumns,
  rowAfter,
  SHEET_ROWS,
  type Area,
} from "../address";
import { dataAroundCell, dataWithin, rowsBelow, withRowsAbove } from "./blocks";
import { readSelectedAreas } from "./selected-areas";
import { readLayout, type SheetLayout, type TableLayout } from "./sheet-layout";
import {
  bodyOf,
  describeTable,
  findMainTable,
  headerOf,
  readTopRows,
  withoutTotals,
  type SheetTable,
  type TableQuery,
} from "./table";

export interface SelectedColumn {
  /** Its place in the table's `columns`. */
  readonly index: number;
  /** The parts of it that are selected, from the top. They may include header rows. */
  readonly spans: readonly Area[];
  readonly excelTable?: TableLayout;
}

export interface Selection {
  readonly sheetId: string;
  readonly sheetName: string;
  /** For display. */
  readonly address: string;
  /** The whole table around the selected cells. Absent, with no `columns`, where they hold no data. */
  readonly table?: SheetTable;
  readonly columns: readonly SelectedColumn[];
  /** Whether all columns are in Excel Tables, so that the header is no guess. */
  readonly inTable: boolean;
  /** How many more rows lie below the empty row at which the selection stops. `allRows` takes them in. */
  readonly rowsBelow: number;
}

export interface SelectionChoices extends Pick<TableQuery, "header" | "allRows"> {
  /** Reads as if these cells were selected. An earlier selection's are in its `table.query`. */
  readonly at?: Pick<TableQuery, "sheetId" | "areas" | "header" | "allRows">;
}

/**
 * The columns of data that the user means. Whole columns are trimmed to the data. Single cells, and header cells
 * alone, mean their columns.
 */
export async function readSelection({ at, ...choices }: SelectionChoices = {}): Promise<Selection> {
  return resolveSelection({ ...(at ?? (await readSelectedAreas())), ...choices });
}

/** A sheet's table, by default the active one's. `wanted` names columns that help to find it and its header. */
export async function readSheetTable(
  wanted: readonly string[] = [],
  header?: Header | null,
  sheetId?: string,
): Promise<SheetTable | undefined> {
  const place = sheetId === undefined ? await readSelectedAreas() : { sheetId, areas: [] };
  return (await resolveSelection({ ...place, wanted, header })).table;
}

export async function resolveSelection(given: TableQuery): Promise<Selection> {
  const layout = await readLayout(given.sheetId);
  const query = { ...given, sheetId: layout.sheetId };
  if (query.wanted) return selectionOf(layout, await findMainTable(layout, query), []);

  const { areas } = query;
  const isPointer = (area: Area) =>
    area.rows * area.columns === 1 && areas.every((other) => other === area || !isInColumns(other, area.column));
  const found = areas.every(isPointer)
    ? await Promise.all(areas.map((cell) => dataAroundCell(layout, cell)))
    : [await dataWithin(layout, areas.reduce(bounds))];
  const blocks = found.flatMap((block) => block ?? []);
  if (blocks.length === 0) return selectionOf(layout, undefined, []);

  const block = blocks.reduce(bounds);
  const selected = areas.flatMap(
    (area) => intersection(isPointer(area) ? { ...area, ...ALL_ROWS } : area, block) ?? [],
  );
  const box = selected.reduce(bounds, selected[0] ?? block);
  const excelTable = layout.tables.find(({ area }) => intersection(area, box)?.columns === box.columns);
  const data = excelTable ? withoutTotals(excelTable) : await withRowsAbove(layout, block);
  const below = excelTable ? undefined : await rowsBelow(layout, data, box);
  const table = excelTable
    ? await describeTable(layout, data, query, headerOf(excelTable))
    : await withExcelHeaders(await describeTable(layout, bounds(data, below ?? data), query), selected);

  const { header } = table;
  const isHeaderOnly = (area: Area) =>
    (header !== null && area.row >= header.row && rowAfter(area) <= rowAfter(header)) ||
    table.excelTables.some((it) => it.hasHeader && area.rows === 1 && area.row === it.area.row);
  const meant = areas.flatMap(
    (area) => intersection(isPointer(area) || isHeaderOnly(area) ? { ...area, ...ALL_ROWS } : area, data) ?? [],
  );
  const stopsAtGap = (area: Area) => below !== undefined && rowAfter(area) === rowAfter(data);
  // With an empty row right under the header, the rows below are all the data there is.
  if (query.allRows || bodyOf({ area: data, header }).rows === 0) {
    const extended = meant.map((area) => (stopsAtGap(area) ? { ...area, rows: rowAfter(below!) - area.row } : area));
    return selectionOf(layout, table, extended);
  }
  return { ...selectionOf(layout, table, meant), rowsBelow: meant.some(stopsAtGap) ? below!.rows : 0 };
}

const ALL_ROWS = { row: 0, rows: SHEET_ROWS };

/** An Excel Table that is selected along with other data names its own columns, wherever its header is. */
async function withExcelHeaders(table: SheetTable, selected: readonly Area[]): Promise<SheetTable> {
  const columns = [...table.columns];
  for (const { area, body, hasHeader } of table.excelTables) {
    if (!selected.some((it) => intersection(it, body))) continue;
    const shared = intersection(area, table.area)!;
    const header = await readTopRows(table.sheetId, { ...shared, row: area.row, rows: Number(hasHeader) });
    columns.splice(
      shared.column - table.area.column,
      shared.columns,
      ...describeColumns(header, shared.columns, shared.column),
    );
  }
  return { ...table, columns };
}

/** Columns come in the order of the areas that first hold them. In an Excel Table, they end where its body does. */
function selectionOf({ sheetId, sheetName }: SheetLayout, table: SheetTable | undefined, areas: Area[]): Selection {
  const spansByColumn = new Map<number, Area[]>();
  for (const area of areas) {
    for (let column = area.column; column < columnAfter(area); column++) {
      if (!spansByColumn.has(column)) spansByColumn.set(column, []);
      spansByColumn.get(column)!.push({ ...area, column, columns: 1 });
    }
  }
  const columns = [...spansByColumn].map(([column, all]): SelectedColumn => {
    all.sort((a, b) => a.row - b.row);
    const excelTable = table!.excelTables.find(({ body }) => all.some((span) => intersection(span, body)));
    const spans = excelTable ? all.flatMap((span) => intersection(span, excelTable.body) ?? []) : all;
    return { index: column - table!.area.column, spans, excelTable };
  });
  const inTable = columns.length > 0 && columns.every(({ excelTable }) => excelTable);
  return { sheetId, sheetName, address: describe(columns), table, columns, inTable, rowsBelow: 0 };
}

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
