/** Finds the choices in answers such as "TV, Radio, News sites, blogs and podcasts". */
import { guessSeparator } from "../advice/suggest/separator";
import type { Value } from "../cells/cell";
import { cellText, counted, splitOutsideBrackets } from "../cells/text";
import { tidy } from "../cells/tidy";
import type { Label } from "../rules/rule";
import { dummies, unlistedAnswers } from "../verbs/dummies";
import { KEPT } from "./codings";
import { plain } from "./headers";
import type { Coding, QuestionAnswer, ValueCount } from "./question";
import { isSkipCode, keyOf, toAnswers, total } from "./values";

interface Response {
  readonly parts: readonly string[];
  readonly count: number;
}

const SAMPLE = 500;
const MOST_CHOICES = 80;
const LEAST_SHARE_CHOSEN = 0.6;
/** So few rare answers become choices. It loses nothing, and they may have been offered. */
const FEW_RARE = 2;
/** Two pieces that nearly always stand side by side, this often, are one choice. */
const ENOUGH_PAIRS = 4;
const NEARLY_ALWAYS = 0.97;
/** Microsoft Forms ends every answer with a semicolon. */
const ENDS_WITH_SEMICOLON = /;\s*$/;

const ASKS_FOR_SEVERAL =
  /all that appl|(?:select|check|choose|tick|pick) (?:all|up to|multiple|more than one)|(?:varias|várias|todas las|todas as) op|plusieurs (?:réponses|choix)|mehrfach(?:nenn|aus|ant)/i;

/** Nothing unless the values look like several choices joined together. */
export function multiSelectCoding(values: readonly ValueCount[], wording = ""): Coding | undefined {
  const endsAlike = values.every(({ value }) => ENDS_WITH_SEMICOLON.test(cellText(value)));
  const asksForSeveral = ASKS_FOR_SEVERAL.test(wording);
  const separator = endsAlike ? ";" : (separatorOf(values) ?? (asksForSeveral ? "," : undefined));
  if (separator === undefined || separator === "/" || separator === "+") return undefined;
  const responses = toResponses(values, separator);
  if (isRanking(responses)) {
    return { ...KEPT, review: "Everyone gave the same choices in their own order, so this looks like a ranking." };
  }
  const coding = codingOf(responses, separator);
  const chosen = total(coding.answers.filter(({ count }) => count > 1));
  const all = responses.reduce((sum, { parts, count }) => sum + parts.length * count, 0);
  const isCombined = endsAlike || responses.some(({ parts }) => parts.length > 1);
  return isCombined && coding.answers.length <= MOST_CHOICES && chosen >= all * LEAST_SHARE_CHOSEN ? coding : undefined;
}

function separatorOf(values: readonly ValueCount[]): string | undefined {
  const sample = values.slice(0, SAMPLE);
  const repeated = values.filter(({ count }) => count > 1).slice(0, SAMPLE);
  const guess = guessSeparator(sample) ?? guessSeparator(repeated) ?? rareComma(sample);
  if (guess === undefined || guess === ",") return guess;
  // One choice or typed answer may hold a semicolon or a line break, though commas separate the choices.
  const others = sample.filter(({ value }) => !cellText(value).includes(guess));
  const withCommas = total(others.filter(({ value }) => cellText(value).includes(",")));
  return withCommas * 2 > total(sample) - total(others) && guessSeparator(others) === "," ? "," : guess;
}

/** Where nearly everyone ticks one choice, an answer that joins two others shows that they could tick more. */
function rareComma(values: readonly ValueCount[]): "," | undefined {
  const repeated = new Set(values.flatMap(({ value, count }) => (count > 1 ? keyOf(value) : [])));
  const all = new Set(values.map(({ value }) => keyOf(value)));
  const joinsTwo = (text: string): boolean =>
    [...text.matchAll(/(?<!\d),|,(?!\d)/g)].some(({ index }) => {
      const halves = [text.slice(0, index), text.slice(index + 1).trim()];
      // Qualtrics puts no space after the comma, as people would.
      return (
        halves.some((half) => repeated.has(half)) && (text[index + 1] !== " " || halves.every((half) => all.has(half)))
      );
    });
  return [...all].some(joinsTwo) ? "," : undefined;
}

export function asMultiSelect(values: readonly ValueCount[]): Coding {
  const has = (separator: string): boolean => values.some(({ value }) => cellText(value).includes(separator));
  const separator = separatorOf(values) ?? (has(";") ? ";" : ",");
  return codingOf(toResponses(values, separator), separator);
}

function isRanking(responses: readonly Response[]): boolean {
  const sets = new Set(responses.map(({ parts }) => parts.toSorted().join("\n")));
  return responses.length > 1 && sets.size === 1 && responses[0]!.parts.length > 1;
}

