import type { BoundColumn, Result } from "../../engine/steps";
import type { FormattedCell } from "../../files/contents";
import type { Decimal } from "../../files/csv/numbers";
import { CsvRows } from "../../files/csv/records";
import { BLANK_LINE, fieldOf, fieldQuoter, lineWriter, type TextGuard } from "../../files/csv/write";
import { showsDay } from "../../files/serial-date";
import type { DataBatch } from "../data/batch";
import type { DataTable } from "../data/table";
import type { ResultValues } from "./values";

/** Output goes in pieces of this size, so a small file with a fault late in it prints nothing. */
const PIECE_CHARACTERS = 64 * 1024;

export interface CsvStyle {
  readonly start: string;
  readonly separator: string;
  readonly newline: string;
  decimalOf(column: BoundColumn): Decimal;
  readonly guard: TextGuard;
}

/** The table to write: its header rows, its columns, and their values batch by batch. */
export interface OutputTable {
  readonly data: DataTable;
  readonly header: readonly string[][];
  readonly columns: readonly BoundColumn[];
  readonly values: ResultValues;
  results(): Iterable<Result<DataBatch>>;
}

/** Columns of the file that stand side by side in the output too. */
interface Span {
  readonly first: number;
  last: number;
}

export function* csvPieces(table: OutputTable, style: CsvStyle): Generator<string> {
  const { data, header, columns, values } = table;
  const { separator, newline, guard } = style;
  const quote = fieldQuoter(separator);
  const isCsv = data.input.csv !== undefined;
  const parts = joinSpans(columns, values);

  /** Text from a workbook is not a formula there, but would be one here. A CSV file's own fields stay as typed. */
  const fieldAt = (batch: DataBatch, row: number, column: number, isGuarded = !isCsv) => {
    const text = batch.text(row, column);
    return quote(isGuarded && typeof batch.value(row, column).cell === "string" ? guard.protect(text) : text);
  };

  function spanWriter({ first, last }: Span, batch: DataBatch) {
    const { source, picked } = batch;
    const asTyped = source instanceof CsvRows && data.input.csv?.separator === separator ? source : undefined;
    return (row: number) => {
      let text = asTyped?.span(picked[row]!, first, last);
      if (text !== undefined) return text;
      text = fieldAt(batch, row, first);
      for (let column = first + 1; column <= last; column++) text += separator + fieldAt(batch, row, column);
      return text;
    };
  }

  function resultWriter(column: BoundColumn, result: Result<DataBatch>) {
    const [origin, decimal] = [values.of(column, result), style.decimalOf(column)];
    /** Results repeat, and most need neither quotes nor an apostrophe. */
    const plainTexts = new Set<string>();
    // A new column is written with one decimal mark, so that a copied 1.234 cannot pass for a fraction.
    const type = isCsv && column.isNew ? data.readerOf(column.source) : undefined;
    const respells = (row: number, index: number) =>
      type?.decimal === "comma" &&
      decimal === "point" &&
      isPlainNumber(result.batch.value(row, index)) &&
      (!type.mayListCodes || result.batch.text(row, index).includes("."));
    return (row: number) => {
      let value = origin(row);
      if (typeof value === "number" && respells(row, value)) value = { cell: result.batch.value(row, value).cell };
      if (typeof value === "number") return fieldAt(result.batch, row, value, !isCsv || column.isNew);
      const { cell, format } = value;
      if (typeof cell !== "string") return quote(fieldOf(cell, format, decimal));
      if (plainTexts.has(cell)) return cell;
      const field = quote(guard.protect(cell));
      if (field === cell) plainTexts.add(cell);
      return field;
    };
  }

  const guardHeader = (name: string, index: number) => (isCsv && !columns[index]!.isNew ? name : guard.protect(name));
  let piece = style.start + header.map((names) => lineWriter(separator, newline)(names.map(guardHeader))).join("");
  for (const result of table.results()) {
    const writers = parts.map((part) =>
      "first" in part ? spanWriter(part, result.batch) : resultWriter(part, result),
    );
    for (let row = 0; row < result.batch.rows; row++) {
      let line = writers[0]!(row);
      for (let part = 1; part < writers.length; part++) line += separator + writers[part]!(row);
      piece += (line || BLANK_LINE) + newline;
    }
    if (piece.length < PIECE_CHARACTERS) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

const isPlainNumber = ({ cell, format = "" }: FormattedCell) => typeof cell === "number" && !showsDay(format);

function joinSpans(columns: readonly BoundColumn[], values: ResultValues): (Span | BoundColumn)[] {
  const parts: (Span | BoundColumn)[] = [];
  for (const column of columns) {
    const [index, previous] = [values.copied(column), parts.at(-1)];
    if (index === undefined) parts.push(column);
    else if (previous && "first" in previous && previous.last === index - 1) previous.last = index;
    else parts.push({ first: index, last: index });
  }
  return parts;
}
