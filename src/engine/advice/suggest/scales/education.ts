import type { Language } from "./languages/language";
import { span, type Place, type Reading, type Wording } from "./reading";
import { perLanguage, phrasebook, translate } from "./words";

type Term = number | "filler" | "unfinished" | "below" | "unknown";

const FEWEST_LEVELS = 3;

const terms = perLanguage((language) => {
  const { levels, unfinished, below, fillers } = language.education;
  return phrasebook<Term>(language, [
    [`${language.fillers}|${fillers}|-|/|+`, "filler"],
    [unfinished, "unfinished"],
    [below, "below"],
    ...levels.split(" < ").map((phrases, level) => [phrases, level] as const),
  ]);
});

/** Levels of education: "Less than high school", "Some college or associate degree", "PhD". */
export function* readEducation(wordings: readonly Wording[], language: Language): Generator<Reading> {
  const places = wordings.map(({ words, isOptional }): Place | undefined => {
    const found = translate(words, [terms(language)], (): Term => "unknown");
    if (isOptional || found.includes("unknown")) return undefined;
    const shift = found.includes("below") ? 0.6 : found.includes("unfinished") ? 0.3 : 0;
    return span(found.filter((term) => typeof term === "number").map((level) => [level - shift, level - shift + 0.1]));
  });
  if (places.filter(Boolean).length >= FEWEST_LEVELS) yield { name: "Education", places };
}
