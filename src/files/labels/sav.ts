import { ByteReader } from "../byte-reader";
import { byteText, type ByteSource } from "../source";
import { knownEncoding } from "../text/encoding";
import { checkLabelCount, type Dictionary, type ValueLabel } from "./codebook";

const HEADER_BYTES = 176;
const LAYOUT_OFFSET = 64;
const DOCUMENT_LINE_BYTES = 80;
const RECORD = { variable: 2, labels: 3, labelledVariables: 4, document: 6, extension: 7, end: 999 };
const EXTENSION = { machine: 3, longNames: 13, encoding: 20, longTextLabels: 21 };

interface Variable {
  name: Uint8Array;
  /** 0 for a number; -1 for each further 8 bytes of a text, which take a place of their own. */
  readonly width: number;
  readonly labels: ValueLabel[];
}

/** Reads an SPSS system file (.sav or .zsav) up to the end of its dictionary. */
export function readSav(source: ByteSource): Dictionary {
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

  read(): Dictionary {
    const { reader } = this;
    reader.littleEndian = [2, 3].includes(reader.seek(LAYOUT_OFFSET).int32());
    if (![2, 3].includes(reader.seek(LAYOUT_OFFSET).int32())) throw reader.damaged();
    reader.seek(HEADER_BYTES);
    for (let record = reader.int32(); record !== RECORD.end; record = reader.int32()) {
      if (record === RECORD.variable) this.readVariable();
      else if (record === RECORD.labels) this.readLabels();
      else if (record === RECORD.document) reader.skip(reader.int32() * DOCUMENT_LINE_BYTES);
      else if (record === RECORD.extension) this.noteExtension();
      else throw reader.damaged();
    }
    const byName = this.applyLongNames();
    this.readLongTextLabels(byName);
    return { variables: this.variables, encoding: this.statedEncoding() };
  }

  private readVariable(): void {
    const { reader } = this;
    const [width, hasLabel, missingValues] = [reader.int32(), reader.int32(), reader.int32()];
    const name = unpadded(reader.skip(8).bytes(8));
    if (hasLabel !== 0) reader.skip(roundUp(reader.int32(), 4));
    reader.skip(8 * Math.abs(missingValues));
    this.variables.push({ name, width, labels: [] });
  }

  private readLabels(): void {
    const { reader } = this;
    const pairs = reader.list(reader.int32(), 16, () => {
      const value = reader.bytes(8);
      const length = reader.uint8();
      return { value, label: unpadded(reader.bytes(roundUp(length + 1, 8) - 1).subarray(0, length)) };
    });
    const toNumber = (value: Uint8Array) =>
      new DataView(value.buffer, value.byteOffset).getFloat64(0, reader.littleEndian);
    const numbers = pairs.map(({ value, label }) => ({ code: toNumber(value), label }));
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

  /** Variable records hold 8 bytes of a name; the rest comes as `SHORT=Longer name`, parted by tabs. */
  private applyLongNames(): Map<string, Variable> {
    const byName = new Map(this.variables.map((variable) => [byteText(variable.name).toUpperCase(), variable]));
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

const roundUp = (number: number, step: number) => Math.ceil(number / step) * step;

function unpadded(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0x20 && byte !== 0) + 1);
}
