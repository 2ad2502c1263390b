import { sleep } from "../../async";
import { Mistake } from "../../engine/mistake";
import type { Area, Strip } from "../address";

/** Excel on the web refuses 5 MB. The margin covers what our estimates miss. */
export const BYTES_PER_SYNC = 3_500_000;

export const EDIT_MODE = "InvalidOperationInCellEditMode";

const MESSAGES: Record<string, string> = {
  [EDIT_MODE]: "A cell is being edited. Press Enter or Esc in the sheet, then try again.",
  AccessDenied: "Excel does not allow this change: the sheet or workbook is protected or read-only.",
  ItemNotFound: "A sheet, Table or name that this needs no longer exists. Select the cells again.",
  NonBlankCellOffSheet: "The sheet has no room for another column. Clear its last columns, or replace in place.",
  InsertDeleteConflict: "Excel cannot insert a column here, as it would break up a Table or an array formula.",
  FilteredRangeConflict: "A filter prevents this change. Clear the filter, then try again.",
  PivotTableRangeConflict: "A PivotTable prevents this change. Recode the data that it is made from instead.",
};

/** A request that Excel refused. */
export class ExcelError extends Mistake {
  constructor(
    readonly code: string,
    detail: string,
  ) {
    super(MESSAGES[code] ?? `Excel reported a problem (${code}): ${detail}`);
  }
}

export function isExcelError(error: unknown, ...codes: string[]): error is ExcelError {
  return error instanceof ExcelError && codes.includes(error.code);
}

export const isEditingCell = (error: unknown): boolean => isExcelError(error, EDIT_MODE);

/**
 * One round trip. `prepare` queues the requests and gives a function that reads the answers. A context of its own,
 * unlike `Excel.run`, tracks no ranges, and so needs no second trip to release them.
 */
export async function request<T>(prepare: (workbook: Excel.Workbook) => () => T): Promise<T> {
  const context = new Excel.RequestContext();
  const answer = prepare(context.workbook);
  try {
    await context.sync();
  } catch (error) {
    const { code, message } = error as { code?: unknown; message: string };
    throw typeof code === "string" ? new ExcelError(code, message) : error;
  }
  return answer();
}

let sends = 0;

/** Tells whether Recoder may have changed the workbook since it was last asked. */
export const countSends = (): number => sends;

/** One round trip that changes something. If it fails, any part of it may have been done. */
export function send(prepare: (workbook: Excel.Workbook) => void): Promise<void> {
  return request((workbook) => {
    prepare(workbook);
    return () => undefined;
  }).finally(() => sends++);
}

/** Resolves once no cell is being edited. An Excel that cannot hold a request back is given a moment instead. */
export function waitForCellEdit(): Promise<void> {
  return Excel.run({ delayForCellEdit: true }, async (context) => {
    context.workbook.worksheets.getActiveWorksheet().load("id");
    await context.sync();
  }).catch(() => sleep(250));
}

const RETRIES = 3;
const EDIT_MODE_RETRIES = 240;

/** Repeats work that is safe to repeat and must not be left undone. It waits for a cell edit to end. */
export async function withRetry<T>(work: () => Promise<T>): Promise<T> {
  for (let retries = 0, waits = 0; ;) {
    try {
      return await work();
    } catch (error) {
      if (isExcelError(error, EDIT_MODE) && waits++ < EDIT_MODE_RETRIES) await waitForCellEdit();
      else if (error instanceof ExcelError && retries < RETRIES) await sleep(100 * retries++);
      else throw error;
    }
  }
}

/** `sheet` is a sheet's id or name. */
export function rangeAt(workbook: Excel.Workbook, sheet: string, area: Area): Excel.Range {
  return workbook.worksheets.getItem(sheet).getRangeByIndexes(area.row, area.column, area.rows, area.columns);
}

export const stripRange = (workbook: Excel.Workbook, strip: Strip): Excel.Range =>
  rangeAt(workbook, strip.sheet, { ...strip, columns: 1 });

export const AREA_PROPERTIES = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

export function areaOf(range: Excel.Range): Area {
  return { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

/** Asks where a range is; a null object is nowhere. */
export function locate(range: Excel.Range): () => Area | undefined {
  range.load(AREA_PROPERTIES);
  return () => (range.isNullObject ? undefined : areaOf(range));
}

/** The areas of whichever of the results are not null objects. Those have no `areas` to load, so it takes two trips. */
export async function readAreas(find: (workbook: Excel.Workbook) => Excel.RangeAreas[]): Promise<Area[]> {
  const exists = await request((workbook) => {
    const results = find(workbook).map((result) => result.load("areaCount"));
    return () => results.map((result) => !result.isNullObject);
  });
  if (!exists.includes(true)) return [];
  return request((workbook) => {
    const lists = find(workbook)
      .filter((_, index) => exists[index])
      .map(({ areas }) => areas.load(AREA_PROPERTIES.map((property) => `items/${property}`)));
    return () => lists.flatMap(({ items }) => items.map(areaOf));
  });
}

/** At least what a value takes in JSON, where each character outside ASCII may be spelled in six. */
export function jsonBytes(value: unknown): number {
  if (typeof value !== "string") return Number.isInteger(value) ? String(value).length : 24;
  return 2 + value.length + (/[^ !#-[\]-~]/.test(value) ? 5 * value.replace(/[ !#-[\]-~]/g, "").length : 0);
}
