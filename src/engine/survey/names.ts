/** Short names that R, SPSS and Stata all accept. */
import { LANGUAGES, splitWords } from "../advice/suggest/scales/words";
import { tidy } from "../cells/tidy";
import type { Question } from "./question";

const LONGEST_NAME = 32;
/** Leaves room for an item's words. */
const LONGEST_START = 16;
const VALID = /^[a-z][a-z\d_]*$/i;
const RESERVED_IN_SPSS = /^(?:all|and|by|eq|ge|gt|le|lt|ne|not|or|to|with)$/i;
const RESERVED_IN_R = /^(?:if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA|NA_\w+_)$/;
const RESERVED_IN_STATA = /^(?:byte|double|float|int|long|str\d+|strL|using)$/;

/** Words that questions share, and so say nothing about one. */
const ASKING_WORDS =
  "what which who whom whose when where why how you your yours yourself our us their his her any all each every some " +
  "able times often someone something thing things way kind type best listed give given mention write enter level " +
  "please select choose check tick mark rate indicate state describe describes tell say consider apply applies " +
  "following below above best one much many can could should may might if whether or not from by into out up ever " +
  "currently current general generally overall speaking usually statement statements question questions scale option " +
  "options agree disagree most more other following also there here being having few just really various get very e g etc t ca re ll " +
  "tus haya hace sobre entre cada ya mas opcion mejor crees consideras calificaria mencione marca todas actualmente aproximadamente " +
  "cual cuales como cuanto cuantos cuantas cuando donde quien usted tu su sus te por para o si mas este esta estos " +
  "estas siguiente siguientes favor indique seleccione marque considera cree tiene tienes has hay tan " +
  "quel quelle quels quelles comment combien quand ou qui vous votre vos avez etes pour dans sur par cette ces " +
  "suivants suivantes mesure wie was welche welcher welches welchem wann wo wer sie ihr ihre ihrer ihnen du dein deine " +
  "haben bitte fur von auf bei an des einer folgenden qual quais quanto quantos quantas voce seu sua seus suas no nos nas";

let commonWords: Set<string> | undefined;

/** Why this cannot be a variable's name, or nothing if it can. */
export function nameProblem(name: string): string | undefined {
  if (!VALID.test(name)) return "Start the name with a letter, and use only the letters A to Z, digits and _.";
  if (name.length > LONGEST_NAME) return `Use at most ${LONGEST_NAME} characters.`;
  const isReserved = [RESERVED_IN_SPSS, RESERVED_IN_R, RESERVED_IN_STATA].some((words) => words.test(name));
  return isReserved ? `"${name}" has a meaning of its own in R, SPSS or Stata. Choose another name.` : undefined;
}

