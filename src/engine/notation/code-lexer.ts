import { skipBlockComment, skipContinuation, skipSlashComment } from "./bracket-lexer";
import { lexRespelled } from "./equals-lexer";
import { numberLexer } from "./numbers";
import {
  lexBreak,
  lexing,
  lexName,
  lexQuoted,
  matchAt,
  skipHashComment,
  skipping,
  skipSpace,
  tokenAt,
  tokenize,
  type Lexer,
  type Token,
} from "./tokens";

const lexOperator = lexing("symbol", /[<>=!~]=|<>|&&|\|[|>]|!!!|\*\*|->|%[^\s%]{0,8}%/y);
const WORD = /[\p{L}_.@][\p{L}\p{M}\p{N}_.]*/uy;
const PART_OF = /\$|:::?/y;

/** Backticks hold a name, not text. */
const lexBackticks: Lexer = (source, at, earlier) => {
  const token = source[at] === "`" ? (lexQuoted(source, at, earlier) as Token) : undefined;
  return token?.kind === "quoted" ? { ...token, kind: "name" } : token;
};

/** `df$age`, `df[["age"]]` and `pkg::age` are all `age`. Any other bracket is part of the name, as in `Q1[SQ001]`. */
const lexWord: Lexer = (source, start, earlier) => {
  const wordAt = (at: number): Token | undefined => {
    const text = matchAt(WORD, source, at);
    return text ? tokenAt("word", at, text) : (lexBackticks(source, at, earlier) as Token | undefined);
  };
  let last = wordAt(start);
  while (last && last.kind !== "unclosed") {
    const sign = matchAt(PART_OF, source, last.end);
    const part = sign ? wordAt(last.end + sign.length) : (lexName(source, last.end, earlier) as Token | undefined);
    if (!part) break;
    const text = sign ? part.text : /^\[(["'])(.*)\1\]$/.exec(part.text)?.[2];
    const kind = sign?.startsWith(":") || part.kind === "unclosed" ? part.kind : "name";
    last = { kind, text: text ?? source.slice(start, part.end), start, end: part.end };
  }
  return last;
};

const R_ESCAPE =
  /\\(?:[uU]\{([\da-fA-F]{1,8})\}|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|x([\da-fA-F]{1,2})|([0-7]{1,3})|([^]))/g;

function unescape(typed: string, ...groups: (string | undefined)[]): string {
  const [braced, short, long, byte, octal, letter] = groups;
  if (letter) return "\x07\b\f\n\r\t\v"["abfnrtv".indexOf(letter)] ?? letter;
  const code = octal ? parseInt(octal, 8) : parseInt((braced ?? short ?? long ?? byte)!, 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : typed;
}

/** Text in straight quotes, with R's backslash escapes. */
const lexRString: Lexer = (source, start) => {
  const quote = source[start];
  if (quote !== '"' && quote !== "'") return undefined;
  let at = start + 1;
  while (at < source.length && source[at] !== quote) at += source[at] === "\\" ? 2 : 1;
  if (at >= source.length) return tokenAt("unclosed", start, source.slice(start));
  return { kind: "quoted", text: source.slice(start + 1, at).replace(R_ESCAPE, unescape), start, end: at + 1 };
};

const DIALECTS = {
  point: [numberLexer(false), skipHashComment],
  comma: [numberLexer(true), skipHashComment],
  r: [numberLexer(false), skipping(/#[^\r\n]*/y), lexRString],
  stata: [numberLexer(false), skipContinuation, skipSlashComment, skipBlockComment],
};

/** Ours, with either decimal mark, or that of pasted code. */
export type CodeDialect = keyof typeof DIALECTS;

/** The tokens of conditions and R calls, where a word ends at a space. */
export function tokenizeCode(
  source: string,
  dialect: CodeDialect,
  stretch?: { from?: number; most?: number },
): Token[] {
  const lexers = [skipSpace, lexBreak, ...DIALECTS[dialect], lexOperator, lexWord, lexName, lexQuoted, lexRespelled];
  return tokenize(source, lexers, stretch);
}
