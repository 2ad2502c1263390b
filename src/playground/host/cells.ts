import { isError, type Cell } from "../../engine/cells";
import { bounds, columnAfter, intersection, rowAfter, SHEET_COLUMNS, SHEET_ROWS } from "../../excel/address";
import type { WorkbookState } from "./workbook-state";
import type { Area, CellEdit, GridCell, HostGrid } from "./grid";
import { showDate, showsDay } from "../../excel/formats";
import type { Quirks } from "./quirks";
import { invalidArgument } from "./host-error";

const MAX_CELLS_READ = 5_000_000;
const MAX_TEXT_LENGTH = 32_767;

export type EnteredValue = string | number | boolean;

export const wireValue = (cell: Cell = null): EnteredValue => (isError(cell) ? cell.code : (cell ?? ""));

const LOCAL_ERRORS: Record<Quirks["errorLanguage"], Record<string, string>> = {
  English: {},
  German: { "#N/A": "#NV", "#VALUE!": "#WERT!", "#REF!": "#BEZUG!" },
  Slovak: { "#N/A": "#NEDOSTUPNÝ", "#VALUE!": "#HODNOTA!", "#REF!": "#ODKAZ!" },
};

export function withLocalErrors(text: string, { errorLanguage }: Quirks): string {
  return text.replace(/#(N\/A|VALUE!|REF!)/g, (code) => LOCAL_ERRORS[errorLanguage][code] ?? code);
}

/** What a cell shows. Of number formats, only the days, months and years of dates are followed. */
export function shownText({ value, format = "General" }: GridCell, quirks: Quirks): string {
  if (typeof value !== "number" || !showsDay(format)) return String(wireValue(value));
  const [year = "", month = "", day = ""] = showDate(value, quirks.datesFrom1904).split(/[- ]/);
  const parts: Record<string, string> = { yyyy: year, yy: year.slice(2), mm: month, m: month, dd: day, d: day };
  return format.replace(/y+|m+|d+/gi, (code) => parts[code.toLowerCase()] ?? "Name");
}

export function wireType(cell: Cell = null): string {
  if (cell === null) return "Empty";
  if (isError(cell)) return "Error";
  return typeof cell === "string" ? "String" : typeof cell === "number" ? "Double" : "Boolean";
}

const isUnbounded = (area: Area) => area.rows === SHEET_ROWS || area.columns === SHEET_COLUMNS;

/** Whole rows, whole columns and huge areas read as null, with no error. */
export function readMatrix<T>(
  grid: HostGrid,
  sheetId: string,
  area: Area,
  pick: (cell: GridCell | undefined) => T,
): T[][] | null {
  if (isUnbounded(area) || area.rows * area.columns > MAX_CELLS_READ) return null;
  const matrix: T[][] = [];
  for (let row = area.row; row < rowAfter(area); row++) {
    const line: T[] = [];
    for (let column = area.column; column < columnAfter(area); column++)
      line.push(pick(grid.cell(sheetId, row, column)));
    matrix.push(line);
  }
  return matrix;
}

export function checkShape(area: Area, rows: number, columns: number): void {
  if (rows !== area.rows || columns !== area.columns) {
    throw invalidArgument("The number of rows or columns in the input array doesn't match the size of the range.");
  }
}

/** A lone value fills the area; null in a matrix leaves that cell alone. */
export async function writeMatrix(
  { grid, quirks }: WorkbookState,
  sheetId: string,
  area: Area,
  given: EnteredValue | (EnteredValue | null)[][],
  toEdit: (value: EnteredValue, row: number, column: number) => CellEdit | undefined,
): Promise<void> {
  if (isUnbounded(area)) throw invalidArgument("Whole rows and columns cannot be written.");
  if (Array.isArray(given)) for (const line of given) checkShape(area, given.length, line.length);

  let rows = Array.from({ length: area.rows }, (_, offset) => area.row + offset);
  const isHidden = (row: number) => grid.isRowHidden(sheetId, row);
  if (quirks.blocksSkipHiddenRows && rows.length > 1) rows = rows.filter((row) => !isHidden(row));
  if (quirks.hiddenRowsShiftWrites) {
    const hiddenAbove = Array.from({ length: area.row }, (_, row) => row).filter(isHidden).length;
    rows = rows.map((row) => row - hiddenAbove);
  }

  const edits: CellEdit[] = [];
  rows.forEach((row, line) => {
    for (let offset = 0; offset < area.columns; offset++) {
      const value = Array.isArray(given) ? given[line]![offset]! : given;
      if (typeof value === "string" && value.replace(/^'/, "").length > MAX_TEXT_LENGTH) {
        throw invalidArgument("The text is too long for a cell.");
      }
      const edit = value === null ? undefined : toEdit(value, row, area.column + offset);
      if (edit) edits.push(edit);
    }
  });
  await grid.write(sheetId, edits);
}

function isFilled(grid: HostGrid, sheetId: string, area: Area): boolean {
  for (let row = area.row; row < rowAfter(area); row++) {
    for (let column = area.column; column < columnAfter(area); column++) {
      const cell = grid.cell(sheetId, row, column);
      if (cell && (cell.value !== null || cell.formula || cell.spill)) return true;
    }
  }
  return false;
}

/** The smallest area around the cells of `within` that hold something. */
export function usedArea(grid: HostGrid, sheetId: string, within: Area): Area | undefined {
  const box = intersection(within, { row: 0, column: 0, ...grid.extent(sheetId) });
  if (!box || !isFilled(grid, sheetId, box)) return undefined;
  let [top, bottom, left, right] = [box.row, rowAfter(box) - 1, box.column, columnAfter(box) - 1];
  while (!isFilled(grid, sheetId, { ...box, row: top, rows: 1 })) top++;
  while (!isFilled(grid, sheetId, { ...box, row: bottom, rows: 1 })) bottom--;
  while (!isFilled(grid, sheetId, { ...box, column: left, columns: 1 })) left++;
  while (!isFilled(grid, sheetId, { ...box, column: right, columns: 1 })) right--;
  return { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
}

/** The runs of cells down each column of an area that pass a test. */
export function findRuns(area: Area | undefined, test: (row: number, column: number) => boolean): Area[] {
  const runs: Area[] = [];
  for (let column = area?.column ?? 0; area && column < columnAfter(area); column++) {
    for (let row = area.row; row < rowAfter(area); row++) {
      const top = row;
      while (row < rowAfter(area) && test(row, column)) row++;
      if (row > top) runs.push({ row: top, rows: row - top, column, columns: 1 });
    }
  }
  return runs;
}

/** The block around a cell that blank rows and columns enclose. */
export function surroundingArea(grid: HostGrid, sheetId: string, row: number, column: number): Area {
  let area: Area = { row, column, rows: 1, columns: 1 };
  const edges: ((ring: Area) => Area)[] = [
    (ring) => ({ ...ring, rows: 1 }),
    (ring) => ({ ...ring, row: rowAfter(ring) - 1, rows: 1 }),
    (ring) => ({ ...ring, columns: 1 }),
    (ring) => ({ ...ring, column: columnAfter(ring) - 1, columns: 1 }),
  ];
  for (let grown = true; grown;) {
    grown = false;
    for (const edge of edges) {
      for (;;) {
        const ring = { row: area.row - 1, column: area.column - 1, rows: area.rows + 2, columns: area.columns + 2 };
        const more = usedArea(grid, sheetId, edge(ring));
        if (!more) break;
        area = bounds(area, more);
        grown = true;
      }
    }
  }
  return area;
}