const wordsIn = (text: string): string[] =>
  splitWords(text.replace(/(?<=\d),(?=\d{3})|['’]s\b/g, ""))
    .join(" ")
    .match(/[a-z\d]+/g) ?? [];

function tellingWords(text: string): string[] {
  commonWords ??= new Set([...LANGUAGES.flatMap(({ fillers }) => wordsIn(fillers)), ...ASKING_WORDS.split(" ")]);
  const words = [...new Set(wordsIn(text))];
  const isCommon = (word: string): boolean => commonWords!.has(word);
  // A missing space makes a rare word of two common ones: "tothe".
  const isTypo = (word: string): boolean => /.the$/.test(word) && isCommon(word.slice(0, -3));
  const telling = words.filter((word) => !isCommon(word) && !isTypo(word));
  return telling.length > 0 ? telling : words.filter((word) => word.length > 3 && word !== "with");
}

/** A label in front ("Gender: …"), or else the question itself, without its number, remarks or instructions. */
function mainPart(text: string): string {
  const bare = text.replace(/^\W*\d+(?:\.\d+)*[.):-]\s*/, "").replace(/(?<=\S.*)\([^()]*\)/g, " ");
  const [, label] = /^((?:\p{L}+ ?){1,2}): \p{Lu}.*\?/su.exec(bare) ?? [];
  if (label !== undefined) return label;
  const sentences = bare.split(/(?<=[?.!])\s+(?=[\p{Lu}¿])/u);
  return sentences.find((sentence) => sentence.includes("?")) ?? sentences[0]!;
}

export type Shorten = (text: string, mostWords: number, length: number) => string;

/** Gives a few words of a text: those that the fewest of `all` have, in their order. */
export function shortener(all: readonly string[]): Shorten {
  const counts = new Map<string, number>();
  for (const text of new Set(all))
    for (const word of tellingWords(mainPart(text))) counts.set(word, (counts.get(word) ?? 0) + 1);
  return (text, most, length) => {
    const whole = wordsIn(mainPart(text));
    if (whole.length <= 2 && whole.join("_").length <= length) return whole.join("_");
    const words = tellingWords(mainPart(text));
    const chosen: string[] = [];
    // Numbers and single letters say less than words do.
    const rank = (word: string): number => (counts.get(word) ?? 1) + (/^(?:\d+|.)$/.test(word) ? 1.5 : 0);
    for (const word of words.toSorted((a, b) => rank(a) - rank(b))) {
      if (chosen.length < most && (chosen.length === 0 || [...chosen, word].join("_").length <= length))
        chosen.push(word);
    }
    return words
      .filter((word) => chosen.includes(word))
      .join("_")
      .slice(0, length);
  };
}

/** The nearest valid name. `fallback` goes in front of one that cannot stand alone. */
export function toName(text: string, fallback: string): string {
  if (nameProblem(text) === undefined) return text;
  const bare = text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replaceAll("ß", "ss")
    .replace(/[^a-z\d]+/gi, "_")
    .replace(/^_|_$/g, "");
  const cut = (name: string): string => name.slice(0, LONGEST_NAME).replace(/_+$/, "");
  return nameProblem(cut(bare)) === undefined ? cut(bare) : cut(`${fallback}_${bare}`);
}

/** A name for each of a question's items or choices: the question's name, and the words that tell the item apart. */
export function itemNames(name: string, items: readonly string[]): string[] {
  const shorten = shortener(items);
  const start = name.length > LONGEST_START ? name.slice(0, LONGEST_START + 1).replace(/_[^_]*$|.$/, "") : name;
  return items.map((item, index) => `${start}_${shorten(item, 2, LONGEST_NAME - start.length - 1) || index + 1}`);
}

/** Numbers the names that are already in use. A variable never takes the header of another column. */
export function withUniqueNames(questions: readonly Question[]): Question[] {
  const headers = questions.flatMap(({ columns }) => columns.map(({ header }) => tidy(header)));
  const taken = new Set(headers);
  const unique = (wanted: string, ownHeader?: string): string => {
    const name = toName(wanted, "v");
    const isOwn =
      ownHeader !== undefined &&
      tidy(ownHeader) === tidy(name) &&
      headers.indexOf(tidy(name)) === headers.lastIndexOf(tidy(name));
    let free = name;
    for (let copy = 2; !isOwn && taken.has(tidy(free)); copy++)
      free = `${name.slice(0, LONGEST_NAME - `_${copy}`.length)}_${copy}`;
    taken.add(tidy(free));
    return free;
  };
  return questions.map((question) => {
    if (question.isLeftOut) return question;
    const { kind, answers, textName, score } = question;
    if (kind === "multi-select") {
      return {
        ...question,
        answers: answers.map((answer) => ({ ...answer, name: unique(answer.name!) })),
        textName: textName && unique(textName),
      };
    }
    const columns = question.columns.map((column) => ({ ...column, name: unique(column.name, column.header) }));
    const name = columns.length === 1 ? columns[0]!.name : question.name;
    return { ...question, name, columns, score: score && { ...score, name: unique(score.name) } };
  });
}
