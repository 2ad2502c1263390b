/** Takes one answer apart (negation, grade, ladder word, subject), and finds its place on a ladder. */
import { hasTwoSides, type ParsedLadder, type LadderStep } from "./ladders";
import type { Grade, Language } from "./languages/language";
import { alternatives, span, type ScalePlace } from "./reading";
import { remember } from "./remember";
import { phrasebook, translate, type Phrasebook, type Words } from "./words";

export interface Parts {
  readonly place: ScalePlace;
  /** The words that are left: "rude" in "not very rude". */
  readonly subject: Words;
  readonly grade?: Grade;
  readonly step?: LadderStep;
  readonly isNegated?: boolean;
  readonly isNotAtAll?: boolean;
  readonly isMiddle?: boolean;
  readonly isYes?: boolean;
}

type Token =
  | LadderStep
  | { readonly kind: "grade"; readonly grade: Grade }
  | { readonly kind: "word"; readonly word: string }
  | { readonly kind: "filler" | "yes" | "not" | "not-at-all" | "middle" };

/** Grades overlap where people disagree on their order, as with "quite good" and "good". Below zero they negate. */
const STRENGTHS: Record<Grade | "plain", ScalePlace> = {
  hardly: [-4, -3],
  notVery: [-2, -1],
  slightly: [1, 2],
  somewhat: [2, 3],
  rather: [2, 5],
  moderately: [3, 4],
  fairly: [4, 5],
  quite: [4, 7],
  most: [4, 8],
  plain: [5, 6],
  very: [7, 8],
  veryMuch: [8, 9],
  extremely: [9, 10],
  completely: [9, 11],
  highest: [11, 12],
};
export const AFTER_SLIGHTLY: ScalePlace = [2, 2];
/** Leaves room for the grades on both sides of a step. */
const STEP_SIZE = 30;

const commonWords = remember((language: Language) =>
  phrasebook<Token>(language, [
    [`${language.fillers}|-|:`, { kind: "filler" }],
    [language.yes.split("|")[0]!, { kind: "yes" }],
    [language.not, { kind: "not" }],
    [language.notAtAll, { kind: "not-at-all" }],
    [language.middle, { kind: "middle" }],
    ...Object.entries(language.grades).map(
      ([grade, phrases]) => [phrases, { kind: "grade", grade: grade as Grade }] as const,
    ),
  ]),
);

const noChangeWords = remember((language: Language) =>
  phrasebook<Token>(language, [[language.noChange, { kind: "middle" }]]),
);

/** "Very strong" is one grade in "very strong doubts", but not on the ladder from "weak" to "strong". */
function booksFor(ladder: ParsedLadder): Phrasebook<Token>[] {
  const { book, language } = ladder;
  const hidesStep = ([phrase, { kind }]: [string, Token]): boolean =>
    kind === "grade" && book.has(phrase.slice(phrase.lastIndexOf(" ") + 1));
  const common = new Map([...commonWords(language)].filter((entry) => !hidesStep(entry)));
  return [book, common, ...(hasTwoSides(ladder) ? [noChangeWords(language)] : [])];
}

const partsReader = remember((ladder: ParsedLadder) => {
  const books = booksFor(ladder);
  return remember((text: string) => readParts(text.split(" ").filter(Boolean), ladder, books));
});

export function stepPlace(index: number, [low, high]: ScalePlace = [-1, 1]): ScalePlace {
  return [index * STEP_SIZE + low, index * STEP_SIZE + high];
}

/** Nothing if the words have no sure place on this ladder. */
export function takeApart(words: Words, ladder: ParsedLadder): Parts | undefined {
  return partsReader(ladder)(words.join(" "));
}

function readParts(words: Words, ladder: ParsedLadder, books: readonly Phrasebook<Token>[]): Parts | undefined {
  const toTokens = (some: Words): Token[] => translate<Token>(some, books, (word) => ({ kind: "word", word }));
  const read = (some: Words): Parts | undefined => combine(toTokens(some), ladder);
  const whole = read(words);
  const halves = alternatives(words, ladder.language);
  if (halves.length === 1 || whole?.isMiddle) return whole;
  const parts = halves.map(read);
  // "Don't know / Neutral"
  if (parts.at(-1)?.isMiddle && !parts[0]?.step && !parts[0]?.grade) return parts.at(-1);
  const place = span(parts.map((half) => half?.place));
  const isOnePoint = place && parts.every((half) => half!.step ?? half!.grade ?? half!.isNegated);
  return isOnePoint ? { ...parts[0], place, subject: parts.flatMap((half) => half!.subject) } : whole;
}

function combine(all: readonly Token[], ladder: ParsedLadder): Parts | undefined {
  const tokens = all.filter(({ kind }) => kind !== "filler");
  const kinds = tokens.map(({ kind }) => kind);
  const subject = tokens.flatMap((token) => (token.kind === "word" ? token.word : []));
  const steps = new Set(tokens.filter((token) => token.kind === "step"));
  const grades = new Set(tokens.flatMap((token) => (token.kind === "grade" ? token.grade : [])));
  const [[step], [grade]] = [steps, grades];
  const isNegated = kinds.includes("not") || kinds.includes("not-at-all");

  const isBareMiddle = grade === "moderately" && tokens.length === 1 && ladder.book.size > 0;
  if (kinds[0] === "middle" || isBareMiddle || (kinds.includes("middle") && !step && !grade && !isNegated)) {
    return ladder.middle < 0 ? undefined : { place: stepPlace(ladder.middle), subject: [], isMiddle: true };
  }
  if (tokens.length === 0 || steps.size > 1 || grades.size > 1 || kinds.includes("middle")) return undefined;

  const strength = signedStrength(kinds, grade);
  const index = strength && stepFor(ladder, step, strength[0] < 0, grade !== undefined);
  if (!strength || index === undefined || index < 0) return undefined;
  const isFixed = index !== ladder.low && index !== ladder.high;
  const place = stepPlace(index, isFixed ? undefined : step?.sign === -1 ? opposite(strength) : strength);
  return {
    place,
    subject,
    grade,
    step,
    isNegated,
    isNotAtAll: kinds.includes("not-at-all"),
    isYes: kinds.includes("yes"),
  };
}

/** "Not very" is a weak no, but "definitely not" is a strong one. */
function signedStrength(kinds: readonly Token["kind"][], grade?: Grade): ScalePlace | undefined {
  const strength = STRENGTHS[grade ?? "plain"];
  if (strength[0] < 0) return strength;
  if (kinds.includes("not-at-all"))
    return !grade || grade === "completely" ? opposite(STRENGTHS.completely) : undefined;
  if (!kinds.includes("not")) return strength;
  if (!grade || kinds.indexOf("grade") < kinds.lastIndexOf("not")) return opposite(strength);
  return strength[0] >= STRENGTHS.quite[0] && grade !== "fairly" ? STRENGTHS.notVery : undefined;
}

function stepFor(
  ladder: ParsedLadder,
  step: LadderStep | undefined,
  isNegative: boolean,
  isGraded: boolean,
): number | undefined {
  if (ladder.book.size === 0 || step?.sign === 1) return isNegative ? ladder.low : ladder.high;
  if (!step) return isNegative && !isGraded ? ladder.zero : undefined;
  if (step.index === ladder.zero) return isGraded ? undefined : step.index;
  // "Not bad" and "very average" could stand anywhere.
  return isNegative || (isGraded && step.sign === 0) ? undefined : step.index;
}

function opposite([low, high]: ScalePlace): ScalePlace {
  return [-high, -low];
}
