import { Inflate } from "fflate";
import { ByteReader } from "../byte-reader";
import { byteText, type ByteSource } from "../source";

const DIRECTORY_ENTRY = "PK\x01\x02";
const DIRECTORY_END = "PK\x05\x06";
/** The directory's last record, with the longest comment that it can have. */
const MAX_END_BYTES = 22 + 0xffff;
/** Stands for a number that is given in 64 bits elsewhere. */
const SEE_ZIP64 = 0xffffffff;
/** Deflate expands about a thousandfold at most, so a false size shows within 8 MB. */
const INFLATE_STEP = 8 * 1024;

interface Entry {
  readonly name: string;
  readonly stored: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

/** The files in a zip. Unlike the libraries, it trusts no stated size and verifies every checksum. */
export class Zip {
  private readonly entries: Map<string, Entry>;

  constructor(readonly source: ByteSource) {
    this.entries = new Map(readDirectory(source).map((entry) => [keyOf(entry.name), entry]));
  }

  /** Undefined if there is no such file. */
  sizeOf(name: string): number | undefined {
    return this.entries.get(keyOf(name))?.size;
  }

  /** Unpacks a file piece by piece. Damage may show only after the last piece. */
  *pieces(name: string): Generator<Uint8Array> {
    const reader = new ByteReader(this.source);
    const entry = this.entries.get(keyOf(name));
    if (!entry) throw reader.damaged();
    const headerRest = reader.seek(entry.offset + 26).uint16() + reader.uint16();
    reader.skip(headerRest);
    const ready: Uint8Array[] = [];
    const inflater = new Inflate((piece) => ready.push(piece));
    let [size, crc] = [0, -1];
    for (let left = entry.packedSize; left > 0; left -= INFLATE_STEP) {
      const packed = reader.bytes(Math.min(left, INFLATE_STEP));
      try {
        if (entry.stored) ready.push(packed);
        else inflater.push(packed, left <= INFLATE_STEP);
      } catch {
        throw reader.damaged();
      }
      for (const piece of ready.splice(0)) {
        if ((size += piece.length) > entry.size) throw reader.damaged();
        crc = addToCrc(crc, piece);
        yield piece;
      }
    }
    if (size !== entry.size || ~crc >>> 0 !== entry.checksum) throw reader.damaged();
  }
}

const keyOf = (name: string): string => name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();

function readDirectory(source: ByteSource): Entry[] {
  const reader = new ByteReader(source);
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

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function addToCrc(crc: number, bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8);
  return crc;
}