function codingOf(responses: readonly Response[], separator: string): Coding {
  const parts = responses.flatMap(({ parts: some, count }) => [...new Set(some)].map((value) => ({ value, count })));
  const all = toAnswers(parts).map((answer) => ({ ...answer, values: answer.values.slice(0, 1), code: 1 }));
  const keys = (answers: readonly QuestionAnswer[]): Set<string> => new Set(answers.map(({ label }) => tidy(label)));

  // What people type comes after the choices that they tick.
  const least = Math.max(2, total(responses) / 200);
  const common = keys(all.filter(({ count }) => count >= least));
  const early = new Set(
    responses.flatMap(({ parts: some }) =>
      some
        .slice(
          0,
          Math.max(
            0,
            some.findLastIndex((part) => common.has(tidy(part))),
          ),
        )
        .map(tidy),
    ),
  );
  const isOffered = ({ label }: QuestionAnswer): boolean =>
    common.has(tidy(label)) ||
    /^\d+$/.test(label) ||
    (early.has(tidy(label)) && (separator !== "," || /^\P{Ll}/u.test(label)));
  const rare = all.filter((answer) => !isOffered(answer));
  const hasWriteIns = rare.length > FEW_RARE && rare.length < all.length;
  const answers = (hasWriteIns ? all.filter(isOffered) : all).sort(
    (a, b) => Number(a.label) - Number(b.label) || b.count - a.count,
  );
  const review = hasWriteIns
    ? `${counted(rare.length, "rare answer")} look typed in. They are kept as text, in a variable of their own.`
    : undefined;
  return { kind: "multi-select", answers, separator, hasWriteIns, review };
}

/** The values as lists of choices. A comma may also stand inside a choice. */
function toResponses(values: readonly ValueCount[], separator: string): Response[] {
  const split = values
    .filter(({ value }) => !isSkipCode(value))
    .map(({ value, count }) => ({
      parts: splitOutsideBrackets(cellText(value), separator).filter((part) => part.trim() !== ""),
      count,
    }));
  const continues = separator === "," ? findContinuations(split) : () => false;
  return split.map(({ parts, count }) => {
    const joined: string[] = [];
    parts.forEach((part, index) => {
      if (index > 0 && continues(parts[index - 1]!, part)) joined.push(joined.pop()! + separator + part);
      else joined.push(part);
    });
    return { parts: joined.map((part) => part.trim()), count };
  });
}

/** "$1" and "000". */
const isOneNumber = (before: string, after: string): boolean => /\D.*\d$/.test(before) && /^\d{3}\b/.test(after);

/** Tells whether the comma between two pieces is inside a choice. */
function findContinuations(responses: readonly Response[]): (before: string, after: string) => boolean {
  const later = responses.flatMap(({ parts }) => parts.slice(1));
  // Qualtrics puts no space between choices, so a comma with a space is part of one.
  if (later.filter((part) => /^[^\s\d]/.test(part)).length > later.length / 10) {
    return (before, after) => after.startsWith(" ") || isOneNumber(before, after);
  }
  const counts = new Map<string, number>();
  const joined = (...pieces: string[]): string => pieces.map((piece) => piece.trim()).join("\n");
  const countOf = (...pieces: string[]): number => counts.get(joined(...pieces)) ?? 0;
  for (const { parts, count } of responses) {
    ["", ...parts].forEach((part, index) => {
      for (const pieces of [[part], [part, parts[index] ?? ""]])
        counts.set(joined(...pieces), countOf(...pieces) + count);
    });
  }
  const isLowerCase = (piece: string): boolean => /^\s*\p{Ll}+(?![\p{L}\d.])/u.test(piece);
  const hasCapitals = total(responses.filter(({ parts }) => isLowerCase(parts[0] ?? ""))) < total(responses) / 3;
  return (before, after) => {
    if (isOneNumber(before, after)) return true;
    const together = countOf(before, after);
    if (together >= ENOUGH_PAIRS && together >= Math.max(countOf(before), countOf(after)) * NEARLY_ALWAYS) return true;
    // A choice that can end an answer is whole, and what follows it was typed in.
    const isWhole =
      countOf(before, "") > countOf(before) * (1 - NEARLY_ALWAYS) || (together === 1 && countOf(before) > 1);
    return hasCapitals && isLowerCase(after) && !isWhole && countOf("", after) <= countOf(after) * (1 - NEARLY_ALWAYS);
  };
}

/** Choices that are known, and joined by spaces as Kobo does. Nothing if most answers are none of them. */
export function listedChoices(choices: readonly Label[], values: readonly ValueCount[]): Coding | undefined {
  const cells = values.map(({ value }) => value);
  const unlistedWith = (keys: Value[]): Value[] => [...new Set(unlistedAnswers(cells, keys, " "))];
  // An export holds either the codes or the labels.
  const [codes, labels] = [choices.map(({ code }) => code), choices.map(({ code, label }) => label || code)];
  const isUnique = (keys: Value[]): boolean => new Set(keys.map(keyOf)).size === keys.length;
  const [keys] = [codes, labels].filter(isUnique).sort((a, b) => unlistedWith(a).length - unlistedWith(b).length);
  const unlisted = keys ? toAnswers(unlistedWith(keys).map((value) => ({ value, count: 1 }))) : [];
  if (!keys || unlisted.length > keys.length) return undefined;
  const all = [...keys, ...unlisted.map(({ label }) => label)];
  const marks = dummies(cells, all, " ").cells;
  const answers = all.map((key, at) => ({
    label: plain(choices[at]?.label ?? "") || cellText(key),
    values: [key],
    count: total(values.filter((_, row) => marks[row * all.length + at] === 1)),
    code: 1,
  }));
  return { kind: "multi-select", separator: " ", answers };
}
