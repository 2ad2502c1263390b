import type { Value } from "../../../cells/cell";
import { numberIn } from "../../../cells/numbers";
import type { Language, Phrases } from "./languages/language";
import { remember } from "./remember";
import { LANGUAGES, splitWords, stems, wordsOf } from "./words";

const ONLY_PUNCTUATION = /^\s*(?:-+|\.+|\?+)\s*$/;
const MARKED_NOT_APPLICABLE = /\(n\/?a\)|^\W*n\s?\/\s?a\b|[-/] n\/a$/i;
const OWN_NUMBER = /^\W*\d+\s*[-–—=.:)\]]?\s*(?=\p{L})|^\s*[([]/u;
const FIRST_PART = /^.+?(?=[/(,;]| [-–—] | or |$)/s;
const CODE = /^(?:-[1-9]|-?(?:9+[6-9]|88+|77+)|-66+)$/;
const OTHER = /^\W*(?:others?|otr[oa]s?|outr[oa]s?|autres?|andere[sr]?|sonstiges?)\s*(?:$|[^\p{L}\s]|please)/iu;
const LONGEST = 120;

const patterns = remember((language: Language) => {
  const anyWord = (words: string): string =>
    `(?:${words
      .split("/")
      .map((word) => stems(word, language).join(" "))
      .join("|")})`;
  const either = (phrases: Phrases): string =>
    phrases
      .split("|")
      .map((phrase) => phrase.split(" ").map(anyWord).join(" ") + (phrase.endsWith("*") ? "(?: .*)?" : ""))
      .join("|");
  const filler = `(?:${either(language.fillers)})`;
  const whole = (phrases: Phrases, end = "") => new RegExp(`^(?:${filler} )*(?:${either(phrases)})${end}$`);
  return {
    nonAnswer: whole(`${language.nonAnswers}|${language.notSure}`),
    notSure: whole(language.notSure),
    neverUsed: whole(language.neverUsed),
    justNeverUsed: whole(language.neverUsed.replaceAll("*", ""), `(?: ${filler}| (?:${either(language.notAtAll)}))*`),
  };
});

const matches = remember((pattern: keyof ReturnType<typeof patterns>) =>
  remember((text: string) => LANGUAGES.some((language) => patterns(language)[pattern].test(firstPart(text, language)))),
);

/** "Don't know", "N/A", "9 - No sabe" and the like, in any of the languages. */
export function isNonAnswer(value: Value): boolean {
  if (typeof value !== "string" || value.length > LONGEST) return false;
  if (ONLY_PUNCTUATION.test(value) || MARKED_NOT_APPLICABLE.test(value)) return true;
  return matches("nonAnswer")(value);
}

/** "Not sure": a non-answer, though some questionnaires use it as their middle. */
export function isNotSure(text: string): boolean {
  return matches("notSure")(text);
}

/** "Other", "Other (please specify)". It is an answer, though it has no place on a scale. */
export function isOther(text: string): boolean {
  return OTHER.test(text);
}

/** "Never used" and the like: the zero of some scales, and a non-answer on the others. */
export function isNeverUsed(text: string): boolean {
  return matches("neverUsed")(text);
}

/**
 * "I do not use the internet" may be this scale's zero, or the reason why the question does not apply.
 * A name, as in "I do not use Python", is what the question asks about, and so is a word of the question.
 */
export function mayBeAboutSomethingElse(neverUsed: string, question: string): boolean {
  const topic = splitWords(neverUsed).findLast((word) => word.length > 2 && word !== "all");
  if (topic && splitWords(question).some((word) => word.startsWith(topic.slice(0, 4)))) return false;
  const withoutNames = neverUsed.replace(/(?<=\p{Ll} )(?:\p{Lu}\S*\s*)+$|(?<= this| these) \S+$/u, "");
  return ![neverUsed, withoutNames].some(matches("justNeverUsed"));
}

/** -99 and its kind. Among words they mean "no answer"; among numbers they may be data. */
export function isNonAnswerCode(value: Value): boolean {
  return CODE.test(String(numberIn(value)));
}

function firstPart(text: string, language: Language): string {
  const words = wordsOf(FIRST_PART.exec(text.replace(OWN_NUMBER, ""))?.[0] ?? "", language);
  return words.filter((word) => word !== "-").join(" ");
}
