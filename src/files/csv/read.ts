import { grouped } from "../../engine/cells";
import { firstTableRow } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import type { FileContents, Guess, ReadOptions } from "../contents";
import { checkSheetSize } from "../limits";
import { SheetBuilder } from "../sheet-builder";
import { type ByteSource, stemOf } from "../source";
import { chooseEncoding, decodeChunks } from "../text/encoding";
import { ColumnTypeDetector } from "./column-types";
import { fieldReader } from "./field";
import { type CsvDialect, type CsvRows, readBatches } from "./records";
import { chooseSeparator, SEPARATOR_LINE } from "./separator";

const SAMPLE_CHARACTERS = 100_000;
/** A file up to this size is parsed only once. Its rows need about four times as much memory. */
const MAX_KEPT_BYTES = 32_000_000;

export interface CsvFile extends CsvDialect {
  readonly encoding: string;
  readonly guesses: Guess[];
  /** Complete once all the batches have been read. */
  readonly warnings: readonly string[];
  /** Reads the rows from the start. Of a large file it holds few at a time. */
  batches(): Iterable<CsvRows>;
}

/** `wanted` lists headers that the file should have. */
export function openCsv(source: ByteSource, options: ReadOptions, wanted?: readonly string[]): CsvFile {
  const encoding = chooseEncoding(source, options.encoding);
  let start = "";
  for (const piece of decodeChunks(source, encoding.name)) if ((start += piece).length > SAMPLE_CHARACTERS) break;
  const { guess, ...dialect } = chooseSeparator(start, source.name, options.separator, wanted);

  function* pieces() {
    let skip = SEPARATOR_LINE.exec(start)?.[0].length ?? 0;
    for (const piece of decodeChunks(source, encoding.name)) {
      yield piece.slice(skip);
      skip = 0;
    }
  }
  const warnings: string[] = [];
  let parsed: CsvRows[] | undefined;
  function* parse() {
    const kept = source.size <= MAX_KEPT_BYTES ? ([] as CsvRows[]) : undefined;
    let rowsRead = 0;
    for (const rows of readBatches(pieces(), dialect, source.name)) {
      const joined = dialect.separator === "\t" && warnings.length === 0 ? findJoinedRow(rows) : -1;
      if (joined >= 0) {
        warnings.push(
          `Row ${grouped(rowsRead + joined + 1)} of ${source.name} has line breaks and tabs inside quotes. ` +
            "If those quotes are part of the answers, several rows were read as one: remove the first quote.",
        );
      }
      rowsRead += rows.length;
      kept?.push(rows);
      yield rows;
    }
    parsed = kept;
  }
  return {
    ...dialect,
    encoding: encoding.name,
    guesses: [encoding.guess, guess].filter((made) => made !== undefined),
    warnings,
    batches: () => parsed ?? parse(),
  };
}

/** Many programs write TSV without quoting, so two stray quotes can enclose the rows between them. */
function findJoinedRow(rows: CsvRows): number {
  for (let row = 0; row < rows.length; row++) {
    const width = rows.width(row);
    if (rows.span(row, 0, width - 1) !== undefined) continue;
    if (rows.fields(row).some((field) => /[\r\n]/.test(field) && field.split("\t").length >= Math.max(width, 2)))
      return row;
  }
  return -1;
}

/** Reads a whole file for a sheet. For rules to match, `keepNumbers` reads the numbers in a column of ids as numbers. */
export function readCsv(source: ByteSource, options: ReadOptions, keepNumbers = false): FileContents {
  const csv = openCsv(source, options);
  const batches: CsvRows[] = [];
  const widths: number[] = [];
  let width = 0;
  for (const rows of csv.batches()) {
    batches.push(rows);
    for (let row = 0; row < rows.length; row++) widths.push(rows.width(row));
    width = widths.slice(widths.length - rows.length).reduce((most, each) => Math.max(most, each), width);
    checkSheetSize(widths.length, width, source.name);
  }

  const detector = new ColumnTypeDetector(() => batches, csv.separator, options);
  const types = detector.typesOf(Array.from({ length: width }, (_, column) => column));
  const readers = types.map(fieldReader);
  const builder = new SheetBuilder(stemOf(source.name), source.name);
  let next = 0;
  for (const rows of batches) {
    for (let row = 0; row < rows.length; row++, next++) {
      rows.fields(row).forEach((field, column) => {
        const value = readers[column]!(field);
        const asText = keepNumbers ? value.losesDigits : types[column]!.storedAsText && typeof value.cell === "number";
        builder.set(next, column, asText ? { cell: field } : value);
      });
    }
  }
  const sheet = builder.build();
  const headerWidth = widths[firstTableRow(sheet.rows)];
  if (headerWidth === undefined) throw new Mistake(`${source.name} is empty.`);

  // A separator in a field that has no quotes pushes the rest of its row to the right.
  const long = sheet.rows.findIndex((cells) => cells.slice(headerWidth).some((cell) => String(cell ?? "").trim()));
  const warning =
    `Row ${grouped(long + 1)} of ${source.name} has more fields than the header. ` +
    "If one of them holds the separator, put it in quotes.";
  return {
    sheets: [sheet],
    guesses: [...csv.guesses, ...detector.guesses],
    warnings: csv.warnings.concat(long < 0 ? [] : warning),
  };
}
