import { CellError, INVALID_VALUE, isError, type Cell } from "../../engine/cells";
import { columnLetters } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import {
  areaAddress,
  bounds,
  columnAfter,
  intersection,
  parseAddress,
  rowAfter,
  SHEET_COLUMNS,
  type Area,
} from "../address";
import { isUserDefined, readNames } from "../read/names";
import type { SheetLayout } from "../read/sheet-layout";
import { isExcelError, rangeAt, readAreas } from "../requests/request";
import type { Insertion } from "./change";
import { CellFormula } from "./patch";

const MAX_TEXT_LENGTH = 32_767;
const MAX_FORMULA_LENGTH = 8_192;
/** A wider one is not noticed until a write to it fails to read back. */
const MAX_MERGE_WIDTH = 30;
const TYPABLE_ERRORS = new Set(["#N/A", "#VALUE!", "#DIV/0!", "#NUM!", "#NAME?", "#REF!", "#NULL!"]);

/** The cell as Excel can hold it. Errors that only a formula can give, such as #SPILL!, become #VALUE!. */
export function writable(cell: Cell = null): Cell {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : new CellError("#NUM!");
  if (isError(cell)) return TYPABLE_ERRORS.has(cell.code) ? cell : new CellError(INVALID_VALUE);
  if (typeof cell === "string" && cell.length > MAX_TEXT_LENGTH) {
    throw new Mistake(`The text “${cell.slice(0, 30)}…” is longer than the 32,767 characters that a cell holds.`);
  }
  return cell === "" ? null : cell;
}

export function writableFormula(text: string): CellFormula {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new Mistake("The formula is longer than the 8,192 characters that Excel allows. Put the rules in a table.");
  }
  return new CellFormula(text);
}

export function checkUnprotected({ isProtected, sheetName }: SheetLayout): void {
  if (isProtected) {
    throw new Mistake(`The sheet “${sheetName}” is protected. Choose Review > Unprotect Sheet, then try again.`);
  }
}

/** Excel finds a merged area only through its top left cell, so the search starts above and left of the areas. */
export async function checkUnmerged(sheetId: string, areas: readonly Area[]): Promise<void> {
  if (areas.length === 0) return;
  const advice = "Unmerge them (Home > Merge & Center), then try again.";
  const box = areas.reduce(bounds);
  const around = bounds(box, { row: 0, column: Math.max(0, box.column - MAX_MERGE_WIDTH), rows: 1, columns: 1 });
  const merges = (await readMerges(sheetId, [around])) ?? (await readMerges(sheetId, areas));
  if (!merges) throw new Mistake(`Excel could not list the merged cells of these columns. If there are any: ${advice}`);
  const merged = merges.find((merge) => areas.some((area) => intersection(area, merge)));
  if (merged) throw new Mistake(`The cells ${areaAddress(merged)} are merged. ${advice}`);
}

/** Undefined where Excel fails, as it does when there are over 512. */
async function readMerges(sheetId: string, within: readonly Area[]): Promise<Area[] | undefined> {
  try {
    return await readAreas((workbook) =>
      within.map((area) => rangeAt(workbook, sheetId, area).getMergedAreasOrNullObject()),
    );
  } catch (error) {
    if (isExcelError(error, "GeneralException")) return undefined;
    throw error;
  }
}

/** Whole columns are inserted, so there must be room for them, and no other table above or below for them to split. */
export async function checkRoom(layout: SheetLayout, insertions: readonly Insertion[]): Promise<void> {
  if (insertions.length === 0) return;
  const count = insertions.reduce((sum, { fills }) => sum + fills.length, 0);
  const end = Math.max(
    layout.used ? columnAfter(layout.used) : 0,
    ...insertions.map(({ beside }) => beside.column + 1),
  );
  if (end + count > SHEET_COLUMNS) {
    throw new Mistake(
      `The sheet “${layout.sheetName}” has no room for more columns. Delete some, or replace in place.`,
    );
  }
  const namedRanges = (await readNames()).filter(isUserDefined).flatMap(({ name, formula }) => {
    const { sheetName, area } = parseAddress(formula) ?? {};
    return area && sheetName === layout.sheetName && area.columns < SHEET_COLUMNS ? [{ name, area }] : [];
  });
  for (const { beside } of insertions) {
    const split = [...layout.tables, ...namedRanges].find(({ area }) => {
      const isApart = area.row >= rowAfter(beside) || rowAfter(area) <= beside.row;
      return isApart && area.rows > 1 && area.column <= beside.column && beside.column + 1 < columnAfter(area);
    });
    if (split) {
      throw new Mistake(
        `A new column after ${columnLetters(beside.column)} would split “${split.name}” at ${areaAddress(split.area)}. ` +
          "Move that beside the data or to another sheet, or replace in place.",
      );
    }
  }
}
