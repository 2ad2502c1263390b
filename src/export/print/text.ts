import { quoteCell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";

const WIDTH = 100;
const LONGEST_QUOTE = 280;

/** Characters that cannot be seen, or that end a line. Each is written as an escape. */
const UNSEEN = String.raw`[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]|(?! )\p{Zs}`;

/** Stands for a space at which a long line may be broken. No literal holds one, since they are all escaped. */
export const BREAK = "\u2028";
export const COMMA = `,${BREAK}`;

/** The text cut into plain stretches and the code points of characters that need an escape: unseen ones and `special`. */
export function pieces(text: string, language: string, special = ""): (string | number)[] {
  if (/[\0\p{Cs}]/u.test(text)) {
    const shown = quoteCell(text.replace(/[\0\p{Cs}]/gu, "\ufffd"));
    throw new Mistake(`The text ${shown} has a null or broken character, which ${language} cannot store. Remove it.`);
  }
  const parts = text.split(new RegExp(`(${special ? `${special}|` : ""}${UNSEEN})`, "u"));
  return parts.map((part, at) => (at % 2 === 1 ? part.codePointAt(0)! : part)).filter((part) => part !== "");
}

const SHORT_ESCAPES: Record<number, string> = { 9: "\\t", 10: "\\n", 13: "\\r" };

/** A literal in the style of C, with `\u` and `\U` escapes. */
export function backslashed(text: string, quote: string, language: string): string {
  const escape = (point: number): string => {
    const character = String.fromCodePoint(point);
    if (character === quote || character === "\\") return `\\${character}`;
    return SHORT_ESCAPES[point] ?? (point > 0xffff ? `\\U${hex(point, 8)}` : `\\u${hex(point, 4)}`);
  };
  const parts = pieces(text, language, `[${quote}\\\\]`).map((part) =>
    typeof part === "string" ? part : escape(part),
  );
  return quote + parts.join("") + quote;
}

export function hex(number: number, digits: number): string {
  return number.toString(16).padStart(digits, "0");
}

/** Breaks a statement into lines where it allows, going on under a deeper indent. */
export function wrap(statement: string, indent = "", deeper = `${indent}  `): string {
  const lines: string[] = [];
  for (const word of statement.split(BREAK)) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(indent + word);
    else if (last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(deeper + word);
  }
  return lines.join("\n");
}

/** The note as lines that no name inside it can break out of. */
export function comment(note: string, start: string, end = ""): string[] {
  const safe = note
    .replace(new RegExp(`${UNSEEN}|\\p{Cs}`, "gu"), " ")
    .replace(/[/*](?=[/*])|\$(?=\{)/g, "$& ")
    .replaceAll("\\", "/ ");
  const ended = safe.trimEnd().endsWith(end) ? safe : safe + end;
  return wrap(ended.replaceAll(" ", BREAK))
    .split("\n")
    .map((line) => `${start} ${line.trim()}`);
}

/** A comment's text on one line, and not too long to read. */
export function summarise(text: string): string {
  const line = text.trim().replace(/[;,]?\s*[\r\n]\s*/g, "; ");
  return line.length > LONGEST_QUOTE ? `${line.slice(0, line.lastIndexOf(" ", LONGEST_QUOTE))} ...` : line;
}

/** The functions that the code calls, each with its definition. */
export function usedHelpers(helpers: Record<string, string>, code: string): [name: string, definition: string][] {
  return Object.entries(helpers).filter(([name]) => new RegExp(`\\b${name}[()]`).test(code));
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** Blocks of lines with an empty line between them. */
export function paragraphs(blocks: readonly (readonly string[])[]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
