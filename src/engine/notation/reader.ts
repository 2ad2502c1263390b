import type { Cell } from "../cells/cell";
import { grouped, shorten } from "../cells/text";
import { tidy } from "../cells/tidy";
import { LIMITS } from "../limits";
import { Mistake, type Span } from "../mistake";
import type { Options } from "../options";
import type { Token } from "./tokens";
import type { Variables } from "./variables";

/** What rule text is read against. */
export interface TextContext {
  readonly variables?: Variables;
  readonly options?: Options;
  /** The columns that a condition may name. Without them, a Stata `if` is a mistake. */
  readonly columns?: ColumnList;
}

export interface ColumnList {
  readonly headers: readonly string[];
  /** The indexes of the columns that a name fits. Left out, headers are compared as they are, and then tidied. */
  readonly findColumn?: (name: string) => readonly number[];
}

export type ColumnContext = TextContext & { readonly columns: ColumnList };

export function requireShortText({ length }: string): void {
  if (length <= LIMITS.ruleCharacters) return;
  throw new Mistake(
    `The rules have ${grouped(length)} characters, and the limit is ${grouped(LIMITS.ruleCharacters)}. ` +
      "Put them in a table of two columns.",
  );
}

/** A cursor over tokens that knows where it is, so that every mistake can say so. */
export class Reader {
  /** The number of the rule being read, if one is. */
  rule?: number;
  readonly usedVariables = new Set<string>();
  /** What messages call the text outside any rule. */
  subject = "The rule text";
  /** In pasted code a comma between digits is always a separator, whatever the country. */
  isCode = false;
  /** How many values `seq()` has listed so far. */
  listed = 0;
  private at = 0;

  constructor(
    readonly source: string,
    readonly tokens: readonly Token[],
    readonly context: TextContext,
    /** Replaces the rule's number in messages, where the text is one cell of a table. */
    private readonly place?: string,
  ) {}

  /** Only where there is a way to give variables. */
  get variablesAdvice(): string {
    return this.context.variables ? " If it is a variable, add it to the variables." : "";
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.at + ahead, this.tokens.length - 1))]!;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.at++;
    return token;
  }

  /** Whether a token is one of these symbols or, in any letter case, words. */
  sees(texts: string | readonly string[], ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    if (kind !== "symbol" && kind !== "word") return false;
    const seen = kind === "word" ? text.toLowerCase() : text;
    return typeof texts === "string" ? texts === seen : texts.includes(seen);
  }

  accept(texts: string | readonly string[]): Token | undefined {
    return this.sees(texts) ? this.next() : undefined;
  }

  skipBreak(): void {
    if (this.peek().kind === "break") this.at++;
  }

  /** From a position to the end of the last token read. */
  spanFrom(start: number): Span {
    const last = this.at - (this.tokens[this.at - 1]?.kind === "break" ? 2 : 1);
    return { start, end: Math.max(start, this.tokens[last]?.end ?? start) };
  }

  textOf({ start, end }: Span): string {
    return shorten(this.source.slice(start, end).trim());
  }

  variable(name: string): Cell | undefined {
    const value = this.context.variables?.size ? this.context.variables.get(tidy(name)) : undefined;
    if (value !== undefined) this.usedVariables.add(tidy(name));
    return value;
  }

  fail(problem: string, span: Span): never {
    throw this.mistake(problem, span);
  }

  mistake(problem: string, { start, end }: Span): Mistake {
    const lines = this.source.slice(0, start).split(/\r\n|\r|\n/);
    const line = /[\r\n]/.test(this.source.trim()) ? `line ${lines.length}, ` : "";
    const position = `${line}character ${lines.at(-1)!.length + 1}`;
    const place = this.place ?? (this.rule === undefined ? this.subject : `Rule ${this.rule}`);
    return new Mistake(`${place} (${position}): ${problem}`, this.place === undefined ? { start, end } : undefined);
  }

  /** Reports the next token, where something else had to come. */
  unexpected(wanted: string, advice: string): never {
    const token = this.peek();
    if (token.kind === "unclosed")
      this.fail(`the quote before ${this.textOf(token).slice(1)} is never closed. Add the closing quote.`, token);
    const found =
      token.kind === "end" ? "the text ends" : token.kind === "break" ? "the line ends" : `found ${this.textOf(token)}`;
    this.fail(`expected ${wanted}, but ${found}. ${advice}`, token);
  }
}
