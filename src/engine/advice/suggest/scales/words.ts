/** From text to words, and from words to the phrases that a language lists. */
import { distance } from "fastest-levenshtein";
import { tidy } from "../../../cells/tidy";
import { isSwap } from "../spelling/spelling";
import { ENGLISH } from "./languages/english";
import { FRENCH } from "./languages/french";
import { GERMAN } from "./languages/german";
import type { Language, Phrases } from "./languages/language";
import { PORTUGUESE } from "./languages/portuguese";
import { SPANISH } from "./languages/spanish";
import { remember } from "./remember";

export const LANGUAGES = [ENGLISH, SPANISH, FRENCH, GERMAN, PORTUGUESE];

export type Words = readonly string[];
export type Phrasebook<Meaning> = ReadonlyMap<string, Meaning>;

const GENDER_ENDING = /(?<=\p{L}{3})(?:\((?:a|o|e|ne|es|as|s)\)|[/.·-](?:a|o|e|ne)\b)/gu;
const CONTRACTION = /\b(do|does|did|is|was|are|has|have|wo|ca|would|should|could)n[' ]?t\b|\b(ca)n ?not\b/g;
const WORD = /\p{L}+|\d+(?:[.,]\d+)*|[<>≤≥]=?|[-+/%:]/gu;
const HTML = /<\/?(?:b|i|u|p|br|em|strong|span|div|font|h\d)\b[^<>]*>|&nbsp;/gi;
const LONGEST_PHRASE = 7;
const SHORTEST_WITH_TYPO = 6;

export const withoutHtml = (text: string): string => text.replace(HTML, " ");

/** An answer without what exports do to it: HTML, quotes and dashes in the wrong encoding, and stars for a number. */
export function readable(text: string): string {
  return withoutHtml(text)
    .replace(/â€™|(?<=n)[?\ufffd](?=t\b)/g, "'")
    .replace(/â€“|(?<=\d ?)\ufffd/g, "-")
    .replace(/^(?:[⭐★]\ufe0f?)+☆*$/u, (stars) => `${stars.match(/[⭐★]/gu)!.length} stars`)
    .trim();
}

/** Words, numbers and signs, without case or accents. */
export const splitWords = remember((text: string): Words => {
  const plain = tidy(text)
    .replaceAll("_", " ")
    .replace(GENDER_ENDING, "")
    .replace(CONTRACTION, "$1$2 not")
    .replaceAll("ß", "ss")
    .replace(/(?<=\p{L})-(?=\p{L}{2})/gu, " ");
  return plain.normalize("NFD").replace(/\p{M}/gu, "").match(WORD) ?? [];
});

const stemmer = remember(({ endings }: Language) =>
  remember((text: string): Words =>
    splitWords(text).map((word) => (word.length > 3 ? word.replace(endings, "") : word)),
  ),
);

export function stems(text: string, language: Language): Words {
  return stemmer(language)(text);
}

const vocabulary = remember((language: Language) => {
  const texts = (part: unknown): string[] => (typeof part === "string" ? [part] : Object.values(part!).flatMap(texts));
  return new Set(stems(texts(language).join(" "), language).filter((word) => /\p{L}/u.test(word)));
});

const longWordsByInitial = remember((language: Language) => {
  const groups = new Map<string, string[]>();
  for (const word of vocabulary(language)) {
    if (word.length >= SHORTEST_WITH_TYPO - 1) groups.set(word[0]!, [...(groups.get(word[0]!) ?? []), word]);
  }
  return groups;
});

/** The stems of a text. A long word that is one typo away from a single known word counts as that word. */
export function wordsOf(text: string, language: Language): Words {
  return stems(text, language).map(corrector(language));
}

const corrector = remember((language: Language) =>
  remember((word: string) => {
    if (word.length < SHORTEST_WITH_TYPO || vocabulary(language).has(word)) return word;
    const similar = longWordsByInitial(language).get(word[0]!) ?? [];
    const near = similar.filter(
      (other) => Math.abs(other.length - word.length) < 2 && (isSwap(word, other) || distance(word, other) < 2),
    );
    return near.length === 1 ? near[0]! : word;
  }),
);

/** The language that knows most of these texts, or all that tie. */
export function likelyLanguages(texts: readonly string[]): Language[] {
  const scores = LANGUAGES.map((language) =>
    texts.flatMap((text) => stems(text, language)).filter((word) => vocabulary(language).has(word)),
  );
  const most = Math.max(...scores.map((words) => words.length));
  return LANGUAGES.filter((_, index) => scores[index]!.length === most);
}

/** Of two entries with one phrase, the later wins. */
export function phrasebook<Meaning>(
  language: Language,
  entries: readonly (readonly [Phrases, Meaning])[],
): Phrasebook<Meaning> {
  return new Map(
    entries.flatMap(([phrases, meaning]) =>
      (phrases.match(/[^|]+/g) ?? []).map((phrase) => [stems(phrase, language).join(" "), meaning] as const),
    ),
  );
}

/** The meanings of the phrases in these words, longest phrase first. Other words go through `unknown`. */
export function translate<Meaning>(
  words: Words,
  books: readonly Phrasebook<Meaning>[],
  unknown: (word: string) => Meaning,
): Meaning[] {
  const meanings: Meaning[] = [];
  for (let at = 0; at < words.length;) {
    let size = Math.min(LONGEST_PHRASE, words.length - at) + 1;
    let meaning: Meaning | undefined;
    while (meaning === undefined && --size > 0) {
      const phrase = words.slice(at, at + size).join(" ");
      meaning = books.find((book) => book.has(phrase))?.get(phrase);
    }
    meanings.push(meaning ?? unknown(words[at]!));
    at += size || 1;
  }
  return meanings;
}

const answerWords = remember((language: Language) =>
  phrasebook(language, [
    [language.yes, "yes"],
    [language.no, "no"],
  ] as const),
);

/** Whether a text is just "yes" or "no", in any of the languages. */
export function yesOrNoIn(text: string): "yes" | "no" | undefined {
  return LANGUAGES.map((language) => answerWords(language).get(stems(text, language).join(" "))).find(Boolean);
}

export const firstWord = (text: string): string => text.split(/[\s,.:;]/)[0]!;

const orderWords = remember((language: Language) => {
  const phrases = [
    ...Object.values(language.grades),
    language.notAtAll,
    language.education.levels,
    ...Object.values(language.ladders),
  ];
  return phrasebook(language, [[phrases.join("|").replace(/(?:^|\||\s<\s)[-0=+]?/g, "|"), true]]);
});

/** Whether most of these answers have a number, a grade or another word of a scale. */
export function soundsOrdered(texts: readonly string[]): boolean {
  const [language = ENGLISH] = likelyLanguages(texts);
  const hasSign = (text: string): boolean =>
    translate(stems(text, language), [orderWords(language)], (word) => /\d/.test(word)).includes(true);
  return texts.filter(hasSign).length > texts.length * 0.6;
}
