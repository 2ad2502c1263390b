import { Mistake } from "../../engine/mistake";
import { ByteReader } from "../byte-reader";
import { byteText, type ByteSource } from "../source";
import { lenientDecoder } from "../text/encoding";
import { checkLabelCount } from "./codebook";
import { bytesOf, dateOf, dtaRows, FIRST_MISSING_LONG, missingValue, TYPE, upToNul, type DtaLayout } from "./dta-data";
import type { LabelledFile, ValueLabel } from "./labelled-file";

const MAX_LABEL_BYTES = 32_000;
/** Places in the map of a file's sections. */
const SECTION = {
  types: 2,
  names: 3,
  formats: 5,
  labelSetNames: 6,
  questions: 7,
  data: 9,
  longTexts: 10,
  labelSets: 11,
};
/** Formats 113 to 115 give text's width as its type, and these types to numbers. */
const OLD_TYPES: Partial<Record<number, number>> = {
  251: TYPE.byte,
  252: TYPE.int,
  253: TYPE.long,
  254: TYPE.float,
  255: TYPE.double,
};
const OLD_NAME_BYTES = 33;

/** Stata keeps labels in named sets, and each variable names the set that it uses. */
interface Sections {
  readonly names: Uint8Array[];
  readonly formats: Uint8Array[];
  readonly questions: Uint8Array[];
  readonly layout: DtaLayout;
  readonly labelSetNames: Uint8Array[];
  readonly labelSets: Map<string, ValueLabel[]>;
  readonly encoding?: string;
}

/** Reads the dictionary of a Stata file, and notes where its data is. */
export function readDta(source: ByteSource): LabelledFile {
  const reader = new ByteReader(source);
  const tagged = reader.sees("<stata_dta>");
  const format = tagged ? Number(byteText(reader.expect("<stata_dta><header><release>").bytes(3))) : reader.uint8();
  if (Number.isNaN(format)) throw reader.damaged();
  if (tagged ? format < 117 || format > 121 : format < 113) {
    throw new Mistake(
      `${source.name} is in Stata's format ${format}; only formats 113 to 121 (Stata 8 and later) can be read. ` +
        "In Stata, save it again with saveold.",
    );
  }

  const { names, formats, questions, layout, labelSetNames, labelSets, encoding } = (tagged ? readTagged : readPlain)(
    reader,
    format,
    source.name,
  );
  const variables = names.map((name, index) => ({
    name,
    question: questions[index],
    date: dateOf(byteText(formats[index]!)),
    labels: labelSets.get(byteText(labelSetNames[index]!)) ?? [],
  }));
  const orphan = labelSetNames.findIndex((name) => name.length > 0 && !labelSets.has(byteText(name)));
  const file = { variables, encoding, rows: () => dtaRows(source, layout) };
  if (orphan < 0) return file;
  const variable = lenientDecoder(encoding ?? "windows-1252")(names[orphan]!);
  return {
    ...file,
    warnings: [`${source.name} lacks the labels that its variable ${variable} refers to.`],
  };
}

