import { distance } from "fastest-levenshtein";
import { tidy } from "../../../cells/tidy";

/** A text with case, accents and punctuation taken away, but not signs that carry meaning, as in "A+" and "<5". */
export interface SimpleSpelling {
  readonly words: readonly string[];
  /** The words run together, so that "Mid-west" and "midwest" share it. */
  readonly fingerprint: string;
  /** Its numbers, signs and single letters. A difference in these is never a typo. */
  readonly marks: string;
}

const TOKEN = /(?:(?<![\p{L}\d] ?)-)?(?:(?<!\p{L})\.)?\d+(?:[-.,:/]\d+)*|[\p{L}\p{M}]+|[\p{S}#%*]|(?<=\S)-$/gu;
const NUMBER_WORD =
  "one|two|three|four|five|six|seven|eight|nine|ten|(?:thir|four|fif|six|seven|eigh|nine)(?:teen|teenth|th)|" +
  "(?:twen|thir|for|fif|six|seven|eigh|nine)ty|first|second|third|ninth|tenth|[mb]illion";
const MARK = new RegExp(`^(?:[a-z]|[ivx]+|${NUMBER_WORD})$|[^\\p{L}\\p{M}]`, "u");

/** Words that look like one another and are not. */
const CONTRASTS = [
  /north|south/g,
  /east|west/g,
  /(?:fe)?male/g,
  /(?:wo)?m[ae]n\b/g,
  /upper|lower/g,
  /(?:mo|fa|bro)ther/g,
  /[mp]aternal/g,
  /employe[erd]/g,
  /(?:mon|tues|wednes|thurs|fri|satur|sun)day/g,
  /ju(?:ne|ly|[nl]i|[nl]ho)/g,
  /(?:ou?|l)?este?\b|ost(?:en)?\b|west(?:en)?\b/g,
  /nord|sud/g,
  /(?:sept|nov|dec)ember/g,
];

/** One of these in place of another, or of none, changes a word's meaning. */
const PREFIXES = [
  "",
  ..."a ab anti de dis ex hyper hypo il im in inter intra ir macro micro mis no non not out post pre un".split(" "),
  ..."con com des e em mal nao nicht pas sem sin".split(" "),
];

export function toSpelling(text: string): SimpleSpelling {
  const plain = tidy(text)
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+|(?<!\d)'/gu, "")
    .replaceAll("&", " and ")
    .replace(/(?<=\d) ?- ?(?=\d)/g, "-")
    .replace(/^the (?=\S)/, "");
  const words = plain.normalize("NFC").match(TOKEN) ?? [plain];
  const fingerprint = words.join(" ").replace(/(?<!\d) | (?![-.\d])/g, "");
  return { words, fingerprint, marks: words.filter((word) => MARK.test(word)).join(" ") };
}

export const MOST_TYPOS = 2;
const SHORTEST_WITH_TWO_TYPOS = 9;
/** In shorter words, another letter usually makes another word: Iran and Iraq, No and Now. */
const SHORTEST_WITH_A_WRONG_LETTER = 5;
const SHORTEST_WITH_A_MISSING_LETTER = 4;

/**
 * How many typos turn one text into the other, or Infinity if they are more likely different words. Only the words
 * that differ are judged: "Republic of" does not make Kenya any closer to Korea.
 */
export function typoCount(typed: SimpleSpelling, meant: SimpleSpelling): number {
  const [textA, textB] = [typed.fingerprint, meant.fingerprint];
  if (typed.marks !== meant.marks || Math.abs(textA.length - textB.length) > MOST_TYPOS) return Infinity;
  const count = isSwap(textA, textB) ? 1 : distance(textA, textB);
  if (count > MOST_TYPOS) return Infinity;
  const [a, b] = differingParts(typed, meant);
  return isTypo(a, b, count) && !meansOtherwise(a, b) && !contrast(typed, meant) ? count : Infinity;
}

function isTypo(typed: string, meant: string, count: number): boolean {
  if (isSwap(typed, meant)) return typed.length > 2;
  if (typed[0] !== meant[0]) return false;
  if (count > 1) return Math.min(typed.length, meant.length) >= SHORTEST_WITH_TWO_TYPOS;
  return meant.length >= (typed.length < meant.length ? SHORTEST_WITH_A_MISSING_LETTER : SHORTEST_WITH_A_WRONG_LETTER);
}

/** Whether two neighbouring letters have changed places, which counts as one typo. */
export function isSwap(a: string, b: string): boolean {
  if (a.length !== b.length || a === b) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** What is left of each, run together, once the words that both have are gone. */
function differingParts(a: SimpleSpelling, b: SimpleSpelling): [string, string] {
  const onlyIn = (one: SimpleSpelling, other: SimpleSpelling) =>
    one.words.filter((word) => !other.words.includes(word)).join("");
  return [onlyIn(a, b), onlyIn(b, a)];
}

/** A prefix or a gender ending makes another word: likely and unlikely, hermano and hermana. */
function meansOtherwise(a: string, b: string): boolean {
  const stemsOfB = stems(b);
  const [ungenderedA, ungenderedB] = [a, b].map((word) => word.replace(/[ao](s?)$/, "_$1"));
  return a !== b && (ungenderedA === ungenderedB || stems(a).some((stem) => stemsOfB.includes(stem)));
}

function contrast(a: SimpleSpelling, b: SimpleSpelling): boolean {
  const [textA, textB] = [a.words.join(" "), b.words.join(" ")];
  return CONTRASTS.some((pattern) => {
    const inA = textA.match(pattern)?.join();
    return inA !== undefined && inA !== (textB.match(pattern)?.join() ?? inA);
  });
}

function stems(word: string): string[] {
  return PREFIXES.filter((prefix) => word.startsWith(prefix)).map((prefix) => word.slice(prefix.length));
}
