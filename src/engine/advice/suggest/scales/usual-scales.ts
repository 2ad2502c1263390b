import { hasTwoSides, type ParsedLadder } from "./ladders";
import type { Language } from "./languages/language";
import { takeApart } from "./parts";
import { samePlace, type Place, type UnusedPoint, type Wording } from "./reading";
import { stems, type Words } from "./words";

/** The points of the usual scale that nobody chose, so that "Agree" is 4 even where nobody disagreed. */
export function unusedPoints(
  wordings: readonly Wording[],
  places: readonly (Place | undefined)[],
  subject: Words,
  ladder: ParsedLadder,
  language: Language,
): UnusedPoint[] {
  const used = wordings.filter((_, index) => places[index]);
  const isUsed = ({ place }: UnusedPoint): boolean => places.some((other) => other && samePlace(place, other));
  const typed = (phrase: string): boolean =>
    used.some(({ words }) => ` ${words.join(" ")} `.includes(` ${stems(phrase, language).join(" ")} `));
  const wordAt = (index: number): string | undefined => ladder.steps[index]?.find(typed) ?? ladder.steps[index]?.[0];
  const typedSubject = used
    .flatMap(({ text }) => text.toLowerCase().match(/\p{L}+/gu) ?? [])
    .find((word) => stems(word, language).join() === subject.join());
  const [low, high] = [wordAt(ladder.low), ladder.book.size > 0 ? wordAt(ladder.high) : (typedSubject ?? "")];

  const fitting = language.usualScales.flatMap((scale) => {
    if (scale.includes("~") && !hasTwoSides(ladder)) return [];
    const points = scale.split(", ").map((form) => {
      const label = form.replaceAll("~", low!).replaceAll("#", high!).trim();
      const parts = takeApart(stems(label, language), ladder, language);
      const fits = parts && (parts.isMiddle || parts.subject.join() === subject.join());
      return fits ? { label: label.charAt(0).toUpperCase() + label.slice(1), place: parts.place } : undefined;
    });
    const isWhole = points.every((point) => point !== undefined);
    return isWhole && places.every((place) => !place || points.some((point) => samePlace(place, point.place)))
      ? [points]
      : [];
  });
  if (fitting.some((points) => isComplete(points.map(isUsed)))) return [];
  const key = (words: Words): string => [...words].sort().join();
  const sameWords = (points: UnusedPoint[]): number =>
    points.filter(({ label }) => used.some(({ words }) => key(words) === key(stems(label, language)))).length;
  const [best = []] = fitting.sort((a, b) => sameWords(b) - sameWords(a));
  return sameWords(best) * 2 > used.length ? best.filter((point) => !isUsed(point)) : [];
}

/** Where both ends are in use, a gap in the middle or on both sides alike was most likely never offered. */
function isComplete(isUsed: readonly boolean[]): boolean {
  const isSymmetric = isUsed.every((used, index) => used === isUsed.at(-1 - index));
  return isUsed[0]! && isSymmetric && isUsed.filter(Boolean).length >= Math.min(4, isUsed.length);
}
