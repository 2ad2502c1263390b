import { ByteReader } from "../byte-reader";
import { DATE_FORMAT, DATE_TIME_FORMAT, SECONDS_A_DAY } from "../serial-date";
import { byteText, type ByteSource } from "../source";
import { knownEncoding } from "../text/encoding";
import { checkLabelCount } from "./codebook";
import { viewOf, type LabelledFile, type StoredValue, type StoredVariable, type ValueLabel } from "./labelled-file";
import { savRows } from "./sav-data";
import {
  COMPRESSION,
  DAYS_BEFORE_EXCEL,
  EXTENSION,
  HEADER_BYTES,
  RECORD,
  roundUp,
  SEGMENT_BYTES,
  segmentWidths,
  unpadded,
} from "./sav-format";

const LAYOUT_OFFSET = 64;
const DOCUMENT_LINE_BYTES = 80;
/** The types of display format that show a day, a day and a time, or a length of time. */
const FORMAT_TYPES = { day: [20, 23, 24, 28, 29, 30, 38, 39], both: [22, 41], time: [21, 25, 40] };

interface Variable extends StoredVariable {
  name: Uint8Array;
  /** 0 for a number; -1 for each further 8 bytes of a text, which take a place of their own. */
  readonly width: number;
  readonly labels: ValueLabel[];
  readonly missing: StoredValue[];
  /** The widths of this and the next variables, where they hold one very long text. */
  segments?: number[];
}

/** Reads an SPSS system file (.sav or .zsav) up to the end of its dictionary. */
export function readSav(source: ByteSource): LabelledFile {
  return new SavReader(source).read();
}

class SavReader {
  private readonly reader: ByteReader;
  private readonly variables: Variable[] = [];
  /** Where the data of each kind of extension record starts and ends. */
  private readonly extensions: { kind: number; start: number; end: number }[] = [];
  private labelCount = 0;

  constructor(private readonly source: ByteSource) {
    this.reader = new ByteReader(source);
  }

  read(): LabelledFile {
    const { reader } = this;
    reader.littleEndian = [2, 3].includes(reader.seek(LAYOUT_OFFSET).int32());
    if (![2, 3].includes(reader.seek(LAYOUT_OFFSET).int32())) throw reader.damaged();
    const [compression, rows] = [reader.skip(4).int32(), reader.skip(4).int32()];
    const bias = this.toNumber(reader.bytes(8));
    if (!Object.values(COMPRESSION).includes(compression)) throw reader.damaged();
    reader.seek(HEADER_BYTES);
    for (let record = reader.int32(); record !== RECORD.end; record = reader.int32()) {
      if (record === RECORD.variable) this.readVariable();
      else if (record === RECORD.labels) this.readLabels();
      else if (record === RECORD.document) reader.skip(reader.int32() * DOCUMENT_LINE_BYTES);
      else if (record === RECORD.extension) this.noteExtension();
      else throw reader.damaged();
    }
    const start = reader.position + 4;
    const byShortName = new Map(this.variables.map((variable) => [byteText(variable.name).toUpperCase(), variable]));
    const variables = this.joinSegments(byShortName);
    const byName = this.applyLongNames(byShortName);
    this.readLongTextLabels(byName);
    this.readLongTextMissing(byName);
    const segments = variables.map(({ width, segments }) => segments ?? (width > 0 ? [width] : []));
    const layout = { start, littleEndian: reader.littleEndian, compression, rows, bias, segments };
    return { variables, encoding: this.statedEncoding(), rows: () => savRows(this.source, layout) };
  }

  private toNumber(bytes: Uint8Array): number {
    return viewOf(bytes).getFloat64(0, this.reader.littleEndian);
  }

  private readVariable(): void {
    const { reader } = this;
    const [width, hasLabel, missingCount, format] = [reader.int32(), reader.int32(), reader.int32(), reader.int32()];
    if (width < -1 || width > SEGMENT_BYTES) throw reader.damaged();
    const name = unpadded(reader.skip(4).bytes(8));
    const length = hasLabel === 0 ? 0 : reader.int32();
    const question = unpadded(reader.bytes(roundUp(length, 4)).subarray(0, length));
    const missing = reader.list(Math.abs(missingCount), 8, () =>
      width === 0 ? this.toNumber(reader.bytes(8)) : unpadded(reader.bytes(8)),
    );
    // A negative count means that the first two are a range.
    const missingRange = missingCount < -1 && width === 0 ? (missing.splice(0, 2) as [number, number]) : undefined;
    this.variables.push({
      name,
      question,
      width,
      labels: [],
      missing,
      missingRange,
      date: dateOf((format >> 16) & 0xff),
    });
  }

