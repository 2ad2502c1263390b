import { grouped } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { FileContents, Guess, ReadOptions } from "../contents";
import { checkSheetSize } from "../limits";
import { SheetBuilder } from "../sheet-builder";
import { type Source, stemOf } from "../source";
import { firstTableRow } from "../table";
import { chooseEncoding, decodeChunks } from "../text/encoding";
import { fieldReader } from "./field";
import { HabitFinder } from "./habits";
import { type Fields, isEmptyRow, readBatches } from "./records";
import { chooseSeparator, SEPARATOR_LINE } from "./separator";

const SAMPLE_CHARACTERS = 100_000;

export interface CsvFile {
  readonly separator: string;
  readonly guesses: Guess[];
  /** Reads the rows from the start, holding few at a time. */
  batches(): Iterable<Fields[]>;
}

export function openCsv(source: Source, options: ReadOptions): CsvFile {
  const encoding = chooseEncoding(source, options.encoding);
  let start = "";
  for (const piece of decodeChunks(source, encoding.name)) if ((start += piece).length > SAMPLE_CHARACTERS) break;
  const { guess, ...dialect } = chooseSeparator(start, source.name, options.separator);

  function* pieces() {
    let skip = SEPARATOR_LINE.exec(start)?.[0].length ?? 0;
    for (const piece of decodeChunks(source, encoding.name)) {
      yield piece.slice(skip);
      skip = 0;
    }
  }
  return {
    separator: dialect.separator,
    guesses: [encoding.guess, guess].filter((made) => made !== undefined),
    batches: () => readBatches(pieces(), dialect, source.name),
  };
}

export function readCsv(source: Source, options: ReadOptions): FileContents {
  const csv = openCsv(source, options);
  const records: Fields[] = [];
  let width = 0;
  for (const batch of csv.batches()) {
    for (const fields of batch) {
      records.push(fields);
      width = Math.max(width, fields.length);
    }
    checkSheetSize(records.length, width, source.name);
  }
  if (records.every(isEmptyRow)) throw new Mistake(`${source.name} is empty.`);

  const finder = new HabitFinder(() => [records], csv.separator, options);
  const readers = Array.from({ length: width }, (_, column) => fieldReader(finder.of(column)));
  const sheet = new SheetBuilder(stemOf(source.name), source.name);
  records.forEach((fields, row) => {
    fields.forEach((field, column) => sheet.set(row, column, readers[column]!(field)));
  });
  return {
    sheets: [sheet.build()],
    guesses: [...csv.guesses, ...finder.guesses],
    warnings: overflowWarnings(records, source.name),
  };
}

/** A separator in a field that has no quotes pushes the rest of its row to the right. */
function overflowWarnings(records: Fields[], fileName: string): string[] {
  const width = records[firstTableRow(records)]!.length;
  const row = records.findIndex((fields) => fields.length > width && !isEmptyRow(fields.slice(width)));
  if (row < 0) return [];
  return [
    `Row ${grouped(row + 1)} of ${fileName} has more fields than the header. ` +
      "If one of them holds the separator, put it in quotes.",
  ];
}
