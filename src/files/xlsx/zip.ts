import { Inflate } from "fflate";
import { Mistake } from "../../engine/mistake";
import { inMegabytes, MAX_UNZIPPED_BYTES, USE_THE_COMMAND } from "../limits";
import { ByteReader } from "../byte-reader";
import { byteText, type ByteSource } from "../source";

const DIRECTORY_ENTRY = "PK\x01\x02";
const DIRECTORY_END = "PK\x05\x06";
/** The directory's last record, with the longest comment that it can have. */
const MAX_END_BYTES = 22 + 0xffff;
/** Stands for a number that is given in 64 bits elsewhere. */
const SEE_ZIP64 = 0xffffffff;
/** Deflate expands about a thousandfold at most, so a false size shows within 16 MB. */
const INFLATE_STEP = 16 * 1024;

interface Entry {
  readonly name: string;
  readonly stored: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

/** Unpacks the wanted files. Unlike the libraries, it trusts no stated size and verifies every checksum. */
export function unzip(source: ByteSource, wanted: (name: string) => boolean): Record<string, Uint8Array> {
  const reader = new ByteReader(source);
  const entries = readDirectory(source, reader).filter(({ name }) => wanted(name));
  const total = entries.reduce((sum, { size, packedSize }) => sum + Math.max(size, packedSize), 0);
  if (total > MAX_UNZIPPED_BYTES) {
    throw new Mistake(
      `${source.name} unpacks to ${inMegabytes(total)}, past the limit of ${inMegabytes(MAX_UNZIPPED_BYTES)}. ` +
        USE_THE_COMMAND,
    );
  }
  return Object.fromEntries(entries.map((entry) => [entry.name, unpack(reader, entry)]));
}

function readDirectory(source: ByteSource, reader: ByteReader): Entry[] {
  const tailStart = Math.max(0, source.size - MAX_END_BYTES);
  const found = byteText(source.read(tailStart, MAX_END_BYTES)).lastIndexOf(DIRECTORY_END);
  if (found < 0) throw reader.cutShort();
  const end = tailStart + found;
  const count = reader.seek(end + 10).uint16();
  let start = reader.skip(4).uint32();
  if (start === SEE_ZIP64) start = reader.seek(reader.seek(end - 12).uint64() + 48).uint64();
  reader.seek(start);
  return Array.from({ length: count }, () => readEntry(reader));
}

function readEntry(reader: ByteReader): Entry {
  reader.expect(DIRECTORY_ENTRY);
  const stored = reader.skip(6).uint16() === 0;
  const checksum = reader.skip(4).uint32();
  const sizes = { packedSize: reader.uint32(), size: reader.uint32(), offset: 0 };
  const [nameLength, extraLength, commentLength] = [reader.uint16(), reader.uint16(), reader.uint16()];
  sizes.offset = reader.skip(8).uint32();
  const name = new TextDecoder().decode(reader.bytes(nameLength));

  const extraEnd = reader.position + extraLength;
  while (reader.position + 4 <= extraEnd) {
    const isZip64 = reader.uint16() === 1;
    const next = reader.uint16() + reader.position;
    for (const key of ["size", "packedSize", "offset"] as const) {
      if (isZip64 && sizes[key] === SEE_ZIP64) sizes[key] = reader.uint64();
    }
    reader.seek(next);
  }
  reader.seek(extraEnd + commentLength);
  return { name, stored, checksum, ...sizes };
}

function unpack(reader: ByteReader, entry: Entry): Uint8Array {
  const headerRest = reader.seek(entry.offset + 26).uint16() + reader.uint16();
  const packed = reader.skip(headerRest).bytes(entry.packedSize);
  const bytes = entry.stored ? packed : inflate(packed, entry.size);
  if (bytes === undefined || crc32(bytes) !== entry.checksum) throw reader.damaged();
  return bytes;
}

/** Gives nothing if the data is broken, or is not of the size stated. */
function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((piece) => {
    bytes.set(piece, filled);
    filled += piece.length;
  });
  try {
    for (let at = 0; at < packed.length; at += INFLATE_STEP) {
      inflater.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
    }
  } catch {
    return undefined;
  }
  return filled === size ? bytes : undefined;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
