import type { Ladder, Language } from "./languages/language";
import { remember } from "./remember";
import { phrasebook, stems, type Phrasebook, type Words } from "./words";

/** A step of a ladder. `sign` is the way in which grades move it: "very bad" is lower, and "very good" higher. */
export interface LadderStep {
  readonly kind: "step";
  readonly index: number;
  readonly sign: -1 | 0 | 1;
}

export interface ParsedLadder {
  readonly language: Language;
  readonly name: string;
  /** Two of its words are enough for a scale. "Good" and "Bad" are, but "Left" and "Right" are not. */
  readonly isWellKnown: boolean;
  readonly book: Phrasebook<LadderStep>;
  /** The phrases of each step, as written. */
  readonly steps: readonly (readonly string[])[];
  /** The indexes of the marked steps; -1 where there is none. */
  readonly zero: number;
  readonly low: number;
  readonly middle: number;
  readonly high: number;
}

const ANY_RATING = "Rating";

export function parseLadder(language: Language, ladder: Ladder, name = ANY_RATING): ParsedLadder {
  const marked = ladder.split(" < ");
  const find = (mark: string): number => marked.findIndex((step) => step.startsWith(mark));
  const [zero, low, middle, high] = [find("0"), find("-"), find("="), find("+")];
  const steps = marked.map((step) => step.replace(/^[-0=+]/, ""));
  const book = phrasebook<LadderStep>(
    language,
    steps.map((step, index) => [step, { kind: "step", index, sign: index === low ? -1 : index === high ? 1 : 0 }]),
  );
  const isWellKnown = name !== ANY_RATING;
  return { language, name, isWellKnown, book, steps: steps.map((step) => step.split("|")), zero, low, middle, high };
}

/** Whether it has a word for each side, and its middle stands between them. */
export function hasTwoSides({ book, zero }: ParsedLadder): boolean {
  return zero < 0 && [...book.values()].some(({ sign }) => sign === -1);
}

const listedLadders = remember((language: Language) => [
  ...Object.entries(language.ladders).map(([name, ladder]) => parseLadder(language, ladder, name)),
  ...language.opposites.map((pair) => parseLadder(language, `-${pair.replace(" / ", " < = < +")}`)),
]);

export function ladderWords(language: Language, name: string): Phrasebook<LadderStep> | undefined {
  return listedLadders(language).find((ladder) => ladder.name === name)?.book;
}

/** For grades of any word, or of none: "slightly rude", "a lot". */
export const plainLadder = remember((language: Language) => parseLadder(language, "- < = < +"));

/** For two stems, the low one first. */
export const opposites = remember((language: Language) =>
  remember((pair: string): ParsedLadder => {
    const [low, high] = pair.split(" ") as [string, string];
    const book = new Map<string, LadderStep>([
      [low, { kind: "step", index: 0, sign: -1 }],
      [high, { kind: "step", index: 2, sign: 1 }],
    ]);
    return { ...plainLadder(language), book };
  }),
);

/** The ladders that have a word among these, and one for each word that stands beside its own opposite. */
export function laddersFor(words: Words, language: Language): ParsedLadder[] {
  const text = ` ${words.join(" ")} `;
  const listed = listedLadders(language).filter(({ book }) =>
    [...book.keys()].some((phrase) => text.includes(` ${phrase} `)),
  );
  const prefixes = language.prefixes.split("|").map((prefix) => stems(prefix, language).join(""));
  const present = new Set(words);
  const opposed = [...present].flatMap((high) => {
    const low = prefixes.map((prefix) => prefix + high).find((word) => high.length > 3 && present.has(word));
    return low === undefined ? [] : opposites(language)(`${low} ${high}`);
  });
  return [...listed, ...opposed];
}
