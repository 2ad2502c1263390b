/** Tries each way to read a set of answers, and turns the best reading into points. */
import type { Value } from "../../../cells/cell";
import { readBands } from "./bands";
import { readEducation } from "./education";
import { readGraded } from "./graded";
import {
  comparePlaces,
  overlap,
  samePlace,
  YES_OR_NO,
  type ScalePlace,
  type ScaleReader,
  type Reading,
  type Wording,
} from "./reading";
import { firstWord, likelyLanguages, splitWords, wordsOf, yesOrNoIn } from "./words";

/** A distinct answer, with the values that spell it. */
export interface Spelled {
  readonly text: string;
  readonly values: readonly Value[];
  readonly isOptional: boolean;
  readonly isNeverUsed: boolean;
  /** It says "never used", but perhaps of something else than the question asks about. */
  readonly mayBeOffTopic: boolean;
}

export interface Arrangement {
  readonly name: string;
  readonly firstCode: number;
  /** Lowest first. A point that nobody chose has no answers. */
  readonly points: readonly { readonly label: string; readonly answers: readonly Spelled[] }[];
  readonly strays: readonly Spelled[];
}

const REMARK = /\([^()]*\)|\[[^[\]]*\]/g;
const BREAK = /\s[-–—/]\s|[:;,.](?:\s|$)|\s?[(\n]/;

const firstClause = (text: string): string => text.split(BREAK)[0]!;

/** The parts of an answer that may hold its point: all of it, or what is before or in a remark. */
const VIEWS: readonly ((text: string, all: readonly string[]) => string)[] = [
  (text) => text.replace(REMARK, " "),
  (text) => text.replace(/[()]/g, " "),
  (text) => text.replace(/^[a-z][.)] /i, ""),
  firstClause,
  (text) => firstClause(text.replace(" but ", ", ")),
  (text) => {
    const [, head = "", mark, tail = text] = /^(.+?)(,|:|\s[-–—]\s|\()(.+)$/s.exec(text) ?? [];
    return mark !== "," || yesOrNoIn(head) ? tail : text;
  },
  // Words that run together, or a translation in another alphabet.
  (text) => text.replace(/(?<=[a-z])(?=[A-Z])|[^\p{sc=Latin}\P{L}]/gu, " "),
  withoutSharedWord,
];

/** A word that every answer has is their subject, whatever else it could mean: "Not at all similar", "Very similar". */
function withoutSharedWord(text: string, all: readonly string[]): string {
  const words = splitWords(text);
  const shared = words.filter((word) => /\D{4}/.test(word) && all.every((other) => splitWords(other).includes(word)));
  return shared.length === 1 ? words.filter((word) => word !== shared[0]).join(" ") : text;
}

const READERS: readonly ScaleReader[] = [readGraded, readBands, readEducation];

/** The first reading that places every answer, or else the one that leaves the fewest strays. */
export function arrange(answers: readonly Spelled[]): Arrangement | undefined {
  const real = answers.filter(({ isOptional }) => !isOptional);
  // "Yes, I have" and "No, never" count if they are the only two answers.
  let best = yesOrNo(real, (text) => (real.length === 2 && !yesOrNoIn(text) ? firstWord(text) : text));
  if (best?.strays.length === 0) return best;
  for (const found of arrangements(answers)) {
    if (found.strays.length === 0) return found;
    if (!best || found.strays.length < best.strays.length) best = found;
  }
  return best;
}

function* arrangements(answers: readonly Spelled[]): Generator<Arrangement> {
  const tried = new Set<string>();
  const all = answers.flatMap(({ text, isOptional }) => (isOptional ? [] : text));
  for (const view of VIEWS) {
    const texts = answers.map(({ text }) => (/[\p{L}\d]/u.test(view(text, all)) ? view(text, all) : text));
    if (tried.has(texts.join("\n"))) continue;
    tried.add(texts.join("\n"));
    for (const language of likelyLanguages(texts.filter((_, at) => !answers[at]!.isOptional))) {
      const spellings = answers.map(({ text }) => wordsOf(text, language).join(" "));
      const wordings = texts.map((text, at): Wording => ({ ...answers[at]!, text, words: wordsOf(text, language) }));
      for (const reader of READERS) {
        for (const reading of reader(wordings, language)) yield* toPoints(reading, answers, spellings);
      }
    }
  }
}

function yesOrNo(answers: readonly Spelled[], view: (text: string) => string): Arrangement | undefined {
  const sides = answers.map(({ text }) => yesOrNoIn(view(text)));
  const points = ["no", "yes"].map((label) => ({ label, answers: answers.filter((_, at) => sides[at] === label) }));
  if (points.some((one) => one.answers.length === 0)) return undefined;
  const strays = answers.filter((_, at) => !sides[at]);
  return { name: YES_OR_NO, firstCode: 0, points, strays };
}

/** Two answers share a point only if they are spellings of one. Otherwise neither has a sure place. */
function toPoints(
  { name, places, unused = [], isNonAnswer = [], firstCode = 1 }: Reading,
  answers: readonly Spelled[],
  spellings: readonly string[],
): Arrangement[] {
  const placed = answers.flatMap((answer, at) =>
    places[at] ? { answer, place: places[at], spelling: spellings[at] } : [],
  );
  const sure = placed.filter(
    (one) =>
      !one.answer.mayBeOffTopic &&
      placed.every(
        (other) =>
          other.spelling === one.spelling ||
          (other.answer.isOptional && !one.answer.isOptional) ||
          !overlap(one.place, other.place),
      ),
  );
  const points: { label: string; place: ScalePlace; answers: Spelled[] }[] = [];
  for (const { answer, place } of sure) {
    const point = points.find((other) => samePlace(other.place, place));
    if (point) point.answers.push(answer);
    else points.push({ label: answer.text, place, answers: [answer] });
  }
  if (points.length < 2) return [];
  // Beside "Never", "Never used" is a non-answer. Beside "Heard of it, but never used it", it may be a point.
  const isShort = (label: string): boolean => firstClause(label).split(" ").length <= 3;
  const isDropped = (answer: Spelled, at: number): boolean =>
    isNonAnswer[at] ??
    (answer.isOptional &&
      (!places[at] ||
        !answer.isNeverUsed ||
        points.some(({ place, label }) => overlap(place, places[at]!) && isShort(label))));
  const strays = answers.filter((answer, at) => !sure.some((one) => one.answer === answer) && !isDropped(answer, at));
  // A stray may be the very point that seems unused.
  if (strays.length === 0) points.push(...unused.map((point) => ({ ...point, answers: [] })));
  return [{ name, firstCode, points: points.sort((a, b) => comparePlaces(a.place, b.place)), strays }];
}
