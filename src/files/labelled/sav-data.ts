import { unzlibSync } from "fflate";
import { ByteReader } from "../byte-reader";
import type { ByteSource } from "../source";
import { viewOf, type StoredValue } from "./labelled-file";
import { CODE, COMPRESSION, SEGMENT_BYTES, SYSTEM_MISSING, unpadded } from "./sav-format";

const CHUNK_BYTES = 32 * 1024;
/** SPSS writes blocks of about 4 MB. */
const MAX_BLOCK_BYTES = 64_000_000;

/** Where and how the data of an SPSS file is stored. */
export interface SavLayout {
  readonly start: number;
  readonly littleEndian: boolean;
  readonly compression: number;
  /** Negative if the file does not say. */
  readonly rows: number;
  readonly bias: number;
  /** For each variable, the widths of its text's segments; none for a number. */
  readonly segments: readonly (readonly number[])[];
}

export function* savRows(source: ByteSource, layout: SavLayout): Generator<(StoredValue | null)[]> {
  const reader = new ByteReader(source).seek(layout.start);
  reader.littleEndian = layout.littleEndian;
  const slots = new Slots(reader, layout);
  let count = 0;
  for (; count !== layout.rows && layout.segments.length > 0 && slots.hasMore(); count++) {
    yield layout.segments.map((widths) => (widths.length === 0 ? slots.number() : slots.text(widths)));
  }
  if (count < layout.rows) throw reader.cutShort();
}

function* plainChunks(reader: ByteReader): Generator<Uint8Array> {
  while (reader.remaining > 0) yield reader.bytes(Math.min(reader.remaining, CHUNK_BYTES));
}

/** A .zsav holds the same compressed data in zlib blocks, which a list at its end locates. */
function* zlibChunks(reader: ByteReader): Generator<Uint8Array> {
  const count = reader.seek(reader.skip(8).uint64()).skip(20).int32();
  const blocks = reader.list(count, 24, () => [reader.skip(8).uint64(), reader.uint32(), reader.uint32()] as const);
  let end = 0;
  for (const [start, size, packedSize] of blocks) {
    if (size > MAX_BLOCK_BYTES || start < end) throw reader.damaged();
    const packed = reader.seek(start).bytes(packedSize);
    end = reader.position;
    const bytes = inflated(packed, size);
    if (bytes?.length !== size || adler32(bytes) !== viewOf(packed).getUint32(packedSize - 4)) throw reader.damaged();
    yield bytes;
  }
}

function inflated(packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    return packed.length > 6 ? unzlibSync(packed, { out: new Uint8Array(size + 1) }) : undefined;
  } catch {
    return undefined;
  }
}

/** The library does not check zlib's checksum. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; at++) high = (high + (low = (low + bytes[at]!) % 65521)) % 65521;
  return ((high << 16) | low) >>> 0;
}

/** Data comes in slots of 8 bytes. Compressed, each slot has a code, and the codes come eight at a time. */
class Slots {
  private readonly chunks: Iterator<Uint8Array>;
  private chunk: Uint8Array = new Uint8Array();
  private view = viewOf(this.chunk);
  private at = 0;
  private codes: Uint8Array = new Uint8Array();
  private nextCode = 0;

  constructor(
    private readonly reader: ByteReader,
    private readonly layout: SavLayout,
  ) {
    this.chunks = (layout.compression === COMPRESSION.zlib ? zlibChunks : plainChunks)(reader);
  }

  hasMore(): boolean {
    if (this.layout.compression === COMPRESSION.none) return this.hasBytes();
    for (;;) {
      while (this.codes[this.nextCode] === CODE.padding) this.nextCode++;
      if (this.nextCode < this.codes.length) return this.codes[this.nextCode] !== CODE.end;
      if (!this.hasBytes()) return false;
      [this.codes, this.nextCode] = [this.bytes(), 0];
    }
  }

  number(): number | null {
    const code = this.code();
    if (code !== CODE.raw) return code < CODE.end ? code - this.layout.bias : null;
    const start = this.advance();
    const number = this.view.getFloat64(start, this.layout.littleEndian);
    return number === SYSTEM_MISSING ? null : number;
  }

  /** The bytes of all segments are joined before they are decoded, since a character may lie across two. */
  text(widths: readonly number[]): Uint8Array {
    const text = new Uint8Array(SEGMENT_BYTES * (widths.length - 1) + widths.at(-1)!).fill(0x20);
    widths.forEach((width, segment) => {
      for (let at = 0; at < width; at += 8) {
        if (this.code() === CODE.raw) text.set(this.bytes().subarray(0, width - at), SEGMENT_BYTES * segment + at);
      }
    });
    return unpadded(text);
  }

  private code(): number {
    if (!this.hasMore()) throw this.reader.cutShort();
    return this.layout.compression === COMPRESSION.none ? CODE.raw : this.codes[this.nextCode++]!;
  }

  private hasBytes(): boolean {
    while (this.at === this.chunk.length) {
      const next = this.chunks.next();
      if (next.done) return false;
      [this.chunk, this.view, this.at] = [next.value, viewOf(next.value), 0];
    }
    return true;
  }

  /** Where the next slot starts in the chunk. */
  private advance(): number {
    if (!this.hasBytes() || this.at + 8 > this.chunk.length) throw this.reader.cutShort();
    return (this.at += 8) - 8;
  }

  private bytes(): Uint8Array {
    const start = this.advance();
    return this.chunk.subarray(start, start + 8);
  }
}
