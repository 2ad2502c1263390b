import { grouped } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { MAX_ROW_CHARACTERS } from "../limits";

export interface CsvDialect {
  readonly separator: string;
  /** Whether spaces follow each separator, as in a file typed by hand, and belong to no field. */
  readonly spaced?: boolean;
}

const MIN_BATCH_ROWS = 200;
const MAX_BATCH_CHARACTERS = 1_000_000;

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;

/** Some rows of a CSV file, as positions in its text. A field costs nothing until it is asked for. */
export class CsvRows {
  constructor(
    private readonly source: string,
    /** The start and end of each field. The start of a quoted field is stored as its complement. */
    private readonly bounds: Int32Array,
    /** Where each row's fields start in `bounds`, and where the last row's end. */
    private readonly offsets: Int32Array,
    /** 1 for each row that has no quotes and no spaces to drop. */
    private readonly plain: Uint8Array,
  ) {}

  get length(): number {
    return this.plain.length;
  }

  width(row: number): number {
    return (this.offsets[row + 1]! - this.offsets[row]!) >> 1;
  }

  /** A field as typed, without its quotes; "" past the end of the row. */
  text(row: number, column: number): string {
    const at = this.offsets[row]! + 2 * column;
    if (at >= this.offsets[row + 1]!) return "";
    const start = this.bounds[at]!;
    if (start >= 0) return this.source.slice(start, this.bounds[at + 1]);
    const text = this.source.slice(~start, this.bounds[at + 1]);
    return text.includes('"') ? text.replaceAll('""', '"') : text;
  }

  fields(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, column) => this.text(row, column));
  }

  /** The fields from `first` to `last` with their separators, if they can be written out again just as they are. */
  span(row: number, first: number, last: number): string | undefined {
    if (this.plain[row] !== 1 || last >= this.width(row)) return undefined;
    const at = this.offsets[row]!;
    return this.source.slice(this.bounds[at + 2 * first], this.bounds[at + 2 * last + 1]);
  }

  /** Whether the row holds only white space from this column on. */
  isEmpty(row: number, from = 0): boolean {
    for (let column = from; column < this.width(row); column++) if (this.text(row, column).trim() !== "") return false;
    return true;
  }

  /** Whether the row is `""`, which is how programs write a blank in a file of one column. */
  isQuotedBlank(row: number): boolean {
    return this.width(row) === 1 && this.bounds[this.offsets[row]!]! < 0;
  }
}

type QuoteProblem = "never-closed" | "text-after";

/**
 * Parses whole rows, whatever their line ends, up to the first with broken quotes. With `more` text to come, an
 * unfinished last row is left in `rest`. Between tabs, a field with broken quotes is plain text: "Good" service.
 */
export function parseRows(
  text: string,
  { separator, spaced = false }: CsvDialect,
  more: boolean,
): { rows: CsvRows; rest: string; problem?: QuoteProblem } {
  const mark = separator.charCodeAt(0);
  const { length } = text;
  const codes = charCodes(text);
  let bounds = new Int32Array(2 * Math.floor(length / 6) + 2);
  let count = 0;
  const offsets = [0];
  const plain: number[] = [];
  let problem: QuoteProblem | undefined;
  let rowStart = 0;
  let isPlain = !spaced;

  for (let at = 0; rowStart < length;) {
    let start = at;
    let end = -1;
    if (at < length && codes[at] === QUOTE) {
      const close = closingQuote(text, at);
      if (close < 0 && more) break;
      const next = close < 0 ? -1 : skipSpaces(text, close + 1, mark);
      if (next === length || (next >= 0 && endsField(codes[next]!, mark))) {
        start = ~(at + 1);
        end = close;
        at = next;
        isPlain = false;
      } else if (mark !== TAB || (close < 0 && !/[\r\n]$/.test(text))) {
        problem = close < 0 ? "never-closed" : "text-after";
        break;
      }
    }
    let code = 0;
    for (; at < length; at++) {
      code = codes[at]!;
      if (code === mark) break;
      if (code > QUOTE) continue;
      if (code === LINE_FEED || code === RETURN) break;
      if (code === QUOTE) isPlain = false;
    }
    if (count === bounds.length) bounds = doubled(bounds);
    bounds[count++] = start;
    bounds[count++] = end < 0 ? at : end;
    if (at++ < length && code === mark) {
      if (spaced) at = skipSpaces(text, at, mark);
      continue;
    }
    // A CR at the very end may be half of a CRLF.
    if (more && (at > length || (at === length && code === RETURN))) break;
    if (code === RETURN && at < length && codes[at] === LINE_FEED) at++;
    offsets.push(count);
    plain.push(isPlain ? 1 : 0);
    rowStart = at;
    isPlain = !spaced;
  }
  // Typed arrays cost the garbage collector nothing while the rows are kept.
  const rows = new CsvRows(text, bounds, new Int32Array(offsets), new Uint8Array(plain));
  return { rows, rest: text.slice(rowStart), problem };
}

