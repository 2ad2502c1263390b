import type { Language } from "./languages/language";
import { span, type ScalePlace, type Reading, type Wording } from "./reading";
import { remember } from "./remember";
import { phrasebook, translate } from "./words";

type Term = number | "filler" | "unfinished" | "below" | "above" | "unknown";

const FEWEST_LEVELS = 3;

const SHIFTS = [
  ["below", -0.6],
  ["unfinished", -0.3],
  ["above", 0.2],
] as const;

const terms = remember((language: Language) => {
  const { levels, unfinished, below, above, fillers } = language.education;
  return phrasebook<Term>(language, [
    [`${language.fillers}|${fillers}|-|/|+|:`, "filler"],
    [unfinished, "unfinished"],
    [below, "below"],
    [above, "above"],
    ...levels.split(" < ").map((phrases, level) => [phrases, level] as const),
  ]);
});

/** Levels of education: "Less than high school", "Some college or associate degree", "PhD". */
export function* readEducation(wordings: readonly Wording[], language: Language): Generator<Reading> {
  const places = wordings.map(({ words, isOptional }): ScalePlace | undefined => {
    // The colons let a phrase stand for a whole answer: "Diploma" is a level, but not in "High school diploma".
    const found = translate([":", ...words, ":"], [terms(language)], (): Term => "unknown");
    if (isOptional || found.includes("unknown")) return undefined;
    const [, shift = 0] = SHIFTS.find(([term]) => found.includes(term)) ?? [];
    return span(found.filter((term) => typeof term === "number").map((level) => [level + shift, level + shift + 0.1]));
  });
  if (places.filter(Boolean).length >= FEWEST_LEVELS) yield { name: "Education", places };
}
