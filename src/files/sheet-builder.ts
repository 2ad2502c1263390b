import type { Cell } from "../engine/cells";
import type { FormattedCell, Sheet, SheetStream } from "./contents";
import { checkSheetSize } from "./limits";

const BATCH_ROWS = 1000;

/** A sheet that is in memory, in batches. */
export function streamOf({ name, rows, formats }: Sheet): SheetStream {
  return {
    name,
    width: rows[0]?.length,
    *batches() {
      for (let start = 0; start < rows.length; start += BATCH_ROWS) {
        yield { rows: rows.slice(start, start + BATCH_ROWS), formats: formats?.slice(start, start + BATCH_ROWS) };
      }
    },
  };
}

/** Reads all the batches into memory. Column names become the first row. `description` names the sheet in messages. */
export function sheetOf(stream: SheetStream, description: string): Sheet {
  const sheet = new SheetBuilder(stream.name, description);
  stream.columns?.forEach(({ name }, column) => sheet.set(0, column, { cell: name }));
  let next = stream.columns ? 1 : 0;
  for (const { rows, formats } of stream.batches()) {
    rows.forEach((cells, row) =>
      cells.forEach((cell, column) => sheet.set(next + row, column, { cell, format: formats?.[row]?.[column] })),
    );
    next += rows.length;
  }
  return sheet.build();
}

/** Gathers cells, in any order, into a rectangular sheet that ends at the last of them. */
export class SheetBuilder {
  private readonly rows: Cell[][] = [];
  private readonly formats: (string | undefined)[][] = [];
  private width = 0;

  constructor(
    private readonly name: string,
    /** What to call the sheet if it grows past a limit. */
    private readonly description: string,
  ) {}

  set(row: number, column: number, { cell, format }: FormattedCell): void {
    if (cell === null) return;
    this.width = Math.max(this.width, column + 1);
    checkSheetSize(Math.max(this.rows.length, row + 1), this.width, this.description);
    (this.rows[row] ??= [])[column] = cell;
    if (format !== undefined) (this.formats[row] ??= [])[column] = format;
  }

  build(): Sheet {
    const blanks = new Array<Cell>(this.width).fill(null);
    const rows = Array.from(this.rows, (cells?: Cell[]) => blanks.map((_, column) => cells?.[column] ?? null));
    return this.formats.length > 0 ? { name: this.name, rows, formats: this.formats } : { name: this.name, rows };
  }
}
