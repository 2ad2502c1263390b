import { counted, grouped } from "../../engine/cells";
import { describeColumns, type Column } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import { fieldReader } from "../../files/csv/field";
import { CsvRows } from "../../files/csv/records";
import type { ByteSource } from "../../files/source";
import type { ReadingFlags } from "../reading-options";
import { BLANK_ROW, type ColumnReader, DataBatch } from "./batch";
import { TopRows } from "./header";
import { type InputSheet, openInput } from "./input";
import { type FileRows } from "./rows";

/** The table in a file. The wanted headers help to find its sheet and its header. */
export async function openTable(
  source: ByteSource,
  wanted: readonly string[],
  flags: ReadingFlags,
): Promise<DataTable> {
  return new DataTable(await openInput(source, wanted, flags), wanted, flags);
}

/** A count of rows, with the number of the first. */
class RowCount {
  count = 0;
  first = 0;

  add(row: number, count = 1): void {
    if (this.count === 0) this.first = row + 1;
    this.count += count;
  }
}

/** A header, and the data under it in batches. */
export class DataTable {
  readonly columns: readonly Column[];
  /** As typed, and as wide as the table. There may be none. */
  readonly headerRows: readonly string[][];
  /** The number of rows above the data. */
  readonly firstDataRow: number = 0;
  /** In a survey, a row of bare separators is someone who skipped every question. So is any empty row of a lone column. */
  isSurvey = false;
  private readonly headerNotes: string[] = [];
  private rowNotes: string[] = [];
  private readonly readers: ColumnReader[] = [];

  constructor(
    readonly input: InputSheet,
    wanted: readonly string[],
    flags: ReadingFlags,
  ) {
    if (input.columns) {
      if (flags.headerRow) throw new Mistake(`${input.name} names its variables itself. Leave --header-row out.`);
      this.columns = input.columns;
      this.headerRows = [input.columns.map(({ name }) => name)];
      return;
    }
    const top = new TopRows(input.batches(), flags.headerRow);
    const header = top.header(wanted, input.name);
    this.firstDataRow = header.row + header.rows;
    this.headerNotes = header.notes;
    const width = this.usedWidth(header.row, input.csv ? top.width(header) : (input.width ?? Infinity));
    this.headerRows = top.fields
      .slice(header.row, this.firstDataRow)
      .map((fields) => Array.from({ length: width }, (_, column) => fields[column] ?? ""));
    this.columns = describeColumns(this.headerRows, width);
  }

  /** Finds the types of the columns that will be read as cells, in one pass for all of them. */
  prepare(columns: readonly number[]): void {
    this.input.csv?.detector.typesOf(columns).forEach((type, index) => {
      this.readers[columns[index]!] ??= { ...type, read: fieldReader(type) };
    });
  }

  readonly readerOf = (column: number): ColumnReader => {
    if (!this.readers[column]) this.prepare([column]);
    return this.readers[column]!;
  };

  /** Empty rows are left out, except for blank respondents between other rows. */
  *batches(): Generator<DataBatch> {
    const width = this.columns.length;
    const [empty, short] = [new RowCount(), new RowCount()];
    let place = -1;
    let gap = 0;
    let blanksInGap = 0;
    for (const rows of this.input.batches()) {
      const picked: number[] = [];
      for (let row = 0; row < rows.length; row++) {
        if (++place < this.firstDataRow) continue;
        if (this.isEmpty(rows, row)) {
          gap++;
          if (width === 1 || (this.isSurvey && (!this.input.csv || rows.width(row) > 1))) blanksInGap++;
          continue;
        }
        if (gap > blanksInGap) empty.add(place - gap, gap - blanksInGap);
        for (; blanksInGap > 0; blanksInGap--) picked.push(BLANK_ROW);
        gap = 0;
        if (rows.width(row) < width && this.input.csv) short.add(place);
        if (rows.width(row) > width && !rows.isEmpty(row, width)) throw this.tooLong(place, rows.width(row));
        picked.push(row);
      }
      if (picked.length > 0) yield new DataBatch(rows, picked, this.readerOf);
    }
    this.rowNotes = [
      empty.count > 0 &&
        `${counted(empty.count, "empty row")} left out, from row ${grouped(empty.first)}. ` +
          "The rows below were read as part of the same table.",
      gap > 0 && `${counted(gap, "empty row")} left out at the end.`,
      short.count > 0 && `${counted(short.count, "short row")} filled with blanks, from row ${grouped(short.first)}.`,
    ].filter((note) => note !== false);
  }

  /** What was guessed and left out. It is complete once all the batches have been read. */
  notes(): string[] {
    return [...this.input.notes(), ...this.headerNotes, ...this.rowNotes];
  }

  /** In SPSS and Stata, a row of blanks is a respondent like any other. */
  private isEmpty(rows: FileRows, row: number): boolean {
    if (this.input.columns || !rows.isEmpty(row)) return false;
    return !(this.columns.length === 1 && rows instanceof CsvRows && rows.isQuotedBlank(row));
  }

  private tooLong(place: number, fields: number): Mistake {
    return new Mistake(
      `Row ${grouped(place + 1)} of ${this.input.name} has ${fields} fields, but the header has ${this.columns.length}. ` +
        "Put quotes around a field that holds the separator, or check --separator and --header-row.",
    );
  }

  /** Spreadsheets save columns that were only ever formatted. Those at the end, with no name and no data, are dropped. */
  private usedWidth(firstRow: number, most: number): number {
    let width = 0;
    let place = 0;
    for (const rows of this.input.batches()) {
      for (let row = 0; row < rows.length && width < most; row++) {
        if (place++ < firstRow) continue;
        for (let column = width; column < rows.width(row); column++)
          if (rows.text(row, column).trim()) width = column + 1;
      }
      if (width >= most) return most;
    }
    return width;
  }
}
