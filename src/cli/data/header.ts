import { counted, type Cell } from "../../engine/cells";
import {
  describeColumns,
  findColumns,
  findHeader,
  firstTableRow,
  HEADER_SEARCH_ROWS,
  type Header,
} from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import { fieldReader } from "../../files/csv/field";
import { CellRows, type FileRows } from "./rows";

/** The first rows of a sheet, in which its header is found. */
export class TopRows {
  /** As typed. */
  readonly fields: string[][] = [];
  private readonly cells: Cell[][] = [];
  private readonly filled: number[] = [];

  constructor(
    batches: Iterable<FileRows>,
    /** From --header-row. With no rows, there is no header. */
    private readonly asked?: Header,
  ) {
    const read = fieldReader({ decimal: "point", dateOrder: "dmy" });
    for (const rows of batches) {
      for (let row = 0; row < rows.length; row++) {
        // Enough to judge a header that stands in the last row searched.
        if (
          this.filled.length >= 2 * HEADER_SEARCH_ROWS &&
          this.fields.length >= (asked ? asked.row + asked.rows + 2 : 0)
        )
          return;
        const fields = rows.fields(row);
        if (!rows.isEmpty(row)) this.filled.push(this.fields.length);
        this.fields.push(fields);
        this.cells.push(
          fields.map((field, column) => (rows instanceof CellRows ? rows.value(row, column) : read(field)).cell),
        );
      }
    }
  }

  get isEmpty(): boolean {
    return this.filled.length === 0;
  }

  /** Whether the header, found with the help of `hints`, names all these columns. */
  hasColumns(names: readonly string[], hints: readonly string[]): boolean {
    return this.names(this.asked ?? findHeader(this.cells, hints), names);
  }

  /** The header, which has no rows if the data starts at once, and what to say about it. */
  header(wanted: readonly string[], fileName: string): Header & { notes: string[] } {
    if (this.isEmpty) throw new Mistake(`${fileName} is empty.`);
    const { asked } = this;
    if (asked?.rows === 0) return { ...asked, notes: [] };
    if (asked && !this.filled.includes(asked.row)) {
      throw new Mistake(
        `Row ${asked.row + 1} of ${fileName} is empty, so it is not a header. Give --header-row another row.`,
      );
    }
    const guess = findHeader(this.cells, wanted);
    if (!asked && !guess && wanted.length > 0 && this.names(null, wanted)) return { row: 0, rows: 0, notes: [] };

    // Three rows are never a guess: Qualtrics marks the third.
    const isMarked = guess?.rows === 3 && guess.row === asked?.row && asked.rows === 1;
    const { row, rows } = (isMarked ? guess : (asked ?? guess)) ?? { row: firstTableRow(this.cells), rows: 1 };
    const titles = this.filled.filter((filled) => filled < row).length;
    const notes = [
      titles > 0 &&
        `${counted(titles, "row")} left out above the header, which is row ${row + 1}. To use another row, add --header-row.`,
      !asked &&
        rows === 2 &&
        `Rows ${row + 1} and ${row + 2} were read as the header. If row ${row + 2} is data, add --header-row ${row + 1}.`,
      !asked &&
        !guess &&
        `Row ${row + 1} was read as the header, but it looks like data. If it is, add --header-row 0.`,
    ];
    return { row, rows, notes: notes.filter((note) => note !== false) };
  }

  /** The number of fields in the widest row of the header, or else in the first row of the table. */
  width({ row, rows }: Header): number {
    const start = rows > 0 ? row : firstTableRow(this.cells);
    return Math.max(...this.fields.slice(start, start + (rows || 1)).map(({ length }) => length));
  }

  private names(header: Header | null, names: readonly string[]): boolean {
    const { row, rows } = header ?? { row: 0, rows: 0 };
    const columns = describeColumns(this.fields.slice(row, row + rows), this.width({ row, rows }));
    return names.every((name) => findColumns(columns, name).length > 0);
  }
}
