/** A file that can be read in any order and more than once, so that it need not fit in memory. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** Gives fewer bytes than asked for only at the end of the file. */
  read(offset: number, length: number): Uint8Array;
}

/** Small enough that a chunk's rows die young, which keeps the garbage collector's work and the heap small. */
const CHUNK_BYTES = 32 * 1024;

export function sourceOf(bytes: Uint8Array, name: string): ByteSource {
  return { name, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

export function* chunksOf(source: ByteSource): Generator<Uint8Array> {
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) yield source.read(offset, CHUNK_BYTES);
}

/** One character per byte, for signatures and tags. */
export function byteText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

export function extensionOf(fileName: string): string {
  return /\.[^./\\]+$/.exec(fileName)?.[0].toLowerCase() ?? "";
}

export function stemOf(fileName: string): string {
  return fileName.replace(/^.*[/\\]/, "").replace(/\.[^.]+$/, "");
}
