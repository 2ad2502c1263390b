import type { Cell } from "../engine/cells";
import type { FormattedCell, Sheet } from "./contents";
import { checkSheetSize } from "./limits";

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
