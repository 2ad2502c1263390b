import { listed, quoteCell, tidy } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { FormattedCell, Sheet } from "../../files/contents";
import { type FieldReader, fieldReader } from "../../files/csv/field";
import { HabitFinder } from "../../files/csv/habits";
import type { Decimal } from "../../files/csv/numbers";
import { openCsv } from "../../files/csv/read";
import type { Fields } from "../../files/csv/records";
import { fieldOf } from "../../files/csv/write";
import { kindOf } from "../../files/kind";
import { readSource } from "../../files/read";
import type { Source } from "../../files/source";
import { HEADER_SEARCH_ROWS } from "../../files/table";
import type { ReadingFlags } from "../reading-options";
import { describeGuess } from "../terminal";

const SHEET_BATCH_ROWS = 1000;

/** A file of any kind as rows of text, with what each field means. */
export interface Input {
  readonly name: string;
  readonly separator: string;
  decimal(): Decimal;
  /** Every row from the first, as typed. Each call gives fresh rows. */
  batches(): Iterable<Fields[]>;
  read(field: string, row: number, column: number): FormattedCell;
  /** What has been guessed or noticed so far. */
  notes(): string[];
}

/** Of a workbook it takes the sheet asked for, else the first that has the wanted columns. */
export async function openInput(source: Source, wanted: readonly string[], flags: ReadingFlags): Promise<Input> {
  const kind = kindOf(source);
  if (kind === "sav" || kind === "dta") {
    throw new Mistake(`Only the labels of ${source.name} can be read, with recoder labels. Export its data as CSV.`);
  }
  if (kind !== "xlsx" && flags.sheet !== undefined) {
    throw new Mistake(`${source.name} is no workbook, so it has no sheets. Leave --sheet out.`);
  }
  return kind === "csv" ? streamCsv(source, flags) : loadSheet(source, wanted, flags);
}

function streamCsv(source: Source, flags: ReadingFlags): Input {
  const csv = openCsv(source, flags);
  const finder = new HabitFinder(csv.batches, csv.separator, flags);
  const readers: FieldReader[] = [];
  return {
    name: source.name,
    separator: csv.separator,
    decimal: () => finder.decimal,
    batches: csv.batches,
    read: (field, _, column) => (readers[column] ??= fieldReader(finder.of(column)))(field),
    notes: () => [...csv.guesses, ...finder.guesses].map(describeGuess),
  };
}

async function loadSheet(source: Source, wanted: readonly string[], flags: ReadingFlags): Promise<Input> {
  const { sheets, guesses, warnings } = await readSource(source, flags);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const { name, rows, formats } =
    flags.sheet === undefined
      ? (filled.find((sheet) => namesAll(sheet, wanted)) ?? filled[0]!)
      : findSheet(sheets, flags.sheet, source.name);
  const notes = [...guesses.map(describeGuess), ...warnings];
  if (flags.sheet === undefined && filled.length > 1) {
    notes.push(`The sheet "${name}" was read. To read another, add --sheet: there are ${sheetNames(filled)}.`);
  }
  const decimal = flags.decimal === "comma" ? "comma" : "point";
  return {
    name: filled.length > 1 ? `Sheet "${name}" of ${source.name}` : source.name,
    separator: flags.separator ?? ",",
    decimal: () => decimal,
    *batches() {
      for (let start = 0; start < rows.length; start += SHEET_BATCH_ROWS) {
        yield rows
          .slice(start, start + SHEET_BATCH_ROWS)
          .map((cells, row) => cells.map((cell, column) => fieldOf(cell, formats?.[start + row]?.[column], decimal)));
      }
    },
    read: (_, row, column) => ({ cell: rows[row]?.[column] ?? null, format: formats?.[row]?.[column] }),
    notes: () => notes,
  };
}

function namesAll({ rows }: Sheet, wanted: readonly string[]): boolean {
  const top = new Set(rows.slice(0, HEADER_SEARCH_ROWS).flatMap((cells) => cells.map((cell) => tidy(fieldOf(cell)))));
  return wanted.every((name) => top.has(tidy(name)));
}

function findSheet(sheets: Sheet[], wanted: string, fileName: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => tidy(name) === tidy(wanted)) ??
    sheets[Number(wanted.replace(/^#/, "")) - 1];
  if (sheet) return sheet;
  throw new Mistake(`${fileName} has no sheet "${wanted}". It has ${sheetNames(sheets)}.`);
}

const sheetNames = (sheets: Sheet[]) => listed(sheets.map(({ name }) => quoteCell(name)));
