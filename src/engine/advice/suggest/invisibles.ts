import type { Cell } from "../../cells/cell";
import { numeralValue } from "../../cells/numbers";
import { tidy } from "../../cells/tidy";

const ZERO_WIDTH = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]|(?<![^ -~])[\u200c\u200d]/gu;
const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/g;
const UNUSUAL_SPACE = /[\u1680\u2000-\u2006\u2008-\u200a\u205f\u3000]/g;
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;
const CONTROL = /(?![\t\n\r])\p{Control}/gu;

const PATTERNS = [
  ["leading-space", /^ +[^ ]/, "starts with a space"],
  ["trailing-space", /[^ ] +$/, "ends with a space"],
  ["only-spaces", /^ +$/, "has only spaces"],
  ["doubled-space", /[^ ] {2,}[^ ]/, "has two spaces in a row"],
  ["no-break-space", NO_BREAK_SPACE, "has a no-break space"],
  ["unusual-space", UNUSUAL_SPACE, "has an unusual kind of space"],
  ["tab", /\t/, "has a tab"],
  ["line-break", LINE_BREAK, "has a line break"],
  ["zero-width", ZERO_WIDTH, "has a zero-width character"],
  ["control", CONTROL, "has a control character"],
] as const;

export interface InvisibleDifference {
  readonly kind: (typeof PATTERNS)[number][0] | "number-as-text" | "logical-as-text";
  readonly description: string;
}

/** What sets a value apart from another that looks the same in a cell. */
export function invisibleDifferences(value: Cell): InvisibleDifference[] {
  if (typeof value !== "string") return [];
  const found = PATTERNS.filter(([, pattern]) => value.search(pattern) >= 0);
  const differences: InvisibleDifference[] = found.map(([kind, , description]) => ({ kind, description }));
  if (numeralValue(tidy(value)) !== undefined) {
    differences.push({ kind: "number-as-text", description: "number stored as text" });
  } else if (/^(TRUE|FALSE)$/.test(value.trim())) {
    differences.push({ kind: "logical-as-text", description: `${value.trim()} stored as text` });
  }
  return differences;
}

/** The text with a visible sign for each character that cannot be seen. Single spaces between words stay. */
export function revealInvisibles(text: string): string {
  return text
    .replace(/^ +| {2,}| $/g, (spaces) => "␣".repeat(spaces.length))
    .replace(ZERO_WIDTH, "◌")
    .replace(NO_BREAK_SPACE, "⍽")
    .replace(UNUSUAL_SPACE, "⍽")
    .replace(LINE_BREAK, "↵")
    .replaceAll("\t", "→")
    .replace(CONTROL, "◌");
}
