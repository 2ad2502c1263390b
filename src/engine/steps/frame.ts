import { isError, type Cell } from "../cells/cell";
import type { Dataset } from "../dataset/column";
import type { RowBatch } from "../verbs/case-when";
import type { BoundColumn } from "./program";

/** Long work, which yields now and then so that a page can draw, show progress or cancel. */
export type Pausing<Result> = Generator<undefined, Result, void>;

/** Runs such work to its end without pausing. */
export function finish<Result>(work: Generator<unknown, Result, void>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** A column as a list of values and, for each row, its place in that list. */
export interface Distinct {
  readonly values: readonly Cell[];
  readonly places: Int32Array;
}

/** Some rows of the given table. Columns are asked for by index, and only if a step reads them. */
export interface Batch {
  readonly rows: number;
  cells(column: number): readonly Cell[];
  /** A reader that already has the column in this form saves the engine from making it. */
  distinct?(column: number): Distinct;
  /** Rows that no step is to touch, such as hidden ones. They are blank in a new column, but count in a statistic. */
  leftOut?(column: number): ReadonlySet<number> | undefined;
  /** Cells that cannot be replaced in place, such as formulas. */
  locked?(column: number): ReadonlySet<number> | undefined;
}

/** A dataset's rows, so many at a time. */
export function batchesOf({ columns }: Dataset, size = Infinity): Batch[] {
  const total = columns[0]?.cells.length ?? 0;
  if (total <= size) return [{ rows: total, cells: (column) => columns[column]!.cells }];
  return Array.from({ length: Math.ceil(total / size) }, (_, index) => ({
    rows: Math.min(size, total - index * size),
    cells: (column) => columns[column]!.cells.slice(index * size, (index + 1) * size),
  }));
}

export function distinctOf(cells: readonly Cell[]): Distinct {
  const values: Cell[] = [];
  const places = new Int32Array(cells.length);
  const seen = new Map<Cell, number>();
  const errors = new Map<string, Cell>();
  for (let row = 0; row < cells.length; row++) {
    let cell = cells[row] ?? null;
    // Errors are objects, so the first of each code stands for the rest.
    if (typeof cell === "object" && isError(cell))
      cell = errors.get(cell.code) ?? errors.set(cell.code, cell).get(cell.code)!;
    let place = seen.get(cell);
    if (place === undefined) seen.set(cell, (place = values.push(cell) - 1));
    places[row] = place;
  }
  return { values, places };
}

export function cellsOf({ values, places }: Distinct): Cell[] {
  const cells = new Array<Cell>(places.length);
  for (let row = 0; row < places.length; row++) cells[row] = values[places[row]!]!;
  return cells;
}

/** One batch, with the columns that steps have made of it so far. Each form of a column is worked out once, if needed. */
export class Frame<Rows extends Batch = Batch> {
  private readonly byRow: (readonly Cell[] | undefined)[] = [];
  private readonly byValue: (Distinct | undefined)[] = [];

  constructor(readonly batch: Rows) {}

  /** The batch as conditions read it. */
  get byId(): RowBatch {
    return { rows: this.batch.rows, cells: (id) => this.cells({ id }) };
  }

  cells({ id }: Pick<BoundColumn, "id">): readonly Cell[] {
    const distinct = this.byValue[id];
    return (this.byRow[id] ??= distinct ? cellsOf(distinct) : this.batch.cells(id));
  }

  /** In a column that a step made, a value may be listed more than once. */
  distinct(column: BoundColumn): Distinct {
    const { id } = column;
    return (this.byValue[id] ??=
      (this.byRow[id] ? undefined : this.batch.distinct?.(id)) ?? distinctOf(this.cells(column)));
  }

  set({ id }: BoundColumn, values: readonly Cell[], places?: Int32Array): void {
    if (places) this.byValue[id] = { values, places };
    else this.byRow[id] = values;
  }
}

/** How many rows have each place. With `written`, only the rows that it marks with 1 count. */
export function countPlaces(size: number, places: Int32Array | undefined, written?: Uint8Array): Int32Array {
  if (!places) return written ? Int32Array.from(written) : new Int32Array(size).fill(1);
  const counts = new Int32Array(size);
  for (let row = 0; row < places.length; row++) counts[places[row]!]! += written ? written[row]! : 1;
  return counts;
}

/** Text from a file may be a view into a large piece of it, and keeping the text would keep all of that. */
export function detached<Own extends Cell>(cell: Own): Own {
  return typeof cell === "string" && cell.length > 12 ? (` ${cell}`.slice(1) as Own) : cell;
}
