import { yieldToPage } from "../../async";
import type { Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { columnAfter, type Strip } from "../address";
import { CellsChanged, rereadUnchanged, type DataColumn } from "../read/columns";
import { readLayout, type SheetLayout } from "../read/sheet-layout";
import type { Task } from "../requests/task";
import { newChangeId } from "./change";
import { replacementPatch, type Dates, type NewColumn, type WriteCounts } from "./column-patches";
import { extent, planNewColumns } from "./new-columns";
import { spanOf, type Patch } from "./patch";
import { checkRoom, checkUnmerged, checkUnprotected } from "./preflight";
import { readRowOrders } from "./row-order";
import { countValues, planSheets, sheetNamer, type NewSheet } from "./sheets";
import { transact, type Receipt } from "./transaction";

/** The results for one column, parallel to `source.cells`. With none, it is only checked for changes. */
export interface ColumnWrite {
  readonly source: DataColumn;
  readonly replace?: readonly Cell[];
  /** Those of `replace`. */
  readonly dates?: Dates;
  /** Inserted right of the source, in this order. */
  readonly add?: readonly NewColumn[];
}

/** Writes to columns of one sheet, wholly or not at all. `sheets` are added with them, as for rules kept in cells. */
export function writeColumns(
  writes: readonly ColumnWrite[],
  options: Task & { sheets?: readonly NewSheet[] } = {},
): Promise<Receipt> {
  return transact(async (task) => {
    if (!writes.some(({ source }) => source.cells.length > 0)) throw new Mistake("Select some cells to recode first.");
    const fresh = combine(await refresh(writes, task));
    const layout = await readLayout(writes[0]!.source.sheetId);
    if (fresh.length > 0) checkUnprotected(layout);

    const counts = { written: 0, keptFormulas: 0, hiddenIn: new Set<DataColumn>() };
    const namer = await sheetNamer();
    const sheets = await planSheets(options.sheets ?? [], namer);
    const replaced = await planReplacements(fresh, counts);
    const { insertions, overwrites, helperSheets, formulaChecks, headers, places } = await planNewColumns(
      fresh,
      layout,
      counts,
      namer,
    );
    const replacements = [...replaced, ...overwrites].filter(({ rows }) => rows.length > 0);
    if (new Set(replacements.map(({ column }) => column)).size < replacements.length) {
      throw new RangeError("Two results were given for one column.");
    }
    await checkUnmerged(layout.sheetId, [
      ...fresh.map(({ source, add = [] }) => extent(source, add.length > 0)),
      ...replacements.map((patch) => ({ ...spanOf(patch), columns: 1 })),
    ]);
    await checkRoom(layout, insertions);
    const change = {
      id: newChangeId(),
      description: `Recoding ${describe(fresh)} on “${layout.sheetName}”`,
      replacements,
      rowOrders: await readRowOrders(sortIndicator(replacements, layout)),
      insertions,
      sheets: [...sheets, ...helperSheets],
      sheetWidth: layout.used ? columnAfter(layout.used) : 0,
    };
    const written = fresh.length > 0 ? counts.written : countValues(sheets);
    const keptHidden = [...counts.hiddenIn].reduce((sum, { hidden }) => sum + hidden.size, 0);
    return {
      change,
      formulaChecks,
      receipt: { written, keptFormulas: counts.keptFormulas, keptHidden, headers, places },
    };
  }, options);
}

/** Reads the sources again: their values must be as previewed, and their formats may have changed. */
async function refresh(writes: readonly ColumnWrite[], task: Task): Promise<ColumnWrite[]> {
  const sources = [...new Set(writes.map(({ source }) => source))];
  const read = await rereadUnchanged(sources, task);
  const now = writes.map(({ source }) => read[sources.indexOf(source)]!);
  const targetsOf = (source: DataColumn, add: readonly NewColumn[] = []) =>
    add
      .map(({ overwrite }) => (overwrite === undefined ? "" : source.origin.table.columns[overwrite]?.name))
      .join("\n");
  if (writes.some(({ source, add }, n) => targetsOf(source, add) !== targetsOf(now[n]!, add)))
    throw new CellsChanged(now);
  return writes.map((write, index) => ({ ...write, source: now[index]! }));
}

/** One write for each column that has results. Of several replacements, the last holds. */
function combine(writes: readonly ColumnWrite[]): ColumnWrite[] {
  const byColumn = new Map<number, ColumnWrite>();
  for (const write of writes.filter(
    ({ source, replace, add }) => source.cells.length > 0 && (replace ?? add?.length),
  )) {
    if (write.source.sheetId !== writes[0]!.source.sheetId) throw new RangeError("The columns are on several sheets.");
    const earlier = byColumn.get(write.source.column);
    const add = [...(earlier?.add ?? []), ...(write.add ?? [])];
    byColumn.set(write.source.column, { ...(write.replace || !earlier ? write : earlier), add });
  }
  return [...byColumn.values()];
}

function describe(writes: readonly ColumnWrite[]): string {
  return writes.length === 1 ? `“${writes[0]!.source.name}”` : `${writes.length} columns`;
}

async function planReplacements(writes: readonly ColumnWrite[], counts: WriteCounts): Promise<Patch[]> {
  const patches: Patch[] = [];
  for (const { source, replace, dates } of writes) {
    if (!replace) continue;
    patches.push(replacementPatch(source, replace, dates, counts));
    await yieldToPage();
  }
  return patches;
}

/** The first column that is not replaced, which is most often the ids. */
function sortIndicator(replacements: readonly Patch[], { used, sheetId }: SheetLayout): Strip[] {
  if (!used || replacements.length === 0) return [];
  let column = used.column;
  while (replacements.some((patch) => patch.column === column)) column++;
  return column < columnAfter(used) ? [{ sheet: sheetId, column, row: used.row, rows: used.rows }] : [];
}
