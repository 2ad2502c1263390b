import { tidy } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Choice, Guess } from "../contents";
import { extensionOf } from "../source";
import { type CsvDialect, parseRows } from "./records";

/** On a tie the first wins, since commas turn up in data more often than tabs or semicolons do. */
export const SEPARATORS: Choice[] = [
  { value: "\t", label: "tabs" },
  { value: ";", label: "semicolons" },
  { value: ",", label: "commas" },
  { value: "|", label: "bars" },
];

const SAMPLE_ROWS = 200;

/** Excel's way to name the separator, on a first line of its own. */
export const SEPARATOR_LINE = /^"?sep=(.)"?\1*(\r\n|\r|\n)/i;

/** A character as it can stand anywhere in a regular expression. */
export const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** How a separator would split the start of a file. */
interface Fit extends Choice {
  /** Whether some row has two fields or more. */
  readonly splits: boolean;
  /** Rows of one field above the first that splits. */
  readonly titles: number;
  /** The share of the rows under the titles that have the commonest width; 0 if the result is not a table. */
  readonly share: number;
  readonly quotesWork: boolean;
  /** Whether a space always follows it: a file typed by hand, or the commas and semicolons of sentences. */
  readonly spaced: boolean;
}

/** `wanted` lists headers that the file should have, which tells a lone header from a title. */
export function chooseSeparator(
  start: string,
  fileName: string,
  asked: string | undefined,
  wanted: readonly string[] = [],
): CsvDialect & { guess?: Guess } {
  const stated = asked ?? SEPARATOR_LINE.exec(start)?.[1];
  if (stated !== undefined) {
    if (/^[^"\r\n\ufeff] ?$/.test(stated)) return { separator: stated.charAt(0), spaced: stated.length > 1 };
    throw new Mistake(`"${stated}" cannot separate fields. Use one character, such as a comma, a semicolon or a tab.`);
  }

  const usual = extensionOf(fileName) === ".tsv" ? "\t" : ",";
  const fits = SEPARATORS.map((choice) => fit(start, choice, wanted));
  const [best] = fits
    .filter(({ share }) => share > 0)
    .sort(
      (a, b) =>
        Number(b.quotesWork) - Number(a.quotesWork) ||
        b.share - a.share ||
        a.titles - b.titles ||
        Number(a.spaced) - Number(b.spaced),
    );
  const guessed = (choice: Choice, reading: string, spaced = false) => {
    const choices = spaced ? [choice, ...SEPARATORS] : SEPARATORS;
    const guess: Guess = { option: "separator", value: choice.value, message: `${fileName} ${reading}.`, choices };
    return { separator: choice.value.charAt(0), spaced, guess };
  };
  if (best?.spaced) {
    const label = `${best.label} and spaces`;
    return guessed({ value: `${best.value} `, label }, `was read as separated by ${label}`, true);
  }
  if (best?.value === usual) return { separator: usual };
  if (best) return guessed(best, `was read as separated by ${best.label}`);

  const absent = fits.find(({ value, splits }) => !splits && value === ";") ?? fits.find(({ splits }) => !splits);
  const usualSplits = fits.some(({ value, splits }) => value === usual && splits);
  if (!usualSplits || absent === undefined) return { separator: usual };
  return guessed(absent, "was read as one column, since its first row has one field");
}

/** Whether every separator outside quotes has a space or a quote after it, or ends its line. */
function isSpaced(start: string, separator: string): boolean {
  const unquoted = start.replace(/"[^"]*"?/g, '"');
  const lines = unquoted.split(/[\r\n]+/).filter((line) => line.includes(`${separator} `));
  return separator !== "\t" && lines.length > 1 && !new RegExp(`${escaped(separator)}[^ "\\r\\n]`).test(unquoted);
}

function fit(start: string, choice: Choice, wanted: readonly string[]): Fit {
  const spaced = isSpaced(start, choice.value);
  const parsed = parseRows(`${start}\n`, { separator: choice.value, spaced }, true);
  const rows: string[][] = [];
  for (let row = 0; row < parsed.rows.length && rows.length < SAMPLE_ROWS; row++) {
    if (!parsed.rows.isEmpty(row)) rows.push(parsed.rows.fields(row));
  }
  const quotesWork = parsed.problem === undefined;
  const titles = rows.findIndex((fields) => fields.length > 1);
  if (titles < 0) return { ...choice, splits: false, titles, share: 0, quotesWork, spaced };

  const body = rows.slice(titles);
  const counts = new Map<number, number>();
  for (const { length } of body) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const share = Math.max(...counts.values()) / body.length;
  // One column of "1,5" or "red;blue" under its header also looks like a table under a title, but a poor one.
  const [header = [], ...data] = body;
  const names = (fields: string[]) => fields.some((field) => wanted.some((name) => tidy(name) === tidy(field)));
  const isPoor =
    data.length === 0 ||
    share < 0.75 ||
    header.every((field) => /^-?[\d.]+$/.test(field.trim())) ||
    (!names(header) &&
      (names(rows[titles - 1] ?? []) ||
        header.every((name) => name !== "" && data.some((fields) => fields.includes(name)))));
  return { ...choice, splits: true, titles, share: titles > 0 && isPoor ? 0 : share, quotesWork, spaced };
}
