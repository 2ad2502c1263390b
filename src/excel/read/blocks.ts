/* A block is what Excel calls a region: cells that empty rows and columns enclose. */
import { findHeader } from "../../engine/dataset";
import { bounds, columnAfter, intersection, rowAfter, SHEET_ROWS, type Area } from "../address";
import { isExcelError, locate, rangeAt, request } from "../requests/request";
import { usedWithin, type SheetLayout } from "./sheet-layout";
import { readTopRows } from "./table";

/** The block around the first cell of each area. Excel may not tell on a protected sheet: there, all its data. */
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

const lastRow = (area: Area): Area => ({ ...area, row: rowAfter(area) - 1, rows: 1 });

/** The blocks that an area touches, so that blank answers at the end of a column stay part of it. */
export async function dataWithin(layout: SheetLayout, box: Area): Promise<Area | undefined> {
  const used = await usedWithin(layout.sheetId, box);
  if (!used) return undefined;
  const corners = [used, lastRow(used), { ...used, column: columnAfter(used) - 1 }];
  return (await blocksAround(layout, corners)).reduce(bounds, used);
}

export async function dataAroundCell(layout: SheetLayout, cell: Area): Promise<Area | undefined> {
  const table = layout.tables.find(({ area }) => intersection(area, cell));
  if (table) return table.area;
  const used = await usedWithin(layout.sheetId, { ...cell, row: 0, rows: SHEET_ROWS });
  if (!used) return undefined;
  const blocks = await blocksAround(layout, [cell, used, lastRow(used)]);
  // A column with no neighbours is broken up by each blank answer, yet is one column.
  if (blocks.every((block) => block.columns === 1) && intersection(used, blocks[0]!)) return used;
  return intersection(used, blocks[0]!) && blocks[0];
}

/** The block with the rows above it, if it continues a table that an empty row interrupts. */
export async function withRowsAbove(layout: SheetLayout, block: Area): Promise<Area> {
  const { sheetId, tables, used } = layout;
  if (!used || block.row <= used.row) return block;
  const above = await usedWithin(sheetId, { ...block, row: 0, rows: block.row });
  if (!above) return block;
  const joined = bounds(above, block);
  if (tables.some(({ area }) => intersection(area, joined))) return block;
  const upper = await readTopRows(sheetId, { ...joined, rows: above.rows });
  const header = upper.some((row) => row.filter((cell) => cell !== null).length > 1) && findHeader(upper);
  if (!header) return block;
  const [first = [], ...rest] = await readTopRows(sheetId, block);
  const hasOwnHeader = findHeader([first, ...upper.slice(rowAfter(header)), ...rest])?.row === 0;
  return hasOwnHeader ? block : joined;
}

/** The rows under a block, down to any Excel Table, if the `columns` hold something there. */
export async function rowsBelow(layout: SheetLayout, block: Area, columns: Area): Promise<Area | undefined> {
  const { sheetId, tables, used } = layout;
  const row = rowAfter(block);
  const all = { ...block, row, rows: SHEET_ROWS - row };
  const ends = tables.flatMap(({ area }) => (intersection(area, all) ? area.row : []));
  const rows = Math.min(used ? rowAfter(used) : 0, ...ends) - row;
  if (rows <= 0 || !(await usedWithin(sheetId, { ...columns, row, rows }))) return undefined;
  return usedWithin(sheetId, { ...all, rows });
}