/** Stata 13 and later: tagged sections, and a map of where each starts. */
function readTagged(reader: ByteReader, format: number, fileName: string): Sections {
  const unicode = format > 117;
  const nameBytes = unicode ? 129 : OLD_NAME_BYTES;
  reader.littleEndian = reader.expect("</release><byteorder>").sees("LSF");
  reader.skip(3).expect("</byteorder><K>");
  const count = format === 119 || format === 121 ? reader.uint32() : reader.uint16();
  reader.expect("</K><N>");
  const rows = unicode ? reader.uint64() : reader.uint32();
  reader.expect("</N><label>").skip(unicode ? reader.uint16() : reader.uint8());
  reader.expect("</label><timestamp>").skip(reader.uint8());
  reader.expect("</timestamp></header><map>");
  const map = reader.list(14, 8, () => reader.uint64());

  const section = (place: number, tag: string, bytesEach: number): Uint8Array[] => {
    const texts = readNames(reader.seek(map[place]!).expect(`<${tag}>`), count, bytesEach);
    reader.expect(`</${tag}>`);
    return texts;
  };
  const names = section(SECTION.names, "varnames", nameBytes);
  const formats = section(SECTION.formats, "formats", unicode ? 57 : 49);
  const labelSetNames = section(SECTION.labelSetNames, "value_label_names", nameBytes);
  // Stata 13 leaves this place in the map empty. The section follows the last one.
  map[SECTION.questions] = reader.position;
  const questions = section(SECTION.questions, "variable_labels", unicode ? 321 : 81);
  reader.seek(map[SECTION.types]!).expect("<variable_types>");
  const types = reader.list(count, 2, () => reader.uint16());
  const { littleEndian } = reader;
  const layout = {
    format,
    littleEndian,
    types,
    rows,
    start: map[SECTION.data]!,
    longTextsStart: map[SECTION.longTexts],
  };

  const labelSets = new Map<string, ValueLabel[]>();
  reader.seek(map[SECTION.labelSets]!).expect("<value_labels>");
  while (reader.sees("<lbl>")) {
    labelSets.set(...readLabelSet(reader.skip(5), nameBytes, fileName));
    reader.expect("</lbl>");
  }
  reader.expect("</value_labels>");
  return { names, formats, questions, layout, labelSetNames, labelSets, encoding: unicode ? "utf-8" : undefined };
}

/** Stata 8 to 12: sections of known size one after another, with the labels last. */
function readPlain(reader: ByteReader, format: number, fileName: string): Sections {
  reader.littleEndian = reader.uint8() === 2;
  const count = reader.skip(2).uint16();
  const rows = reader.uint32();
  const [titleAndTime, sortOrder] = [81 + 18, 2 * (count + 1)];

  const types = Array.from(reader.skip(titleAndTime).bytes(count), (type) => OLD_TYPES[type] ?? type);
  const names = readNames(reader, count, OLD_NAME_BYTES);
  const formats = readNames(reader.skip(sortOrder), count, format === 113 ? 12 : 49);
  const labelSetNames = readNames(reader, count, OLD_NAME_BYTES);
  const questions = readNames(reader, count, 81);
  for (let more = true; more; reader.skip(reader.int32())) more = reader.uint8() !== 0;
  const layout = { format, littleEndian: reader.littleEndian, types, rows, start: reader.position };
  reader.skip(rows * types.reduce((sum, type) => sum + bytesOf(type), 0));

  const labelSets = new Map<string, ValueLabel[]>();
  while (reader.remaining > 0) labelSets.set(...readLabelSet(reader, OLD_NAME_BYTES, fileName));
  return { names, formats, questions, layout, labelSetNames, labelSets };
}

function readNames(reader: ByteReader, count: number, bytesEach: number): Uint8Array[] {
  return reader.list(count, bytesEach, () => upToNul(reader.bytes(bytesEach)));
}

function readLabelSet(reader: ByteReader, nameBytes: number, fileName: string): [string, ValueLabel[]] {
  const size = reader.int32();
  const name = byteText(upToNul(reader.bytes(nameBytes)));
  const [count, textBytes] = [reader.skip(3).int32(), reader.int32()];
  if (size !== 8 + 8 * count + textBytes) throw reader.damaged();
  checkLabelCount(count, fileName);
  const offsets = reader.list(count, 8, () => reader.uint32());
  const codes = reader.list(count, 4, () => reader.int32());
  const text = reader.bytes(textBytes);
  if (offsets.some((offset) => offset >= textBytes)) throw reader.damaged();
  const labelAt = (offset: number) => upToNul(text.subarray(offset, offset + MAX_LABEL_BYTES));
  return [name, codes.map((code, index) => ({ code: spellMissing(code), label: labelAt(offsets[index]!) }))];
}

function spellMissing(code: number): number | Uint8Array {
  return code < FIRST_MISSING_LONG ? code : new TextEncoder().encode(missingValue(code - FIRST_MISSING_LONG) ?? ".");
}
