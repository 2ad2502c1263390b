import type { Cell } from "../../engine/cells";
import { distinctOf, type Batch, type Distinct } from "../../engine/steps";
import type { FormattedCell } from "../../files/contents";
import type { ColumnType, FieldReader } from "../../files/csv/field";
import { CellRows, type FileRows } from "./rows";

export interface ColumnReader extends ColumnType {
  readonly read: FieldReader;
}

/** Stands for an empty row, which may have been in an earlier batch. */
export const BLANK_ROW = -1;

/** Some rows of a table's data. Only the columns that are asked for are read as cells; the rest stay as typed. */
export class DataBatch implements Batch {
  private readonly columns: { values: FormattedCell[]; places: Int32Array }[] = [];

  constructor(
    readonly source: FileRows,
    /** Which rows of the source are data. */
    readonly picked: readonly number[],
    private readonly readerOf: (column: number) => ColumnReader,
  ) {}

  get rows(): number {
    return this.picked.length;
  }

  text(row: number, column: number): string {
    return this.picked[row] === BLANK_ROW ? "" : this.source.text(this.picked[row]!, column);
  }

  value(row: number, column: number): FormattedCell {
    if (this.source instanceof CellRows) return this.source.value(this.picked[row]!, column);
    const { values, places } = this.read(column);
    return values[places[row]!]!;
  }

  /** The value as a workbook should hold it, so that no digit of an id is lost. */
  storedValue(row: number, column: number): FormattedCell {
    const value = this.value(row, column);
    const asText =
      typeof value.cell === "number" && !(this.source instanceof CellRows) && this.readerOf(column).storedAsText;
    return asText ? { cell: this.text(row, column) } : value;
  }

  /** Every value of the column at least once. */
  values(column: number): FormattedCell[] {
    return this.source instanceof CellRows
      ? this.picked.map((_, row) => this.value(row, column))
      : this.read(column).values;
  }

  cells(column: number): Cell[] {
    return this.picked.map((_, row) => this.value(row, column).cell);
  }

  distinct(column: number): Distinct {
    if (this.source instanceof CellRows) return distinctOf(this.cells(column));
    const { values, places } = this.read(column);
    return { values: values.map(({ cell }) => cell), places };
  }

  /** Each distinct field is read once. */
  private read(column: number) {
    if (this.columns[column]) return this.columns[column];
    const { values, places } = distinctOf(this.picked.map((_, row) => this.text(row, column)));
    return (this.columns[column] = { values: (values as string[]).map(this.readerOf(column).read), places });
  }
}
