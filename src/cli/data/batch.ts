import type { Cell } from "../../engine/cells";
import type { Fields } from "../../files/csv/records";
import type { Input } from "./input";

export interface Column {
  readonly cells: Cell[];
  readonly formats: (string | undefined)[];
}

/** Some rows of data. Only the columns that are asked for are read as cells; the rest stay as typed. */
export class Batch {
  private readonly columns: Column[] = [];

  constructor(
    private readonly input: Input,
    readonly rows: Fields[],
    /** Where each row stands in the file, from 0. */
    private readonly places: number[],
  ) {}

  column(index: number): Column {
    return (this.columns[index] ??= this.read(index));
  }

  write(index: number, column: Column, fields: string[]): void {
    this.columns[index] = column;
    this.rows.forEach((row, at) => (row[index] = fields[at]!));
  }

  private read(index: number): Column {
    const column: Column = { cells: [], formats: [] };
    this.rows.forEach((fields, row) => {
      const { cell, format } = this.input.read(fields[index]!, this.places[row]!, index);
      column.cells.push(cell);
      column.formats.push(format);
    });
    return column;
  }
}
