import { columnAfter, intersection, type Area } from "../address";
import { readHiddenRows } from "../read/row-flags";
import { locate, rangeAt, request, send, withRetry } from "../requests/request";
import type { Insertion } from "./change";

const WARNING =
  "A new column may be outside the sheet's filter. Before you sort, choose Data > Filter twice, to turn it off and on.";

/**
 * A column inserted just right of an AutoFilter may stay outside it, and sorting would then separate the codes from
 * their answers. So the filter is set again on the wider range. Gives a warning if that fails.
 */
export async function widenFilter(insertions: readonly Insertion[]): Promise<string | undefined> {
  if (insertions.length === 0) return undefined;
  const { sheet } = insertions[0]!;
  const filterOf = (workbook: Excel.Workbook) => workbook.worksheets.getItem(sheet).autoFilter;
  try {
    const area = await withRetry(() => readFilterArea(sheet));
    const last = insertions.find(({ fills }) => area && fills[0]!.column === columnAfter(area));
    if (!area || !last || !intersection(area, { ...last.beside, column: area.column })) return undefined;
    const wider = { ...area, columns: area.columns + last.fills.length };
    const readHidden = async () => [...(await readHiddenRows([{ ...area, sheet }])).get(sheet)!].sort().join();
    const hidden = await readHidden();
    const criteria = await request((workbook) => {
      const filter = filterOf(workbook).load("criteria");
      return () => filter.criteria;
    });
    await withRetry(async () => {
      if (await readFilterArea(sheet)) await send((workbook) => filterOf(workbook).remove());
      await send((workbook) => {
        const range = rangeAt(workbook, sheet, wider);
        filterOf(workbook).apply(range);
        criteria.forEach((it, offset) => isSet(it) && filterOf(workbook).apply(range, offset, it));
      });
    });
    if ((await readFilterArea(sheet))?.columns !== wider.columns) return WARNING;
    return hidden === (await readHidden())
      ? undefined
      : "The filter was set again to include the new column, and now shows other rows.";
  } catch {
    return WARNING;
  }
}

export function readFilterArea(sheet: string): Promise<Area | undefined> {
  return request((workbook) => locate(workbook.worksheets.getItem(sheet).autoFilter.getRangeOrNullObject()));
}

/** Excel lists criteria for every column, also for those that filter nothing. */
function isSet({ criterion1, values, color, icon, dynamicCriteria }: Excel.FilterCriteria): boolean {
  const isGiven = (kind?: string) => Boolean(kind) && kind !== "Unknown" && kind !== "Invalid";
  return Boolean(criterion1 || values?.length || color) || isGiven(icon?.set) || isGiven(dynamicCriteria);
}
