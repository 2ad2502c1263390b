import { yieldToPage } from "../../async";
import type { Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { columnAfter, intersection, SHEET_COLUMNS, type Area, type Place, type Strip } from "../address";
import { GENERAL, hidesCodes } from "../formats";
import { rereadUnchanged, type DataColumn } from "../read/columns";
import { firstFree } from "../read/names";
import { readLayout, type SheetLayout } from "../read/sheet-layout";
import { sourceReference, type TableSource } from "../read/sources";
import { rangeAt, request } from "../requests/request";
import type { Task } from "../requests/task";
import { afterInsertions, columnAfterInsertions, newChangeId, type Insertion } from "./change";
import { fillPatch, replacementPatch, type Dates, type NewColumn, type WriteCounts } from "./column-patches";
import type { Patch } from "./patch";
import { checkRoom, checkUnmerged, checkUnprotected } from "./preflight";
import { readRowOrders } from "./row-order";
import { planSheet, type NewSheet } from "./sheets";
import { transact, type Receipt } from "./transaction";

/** What becomes of one column. Results run parallel to `source.cells`. With none, the column is only checked for changes. */
export interface ColumnWrite {
  readonly source: DataColumn;
  readonly replace?: readonly Cell[];
  /** Those of `replace`. */
  readonly dates?: Dates;
  /** Inserted right of the source, in this order. */
  readonly add?: readonly NewColumn[];
}

const MAX_HEADER_LENGTH = 240;

/** Writes to columns of one sheet, wholly or not at all. `sheet` is added with them, as for rules kept in cells. */
export function writeColumns(
  writes: readonly ColumnWrite[],
  options: Task & { sheet?: NewSheet } = {},
): Promise<Receipt> {
  return transact(async (task) => {
    if (!writes.some(({ source }) => source.cells.length > 0)) throw new Mistake("Select some cells to recode first.");
    const { sheetId } = writes[0]!.source;
    const fresh = combine(await refresh(writes, task));
    const layout = await readLayout(sheetId);
    checkUnprotected(layout);
    await checkUnmerged(
      sheetId,
      fresh.map(({ source, add }) => extent(source, add !== undefined && add.length > 0)),
    );

    const counts = { written: 0, keptFormulas: 0, hiddenIn: new Set<DataColumn>() };
    const replacements = await planReplacements(fresh, counts);
    const { insertions, headers, places } = await planInsertions(fresh, layout, counts);
    await checkRoom(layout, insertions);
    const change = {
      id: newChangeId(),
      description: `Recoding ${describe(fresh)} on “${layout.sheetName}”`,
      replacements,
      rowOrders: await readRowOrders(sortIndicator(replacements, layout)),
      insertions,
      sheet: options.sheet && (await planSheet(options.sheet)),
    };
    const { written, keptFormulas, hiddenIn } = counts;
    const keptHidden = [...hiddenIn].reduce((sum, { hidden }) => sum + hidden.size, 0);
    return { change, report: () => ({ written, keptFormulas, keptHidden, headers, places }) };
  }, options);
}

/** Reads the sources again: their values must be as previewed, and their formats may have changed. */
async function refresh(writes: readonly ColumnWrite[], task: Task): Promise<ColumnWrite[]> {
  const now = await rereadUnchanged(
    writes.map(({ source }) => source),
    task,
  );
  return writes.map((write, index) => ({ ...write, source: now[index]! }));
}

/** One write for each column that has results. Of several replacements, the last holds. */
function combine(writes: readonly ColumnWrite[]): ColumnWrite[] {
  const byColumn = new Map<number, ColumnWrite>();
  for (const write of writes.filter(({ source, replace, add }) => source.cells.length > 0 && (replace ?? add))) {
    if (write.source.sheetId !== writes[0]!.source.sheetId) throw new RangeError("The columns are on several sheets.");
    const earlier = byColumn.get(write.source.column);
    const add = [...(earlier?.add ?? []), ...(write.add ?? [])];
    byColumn.set(write.source.column, { ...(write.replace || !earlier ? write : earlier), add });
  }
  return [...byColumn.values()];
}

function extent({ column, row, cells, header }: DataColumn, withHeader: boolean): Area {
  const top = withHeader ? (header?.row ?? row) : row;
  return { row: top, rows: row + cells.length - top, column, columns: 1 };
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
  return patches.filter(({ rows }) => rows.length > 0);
}

/** The first column that is not replaced, which is most often the ids. */
function sortIndicator(replacements: readonly Patch[], { used, sheetId }: SheetLayout): Strip[] {
  if (!used || replacements.length === 0) return [];
  let column = used.column;
  while (replacements.some((patch) => patch.column === column)) column++;
  return column < columnAfter(used) ? [{ sheet: sheetId, column, row: used.row, rows: used.rows }] : [];
}

async function planInsertions(writes: readonly ColumnWrite[], layout: SheetLayout, counts: WriteCounts) {
  const { sheetId: sheet, sheetName } = layout;
  const adding = writes.flatMap(({ source, add = [] }) => {
    const beside = extent(source, true);
    const table = layout.tables.find(({ area }) => intersection(area, beside));
    const gap = { sheet, beside, formats: add.map(({ format }) => format ?? GENERAL), table };
    return add.length > 0 ? [{ source, add, gap }] : [];
  });
  const gaps = adding.map(({ gap }) => gap).sort(rightToLeft);
  const refer = (table: TableSource) =>
    sourceReference(
      table.kind === "range" ? { ...table, place: afterInsertions(gaps, table.place.sheetId, table.place) } : table,
    );

  const taken = await readHeaders(
    layout,
    adding.map(({ source }) => source),
  );
  const [insertions, headers, places]: [Insertion[], string[], Place[]] = [[], [], []];
  for (const { source, add, gap } of adding) {
    const sourceColumn = columnAfterInsertions(gaps, sheet, source.column);
    const fills: Patch[] = [];
    for (const output of add) {
      const preferred =
        output.header?.trim().slice(0, MAX_HEADER_LENGTH) || `${source.name.slice(0, MAX_HEADER_LENGTH)}_recoded`;
      const header = firstFree(taken, preferred);
      taken.add(header.toLowerCase());
      headers.push(header);
      fills.push(
        fillPatch(source, output, header, { column: sourceColumn + 1 + fills.length, sourceColumn, refer }, counts),
      );
      await yieldToPage();
    }
    insertions.push({ ...gap, fills, rowsToReformat: rowsToReformat(source, add) });
    places.push({ ...gap.beside, column: sourceColumn + 1, columns: fills.length, sheetId: sheet, sheetName });
  }
  return { insertions: insertions.sort(rightToLeft), headers, places };
}

function rowsToReformat({ hidden, formats, row }: DataColumn, add: readonly NewColumn[]): number[] {
  if (add.every((output) => "cells" in output)) return [];
  return [...hidden].filter((index) => hidesCodes(formats[index]!)).map((index) => row + index);
}

const rightToLeft = (a: { beside: Area }, b: { beside: Area }) => b.beside.column - a.beside.column;

/** In lower case, all that the sources' header rows hold. */
async function readHeaders({ sheetId, used }: SheetLayout, sources: readonly DataColumn[]): Promise<Set<string>> {
  const headers = new Set(sources.flatMap(({ header }) => header?.row ?? []));
  if (!used || headers.size === 0) return new Set();
  return request((workbook) => {
    // One short of the whole row at most, which Excel would read as null.
    const across = { ...used, columns: Math.min(used.columns, SHEET_COLUMNS - 1) };
    const ranges = [...headers].map((row) => rangeAt(workbook, sheetId, { ...across, row, rows: 1 }).load("values"));
    return () =>
      new Set(ranges.flatMap(({ values }) => values.flat()).map((value) => String(value).trim().toLowerCase()));
  });
}
