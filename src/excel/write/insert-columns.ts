import { Mistake } from "../../engine/mistake";
import { columnAfter } from "../address";
import { locate, rangeAt, request, send } from "../requests/request";
import type { Insertion } from "./change";
import { addToPatch, emptyPatch } from "./patch";
import { restorePatches } from "./revert";

/** New columns take after their left neighbour, so its number format and its validation are taken off them. */
export async function insertColumns(insertions: readonly Insertion[]): Promise<void> {
  await send((workbook) => {
    for (const { sheet, beside, formats, table } of insertions) {
      const area = { ...beside, column: beside.column + 1, columns: formats.length };
      rangeAt(workbook, sheet, area).getEntireColumn().insert("Right");
      if (table && columnAfter(table.area) === area.column) {
        const wider = { ...table.area, columns: table.area.columns + area.columns };
        workbook.tables.getItem(table.name).resize(rangeAt(workbook, sheet, wider));
      }
      rangeAt(workbook, sheet, area).dataValidation.clear();
      formats.forEach((format, offset) => {
        // A lone value fills the range, though the typings know only matrices.
        rangeAt(workbook, sheet, { ...area, column: area.column + offset, columns: 1 }).numberFormat = format as never;
      });
    }
  });
  const isTaken = await request((workbook) => {
    const used = insertions
      .filter(({ table }) => !table)
      .map(({ sheet, beside, fills }) =>
        rangeAt(workbook, sheet, { ...beside, column: fills[0]!.column, columns: fills.length }),
      )
      .map((range) => locate(range.getUsedRangeOrNullObject(true)));
    return () => used.some((area) => area());
  });
  if (isTaken) {
    throw new Mistake(
      "A formula spills across the place for the new column. Copy its results as values, and recode those.",
    );
  }
  await reformatHiddenRows(insertions);
}

/** A format that is set across a filter may reach the visible rows alone. */
async function reformatHiddenRows(insertions: readonly Insertion[]): Promise<void> {
  const wanted = insertions.flatMap(({ sheet, fills, formats, rowsToReformat }) =>
    fills.map(({ column }, offset) => {
      const patch = emptyPatch(sheet, column);
      for (const row of rowsToReformat) addToPatch(patch, row, null, formats[offset]!, null, formats[offset]!);
      return patch;
    }),
  );
  await restorePatches(wanted.filter(({ rows }) => rows.length > 0));
}
