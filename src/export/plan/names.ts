import { quoteCell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";

/** How a target treats column names. */
export interface Naming {
  readonly name: string;
  readonly names?: {
    /** What a name must be like, as the end of a sentence. */
    readonly rule: string;
    allows(name: string): boolean;
    /** An allowed name like this one that ends in the suffix. */
    adapt(name: string, suffix: string): string;
  };
  readonly ignoresCase?: boolean;
  /** It cannot put a result in the place of a column that is there. */
  readonly onlyAdds?: boolean;
}

/** What the code calls each column, from step to step. */
export class Names {
  readonly notes: string[] = [];
  private readonly current = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly headers: readonly string[],
    private readonly naming: Naming,
    private readonly adapts: boolean,
  ) {
    if (headers.includes("")) throw new Mistake("A column has no name. Give it a header, then export again.");
  }

  read(header: string): string {
    if (!this.current.has(header)) this.current.set(header, this.introduce(header));
    return this.current.get(header)!;
  }

  write(header: string): { name: string; replaces: boolean } {
    const replaces = this.current.has(header);
    if (!replaces || !this.naming.onlyAdds) return { name: this.read(header), replaces };
    const name = this.invent(header, "_recoded");
    this.current.set(header, name);
    this.notes.push(
      `${this.naming.name} cannot recode ${quoteCell(header)} in place: the result is ${quoteCell(name)}.`,
    );
    return { name, replaces: false };
  }

  private introduce(header: string): string {
    const { name: target, names } = this.naming;
    const isAllowed = names?.allows(header) ?? true;
    if (isAllowed && !this.taken.has(this.fold(header))) {
      this.taken.add(this.fold(header));
      return header;
    }
    const name = this.invent(header, "");
    const problem = isAllowed
      ? `${target} cannot tell ${quoteCell(header)} from a name that differs only in letter case`
      : `${target} does not allow the name ${quoteCell(header)}`;
    if (!this.adapts) {
      const rule = isAllowed ? "" : `: a name ${names!.rule}`;
      throw new Mistake(`${problem}${rule}. Use one such as ${quoteCell(name)}.`);
    }
    this.notes.push(`${problem}, so the code calls that column ${quoteCell(name)}.`);
    return name;
  }

  private invent(header: string, suffix: string): string {
    for (let count = 1; ; count++) {
      const ending = count === 1 ? suffix : `${suffix}_${count}`;
      const name = this.naming.names?.adapt(header, ending) ?? header + ending;
      const folded = this.fold(name);
      if (this.taken.has(folded) || this.headers.some((other) => this.fold(other) === folded)) continue;
      this.taken.add(folded);
      return name;
    }
  }

  private fold(name: string): string {
    return this.naming.ignoresCase ? name.toLowerCase() : name;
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
export function asWord(name: string, isReserved: (word: string) => boolean): string {
  const word = name.replace(/[^\p{L}0-9]+/gu, "_").replace(/^_|_$/g, "");
  return /^\p{L}/u.test(word) && !isReserved(word) ? word : `v${word}`;
}
