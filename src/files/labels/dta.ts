import { Mistake } from "../../engine/mistake";
import { ByteReader } from "../byte-reader";
import { byteText, type ByteSource } from "../source";
import { lenientDecoder } from "../text/encoding";
import { checkLabelCount, type Dictionary, type ValueLabel } from "./codebook";

/** The code of `.`; the next 26 are `.a` to `.z`. */
const FIRST_MISSING_CODE = 2_147_483_621;
const MAX_LABEL_BYTES = 32_000;
/** Places in the map of a file's sections. */
const SECTION = { names: 3, labelSetNames: 6, labelSets: 11 };
/** Formats 113 to 115 give text's width as its type, and these types to numbers. */
const NUMBER_BYTES: Record<number, number> = { 251: 1, 252: 2, 253: 4, 254: 4, 255: 8 };
const OLD_NAME_BYTES = 33;

/** Stata keeps labels in named sets, and each variable names the set that it uses. */
interface Sections {
  readonly names: Uint8Array[];
  readonly labelSetNames: Uint8Array[];
  readonly labelSets: Map<string, ValueLabel[]>;
  readonly encoding?: string;
}

/** Reads the names and value labels of a Stata file, and steps over its data. */
export function readDta(source: ByteSource): Dictionary {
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

  const { names, labelSetNames, labelSets, encoding } = (tagged ? readTagged : readPlain)(reader, format, source.name);
  const variables = names.map((name, index) => ({
    name,
    labels: labelSets.get(byteText(labelSetNames[index]!)) ?? [],
  }));
  const orphan = labelSetNames.findIndex((name) => name.length > 0 && !labelSets.has(byteText(name)));
  if (orphan < 0) return { variables, encoding };
  const variable = lenientDecoder(encoding ?? "windows-1252")(names[orphan]!);
  return {
    variables,
    encoding,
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
  reader.expect("</K><N>").skip(unicode ? 8 : 4);
  reader.expect("</N><label>").skip(unicode ? reader.uint16() : reader.uint8());
  reader.expect("</label><timestamp>").skip(reader.uint8());
  reader.expect("</timestamp></header><map>");
  const map = reader.list(14, 8, () => reader.uint64());

  const names = readNames(reader.seek(map[SECTION.names]!).expect("<varnames>"), count, nameBytes);
  reader.expect("</varnames>").seek(map[SECTION.labelSetNames]!).expect("<value_label_names>");
  const labelSetNames = readNames(reader, count, nameBytes);

  const labelSets = new Map<string, ValueLabel[]>();
  reader.seek(map[SECTION.labelSets]!).expect("<value_labels>");
  while (reader.sees("<lbl>")) {
    labelSets.set(...readLabelSet(reader.skip(5), nameBytes, fileName));
    reader.expect("</lbl>");
  }
  reader.expect("</value_labels>");
  return { names, labelSetNames, labelSets, encoding: unicode ? "utf-8" : undefined };
}

/** Stata 8 to 12: sections of known size one after another, with the labels last. */
function readPlain(reader: ByteReader, format: number, fileName: string): Sections {
  reader.littleEndian = reader.uint8() === 2;
  const count = reader.skip(2).uint16();
  const rows = reader.uint32();
  const [titleAndTime, sortOrder] = [81 + 18, 2 * (count + 1)];
  const [displayFormats, variableLabels] = [count * (format === 113 ? 12 : 49), count * 81];

  const types = reader.skip(titleAndTime).bytes(count);
  const names = readNames(reader, count, OLD_NAME_BYTES);
  const labelSetNames = readNames(reader.skip(sortOrder + displayFormats), count, OLD_NAME_BYTES);
  reader.skip(variableLabels);
  for (let more = true; more; reader.skip(reader.int32())) more = reader.uint8() !== 0;
  reader.skip(rows * types.reduce((sum, type) => sum + (NUMBER_BYTES[type] ?? type), 0));

  const labelSets = new Map<string, ValueLabel[]>();
  while (reader.remaining > 0) labelSets.set(...readLabelSet(reader, OLD_NAME_BYTES, fileName));
  return { names, labelSetNames, labelSets };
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
  if (code < FIRST_MISSING_CODE) return code;
  return new TextEncoder().encode(`.${"abcdefghijklmnopqrstuvwxyz".charAt(code - FIRST_MISSING_CODE - 1)}`);
}

function upToNul(bytes: Uint8Array): Uint8Array {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}
