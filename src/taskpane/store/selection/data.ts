import { yieldToPage } from "../../../async";
import { CellMap, type Cell } from "../../../engine/cells";
import { distinctOf, type Distinct } from "../../../engine/steps";
import { identicalColumn, isDateFormat, type DataColumn, type SheetTable } from "../../../excel";

/** A distinct value as typed, counted over the cells that may be written. */
export interface Entry {
  /** Its place in `Data.entries`. */
  readonly id: number;
  readonly value: Cell;
  readonly isDate: boolean;
  count: number;
}

/** A column as its distinct values, so that a preview costs the same however often they repeat. */
export interface TalliedColumn extends Distinct {
  readonly source: DataColumn;
  /** Parallel to `values`. A value that is only in left-out rows has no entry. */
  readonly entries: readonly (Entry | undefined)[];
}

/** The selected cells. */
export interface Data {
  readonly table: SheetTable;
  readonly columns: readonly TalliedColumn[];
  /** The distinct values of all the columns together, as first seen. */
  readonly entries: readonly Entry[];
  /** By index in the table, the unselected columns that a step has needed so far. */
  readonly others: Map<number, DataColumn>;
}

const ROWS_BETWEEN_PAUSES = 16_384;

export async function tallyColumns(
  table: SheetTable,
  sources: readonly DataColumn[],
  signal?: AbortSignal,
): Promise<Data> {
  const known = new CellMap<Entry>();
  const all: Entry[] = [];
  const columns: TalliedColumn[] = [];
  for (const source of sources) {
    const { values, places } = distinctOf(source.cells);
    const dateFormats = new Set([...new Set(source.formats)].filter(isDateFormat));
    const entries = new Array<Entry | undefined>(values.length).fill(undefined);
    for (let row = 0; row < places.length; row++) {
      if (row % ROWS_BETWEEN_PAUSES === 0) await yieldToPage(signal);
      if (source.leftOut.has(row)) continue;
      const value = values[places[row]!]!;
      let entry = (entries[places[row]!] ??= known.get(value));
      if (!entry) {
        const isDate = typeof value === "number" && dateFormats.has(source.formats[row]!);
        entry = entries[places[row]!] = { id: all.length, value, isDate, count: 0 };
        known.set(value, entry);
        all.push(entry);
      }
      entry.count++;
    }
    columns.push({ source, values, places, entries });
  }
  return { table, columns, entries: all, others: new Map() };
}

export function sourcesOf({ columns }: Data): DataColumn[] {
  return columns.map(({ source }) => source);
}

export function areIdentical(a: readonly DataColumn[], b: readonly DataColumn[]): boolean {
  return a.length === b.length && a.every((source, index) => identicalColumn(source, b[index]!));
}

/** Whether a preview of all the values is too slow to keep up with typing. */
export function hasManyValues({ entries }: Data): boolean {
  return entries.length > 20_000;
}

/** The same columns with only these values, for a quick preview. Statistics still see every cell. */
export function narrowedTo(data: Data, entries: readonly Entry[]): Data {
  const wanted = new Set<Entry | undefined>(entries);
  const columns = data.columns.map(({ source, entries: all }) => {
    const entries = all.filter((entry) => wanted.has(entry));
    const places = Int32Array.from(entries.keys());
    const none = new Set<number>();
    return {
      source: { ...source, leftOut: none, computed: none },
      values: entries.map((it) => it!.value),
      places,
      entries,
    };
  });
  return { ...data, columns };
}
