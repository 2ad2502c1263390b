import { numberLexer } from "./numbers";
import {
  endOfLine,
  lexBreak,
  lexing,
  lexQuoted,
  matchAt,
  skipHashComment,
  skipping,
  skipSpace,
  startsLine,
  tokenize,
  type Lexer,
  type Token,
} from "./tokens";

/** A full stop may stand inside an SPSS name, but one at its end closes the command. */
const lexWord = lexing("word", /[\p{L}_$@#](?:[\p{L}\p{M}\p{N}_$@#]|\.(?=[\p{L}\p{N}_]))*|\.[a-z](?![\p{L}\p{N}])/iuy);

/** A Stata macro such as `i' in a variable's name, which has no closing backtick, unlike text. */
const lexMacro = lexing("symbol", /`\w+'(?![^`]*`(?!\w))/y);

/** Stata's `///`, which joins the next line to this one. */
export const skipContinuation = skipping(/\/\/\/[^\r\n]*(?:\r\n|\r|\n)?/y);
export const skipSlashComment = skipping(/\/\/[^\r\n]*/y);

/** Stata closes a `/*` comment, on any later line; SPSS lets the end of the line do it. */
export const skipBlockComment: Lexer = (source, at) => {
  if (!source.startsWith("/*", at)) return undefined;
  const reopens = source.indexOf("/*", at + 2);
  const closes = source.slice(at + 2, reopens < 0 ? undefined : reopens + 1).indexOf("*/");
  return closes < 0 ? endOfLine(source, at) : at + closes + 4;
};

const STARTS_COMMENT = /\*(?! *=)|comment\s/iy;
const NEXT_LINE_OF_PROSE =
  /\r?\n(?![ \t]*(?:[(*+\r\n]|(?:[a-z]+:? +){0,3}recode\b|do +if\b|string\s|exe\w*\.|va[lr]\w* +lab|la\w* +(?:de|va)|comment\s))[^\r\n]+/iy;

/** A line that starts with `*`. Before or after the command it may run on to its full stop, as in SPSS. */
const skipStarComment: Lexer = (source, at, earlier) => {
  if (!startsLine(earlier) || matchAt(STARTS_COMMENT, source, at) === undefined) return undefined;
  const lineEnd = endOfLine(source, at);
  if (earlier.length > 1 && earlier.at(-2)!.text !== ".") return lineEnd;
  for (let [start, end] = [at, lineEnd]; !source.slice(start, end).trimEnd().endsWith(".");) {
    const line = matchAt(NEXT_LINE_OF_PROSE, source, end);
    if (line === undefined) break;
    [start, end] = [end, end + line.length];
    if (line.trimEnd().endsWith(".")) return end;
  }
  return lineEnd;
};

/** SPSS allows a `+` in the first column. Before a quote it joins text, and before a digit it is a sign. */
const skipFirstColumn: Lexer = (source, at, earlier) => {
  if (source[at] !== "+" || !startsLine(earlier)) return undefined;
  const joinsText = earlier.at(-2)?.kind === "quoted" && matchAt(/\+\s*['"‘“]/y, source, at);
  return joinsText || matchAt(/\+[\d.]/y, source, at) ? undefined : at + 1;
};

/** Stata's `"…"', which may hold plain quotes. */
const lexCompoundQuoted: Lexer = (source, start) => {
  const typed = matchAt(/`"[^`]*?"'/y, source, start);
  return typed === undefined
    ? undefined
    : { kind: "quoted", text: typed.slice(2, -2), start, end: start + typed.length };
};

/** The tokens of the bracket notation, and of the Stata and SPSS commands around it. */
export function tokenizeBrackets(source: string, decimalComma = false): Token[] {
  return tokenize(source, [
    skipSpace,
    numberLexer(decimalComma, "[-+−]?"),
    lexBreak,
    skipFirstColumn,
    skipContinuation,
    skipSlashComment,
    skipBlockComment,
    skipStarComment,
    skipHashComment,
    lexCompoundQuoted,
    lexMacro,
    lexQuoted,
    lexWord,
  ]);
}
