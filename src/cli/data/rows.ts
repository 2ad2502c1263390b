import type { FormattedCell, Rows } from "../../files/contents";
import type { Decimal } from "../../files/csv/numbers";
import type { CsvRows } from "../../files/csv/records";
import { fieldOf } from "../../files/csv/write";

/** Some consecutive rows of a file of any kind. */
export type FileRows = CsvRows | CellRows;

/** Rows of a file whose cells have types, with the methods of `CsvRows`. */
export class CellRows {
  constructor(
    private readonly data: Rows,
    private readonly decimal: Decimal,
  ) {}

  get length(): number {
    return this.data.rows.length;
  }

  width(row: number): number {
    return this.data.rows[row]!.length;
  }

  value(row: number, column: number): FormattedCell {
    return { cell: this.data.rows[row]?.[column] ?? null, format: this.data.formats?.[row]?.[column] };
  }

  text(row: number, column: number): string {
    const { cell, format } = this.value(row, column);
    return fieldOf(cell, format, this.decimal);
  }

  fields(row: number): string[] {
    return Array.from(this.data.rows[row]!, (_, column) => this.text(row, column));
  }

  isEmpty(row: number, from = 0): boolean {
    return this.data.rows[row]!.every((cell, column) => column < from || String(cell ?? "").trim() === "");
  }
}
