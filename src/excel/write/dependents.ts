import { Mistake } from "../../engine/mistake";
import { bounds, columnAfter, parseAddress, stripsOf, WHOLE_SHEET, type Area, type Strip } from "../address";
import { readStrips } from "../read/cells";
import { readSheets, usedWithin } from "../read/sheet-layout";
import { isExcelError, rangeAt, readAreas } from "../requests/request";
import { cellName } from "./patch";

/** Whole columns, or a whole sheet, about to be deleted. */
export interface Removal {
  /** A sheet's id or name. */
  readonly sheet: string;
  readonly area: Area;
  /** What else a formula may call them: `[Header]` in a Table, or a range's name. */
  readonly aliases: readonly string[];
}

/** Text, a Table's column in brackets, or a word. A function keeps its bracket, lest LOG10 be read as a cell. */
const TOKEN = /"[^"]*"|\[(?:'.|[^[\]'])*\]|(?:'(?:[^']|'')+')?[\p{L}\p{N}_.$:!]+\(?/gu;

const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/**
 * Throws if a formula that stays would become #REF!. One that only spans the columns narrows, and is no obstacle.
 * The formulas themselves are read, since `getDirectDependents` misses other sheets once a column has been inserted.
 */
export async function checkNoDependents(removals: readonly Removal[]): Promise<void> {
  if (removals.length === 0) return;
  const sheets = await readSheets();
  const named = removals.map((removal) => ({
    ...removal,
    sheet: sheets.find(({ id }) => id === removal.sheet)?.name ?? removal.sheet,
  }));
  for (const { name } of sheets) {
    const strips = (await formulaStrips(name)).filter((strip) => !isRemoved(named, name, { ...strip, columns: 1 }));
    for (const [index, { formulas }] of (await readStrips(strips)).entries()) {
      const { column, row } = strips[index]!;
      for (const [offset, formula] of formulas) {
        if (!wouldBreak(formula, name, named)) continue;
        throw new Mistake(
          `The formula in ${cellName(column, row + offset)} on “${name}” uses cells that Recoder added, and would ` +
            "become #REF!. Change or delete it first. Nothing was undone.",
        );
      }
    }
  }
}

function isRemoved(removals: readonly Removal[], sheetName: string, cells: Area): boolean {
  return removals.some(
    ({ sheet, area }) =>
      same(sheet, sheetName) && area.column <= cells.column && columnAfter(cells) <= columnAfter(area),
  );
}

function wouldBreak(formula: string, ownSheet: string, removals: readonly Removal[]): boolean {
  return (formula.match(TOKEN) ?? []).some((token) => {
    const reference = parseAddress(token);
    if (reference) return isRemoved(removals, reference.sheetName ?? ownSheet, reference.area);
    const word = token.replace(/^\[@/, "[").replace(/'(.)/g, "$1");
    return removals.some(({ aliases }) => aliases.some((alias) => same(alias, word)));
  });
}

/** For each column that has formulas, the cells from its first to its last. */
async function formulaStrips(sheet: string): Promise<Strip[]> {
  const byColumn = new Map<number, Area>();
  for (const strip of (await formulaAreas(sheet)).flatMap((area) => stripsOf(sheet, area))) {
    const area = { ...strip, columns: 1 };
    byColumn.set(area.column, bounds(byColumn.get(area.column) ?? area, area));
  }
  return [...byColumn.values()].flatMap((area) => stripsOf(sheet, area));
}

/** A search of the whole sheet is slow. Where Excel will not search, as on a protected sheet, any cell may be one. */
async function formulaAreas(sheet: string): Promise<Area[]> {
  const used = await usedWithin(sheet, WHOLE_SHEET);
  if (!used) return [];
  try {
    return await readAreas((workbook) => [rangeAt(workbook, sheet, used).getSpecialCellsOrNullObject("Formulas")]);
  } catch (error) {
    if (isExcelError(error, "AccessDenied", "GeneralException", "ResponsePayloadSizeLimitExceeded")) return [used];
    throw error;
  }
}
