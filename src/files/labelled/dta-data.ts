import { ByteReader } from "../byte-reader";
import { DATE_FORMAT, DATE_TIME_FORMAT, SECONDS_A_DAY } from "../serial-date";
import type { ByteSource } from "../source";
import { viewOf, type StoredValue, type StoredVariable } from "./labelled-file";

/** Any other type is the width of a text. */
export const TYPE = {
  longText: 32768,
  alias: 65525,
  double: 65526,
  float: 65527,
  long: 65528,
  int: 65529,
  byte: 65530,
};
/** The code of `.` in a long; the next 26 are `.a` to `.z`. */
export const FIRST_MISSING_LONG = 2_147_483_621;

const TYPE_BYTES: Partial<Record<number, number>> = {
  [TYPE.longText]: 8,
  [TYPE.alias]: 0,
  [TYPE.double]: 8,
  [TYPE.float]: 4,
  [TYPE.long]: 4,
  [TYPE.int]: 2,
  [TYPE.byte]: 1,
};
const CHUNK_BYTES = 32 * 1024;
const SERIAL_OF_1960 = 21_916;

export const bytesOf = (type: number): number => TYPE_BYTES[type] ?? type;

/** Where and how the data of a Stata file is stored. */
export interface DtaLayout {
  readonly format: number;
  readonly littleEndian: boolean;
  readonly types: readonly number[];
  readonly rows: number;
  /** Where the data and the long texts start: at their tags, from format 117 on. */
  readonly start: number;
  readonly longTextsStart?: number;
}

export function* dtaRows(source: ByteSource, layout: DtaLayout): Generator<(StoredValue | string | null)[]> {
  const { types, littleEndian, format } = layout;
  const reader = new ByteReader(source);
  reader.littleEndian = littleEndian;
  const longTexts = types.includes(TYPE.longText) ? readLongTexts(reader, layout) : undefined;
  const rowBytes = types.reduce((sum, type) => sum + bytesOf(type), 0);
  reader.seek(layout.start).expect(format < 117 ? "" : "<data>");
  /** A long text's key is 8 bytes: so many for its variable, and the rest for its row. */
  const split = format === 117 ? 4 : format % 2 === 0 ? 2 : 3;
  const whole = (bytes: Uint8Array) =>
    (littleEndian ? bytes.toReversed() : bytes).reduce((sum, byte) => sum * 256 + byte, 0);

  function read(type: number, chunk: Uint8Array, view: DataView, at: number): StoredValue | string | null {
    switch (type) {
      case TYPE.byte:
        return orMissing(view.getInt8(at), 101);
      case TYPE.int:
        return orMissing(view.getInt16(at, littleEndian), 32_741);
      case TYPE.long:
        return orMissing(view.getInt32(at, littleEndian), FIRST_MISSING_LONG);
      case TYPE.float:
        return orMissingFloat(view.getFloat32(at, littleEndian), 2 ** 127, shortestFloat);
      case TYPE.double:
        return orMissingFloat(view.getFloat64(at, littleEndian), 2 ** 1023, Number);
      case TYPE.longText: {
        const textAt = (size: number) =>
          longTexts!.get(`${whole(chunk.subarray(at, at + size))} ${whole(chunk.subarray(at + size, at + 8))}`);
        // R's haven splits the key of format 119 as in format 118.
        const text = textAt(split) ?? textAt(2);
        if (text === undefined) throw reader.damaged();
        return text;
      }
      default:
        return upToNul(chunk.subarray(at, at + bytesOf(type)));
    }
  }

  for (let left = rowBytes > 0 ? layout.rows : 0; left > 0;) {
    const rows = Math.min(left, Math.ceil(CHUNK_BYTES / rowBytes));
    const chunk = reader.bytes(rows * rowBytes);
    const view = viewOf(chunk);
    let at = 0;
    while (at < chunk.length) yield types.map((type) => read(type, chunk, view, (at += bytesOf(type)) - bytesOf(type)));
    left -= rows;
  }
  reader.expect(format < 117 ? "" : "</data>");
}

function readLongTexts(reader: ByteReader, { format, longTextsStart = -1 }: DtaLayout): Map<string, Uint8Array> {
  const texts = new Map<string, Uint8Array>([["0 0", new Uint8Array()]]);
  reader.seek(longTextsStart).expect("<strls>");
  while (reader.sees("GSO")) {
    const key = `${reader.skip(3).uint32()} ${format === 117 ? reader.uint32() : reader.uint64()}`;
    texts.set(key, upToNul(reader.bytes(reader.skip(1).uint32())));
  }
  return texts;
}

/** Blank for `.`, and then `.a` to `.z`. */
export function missingValue(place: number): string | null {
  return place >= 1 && place <= 26 ? `.${String.fromCharCode(96 + place)}` : null;
}

const orMissing = (number: number, first: number) => (number < first ? number : missingValue(number - first));

function orMissingFloat(number: number, first: number, shorten: (number: number) => number): number | string | null {
  return number < first ? shorten(number) : missingValue(Math.floor((number / first - 1) * 4096));
}

/** The shortest number that is stored as this 32-bit one, so that 0.1 matches a rule for 0.1. */
function shortestFloat(float: number): number {
  for (let digits = 6; digits <= 9 && !Number.isInteger(float); digits++) {
    const number = Number(float.toPrecision(digits));
    if (Math.fround(number) === float) return number;
  }
  return float;
}

export function upToNul(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

/** Stata counts milliseconds, days or periods from 1960. A period becomes its first day. */
export function dateOf(displayFormat: string): StoredVariable["date"] {
  const unit = /^%-?(?:t([cCdwmqh])|d)/.exec(displayFormat);
  if (!unit) return undefined;
  const sinceMilliseconds = (count: number) => SERIAL_OF_1960 + count / (1000 * SECONDS_A_DAY);
  const sinceMonths = (count: number) => sinceMilliseconds(Date.UTC(1960, count) - Date.UTC(1960, 0));
  const toSerial: Record<string, (count: number) => number> = {
    c: sinceMilliseconds,
    d: (days) => SERIAL_OF_1960 + days,
    w: (weeks) => sinceMonths(12 * Math.floor(weeks / 52)) + 7 * (weeks - 52 * Math.floor(weeks / 52)),
    m: sinceMonths,
    q: (quarters) => sinceMonths(3 * quarters),
    h: (halves) => sinceMonths(6 * halves),
  };
  const letter = unit[1]?.toLowerCase() ?? "d";
  return { format: letter === "c" ? DATE_TIME_FORMAT : DATE_FORMAT, toSerial: toSerial[letter]! };
}
