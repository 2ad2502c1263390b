import type { CommaList } from "../rules/rule";
import type { Reader } from "./reader";
import { lexing, type Lexer, type Token } from "./tokens";

/** Reads `2.5`, `1e3`, R's `20L` and `50%`, and with `comma` also `2,5`. `sign` is a pattern for what may come first. */
export function numberLexer(comma: boolean, sign = ""): Lexer {
  const digits = String.raw`(?:${comma ? String.raw`\d+,\d+|` : ""}\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
  const suffix = String.raw`(?:L(?![\p{L}\d])|[ \u00a0\u202f]?%(?![\w/]*%|>))?`;
  return lexing("number", new RegExp(sign + digits + suffix, "uy"));
}

/** The value of a number token. */
export function numberOf(reader: Reader, token: Token): number {
  const [digits, exponent = 0] = token.text
    .replace("−", "-")
    .replace(",", ".")
    .replace(/L|\s?%/, "")
    .split(/e/i);
  const number = Number(`${digits}e${Number(exponent) - (token.text.endsWith("%") ? 2 : 0)}`);
  if (!Number.isFinite(number)) {
    reader.fail(`${reader.textOf(token)} is too large for a number. If it is text, put it in quotes.`, token);
  }
  if (reader.context.options?.decimal === "comma" && !reader.isCode) refuseUnclearMarks(reader, token);
  return number + 0;
}

function refuseUnclearMarks(reader: Reader, token: Token): void {
  const { text, start, end } = token;
  const more = /^[,.]\d+/.exec(reader.source.slice(end, end + 20))?.[0];
  if (more) {
    const advice = "Put a space after each comma in a list, and write numbers without thousands separators.";
    reader.fail(`with decimal=comma, ${text}${more} is not a number. ${advice}`, { start, end: end + more.length });
  }
  if (/^[1-9]\d{0,2}\.\d\d0$/.test(text)) {
    const advice = `Write ${text.replace(".", "")} or ${text.replace(".", ",")}.`;
    reader.fail(`with decimal=comma, ${text} could be read in two ways. ${advice}`, token);
  }
}

const RANGE_SIGNS = /^(?:[<>]=?|[:/]|thru)$/i;

/** The places where a decimal comma may have been read as a separator. */
export function findCommaLists({ tokens }: Reader): CommaList[] | undefined {
  const found: CommaList[] = [];
  const inCall: boolean[] = [];
  tokens.forEach((token, index) => {
    if (token.kind !== "symbol") return;
    const [before, after] = [tokens[index - 1], tokens[index + 1]!];
    if (token.text === "(") inCall.push(before?.kind === "word");
    if (token.text === ")") inCall.pop();
    if (token.text !== "," || before?.kind !== "number" || after.kind !== "number" || inCall.at(-1)) return;
    const text = `${before.text},${after.text}`;
    if (after.end - before.start !== text.length || !/^-?\d+,\d+$/.test(text)) return;
    const sign = tokens[index - (tokens[index - 2]?.text === "-" ? 3 : 2)]?.text ?? "";
    const inRange = RANGE_SIGNS.test(sign) || RANGE_SIGNS.test(tokens[index + 2]!.text);
    if (sign !== "=" && sign !== "~") found.push({ text, inRange, start: before.start, end: after.end });
  });
  return found.length > 0 ? found : undefined;
}
