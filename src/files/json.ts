import { isError, toCell, type Cell } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import type { FileContents, ReadOptions, Sheet } from "./contents";
import { readNumber } from "./csv/numbers";
import { isoText } from "./serial-date";
import { SheetBuilder } from "./sheet-builder";
import { type ByteSource, stemOf } from "./source";
import { chooseEncoding, decodeChunks } from "./text/encoding";

type Pairs = [name: string, value: unknown][];

/** A string, with the colon that makes it a name if there is one; or a number. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[-\d][\d.eE+-]*/g;

/** Reads a list of rows, a list of records, an object of columns, or an object that maps old values to new. */
export function readJson(source: ByteSource, options: ReadOptions): FileContents {
  const { name: encoding, guess } = chooseEncoding(source, options.encoding);
  const json = parse([...decodeChunks(source, encoding)].join(""), source.name);
  const builder = new SheetBuilder(stemOf(source.name), source.name);
  const put = (row: number, column: number, value: unknown) => {
    if (typeof value === "object" && value !== null) {
      throw new Mistake(
        `${source.name} has a list or an object in row ${row + 1}, column ${column + 1} of its table. ` +
          "A cell holds a number, text, true, false or null.",
      );
    }
    builder.set(
      row,
      column,
      (typeof value === "number" && readNumber(String(value), "point")) || { cell: toCell(value) },
    );
  };

  if (Array.isArray(json) && json.every(Array.isArray)) {
    json.forEach((cells, row) => cells.forEach((value, column) => put(row, column, value)));
  } else if (Array.isArray(json) && json.every(isRecord)) {
    const columns = new Map<string, number>();
    json.forEach((record, row) => {
      for (const [name, value] of pairsOf(record)) {
        if (!columns.has(name)) put(0, columns.set(name, columns.size).size - 1, name);
        put(row + 1, columns.get(name)!, value);
      }
    });
  } else if (isRecord(json) && Object.values(json).every(Array.isArray)) {
    pairsOf(json).forEach(([name, cells], column) => {
      [name, ...(cells as unknown[])].forEach((value, row) => put(row, column, value));
    });
  } else if (isRecord(json)) {
    [["from", "to"], ...pairsOf(json)].forEach((pair, row) => pair.forEach((value, column) => put(row, column, value)));
  } else {
    throw new Mistake(`${source.name} holds no table. Use [{"from": "a", "to": 1}], [["a", 1]] or {"a": 1}.`);
  }

  const sheet = builder.build();
  if (sheet.rows.length === 0) throw new Mistake(`${source.name} is empty.`);
  return { sheets: [sheet], guesses: guess ? [guess] : [], warnings: [] };
}

/**
 * JSON.parse would round long ids, reorder names that are numbers and keep only the last of two equal names. So long
 * numbers are quoted first, and every name gets a serial number, which `pairsOf` takes off again.
 */
function parse(text: string, fileName: string): unknown {
  try {
    JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/\s+/g, " ");
    throw new Mistake(`${fileName} is not valid JSON, or is cut short (${reason}). Fix it or export it again.`);
  }
  let serial = 0;
  return JSON.parse(
    text.replace(TOKEN, (token, string?: string, colon?: string) => {
      if (string !== undefined) return colon === undefined ? token : `"${serial++} ${token.slice(1)}`;
      return /^-?\d{16,}$/.test(token) || readNumber(token, "point")?.losesDigits ? `"${token}"` : token;
    }),
  );
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function pairsOf(record: Record<string, unknown>): Pairs {
  return Object.entries(record).map(([name, value]) => [name.slice(name.indexOf(" ") + 1), value]);
}

/** A list of records if the first row can name them, else a list of rows. */
export function writeJson({ rows, formats }: Sheet): string {
  const json = (cell: Cell, format?: string) => {
    const date = typeof cell === "number" && format !== undefined ? isoText(cell, format) : undefined;
    return JSON.stringify(date ?? (isError(cell) ? cell.code : cell));
  };
  const [names = [], ...body] = rows.map((cells, row) =>
    cells.map((cell, column) => json(cell, formats?.[row]?.[column])),
  );
  const named = body.length > 0 && names.every((name) => name.startsWith('"')) && new Set(names).size === names.length;
  const lines = named
    ? body.map((values) => `{ ${values.map((value, column) => `${names[column]}: ${value}`).join(", ")} }`)
    : [names, ...body].map((values) => `[${values.join(", ")}]`);
  return `[\n  ${lines.join(",\n  ")}\n]\n`;
}
