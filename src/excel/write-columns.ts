import type { Cell } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { columnAfter, intersection, SHEET_COLUMNS, type Area, type Place } from "./address";
import { afterInsertions, columnAfterInsertions, newChangeId, type Insertion } from "./change";
import { fillPatch, replacementPatch, type Dates, type NewColumn, type Tally } from "./column-patches";
import { readOrigins, sameColumn, type DataColumn } from "./columns";
import { disguisesCodes, GENERAL } from "./formats";
import { firstFree } from "./names";
import { breathe, type Patch } from "./patch";
import { demandRoom, demandUnmerged, demandUnprotected } from "./preflight";
import type { Strip } from "./read-cells";
import { ask, rangeAt } from "./requests";
import { readRowOrders } from "./row-order";
import { readLayout, type SheetLayout } from "./sheet-layout";
import { sourceReference, type TableSource } from "./sources";
import type { Task } from "./task";
import { transact, type Receipt } from "./transaction";
import { planSheet, type NewSheet } from "./write-sheet";

/** What becomes of one column. Results run parallel to `source.cells`. */
export interface ColumnWrite {
  readonly source: DataColumn;
  readonly replace?: readonly Cell[];
  /** Those of `replace`. */
  readonly dates?: Dates;
  /** Inserted right of the source, in this order. */
  readonly add?: readonly NewColumn[];
}

/** Nothing was written, because the sources are no longer as they were read. */
export class CellsChanged extends Mistake {
  constructor(
    /** The sources as they are now, in the order given. */
    readonly columns: DataColumn[],
  ) {
    super("The cells changed since the preview, so they were read again. Check the preview, then apply.");
  }
}

const LONGEST_HEADER = 240;

/** Writes to columns of one sheet, wholly or not at all. `sheet` is added with them, as for rules kept in cells. */
export function writeColumns(
  writes: readonly ColumnWrite[],
  options: Task & { sheet?: NewSheet } = {},
): Promise<Receipt> {
  return transact(async (task) => {
    if (!writes.some(({ source }) => source.cells.length > 0)) throw new Mistake("Select some cells to recode first.");
    const { sheetId } = writes[0]!.source;
    const layout = await readLayout(sheetId);
    demandUnprotected(layout);
    const fresh = combine(await refresh(writes, task));
    await demandUnmerged(
      sheetId,
      fresh.map(({ source, add }) => extent(source, add !== undefined && add.length > 0)),
    );

    const tally = { written: 0, keptFormulas: 0, hiddenIn: new Set<DataColumn>() };
    const replacements = await planReplacements(fresh, tally);
    const { insertions, headers, places } = await planInsertions(fresh, layout, tally);
    await demandRoom(layout, insertions);
    const change = {
      id: newChangeId(),
      description: `Recoding ${describe(fresh)} on “${layout.sheetName}”`,
      replacements,
      rowOrders: await readRowOrders(witness(replacements, layout)),
      insertions,
      sheet: options.sheet && (await planSheet(options.sheet)),
    };
    const { written, keptFormulas, hiddenIn } = tally;
    const keptHidden = [...hiddenIn].reduce((sum, { hidden }) => sum + hidden.size, 0);
    return { change, report: () => ({ written, keptFormulas, keptHidden, headers, places }) };
  }, options);
}

/** Reads the sources again: their values must be as previewed, and their formats may have changed. */
async function refresh(writes: readonly ColumnWrite[], task: Task): Promise<ColumnWrite[]> {
  const now = await readOrigins(
    writes.map(({ source }) => source.origin),
    task,
  );
  if (!writes.every(({ source }, index) => sameColumn(source, now[index]!))) throw new CellsChanged(now);
  return writes.map((write, index) => ({ ...write, source: now[index]! }));
}

/** One write for each column that has cells. Of several replacements, the last holds. */
function combine(writes: readonly ColumnWrite[]): ColumnWrite[] {
  const byColumn = new Map<number, ColumnWrite>();
  for (const write of writes.filter(({ source }) => source.cells.length > 0)) {
    if (write.source.sheetId !== writes[0]!.source.sheetId) throw new RangeError("The columns are on several sheets.");
    const earlier = byColumn.get(write.source.column);
    const add = [...(earlier?.add ?? []), ...(write.add ?? [])];
    byColumn.set(write.source.column, { ...(write.replace || !earlier ? write : earlier), add });
  }
  return [...byColumn.values()];
}

function extent({ column, row, cells, headerRow }: DataColumn, withHeader: boolean): Area {
  const top = withHeader ? (headerRow ?? row) : row;
  return { row: top, rows: row + cells.length - top, column, columns: 1 };
}

function describe(writes: readonly ColumnWrite[]): string {
  return writes.length === 1 ? `“${writes[0]!.source.name}”` : `${writes.length} columns`;
}

async function planReplacements(writes: readonly ColumnWrite[], tally: Tally): Promise<Patch[]> {
  const patches: Patch[] = [];
  for (const { source, replace, dates } of writes) {
    if (!replace) continue;
    patches.push(replacementPatch(source, replace, dates, tally));
    await breathe(replace.length);
  }
  return patches.filter(({ rows }) => rows.length > 0);
}

/** The first column that is not replaced, which is most often the ids. */
function witness(replacements: readonly Patch[], { used, sheetId }: SheetLayout): Strip[] {
  if (!used || replacements.length === 0) return [];
  let column = used.column;
  while (replacements.some((patch) => patch.column === column)) column++;
  return column < columnAfter(used) ? [{ sheet: sheetId, column, row: used.row, rows: used.rows }] : [];
}

async function planInsertions(writes: readonly ColumnWrite[], layout: SheetLayout, tally: Tally) {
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
      const wish = output.header?.trim().slice(0, LONGEST_HEADER) || `${source.name.slice(0, LONGEST_HEADER)}_recoded`;
      const header = firstFree(taken, wish);
      taken.add(header.toLowerCase());
      headers.push(header);
      fills.push(
        fillPatch(source, output, header, { column: sourceColumn + 1 + fills.length, sourceColumn, refer }, tally),
      );
      await breathe(source.cells.length);
    }
    insertions.push({ ...gap, fills, disguisedRows: disguisedRows(source, add) });
    places.push({ ...gap.beside, column: sourceColumn + 1, columns: fills.length, sheetId: sheet, sheetName });
  }
  return { insertions: insertions.sort(rightToLeft), headers, places };
}

function disguisedRows({ hidden, formats, row }: DataColumn, add: readonly NewColumn[]): number[] {
  if (add.every((output) => "cells" in output)) return [];
  return [...hidden].filter((index) => disguisesCodes(formats[index]!)).map((index) => row + index);
}

const rightToLeft = (a: { beside: Area }, b: { beside: Area }) => b.beside.column - a.beside.column;

/** In lower case, all that the sources' header rows hold. */
async function readHeaders({ sheetId, used }: SheetLayout, sources: readonly DataColumn[]): Promise<Set<string>> {
  const headers = new Map(sources.flatMap(({ origin: { header } }) => (header ? [[header.row, header] as const] : [])));
  if (!used || headers.size === 0) return new Set();
  return ask((workbook) => {
    // One short of the whole row at most, which Excel would read as null.
    const across = { ...used, columns: Math.min(used.columns, SHEET_COLUMNS - 1) };
    const ranges = [...headers.values()].map((header) =>
      rangeAt(workbook, sheetId, { ...across, ...header }).load("values"),
    );
    return () =>
      new Set(ranges.flatMap(({ values }) => values.flat()).map((value) => String(value).trim().toLowerCase()));
  });
}