  /** The variables as users see them. A list of `NAME=width` says which texts go on in the next variables. */
  private joinSegments(byName: Map<string, Variable>): Variable[] {
    const list = byteText(this.extension(EXTENSION.veryLongTexts) ?? new Uint8Array());
    for (const [, name = "", width] of list.matchAll(/([^\0\t=]+)=(\d{1,5})/g)) {
      const variable = byName.get(name.toUpperCase());
      if (variable) variable.segments = segmentWidths(Number(width));
    }
    const stored = this.variables.filter(({ width }) => width >= 0);
    const variables: Variable[] = [];
    for (let at = 0; at < stored.length; at += stored[at]!.segments?.length ?? 1) {
      const variable = stored[at]!;
      variable.segments &&= variable.segments.map((_, segment) => stored[at + segment]?.width ?? 0);
      if (variable.segments?.includes(0)) throw this.reader.damaged();
      variables.push(variable);
    }
    return variables;
  }

  private readLabels(): void {
    const { reader } = this;
    const pairs = reader.list(reader.int32(), 16, () => {
      const value = reader.bytes(8);
      const length = reader.uint8();
      return { value, label: unpadded(reader.bytes(roundUp(length + 1, 8) - 1).subarray(0, length)) };
    });
    const numbers = pairs.map(({ value, label }) => ({ code: this.toNumber(value), label }));
    const texts = pairs.map(({ value, label }) => ({ code: unpadded(value), label }));

    if (reader.int32() !== RECORD.labelledVariables) throw reader.damaged();
    for (const place of reader.list(reader.int32(), 4, () => reader.int32())) {
      const variable = this.variables[place - 1];
      if (variable === undefined || variable.width < 0) throw reader.damaged();
      this.addLabels(variable, variable.width === 0 ? numbers : texts);
    }
  }

  private noteExtension(): void {
    const { reader } = this;
    const [kind, size, count] = [reader.int32(), reader.uint32(), reader.uint32()];
    this.extensions.push({ kind, start: reader.position, end: reader.skip(size * count).position });
  }

  private extension(wanted: number): Uint8Array | undefined {
    const found = this.extensions.find(({ kind }) => kind === wanted);
    return found && this.reader.seek(found.start).bytes(found.end - found.start);
  }

  /** Variable records hold 8 bytes of a name; the rest comes as `SHORT=Longer name`, separated by tabs. */
  private applyLongNames(byName: Map<string, Variable>): Map<string, Variable> {
    const byLongName = new Map(byName);
    for (const pair of byteText(this.extension(EXTENSION.longNames) ?? new Uint8Array()).split("\t")) {
      const [short = "", long] = pair.split("=");
      const variable = byName.get(short.toUpperCase());
      if (variable === undefined || !long) continue;
      variable.name = unpadded(Uint8Array.from(long, (character) => character.charCodeAt(0)));
      byLongName.set(byteText(variable.name).toUpperCase(), variable);
    }
    return byLongName;
  }

  private readLongTextLabels(byName: Map<string, Variable>): void {
    const { reader } = this;
    const text = () => unpadded(reader.bytes(reader.int32()));
    for (const { start, end } of this.extensions.filter(({ kind }) => kind === EXTENSION.longTextLabels)) {
      reader.seek(start);
      while (reader.position < end) {
        const variable = byName.get(byteText(text()).toUpperCase());
        const count = reader.skip(4).int32();
        const labels = reader.list(count, 8, () => ({ code: text(), label: text() }));
        if (variable === undefined || reader.position > end) throw reader.damaged();
        this.addLabels(variable, labels);
      }
    }
  }

  private readLongTextMissing(byName: Map<string, Variable>): void {
    const { reader } = this;
    for (const { start, end } of this.extensions.filter(({ kind }) => kind === EXTENSION.longTextMissing)) {
      for (reader.seek(start); reader.position < end;) {
        const variable = byName.get(byteText(reader.bytes(reader.int32())).toUpperCase());
        // Some programs repeat the length, 8, before each value.
        const value = () =>
          unpadded(reader.skip(reader.sees(reader.littleEndian ? "\b\0\0\0" : "\0\0\0\b") ? 4 : 0).bytes(8));
        const values = reader.list(reader.uint8(), 8, value);
        variable?.missing.push(...values);
      }
    }
  }

  private statedEncoding(): string | undefined {
    const named = this.extension(EXTENSION.encoding);
    if (named !== undefined) return knownEncoding(byteText(unpadded(named)));
    const machine = this.extensions.find(({ kind }) => kind === EXTENSION.machine);
    return machine && knownEncoding(`cp${this.reader.seek(machine.start + 28).int32()}`);
  }

  private addLabels(variable: Variable, labels: readonly ValueLabel[]): void {
    checkLabelCount((this.labelCount += labels.length), this.source.name);
    for (const label of labels) variable.labels.push(label);
  }
}

function dateOf(formatType: number): StoredVariable["date"] {
  if (FORMAT_TYPES.time.includes(formatType))
    return { format: "[h]:mm:ss", toSerial: (seconds) => seconds / SECONDS_A_DAY };
  const format = FORMAT_TYPES.day.includes(formatType)
    ? DATE_FORMAT
    : FORMAT_TYPES.both.includes(formatType) && DATE_TIME_FORMAT;
  return format
    ? { format, toSerial: (seconds) => (seconds - DAYS_BEFORE_EXCEL * SECONDS_A_DAY) / SECONDS_A_DAY }
    : undefined;
}
