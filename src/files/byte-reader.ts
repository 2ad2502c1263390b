import { grouped } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { MAX_UNZIPPED_BYTES } from "./limits";
import { byteText, type ByteSource } from "./source";

/** Reads a binary file from a moving position. Whatever the file claims, no read leaves it. */
export class ByteReader {
  position = 0;
  littleEndian = true;

  constructor(private readonly source: ByteSource) {}

  get remaining(): number {
    return this.source.size - this.position;
  }

  seek(position: number): this {
    if (position < 0) throw this.damaged();
    if (position > this.source.size) throw this.cutShort();
    this.position = position;
    return this;
  }

  skip(length: number): this {
    if (length < 0) throw this.damaged();
    return this.seek(this.position + length);
  }

  bytes(length: number): Uint8Array {
    const start = this.position;
    this.skip(length);
    if (length > MAX_UNZIPPED_BYTES) throw this.damaged();
    return this.source.read(start, length);
  }

  /** Whether the given signature comes next. The position stays. */
  sees(signature: string): boolean {
    return byteText(this.source.read(this.position, signature.length)) === signature;
  }

  expect(signature: string): this {
    if (byteText(this.bytes(signature.length)) !== signature) throw this.damaged();
    return this;
  }

  uint8(): number {
    return this.view(1).getUint8(0);
  }

  uint16(): number {
    return this.view(2).getUint16(0, this.littleEndian);
  }

  uint32(): number {
    return this.view(4).getUint32(0, this.littleEndian);
  }

  int32(): number {
    return this.view(4).getInt32(0, this.littleEndian);
  }

  uint64(): number {
    return Number(this.view(8).getBigUint64(0, this.littleEndian));
  }

  /** Reads so many items, once sure that the rest of the file could hold them. */
  list<Item>(count: number, leastBytesEach: number, readItem: () => Item): Item[] {
    if (count < 0) throw this.damaged();
    if (count * leastBytesEach > this.remaining) throw this.cutShort();
    const items: Item[] = [];
    while (items.length < count) items.push(readItem());
    return items;
  }

  cutShort(): Mistake {
    return new Mistake(`${this.source.name} is cut short or damaged: it ends too soon. Copy or save it again.`);
  }

  damaged(): Mistake {
    return new Mistake(`${this.source.name} is damaged near byte ${grouped(this.position)}. Copy or save it again.`);
  }

  private view(length: number): DataView {
    const bytes = this.bytes(length);
    return new DataView(bytes.buffer, bytes.byteOffset, length);
  }
}
