import Papa from "papaparse";
import { grouped } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { MAX_ROW_CHARACTERS } from "../limits";

/** The fields of one row, as typed. */
export type Fields = string[];

export const isEmptyRow = (fields: Fields): boolean => fields.every((field) => field.trim() === "");

export interface Dialect {
  readonly separator: string;
  /** Whether spaces follow each separator, as in a file typed by hand, and belong to no field. */
  readonly spaced?: boolean;
}

/** A character as it can stand anywhere in a regular expression. */
export const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Parses whole rows, whatever their line ends. With `more` to come, an unfinished last row is left in `rest`. */
export function parseRows(
  text: string,
  dialect: Dialect,
  more: boolean,
): { rows: Fields[]; rest: string; badQuote?: Papa.ParseError } {
  const hasReturns = text.includes("\r");
  const irregular = dialect.spaced || (hasReturns && /\r(?!\n)|(?<!\r)\n/.test(text));
  const regular = irregular ? regularised(text, dialect) : text;
  const parser = new Papa.Parser({ delimiter: dialect.separator, newline: hasReturns && !irregular ? "\r\n" : "\n" });
  const { data, errors, meta } = parser.parse(regular, 0, more) as Papa.ParseResult<Fields>;
  const badQuote = errors.find(({ row = 0 }) => row < data.length);
  return { rows: data, rest: regular.slice(meta.cursor), badQuote };
}

/** With line feeds for line ends, and no spaces after separators. What is inside quotes is data, and stays. */
function regularised(text: string, { separator, spaced }: Dialect): string {
  const mark = escaped(separator);
  const spaces = spaced ? " *" : "";
  const quoted = `(?=")(?<=^|[\\r\\n]|${mark}${spaces})(?:"[^"]*(?:"|$))+`;
  const pattern = new RegExp(`(${quoted})|\\r\\n?${spaced ? `|(${mark}) +` : "()"}`, "g");
  return text.replace(pattern, (_, field?: string, bareSeparator?: string) => field ?? (bareSeparator || "\n"));
}

/** Every row of a text that comes in pieces, a batch at a time. Broken quoting and a cut-off end are mistakes. */
export function* readBatches(pieces: Iterable<string>, dialect: Dialect, fileName: string): Generator<Fields[]> {
  let pending = "";
  let parseAt = 0;
  let rowsRead = 0;
  let lastWidth = 0;

  const parse = (text: string, more: boolean) => {
    const { rows, rest, badQuote } = parseRows(text, dialect, more);
    if (badQuote) throw quoteMistake(badQuote, `Row ${grouped(rowsRead + (badQuote.row ?? 0) + 1)} of ${fileName}`);
    rowsRead += rows.length;
    lastWidth = rows.findLast((fields) => !isEmptyRow(fields))?.length ?? lastWidth;
    pending = rest;
    return rows;
  };

  for (const piece of pieces) {
    if (piece.includes("\0")) throw new Mistake(`${fileName} holds binary data, not text. Export it again as CSV.`);
    pending += piece;
    if (pending.length < parseAt) continue;
    // A CR at the end may be half of a CRLF.
    const held = pending.endsWith("\r") ? "\r" : "";
    yield parse(held ? pending.slice(0, -1) : pending, true);
    pending += held;
    if (pending.length > MAX_ROW_CHARACTERS) {
      throw new Mistake(
        `Row ${grouped(rowsRead + 1)} of ${fileName} is past the limit of ${grouped(MAX_ROW_CHARACTERS)} ` +
          "characters. Look for a quote that is never closed.",
      );
    }
    // Waiting for a long row to double keeps the work linear.
    parseAt = Math.min(2 * pending.length, MAX_ROW_CHARACTERS);
  }

  yield parse(pending, true);
  const fullWidth = lastWidth;
  // eslint-disable-next-line no-control-regex -- DOS programs end a file with Ctrl-Z
  const unterminated = parse(pending.replace(/\x1a$/, ""), false);
  if (lastWidth < fullWidth) {
    throw new Mistake(
      `${fileName} looks cut short: its last row, ${grouped(rowsRead)}, stops after ${lastWidth} of ${fullWidth} ` +
        "fields. Copy or export it again; if it is whole, end it with a line break.",
    );
  }
  yield unterminated;
}

function quoteMistake({ code }: Papa.ParseError, where: string): Mistake {
  return new Mistake(
    code === "MissingQuotes"
      ? `${where} opens a quote that is never closed. The file may be cut short: copy or export it again.`
      : `${where} has text after a field's closing quote. Write a quote inside a quoted field twice ("").`,
  );
}
