import { cellText, type Cell, type Value } from "../../engine/cells";
import type { SheetStream } from "../contents";
import { isoText, SECONDS_A_DAY } from "../serial-date";
import {
  CODE,
  COMPRESSION,
  DAYS_BEFORE_EXCEL,
  EXTENSION,
  RECORD,
  roundUp,
  SEGMENT_BYTES,
  segmentWidths,
  SYSTEM_MISSING,
} from "./sav-format";
import { encoded, planVariables, type SavVariable } from "./sav-variables";

const BIAS = 100;
const UTF_8 = 65_001;
/** Display formats: a type and a width. */
const FORMATS = { number: [5, 8], date: [39, 10], "date-time": [22, 20], time: [21, 8] } as const;
const TEXT_FORMAT = 1;
const MEASURES = { nominal: 1, ordinal: 2, scale: 3 };

/** An SPSS system file in UTF-8, with wording, value labels, measurement levels and missing values. */
export function* writeSav([sheet]: readonly SheetStream[], warn: (message: string) => void): Generator<Uint8Array> {
  const { variables, rows } = planVariables(sheet!, warn);
  yield dictionary(variables, rows);
  const slots = new SlotWriter();
  for (const { rows, formats } of sheet!.batches()) {
    rows.forEach((cells, row) =>
      variables.forEach((variable, index) => slots.write(variable, cells[index] ?? null, formats?.[row]?.[index])),
    );
    yield slots.take();
  }
  yield slots.end();
}

/** Little-endian bytes, added at the end. */
class Bytes {
  bytes = new Uint8Array(1024);
  length = 0;
  private view = new DataView(this.bytes.buffer);

  /** Makes room, and says where it starts. */
  grow(size: number): number {
    if (this.length + size > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + size));
      larger.set(this.bytes);
      [this.bytes, this.view] = [larger, new DataView(larger.buffer)];
    }
    return (this.length += size) - size;
  }

  int(...numbers: number[]): this {
    const start = this.grow(4 * numbers.length);
    numbers.forEach((number, index) => this.view.setInt32(start + 4 * index, number, true));
    return this;
  }

  float(...numbers: number[]): this {
    const start = this.grow(8 * numbers.length);
    numbers.forEach((number, index) => this.view.setFloat64(start + 8 * index, number, true));
    return this;
  }

  /** Filled up with spaces to the size. */
  text(text: string | Uint8Array, size?: number): this {
    const bytes = typeof text === "string" ? encoded(text) : text;
    const start = this.grow(size ?? bytes.length);
    this.bytes.fill(0x20, start, this.length).set(bytes, start);
    return this;
  }

  sized(bytes: Uint8Array): this {
    return this.int(bytes.length).text(bytes);
  }

  get written(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}

function dictionary(variables: readonly SavVariable[], rows: number): Uint8Array {
  const [records, labels, display, longLabels, longMissing] = [
    new Bytes(),
    new Bytes(),
    new Bytes(),
    new Bytes(),
    new Bytes(),
  ];
  const longNames: string[] = [];
  let veryLong = "";
  let slots = 0;
  for (const variable of variables) {
    const { name, width, missing } = variable;
    const shortName = `V${slots + 1}`;
    longNames.push(`${shortName}=${name}`);
    if (width > SEGMENT_BYTES) veryLong += `${shortName}=${String(width).padStart(5, "0")}\0\t`;
    if (width > 8) addLongText(longLabels, longMissing, variable);
    else addLabels(labels, variable, slots + 1);
    segmentWidths(width).forEach((segment, index) => {
      const about = index === 0 ? { ...variable, missing: width > 8 ? [] : missing } : undefined;
      addVariable(records, `V${slots + 1}`, segment, about);
      display.int(
        MEASURES[variable.measure],
        width > 0 ? Math.min(width, 30) : FORMATS[variable.shows][1],
        width > 0 ? 0 : 1,
      );
      slots += Math.max(1, Math.ceil(segment / 8));
    });
  }

  const [, day, month, year, time] = new Date().toUTCString().split(" ");
  const file = new Bytes()
    .text("$FL2")
    .text("@(#) SPSS DATA FILE Recoder", 60)
    .int(2, slots, COMPRESSION.codes, 0, rows)
    .float(BIAS);
  file
    .text(`${day} ${month} ${year!.slice(2)}${time}`)
    .text("", 64)
    .grow(3);
  file.text(records.written).text(labels.written);
  const extension = (kind: number, size: number, { written }: Bytes) =>
    written.length > 0 && file.int(RECORD.extension, kind, size, written.length / size).text(written);
  extension(EXTENSION.machine, 4, new Bytes().int(20, 0, 0, -1, 1, 1, 2, UTF_8));
  extension(EXTENSION.floats, 8, new Bytes().float(SYSTEM_MISSING, Number.MAX_VALUE, -1.7976931348623155e308));
  extension(EXTENSION.display, 4, display);
  extension(EXTENSION.longNames, 1, new Bytes().text(longNames.join("\t")));
  extension(EXTENSION.veryLongTexts, 1, new Bytes().text(veryLong));
  extension(EXTENSION.encoding, 1, new Bytes().text("UTF-8"));
  extension(EXTENSION.longTextLabels, 1, longLabels);
  extension(EXTENSION.longTextMissing, 1, longMissing);
  return file.int(RECORD.end, 0).written;
}

