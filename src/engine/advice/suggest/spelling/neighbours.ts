const BASE = 0x01000193;
const MOST_READS_PER_BUCKET = 16;

/**
 * Finds texts about one typo apart without comparing every pair: two such texts become equal when at most one
 * letter is dropped from each. Every text is filed under the hash of each of those shortenings.
 */
export class Neighbours<Item> {
  /** A hash table in flat arrays, as there may be millions of entries. Entries count from 1; 0 ends a chain. */
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly hashes: Int32Array;
  private readonly items: Item[] = [];

  /** `capacity` is the most hashes that will be added. */
  constructor(capacity: number) {
    this.heads = new Int32Array(capacity + 1);
    this.next = new Int32Array(capacity + 1);
    this.hashes = new Int32Array(capacity + 1);
  }

  add(hashes: readonly number[], item: Item): void {
    for (const hash of hashes) {
      const entry = this.items.push(item);
      const bucket = this.bucket(hash);
      this.hashes[entry] = hash;
      this.next[entry] = this.heads[bucket]!;
      this.heads[bucket] = entry;
    }
  }

  /** Candidates, to be checked. A crowded bucket is not read to its end, which keeps the search linear. */
  find(hashes: readonly number[]): Set<Item> {
    const found = new Set<Item>();
    for (const hash of hashes) {
      let entry = this.heads[this.bucket(hash)]!;
      for (let looks = 0; entry !== 0 && looks < MOST_READS_PER_BUCKET; looks++) {
        if (this.hashes[entry] === hash) found.add(this.items[entry - 1]!);
        entry = this.next[entry]!;
      }
    }
    return found;
  }

  private bucket(hash: number): number {
    return (hash >>> 0) % this.heads.length;
  }
}

/** The hashes of `text` and of `text` without each letter in turn. Texts meet only if their `family` is the same. */
export function shorteningHashes(text: string, family: string): number[] {
  let hash = 1;
  for (let at = 0; at < family.length; at++) hash = extend(hash, family, at);
  const prefixes = [hash];
  for (let at = 0; at < text.length; at++) prefixes.push((hash = extend(hash, text, at)));

  const hashes = [hash];
  for (let at = text.length - 1, weight = 1; at >= 0; at--, weight = Math.imul(weight, BASE)) {
    hashes.push((hash + Math.imul(prefixes[at]! - prefixes[at + 1]!, weight)) | 0);
  }
  return hashes;
}

function extend(hash: number, text: string, at: number): number {
  return (Math.imul(hash, BASE) + text.charCodeAt(at)) | 0;
}
