import {
  BooleanNumber,
  generateRandomId,
  LocaleType,
  type ICellData,
  type IStyleData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/core";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../excel/address";
import type { Sheet } from "../../files";
import { toCellData } from "./cells";
import { fittedWidths } from "./column-widths";

export interface BookSheet extends Sheet {
  /** The rows, from 0, to show as headings. */
  readonly headings?: readonly number[];
  /** By cell address. */
  readonly formulas?: Readonly<Record<string, string>>;
  /** In pixels. By default, columns fit their contents. */
  readonly widths?: readonly number[];
}

export interface Book {
  readonly sheets: readonly BookSheet[];
  /** Defined names and what they refer to. */
  readonly names?: Readonly<Record<string, string>>;
  /** The address selected on the first sheet. */
  readonly selected?: string;
}

const HEADING: IStyleData = { bl: BooleanNumber.TRUE, bg: { rgb: "#e3f3e9" } };

/** A Univer sheet has a fixed size, so each gets extra room for spills and typing. */
export function sheetSize(rows: number, columns: number): { rowCount: number; columnCount: number } {
  return { rowCount: Math.min(rows + 1000, SHEET_ROWS), columnCount: Math.min(columns + 52, SHEET_COLUMNS) };
}

export function toSnapshot({ sheets }: Book): Partial<IWorkbookData> {
  const styles: Record<string, IStyleData> = { heading: HEADING };
  const styleOf = (pattern: string) => {
    styles[`format ${pattern}`] ??= { n: { pattern } };
    return `format ${pattern}`;
  };
  const snapshots = sheets.map((sheet) => sheetSnapshot(sheet, styleOf));
  return {
    id: generateRandomId(),
    // Otherwise Univer shows the names of months and days in Chinese.
    locale: LocaleType.EN_US,
    styles,
    sheetOrder: snapshots.map(({ id }) => id),
    sheets: Object.fromEntries(snapshots.map((sheet) => [sheet.id, sheet])),
  };
}

function sheetSnapshot(
  sheet: BookSheet,
  styleOf: (format: string) => string,
): Partial<IWorksheetData> & { id: string } {
  const { name, rows, formats, headings, widths = fittedWidths(sheet) } = sheet;
  const cellData: Record<number, Record<number, ICellData>> = {};
  rows.forEach((cells, row) => {
    const stored: Record<number, ICellData> = (cellData[row] = {});
    cells.forEach((cell, column) => {
      if (cell === null) return;
      const format = formats?.[row]?.[column];
      const style = headings?.includes(row) ? "heading" : format && styleOf(format);
      stored[column] = style ? { ...toCellData(cell), s: style } : toCellData(cell);
    });
  });
  return {
    id: generateRandomId(),
    name: validSheetName(name),
    ...sheetSize(rows.length, rows[0]?.length ?? 0),
    columnData: widths.map((w) => ({ w })),
    cellData,
  };
}

/** A CSV file's name becomes its sheet's, and Excel allows fewer characters in a sheet name. */
function validSheetName(name: string): string {
  return (
    name
      .replace(/[\\/?*[\]:']/g, " ")
      .slice(0, 31)
      .trim() || "Sheet1"
  );
}
