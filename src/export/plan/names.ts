import type { TargetLanguage } from "./plan";

/** Hands out names that the language allows, and that differ from one another. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly reserved: Set<string>;

  /** No name that has to be changed becomes one of `headers`. */
  constructor(
    private readonly language: TargetLanguage,
    headers: readonly string[],
  ) {
    this.reserved = new Set(headers.map((header) => this.fold(header)));
  }

  add(header: string, suffix = ""): string {
    const { names } = this.language;
    let name = header + suffix;
    const isFree = () => !this.taken.has(this.fold(name)) && (name === header || !this.reserved.has(this.fold(name)));
    for (let count = 1; !isFree() || names?.allows(name) === false; count++) {
      const ending = count === 1 ? suffix : `${suffix}_${count}`;
      name = names?.adapt(header, ending) ?? header + ending;
    }
    this.taken.add(this.fold(name));
    return name;
  }

  private fold(name: string): string {
    return this.language.ignoresCase ? name.toLowerCase() : name;
  }
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** The longest start of the text that fits in so many bytes of UTF-8. */
export function clip(text: string, bytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}

/** A name of letters, digits and underscores that starts with a letter. */
export function asWord(name: string, reserved?: RegExp): string {
  const word = name.replace(/[^\p{L}0-9]+/gu, "_").replace(/^_|_$/g, "");
  return /^\p{L}/u.test(word) && !reserved?.test(word) ? word : `v${word}`;
}