const endsField = (code: number, mark: number) => code === mark || code === LINE_FEED || code === RETURN;

/** An array is faster to scan than a string, and for ASCII it costs almost nothing to make. */
function charCodes(text: string): Uint8Array | Uint16Array {
  const bytes = new Uint8Array(text.length);
  if (new TextEncoder().encodeInto(text, bytes).read === text.length) return bytes;
  const codes = new Uint16Array(text.length);
  for (let at = 0; at < codes.length; at++) codes[at] = text.charCodeAt(at);
  return codes;
}

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(2 * numbers.length);
  longer.set(numbers);
  return longer;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function skipSpaces(text: string, from: number, mark: number): number {
  let at = from;
  while (mark !== SPACE && at < text.length && text.charCodeAt(at) === SPACE) at++;
  return at;
}

/** Every row of a text that comes in pieces, a batch at a time. Broken quotes and a cut-off end are mistakes. */
export function* readBatches(pieces: Iterable<string>, dialect: CsvDialect, fileName: string): Generator<CsvRows> {
  let pending = "";
  let parseAt = 0;
  let rowsRead = 0;
  let lastWidth = 0;

  const parse = (text: string, more: boolean) => {
    const { rows, rest, problem } = parseRows(text, dialect, more);
    rowsRead += rows.length;
    if (problem) throw quoteMistake(problem, `Row ${grouped(rowsRead + 1)} of ${fileName}`);
    pending = rest;
    let last = rows.length - 1;
    while (last >= 0 && rows.isEmpty(last)) last--;
    if (last >= 0) lastWidth = rows.width(last);
    return rows;
  };

  for (const piece of pieces) {
    if (piece.includes("\0")) throw new Mistake(`${fileName} holds binary data, not text. Export it again as CSV.`);
    pending += piece;
    if (pending.length < parseAt) continue;
    const { length } = pending;
    const rows = parse(pending, true);
    yield rows;
    if (pending.length > MAX_ROW_CHARACTERS) {
      throw new Mistake(
        `Row ${grouped(rowsRead + 1)} of ${fileName} is over the limit of ${grouped(MAX_ROW_CHARACTERS)} ` +
          "characters. Look for a quote that is never closed.",
      );
    }
    // Each batch costs some work for each column, so a wide file needs longer batches than one piece.
    parseAt = Math.min((MIN_BATCH_ROWS * length) / (rows.length + 1), MAX_BATCH_CHARACTERS);
    // Waiting for a long row to double keeps the work linear.
    parseAt = Math.min(Math.max(parseAt, 2 * pending.length), MAX_ROW_CHARACTERS);
  }

  yield parse(pending, true);
  const fullWidth = lastWidth;
  // eslint-disable-next-line no-control-regex -- DOS programs end a file with Ctrl-Z
  const tail = pending.replace(/\x1a$/, "");
  const last = parse(tail, false);
  if (lastWidth < fullWidth && !/[\r\n]$/.test(tail)) {
    throw new Mistake(
      `${fileName} looks cut short: its last row, ${grouped(rowsRead)}, stops after ${lastWidth} of ${fullWidth} ` +
        "fields. Copy or export it again; if it is complete, end it with a line break.",
    );
  }
  yield last;
}

function quoteMistake(problem: QuoteProblem, where: string): Mistake {
  return new Mistake(
    problem === "never-closed"
      ? `${where} opens a quote that is never closed. The file may be cut short: copy or export it again.`
      : `${where} has text after a field's closing quote. Write a quote inside a quoted field twice ("").`,
  );
}
