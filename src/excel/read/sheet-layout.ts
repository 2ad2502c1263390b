import type { Area } from "../address";
import { locate, rangeAt, request } from "../requests/request";

export interface TableLayout {
  readonly name: string;
  /** With its header and totals rows, where they are shown. */
  readonly area: Area;
  readonly body: Area;
  readonly hasHeader: boolean;
}

export const TABLE_PROPERTIES = "items/name, items/showHeaders, items/showTotals";

/** Asks where a Table is, given its loaded name and flags. */
function locateTable(workbook: Excel.Workbook, table: Excel.Table): () => TableLayout {
  const { name, showHeaders, showTotals } = table;
  const found = locate(workbook.tables.getItem(name).getRange());
  return () => {
    const area = found()!;
    const body = {
      ...area,
      row: area.row + Number(showHeaders),
      rows: area.rows - Number(showHeaders) - Number(showTotals),
    };
    return { name, area, body, hasHeader: showHeaders };
  };
}

export interface SheetLayout {
  readonly sheetId: string;
  readonly sheetName: string;
  readonly isProtected: boolean;
  readonly used: Area | undefined;
  readonly tables: readonly TableLayout[];
}

/** Of the given sheet, or else of the active one. */
export async function readLayout(sheetId?: string): Promise<SheetLayout> {
  const { tables, ...layout } = await request((workbook) => {
    const sheet = sheetId ? workbook.worksheets.getItem(sheetId) : workbook.worksheets.getActiveWorksheet();
    sheet.load("id, name");
    const protection = sheet.protection.load("protected");
    const used = locate(sheet.getUsedRangeOrNullObject(true));
    const tables = sheet.tables.load(TABLE_PROPERTIES);
    return () => ({
      sheetId: sheet.id,
      sheetName: sheet.name,
      isProtected: protection.protected,
      used: used(),
      tables: tables.items,
    });
  });
  if (tables.length === 0) return { ...layout, tables: [] };
  return request((workbook) => {
    const found = tables.map((table) => locateTable(workbook, table));
    return () => ({ ...layout, tables: found.map((table) => table()) });
  });
}

/** The smallest area around the cells that hold something. */
export function usedWithin(sheet: string, area: Area): Promise<Area | undefined> {
  return request((workbook) => locate(rangeAt(workbook, sheet, area).getUsedRangeOrNullObject(true)));
}

/** A sheet keeps its id when it is renamed or moved. */
export function readSheets(): Promise<{ id: string; name: string }[]> {
  return request((workbook) => {
    const sheets = workbook.worksheets.load("items/id, items/name");
    return () => sheets.items.map(({ id, name }) => ({ id, name }));
  });
}

export async function readSheetNames(): Promise<string[]> {
  return (await readSheets()).map(({ name }) => name);
}
