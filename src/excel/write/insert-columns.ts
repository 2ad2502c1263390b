import { Mistake } from "../../engine/mistake";
import { columnAfter, type Area } from "../address";
import { locate, rangeAt, request, send } from "../requests/request";
import { setFormat } from "./cells";
import { afterInsertions, COLUMNS_PER_STEP, type Insertion } from "./change";
import { addToPatch, emptyPatch } from "./patch";
import { restorePatches } from "./restore";

type Columns = Area & { readonly sheet: string };

/** Splits runs of columns into steps, from the left of each. */
function inSteps(runs: readonly Columns[]): Columns[][] {
  return runs.map((run) =>
    Array.from({ length: Math.ceil(run.columns / COLUMNS_PER_STEP) }, (_, step) => ({
      ...run,
      column: run.column + step * COLUMNS_PER_STEP,
      columns: Math.min(COLUMNS_PER_STEP, run.columns - step * COLUMNS_PER_STEP),
    })),
  );
}

async function shiftColumns(steps: readonly Columns[], shift: (columns: Excel.Range) => void): Promise<void> {
  for (let next = 0; next < steps.length;) {
    await send((workbook) => {
      for (let count = 0; steps[next] && (count += steps[next]!.columns) <= COLUMNS_PER_STEP; next++) {
        shift(rangeAt(workbook, steps[next]!.sheet, steps[next]!).getEntireColumn());
      }
    });
  }
}

/** `runs` go from right to left. */
export function deleteColumns(runs: readonly Columns[]): Promise<void> {
  return shiftColumns(
    inSteps(runs).flatMap((steps) => steps.reverse()),
    (columns) => columns.delete("Left"),
  );
}

/** New columns copy their left neighbour's number format and validation, so those are removed from them. */
export async function insertColumns(insertions: readonly Insertion[]): Promise<void> {
  if (insertions.length === 0) return;
  const runs = insertions.map(({ sheet, beside, fills }) => ({
    ...beside,
    sheet,
    column: beside.column + 1,
    columns: fills.length,
  }));
  await shiftColumns(inSteps(runs).flat(), (columns) => columns.insert("Right"));
  await send((workbook) => {
    for (const { sheet, beside, formats, fills, table } of insertions) {
      const area = { ...beside, column: fills[0]!.column, columns: fills.length };
      if (table && columnAfter(table.area) === columnAfter(beside)) {
        const moved = afterInsertions(insertions, sheet, table.area);
        const wider = { ...moved, columns: moved.columns + area.columns };
        workbook.tables.getItem(table.name).resize(rangeAt(workbook, sheet, wider));
      }
      rangeAt(workbook, sheet, area).dataValidation.clear();
      fills.forEach(({ column }, n) =>
        setFormat(rangeAt(workbook, sheet, { ...area, column, columns: 1 }), formats[n]!),
      );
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
