import { counted, grouped } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { type Fields, isEmptyRow } from "../../files/csv/records";
import type { Source } from "../../files/source";
import type { ReadingFlags } from "../reading-options";
import { Batch } from "./batch";
import { findHeader, type Header } from "./header";
import { type Input, openInput } from "./input";

/** The table in a file. The wanted columns help to find its sheet and its header. */
export async function openTable(source: Source, wanted: readonly string[], flags: ReadingFlags): Promise<Table> {
  const input = await openInput(source, wanted, flags);
  return new Table(input, findHeader(input, wanted, flags.headerRow));
}

/** The data under a header, as rows of the header's width. */
export class Table {
  readonly names: Fields;
  private emptyRows = { count: 0, first: 0 };
  private shortRows = { count: 0, first: 0 };

  constructor(
    readonly input: Input,
    readonly header: Header,
  ) {
    this.names = header.names.slice(0, this.usedWidth());
  }

  /** Empty rows are left out, except between the values of a lone column, where they are blank answers. */
  *batches(): Generator<Batch> {
    const width = this.names.length;
    this.emptyRows = { count: 0, first: 0 };
    this.shortRows = { count: 0, first: 0 };
    let place = -1;
    let gap = 0;
    for (const batch of this.input.batches()) {
      const rows: Fields[] = [];
      const places: number[] = [];
      for (const fields of batch) {
        if (++place <= this.header.row) continue;
        if (isEmptyRow(fields)) {
          gap++;
          continue;
        }
        for (; gap > 0 && width === 1; gap--) {
          rows.push([""]);
          places.push(place - gap);
        }
        if (this.emptyRows.count === 0) this.emptyRows.first = place - gap + 1;
        this.emptyRows.count += gap;
        gap = 0;
        rows.push(fields.length === width ? fields : this.fit(fields, place));
        places.push(place);
      }
      if (rows.length > 0) yield new Batch(this.input, rows, places);
    }
  }

  notes(): string[] {
    const { header, emptyRows, shortRows } = this;
    const notes = [...this.input.notes()];
    if (header.titles > 0) {
      notes.push(
        `${counted(header.titles, "row")} left out above the header, which is row ${header.row + 1}. ` +
          "To take another row, use --header-row.",
      );
    }
    if (emptyRows.count > 0) {
      notes.push(
        `${counted(emptyRows.count, "empty row")} left out, from row ${grouped(emptyRows.first)}. ` +
          "The rows below were read as part of the same table.",
      );
    }
    if (shortRows.count > 0) {
      notes.push(`${counted(shortRows.count, "short row")} filled with blanks, from row ${grouped(shortRows.first)}.`);
    }
    return notes;
  }

  private fit(fields: Fields, place: number): Fields {
    const width = this.names.length;
    if (fields.length < width && this.shortRows.count++ === 0) this.shortRows.first = place + 1;
    if (isEmptyRow(fields.slice(width))) return this.names.map((_, column) => fields[column] ?? "");
    throw new Mistake(
      `Row ${grouped(place + 1)} of ${this.input.name} has ${fields.length} fields, but the header has ${width}. ` +
        "Put quotes around a field that holds the separator, or check --separator and --header-row.",
    );
  }

  /** Spreadsheets save columns that were only ever formatted. Those at the end, with no name and no data, go. */
  private usedWidth(): number {
    const { names, row } = this.header;
    const lastUsed = (fields: Fields) => fields.findLastIndex((field) => field.trim() !== "") + 1;
    let width = lastUsed(names);
    let place = 0;
    for (const batch of this.input.batches()) {
      for (const fields of batch) if (place++ > row) width = Math.max(width, lastUsed(fields));
      if (width >= names.length) break;
    }
    return width;
  }
}
