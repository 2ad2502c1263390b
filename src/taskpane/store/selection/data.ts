import { isError, type Cell } from "../../../engine/cells";
import { identicalColumn, isDateFormat, type DataColumn } from "../../../excel";
import type { Pause } from "../../ui/pace";

/** A distinct value as typed, counted over the cells that may be written. */
export interface Entry {
  /** Its place in `Data.entries`. */
  readonly id: number;
  readonly value: Cell;
  readonly isDate: boolean;
  count: number;
}

/** A column boiled down to its distinct values, so that a preview costs the same however often they repeat. */
export interface TalliedColumn {
  readonly source: DataColumn;
  /** Left-out rows are in here too, since a formula over the column would see them. */
  readonly distinct: readonly Cell[];
  /** For each row, its place in `distinct`. */
  readonly places: Int32Array;
  /** These two run parallel to `distinct`. A value found only in left-out rows counts 0 and has no entry. */
  readonly counts: readonly number[];
  readonly entries: readonly (Entry | undefined)[];
}

export interface Data {
  readonly columns: readonly TalliedColumn[];
  /** The distinct values of all the columns together, as first seen. */
  readonly entries: readonly Entry[];
  readonly cellCount: number;
}

const ROWS_BETWEEN_PAUSES = 16_384;

export async function tallyColumns(sources: readonly DataColumn[], pause: Pause): Promise<Data> {
  const keyOf = cellKeys();
  const shared = new Map<Cell, Entry>();
  const columns: TalliedColumn[] = [];
  for (const source of sources) columns.push(await tallyColumn(source, shared, keyOf, pause));
  const cellCount = sources.reduce((sum, { cells, leftOut }) => sum + cells.length - leftOut.size, 0);
  return { columns, entries: [...shared.values()], cellCount };
}

async function tallyColumn(
  source: DataColumn,
  shared: Map<Cell, Entry>,
  keyOf: (cell: Cell) => Cell,
  pause: Pause,
): Promise<TalliedColumn> {
  const { cells, formats, leftOut } = source;
  const isDate = remembered(isDateFormat);
  const seen = new Map<Cell, number>();
  const places = new Int32Array(cells.length);
  const counts: number[] = [];
  const entries: (Entry | undefined)[] = [];

  for (let row = 0; row < cells.length; row++) {
    if (row % ROWS_BETWEEN_PAUSES === 0) await pause();
    const value = keyOf(cells[row] ?? null);
    let place = seen.get(value);
    if (place === undefined) {
      place = seen.size;
      seen.set(value, place);
      counts.push(0);
      entries.push(undefined);
    }
    places[row] = place;
    if (leftOut.has(row)) continue;

    let entry = entries[place] ?? shared.get(value);
    if (!entry) {
      entry = { id: shared.size, value, isDate: typeof value === "number" && isDate(formats[row] ?? ""), count: 0 };
      shared.set(value, entry);
    }
    entries[place] = entry;
    entry.count++;
    counts[place]!++;
  }
  return { source, distinct: [...seen.keys()], places, counts, entries };
}

/** Errors are objects, so the first of each code stands for the rest as a key. */
function cellKeys(): (cell: Cell) => Cell {
  const errors = new Map<string, Cell>();
  return (cell) => {
    if (!isError(cell)) return cell;
    if (!errors.has(cell.code)) errors.set(cell.code, cell);
    return errors.get(cell.code)!;
  };
}

function remembered(test: (text: string) => boolean): (text: string) => boolean {
  const answers = new Map<string, boolean>();
  return (text) => {
    if (!answers.has(text)) answers.set(text, test(text));
    return answers.get(text)!;
  };
}

/** Spreads one result per distinct value back over the column's rows. */
export function spread(column: TalliedColumn, resultAt: (place: number) => Cell | undefined): Cell[] {
  const cells = new Array<Cell>(column.places.length);
  for (let row = 0; row < cells.length; row++) cells[row] = resultAt(column.places[row]!) ?? null;
  return cells;
}

/** Whether a new reading shows nothing new, so that the pane can stay exactly as it is. */
export function isSameReading({ columns }: Data, sources: readonly DataColumn[]): boolean {
  return (
    columns.length === sources.length && columns.every(({ source }, index) => identicalColumn(source, sources[index]!))
  );
}

/** Whether a preview of all the values is too slow to keep up with typing. */
export function hasManyValues({ entries }: Data): boolean {
  return entries.length > 20_000;
}

/** The same columns as far as a preview of just these values goes. It cannot be written. */
export function narrowedTo(data: Data, entries: readonly Entry[]): Data {
  const wanted = new Set<Entry | undefined>(entries);
  const columns = data.columns.map((column) => {
    const places: number[] = [];
    column.entries.forEach((entry, place) => wanted.has(entry) && places.push(place));
    const pick = <Item>(items: readonly Item[]): Item[] => places.map((place) => items[place]!);
    return { ...column, distinct: pick(column.distinct), counts: pick(column.counts), entries: pick(column.entries) };
  });
  return { ...data, columns };
}
