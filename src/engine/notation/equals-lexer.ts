import { tidy } from "../cells/tidy";
import { numberLexer } from "./numbers";
import {
  lexBreak,
  lexing,
  lexName,
  lexQuoted,
  matchAt,
  skipHashComment,
  skipSpace,
  tokenAt,
  tokenize,
  type Lexer,
  type Token,
} from "./tokens";
import { NO_VARIABLES, type Variables } from "./variables";

const lexComparison = lexing("symbol", /[<>]=|&&|==|!=|<>/y);
const lexDotName = lexing("word", /\.[a-z]+/iy);

const SYMBOL_SPELLINGS = new Map([..."–—−"].map((dash) => [dash, "-"])).set("≤", "<=").set("≥", ">=").set("≠", "!=");

export const lexRespelled: Lexer = (source, at) => {
  const text = SYMBOL_SPELLINGS.get(source[at]!);
  return text === undefined ? undefined : { kind: "symbol", text, start: at, end: at + 1 };
};

/** A bare word as far as its first hyphen. */
const PIECE = /\p{L}(?:[\p{L}\p{M}\p{N}_.'’ \u00a0]*[\p{L}\p{M}\p{N}_.'’])?/uy;
const HYPHEN_BETWEEN_LETTERS = /(?<=[\p{L}\p{M}])[-‐‑–]\p{L}/uy;
const OPENS_CALL = / *\(/y;

/** A hyphen joins the pieces of a word, unless it stands beside `var`, a variable or a call. */
function wordLexer(variables: Variables): Lexer {
  const isNumberName = (piece: string): boolean => piece.toLowerCase() === "var" || variables.has(tidy(piece));
  return (source, start) => {
    let piece = matchAt(PIECE, source, start);
    if (piece === undefined) return undefined;
    let end = start + piece.length;
    while (matchAt(HYPHEN_BETWEEN_LETTERS, source, end) && !isNumberName(piece)) {
      piece = matchAt(PIECE, source, end + 1)!;
      if (isNumberName(piece) || matchAt(OPENS_CALL, source, end + 1 + piece.length)) break;
      end += 1 + piece.length;
    }
    return tokenAt("word", start, source.slice(start, end));
  };
}

/** The tokens of the equals and tilde notations. */
export function tokenizeEquals(source: string, variables = NO_VARIABLES, decimalComma = false, from = 0): Token[] {
  const words = wordLexer(variables);
  return tokenize(
    source,
    [
      skipSpace,
      numberLexer(decimalComma),
      lexQuoted,
      lexComparison,
      lexBreak,
      skipHashComment,
      words,
      lexDotName,
      lexName,
      lexRespelled,
    ],
    { from },
  );
}
