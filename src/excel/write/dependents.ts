import { yieldToPage } from "../../async";
import { bounds, intersection, parseAddress, stripsOf, WHOLE_SHEET, type Area, type Strip } from "../address";
import { readStrips } from "../read/cells";
import { readSheets, usedWithin } from "../read/sheet-layout";
import { isExcelError, rangeAt, readAreas } from "../requests/request";
import { cellName, type Patch } from "./patch";

/** Whole columns, or a whole sheet, about to be deleted. */
export interface Removal {
  /** A sheet's id or name. */
  readonly sheet: string;
  readonly area: Area;
  /** What else a formula may call them: `[Header]` in a Table, or a range's name. */
  readonly aliases: readonly string[];
}

/** Text, a Table's column in brackets, or a word. A function keeps its bracket, so that LOG10 is not read as a cell. */
const TOKEN = /"[^"]*"|\[(?:'.|[^[\]'])*\]|(?:'(?:[^']|'')+')?[\p{L}\p{N}_.$:!]+\(?/gu;

const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/**
 * The removals that would turn a formula into #REF!, each with the reason. A formula that only spans the columns
 * narrows, and one that is itself removed or `restored` does not count. The formulas themselves are read, since
 * `getDirectDependents` misses other sheets once a column has been inserted.
 */
export async function findDependents(
  removals: readonly Removal[],
  restored: readonly Patch[],
): Promise<Map<Removal, string>> {
  const needed = new Map<Removal, string>();
  if (removals.length === 0) return needed;
  const sheets = await readSheets();
  const nameOf = (sheet: string) => sheets.find(({ id }) => id === sheet)?.name ?? sheet;
  const named = new Map(removals.map((removal) => [{ ...removal, sheet: nameOf(removal.sheet) }, removal]));
  let unread = (await Promise.all(sheets.map(({ name }) => formulaStrips(name)))).flat();

  // A part that has to stay may have formulas that need other parts.
  for (;;) {
    const pending = [...named.keys()].filter((removal) => !needed.has(named.get(removal)!));
    const isRemoved = (strip: Strip) => covering(pending, strip.sheet, { ...strip, columns: 1 }).length > 0;
    const strips = unread.filter((strip) => !isRemoved(strip));
    if (strips.length === 0 || pending.length === 0) return needed;
    unread = unread.filter(isRemoved);
    for (const [index, { formulas }] of (await readStrips(strips, { skipFormats: true })).entries()) {
      const { sheet, column, row } = strips[index]!;
      const skipped = new Set(restored.find((it) => nameOf(it.sheet) === sheet && it.column === column)?.rows);
      for (const [offset, formula] of formulas) {
        for (const removal of skipped.has(row + offset) ? [] : usedBy(formula, sheet, pending)) {
          if (needed.has(named.get(removal)!)) continue;
          const cell = `${cellName(column, row + offset)} on “${sheet}”`;
          needed.set(
            named.get(removal)!,
            `The formula in ${cell} uses cells that Recoder added, and would become #REF!.`,
          );
        }
      }
      await yieldToPage();
    }
  }
}

/** The removals that together take all of these cells. None if some would stay. */
function covering(removals: readonly Removal[], sheetName: string, cells: Area): Removal[] {
  const touching = removals.filter(({ sheet, area }) => same(sheet, sheetName) && intersection(area, cells));
  const width = touching.reduce((sum, { area }) => sum + intersection(area, cells)!.columns, 0);
  return width === cells.columns ? touching : [];
}

function usedBy(formula: string, ownSheet: string, removals: readonly Removal[]): Removal[] {
  return (formula.match(TOKEN) ?? []).flatMap((token) => {
    const reference = parseAddress(token);
    if (reference) return covering(removals, reference.sheetName ?? ownSheet, reference.area);
    const word = token.replace(/^\[@/, "[").replace(/'(.)/g, "$1");
    return removals.filter(({ aliases }) => aliases.some((alias) => same(alias, word)));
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
