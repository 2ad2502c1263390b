import type { Span } from "../mistake";

export interface Token extends Span {
  /**
   * `name` is a label or a header in square brackets; `break`, a line break; `unclosed`, a quote that never ends.
   * Bad text still makes tokens: the parser reports it.
   */
  readonly kind: "number" | "quoted" | "name" | "word" | "symbol" | "break" | "unclosed" | "end";
  /** As typed, but without the quotes or square brackets around it. */
  readonly text: string;
}

/** The token at a position, a position to skip to, or undefined if this lexer does not apply there. */
export type Lexer = (source: string, at: number, earlier: readonly Token[]) => Token | number | undefined;

/** No lexer starts at one of these, and they are common enough to be worth not asking. */
const PUNCTUATION = "(),;:";

/** Tries the lexers in turn at each position. What none of them reads is a symbol. */
export function tokenize(source: string, lexers: readonly Lexer[], { from = 0, most = Infinity } = {}): Token[] {
  const tokens: Token[] = [];
  let at = from;
  while (at < source.length && tokens.length < most) {
    let found: Token | number | undefined;
    for (const lexer of PUNCTUATION.includes(source[at]!) ? [] : lexers) {
      if ((found = lexer(source, at, tokens)) !== undefined) break;
    }
    found ??= tokenAt("symbol", at, String.fromCodePoint(source.codePointAt(at)!));
    if (typeof found !== "number") tokens.push(found);
    at = typeof found === "number" ? found : found.end;
  }
  tokens.push(tokenAt("end", source.length, ""));
  return tokens;
}

export function tokenAt(kind: Token["kind"], start: number, text: string): Token {
  return { kind, text, start, end: start + text.length };
}

/** The text that a sticky pattern matches at a position. */
export function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(source) ? source.slice(at, pattern.lastIndex) : undefined;
}

export function lexing(kind: Token["kind"], pattern: RegExp): Lexer {
  return (source, at) => {
    const text = matchAt(pattern, source, at);
    return text === undefined ? undefined : tokenAt(kind, at, text);
  };
}

export function skipping(pattern: RegExp): Lexer {
  return (source, at) => {
    pattern.lastIndex = at;
    return pattern.test(source) ? pattern.lastIndex : undefined;
  };
}

/** Every kind of space, and the invisible characters that come with text copied from a web page. */
export const skipSpace = skipping(/(?:[^\S\r\n]|[\u0085\p{Cf}])+/uy);

/** A run of line breaks, with any comments between them, makes one token. */
export const lexBreak: Lexer = (source, at, earlier) => {
  if (source[at] !== "\n" && source[at] !== "\r") return undefined;
  return earlier.at(-1)?.kind === "break" ? at + 1 : tokenAt("break", at, source[at]);
};

export function startsLine(earlier: readonly Token[]): boolean {
  return earlier.length === 0 || earlier.at(-1)!.kind === "break";
}

const REST_OF_LINE = /[^\r\n]*/y;

export function endOfLine(source: string, at: number): number {
  return at + matchAt(REST_OF_LINE, source, at)!.length;
}

/** `#N/A=…` is left for the parser to refuse: as a comment it would drop a rule in silence. */
export const skipHashComment: Lexer = (source, at, earlier) => {
  if (source[at] !== "#" || matchAt(/#N\/A *[=~,]/iy, source, at)) return undefined;
  const standsAlone = /\s/.test(source[at - 1] ?? " ") && /\s/.test(source[at + 1] ?? " ");
  return standsAlone || startsLine(earlier) ? endOfLine(source, at) : undefined;
};

/** Word processors curl quotes either way round, so any curly one closes any other of its kind. */
const CLOSERS = new Map([
  ...["'", '"', "`"].map((quote) => [quote, quote] as const),
  ...[..."‘’‚"].map((quote) => [quote, "‘’"] as const),
  ...[..."“”„"].map((quote) => [quote, "“”"] as const),
]);

const APOSTROPHE = /(?<=\p{L})’\p{L}/uy;
const END_OF_TERM = /[ \t]*(?:[;,)=~\r\n]|$)/y;

export const lexQuoted: Lexer = (source, start) => {
  const closers = CLOSERS.get(source[start]!);
  if (closers === undefined) return undefined;
  let text = "";
  for (let at = start + 1; at < source.length; at++) {
    const [character, next] = [source[at]!, source[at + 1]];
    const closes = closers.includes(character) && !matchAt(APOSTROPHE, source, at);
    if (closes && next !== character) return { kind: "quoted", text, start, end: at + 1 };
    // R's \" is a quote too, except where it can only be a backslash that ends the text, as in "C:\".
    const escapesDouble = next === '"' && closers === '"' && matchAt(END_OF_TERM, source, at + 2) === undefined;
    const escapes = character === "\\" && (next === "'" || escapesDouble);
    text += closes || escapes ? source[++at] : character;
  }
  return tokenAt("unclosed", start, source.slice(start));
};

const IN_SQUARE_BRACKETS = /\[(?:[^[\]\r\n]|\[[^[\]\r\n]*\])*\]/y;

/** `[Low]` or `[Q1[SQ001]]`. Text with a line break or an unpaired bracket goes in quotes: `['0]']`. */
export const lexName: Lexer = (source, start, earlier) => {
  if (source[start] !== "[") return undefined;
  const quoted = lexQuoted(source, start + 1, earlier) as Token | undefined;
  if (quoted?.kind === "quoted" && source[quoted.end] === "]") {
    return { kind: "name", text: quoted.text, start, end: quoted.end + 1 };
  }
  const typed = matchAt(IN_SQUARE_BRACKETS, source, start);
  return typed ? { kind: "name", text: typed.slice(1, -1).trim(), start, end: start + typed.length } : undefined;
};

/** Whether rule text holds nothing but white space and comments. */
export function isBlankText(text: string): boolean {
  const tokens = tokenize(text, [skipSpace, lexBreak, skipHashComment], { most: 2 });
  return tokens.every(({ kind }) => kind === "break" || kind === "end");
}
