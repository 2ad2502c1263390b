import { yieldToPage } from "../../async";
import { SHEET_COLUMNS, stripsOf, type Area, type Strip } from "../address";
import { GENERAL, isDateFormat } from "../formats";
import { readStrips, VALUES_ONLY } from "../read/cells";
import { BYTES_PER_SYNC, jsonBytes, rangeAt, request, send, stripRange } from "../requests/request";
import { reportProgress, subtask, type Task } from "../requests/task";
import { entryFor, setFormat, writePatches, type Scalar } from "./cells";
import type { SheetAddition, SheetValues } from "./change";
import { addToPatch, emptyPatch, wasWritten, type Patch } from "./patch";
import { fingerprint } from "./row-order";

const CELLS_PER_SYNC = 150_000;
const RUNS_PER_SYNC = 2_000;
/** office.js sends a large write in pieces of 1,500 cells, and addresses each. */
const EXTRA_BYTES_PER_CELL = 3;
const FITTED_ROWS = 200;

/**
 * Adds and fills the sheets under temporary names, so that one that is left half-written cannot pass for whole. Gives
 * them with their ids and fingerprints, and without their values.
 */
export async function addSheets(sheets: readonly SheetAddition[], task: Task): Promise<SheetAddition[]> {
  if (sheets.length === 0) return [];
  const ids = await request((workbook) => {
    const added = sheets.map(({ temporaryName }) => workbook.worksheets.add(temporaryName).load("id"));
    return () => added.map(({ id }) => id);
  });
  const sizeOf = ({ area, values }: SheetAddition) => (values ? area.rows * area.columns : 1);
  const total = sheets.reduce((sum, sheet) => sum + sizeOf(sheet), 0);
  const done: SheetAddition[] = [];
  let before = 0;
  for (const [n, { values, ...sheet }] of sheets.entries()) {
    const part = subtask(task, before / total, (before += sizeOf(sheets[n]!)) / total);
    done.push({ ...sheet, id: ids[n], prints: values && (await fillSheet(ids[n]!, sheet.area, values, part)) });
  }
  await send((workbook) =>
    done.forEach(({ id, name, area, rangeName, boldHeader }) => {
      workbook.worksheets.getItem(id!).name = name;
      if (rangeName) workbook.names.add(rangeName, rangeAt(workbook, id!, area));
      if (boldHeader) rangeAt(workbook, id!, { ...area, rows: 1 }).format.font.bold = true;
    }),
  );
  return done.map((sheet) => ({ ...sheet, temporaryName: undefined }));
}

/** Writes whole rows at a time, reads them back, and gives each column's fingerprint. */
async function fillSheet(sheet: string, area: Area, values: SheetValues, task: Task): Promise<number[]> {
  const formatted = await writeFormats(sheet, values);
  await writeRows(sheet, area, values, subtask(task, 0, 0.55));
  const found = await readStrips(stripsOf(sheet, area), { ...subtask(task, 0.55, 1), ...VALUES_ONLY });

  const [misread, prints]: [Patch[], number[]] = [[], []];
  for (const [column, { cells }] of found.entries()) {
    const patch = emptyPatch(sheet, column);
    values.columns[column]!.forEach((cell, row) => {
      if (wasWritten(cell, cells[row]!)) return;
      // Excel may have given the cell a format of its own, so its present one counts as unknown.
      addToPatch(patch, row, cells[row]!, "", cell, values.formatAt(row, column));
      cells[row] = cell;
    });
    if (patch.rows.length > 0) misread.push(patch);
    prints.push(fingerprint(cells).inOrder);
    await yieldToPage();
  }
  await writePatches(misread, { signal: task.signal });

  // A date that does not fit its column shows as ####.
  const dateColumns = new Set(formatted.filter(({ format }) => isDateFormat(format)).map(({ column }) => column));
  const top = { row: Math.min(1, area.rows - 1), rows: Math.min(FITTED_ROWS, area.rows), columns: 1 };
  if (dateColumns.size > 0) {
    await send((workbook) =>
      dateColumns.forEach((column) => rangeAt(workbook, sheet, { ...top, column }).format.autofitColumns()),
    );
  }
  return prints;
}

/** Sets each run of cells that share a format at once. Blank cells do not end a run. */
async function writeFormats(
  sheet: string,
  { columns, formatAt }: SheetValues,
): Promise<(Strip & { format: string })[]> {
  const runs: (Strip & { format: string; rows: number })[] = [];
  for (const [column, cells] of columns.entries()) {
    let run: (typeof runs)[number] | undefined;
    cells.forEach((cell, row) => {
      if (cell === null) return;
      const format = formatAt(row, column);
      if (run?.format === format) run.rows = row + 1 - run.row;
      else if (format === GENERAL) run = undefined;
      else runs.push((run = { sheet, column, row, rows: 1, format }));
    });
    await yieldToPage();
  }
  for (let first = 0; first < runs.length; first += RUNS_PER_SYNC) {
    await send((workbook) => {
      for (const run of runs.slice(first, first + RUNS_PER_SYNC)) setFormat(stripRange(workbook, run), run.format);
    });
  }
  return runs;
}

async function writeRows(sheet: string, area: Area, { columns, formatAt }: SheetValues, task: Task): Promise<void> {
  for (let top = 0; top < area.rows; await yieldToPage()) {
    reportProgress(task, top / area.rows);
    const band: Scalar[][] = [];
    for (let bytes = 0; top + band.length < area.rows && band.length * area.columns < CELLS_PER_SYNC;) {
      const row = top + band.length;
      const entries = columns.map((cells, column) => entryFor(cells[row] ?? null, formatAt(row, column), 0)[0]);
      for (const entry of entries) bytes += jsonBytes(entry) + EXTRA_BYTES_PER_CELL;
      if (bytes > BYTES_PER_SYNC && band.length > 0) break;
      band.push(entries);
    }
    await send((workbook) => {
      // Excel refuses a range as wide as the sheet.
      for (let column = 0; column < area.columns; column += SHEET_COLUMNS / 2) {
        const part = band.map((entries) => entries.slice(column, column + SHEET_COLUMNS / 2));
        rangeAt(workbook, sheet, { row: top, rows: band.length, column, columns: part[0]!.length }).values = part;
      }
    });
    top += band.length;
  }
}