/** Only the first segment of a text says anything `about` it. */
function addVariable(records: Bytes, shortName: string, width: number, about?: SavVariable): void {
  const { shows = "number", decimals = 0, missing = [], missingRange } = about ?? {};
  const [type, size] = width > 0 ? [TEXT_FORMAT, width] : FORMATS[shows];
  const format = (type << 16) | (size << 8) | (width === 0 && shows === "number" ? decimals : 0);
  const question = encoded(about?.question ?? "", 255);
  const missingCount = missingRange ? -2 - missing.length : missing.length;
  records.int(RECORD.variable, width, Number(question.length > 0), missingCount, format, format).text(shortName, 8);
  if (question.length > 0) records.int(question.length).text(question, roundUp(question.length, 4));
  for (const code of [...(missingRange ?? []), ...missing]) addCode(records, code, width);
  for (let rest = width - 8; rest > 0; rest -= 8) records.int(RECORD.variable, -1, 0, 0, 0, 0).text("", 8);
}

const addCode = (bytes: Bytes, code: Value, width: number) =>
  width > 0 ? bytes.text(cellText(code), 8) : bytes.float(Number(code));

function addLabels(records: Bytes, { labels, width }: SavVariable, slot: number): void {
  if (labels.length === 0) return;
  records.int(RECORD.labels, labels.length);
  for (const { code, label } of labels) {
    const text = encoded(label, 120);
    addCode(records, code, width).text(Uint8Array.of(text.length, ...text), roundUp(text.length + 1, 8));
  }
  records.int(RECORD.labelledVariables, 1, slot);
}

function addLongText(labelRecord: Bytes, missingRecord: Bytes, { name, width, labels, missing }: SavVariable): void {
  if (labels.length > 0) labelRecord.sized(encoded(name)).int(width, labels.length);
  for (const { code, label } of labels) labelRecord.int(width).text(cellText(code), width).sized(encoded(label, 120));
  if (missing.length > 0) missingRecord.sized(encoded(name)).text(Uint8Array.of(missing.length)).int(8);
  for (const code of missing) addCode(missingRecord, code, width);
}

/** Compressed data: eight codes, then the slots that no code could stand for. */
class SlotWriter {
  private readonly output = new Bytes();
  private readonly raw = new Bytes();
  private readonly codes = new Uint8Array(8);
  private count = 0;

  write({ width, shows, missing }: SavVariable, cell: Cell, format?: string): void {
    if (width > 0)
      return this.text(encoded((typeof cell === "number" && format && isoText(cell, format)) || cellText(cell)), width);
    if (typeof cell !== "number" && typeof cell !== "boolean") return this.code(CODE.missing);
    const days = Number(cell) + (shows === "time" ? 0 : DAYS_BEFORE_EXCEL);
    const number =
      shows === "number" || missing.includes(cell) ? Number(cell) : Math.round(days * SECONDS_A_DAY * 1000) / 1000;
    if (Number.isInteger(number) && number + BIAS > CODE.padding && number + BIAS < CODE.end)
      return this.code(number + BIAS);
    this.raw.float(number);
    this.code(CODE.raw);
  }

  take(): Uint8Array {
    const { written } = this.output;
    this.output.length = 0;
    return written;
  }

  end(): Uint8Array {
    while (this.count > 0) this.code(CODE.padding);
    return this.take();
  }

  private text(bytes: Uint8Array, width: number): void {
    segmentWidths(width).forEach((size, segment) => {
      const start = SEGMENT_BYTES * segment;
      for (let at = start; at < start + size; at += 8) {
        if (at < bytes.length) this.raw.text(bytes.subarray(at, Math.min(at + 8, start + size)), 8);
        this.code(at < bytes.length ? CODE.raw : CODE.spaces);
      }
    });
  }

  private code(code: number): void {
    this.codes[this.count++] = code;
    if (this.count < 8) return;
    this.output.text(this.codes).text(this.raw.bytes.subarray(0, this.raw.length));
    this.count = this.raw.length = 0;
  }
}
