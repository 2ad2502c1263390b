import { hasTwoSides, type ParsedLadder } from "./ladders";
import { takeApart } from "./parts";
import { samePlace, type ScalePlace, type UnusedPoint, type Wording } from "./reading";
import { remember } from "./remember";
import { stems, type Words } from "./words";

interface UsualPoint extends UnusedPoint {
  /** Its words in any order, so that "Agree strongly" is "Strongly agree". */
  readonly key: string;
}

const keyOf = (words: Words): string => words.toSorted().join();

/** The points of the usual scale that nobody chose, so that "Agree" is 4 even where nobody disagreed. */
export function unusedPoints(
  wordings: readonly Wording[],
  places: readonly (ScalePlace | undefined)[],
  subject: Words,
  ladder: ParsedLadder,
): UnusedPoint[] {
  const used = wordings.filter((_, index) => places[index]);
  const isUsed = ({ place }: UnusedPoint): boolean => places.some((other) => other && samePlace(place, other));
  const fitting = usualScales(ladder)([...poleWords(used, subject, ladder), subject.join()].join("|")).filter(
    (points) => places.every((place) => !place || points.some((point) => samePlace(place, point.place))),
  );
  if (fitting.some((points) => isComplete(points.map(isUsed)))) return [];
  const keys = new Set(used.map(({ words }) => keyOf(words)));
  const sameWords = (points: readonly UsualPoint[]): number => points.filter(({ key }) => keys.has(key)).length;
  const [best = []] = fitting.sort((a, b) => sameWords(b) - sameWords(a));
  return sameWords(best) * 2 > used.length ? best.filter((point) => !isUsed(point)) : [];
}

/** The low and the high word, as these answers write them. */
function poleWords(used: readonly Wording[], subject: Words, ladder: ParsedLadder): [low: string, high: string] {
  const { language, steps } = ladder;
  const all = ` ${used.map(({ words }) => words.join(" ")).join(" ")} `;
  const wordAt = (index: number): string =>
    steps[index]?.find((phrase) => all.includes(` ${stems(phrase, language).join(" ")} `)) ?? steps[index]?.[0] ?? "";
  if (ladder.book.size > 0) return [wordAt(ladder.low), wordAt(ladder.high)];
  const written = used.flatMap(({ text }) => text.toLowerCase().match(/\p{L}+/gu) ?? []);
  return ["", written.find((word) => stems(word, language).join() === subject.join()) ?? ""];
}

/** For a ladder, and then for `low word|high word|subject`: the usual scales whose points all have a place on it. */
const usualScales = remember((ladder: ParsedLadder) =>
  remember((words: string): UsualPoint[][] => {
    const [low = "", high = "", subject] = words.split("|");
    const toPoint = (form: string): UsualPoint | undefined => {
      const label = form.replaceAll("~", low).replaceAll("#", high).trim();
      const labelWords = stems(label, ladder.language);
      const parts = takeApart(labelWords, ladder);
      if (!parts || !(parts.isMiddle || parts.subject.join() === subject)) return undefined;
      return { label: label.charAt(0).toUpperCase() + label.slice(1), place: parts.place, key: keyOf(labelWords) };
    };
    return ladder.language.usualScales
      .filter((scale) => hasTwoSides(ladder) || !scale.includes("~"))
      .map((scale) => scale.split(", ").map(toPoint))
      .filter((points) => points.every((point) => point !== undefined));
  }),
);

/** Where both ends are in use, a gap in the middle or on both sides alike was most likely never offered. */
function isComplete(isUsed: readonly boolean[]): boolean {
  const isSymmetric = isUsed.every((used, index) => used === isUsed.at(-1 - index));
  return isUsed[0]! && isSymmetric && isUsed.filter(Boolean).length >= Math.min(4, isUsed.length);
}
