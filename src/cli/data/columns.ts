import { cellText, numeralValue, type Cell } from "../../engine/cells";
import { showsDay } from "../../files/serial-date";
import { openSource } from "../disk";
import type { ReadingFlags } from "../reading-options";
import type { Batch } from "./batch";
import { findColumn } from "./header";
import { openTable } from "./table";

/** A column held in memory. */
export class WholeColumn {
  readonly cells: Cell[] = [];
  /** Whether all its numbers are dates, once one has been seen. */
  dates?: boolean;
  /** The first number that is not typed as a plain numeral, such as 1,5. */
  oddNumber?: string;

  constructor(
    /** As the file spells it. */
    readonly name: string,
    private readonly place: number,
  ) {}

  add(batch: Batch): void {
    const { cells, formats } = batch.column(this.place);
    cells.forEach((cell, row) => {
      this.cells.push(cell);
      if (typeof cell !== "number") return;
      this.dates = this.dates !== false && showsDay(formats[row] ?? "");
      const typed = batch.rows[row]![this.place]!;
      if (numeralValue(typed) !== cell && typed !== cellText(cell)) this.oddNumber ??= typed;
    });
  }
}

/** The column under each header, and what was guessed in reading them. */
export async function readColumns(
  path: string,
  headers: readonly string[],
  flags: ReadingFlags,
): Promise<{ columns: Map<string, WholeColumn>; notes: string[] }> {
  const table = await openTable(openSource(path), headers, flags);
  const columns = new Map<string, WholeColumn>();
  for (const header of headers) {
    const place = findColumn(table.names, header, table.input.name);
    columns.set(header, new WholeColumn(table.names[place]!, place));
  }
  for (const batch of table.batches()) for (const column of columns.values()) column.add(batch);
  return { columns, notes: table.notes() };
}
