/** Scales made of words: "strongly disagree", "not very often", "a great deal of trust". */
import { hasTwoSides, laddersFor, ladderWords, opposites, plainLadder, type ParsedLadder } from "./ladders";
import type { Language } from "./languages/language";
import { isNotSure } from "./non-answers";
import { AFTER_SLIGHTLY, stepPlace, takeApart, type Parts } from "./parts";
import { YES_OR_NO, type ScalePlace, type Reading, type Wording } from "./reading";
import { unusedPoints } from "./usual-scales";
import type { Words } from "./words";

/** With only their two plain words, these are yes and no. */
const FOR_OR_AGAINST = ["Agreement", "Approval", "Support"];

export function* readGraded(wordings: readonly Wording[], language: Language): Generator<Reading> {
  const words = wordings.flatMap((wording) => wording.words);
  for (const ladder of [
    ...laddersFor(words, language),
    plainLadder(language),
    ...unlistedOpposites(wordings, language),
  ]) {
    const isPlain = ladder === plainLadder(language);
    const all = wordings.map((wording) => takeApart(wording.words, ladder));
    const real = all.filter((parts, index): parts is Parts => parts !== undefined && !wordings[index]!.isOptional);
    const subject = sharedSubject(real);
    const onTopic = real.filter((parts) => isOnTopic(parts, subject, real, ladder, isPlain));
    if (!isEvidence(onTopic, ladder, isPlain)) continue;

    // "Once a week" is a rate, and does not stand where "Once" does.
    const isRate = subject.some((word) => ladderWords(language, "Duration")!.has(word));
    if (isRate && ladder.name === "Frequency") continue;

    const middle = placeOfMiddle(onTopic, ladder);
    const places = all.map((parts, index) => {
      const { isOptional, isNeverUsed } = wordings[index]!;
      if (isNeverUsed && ladder.zero >= 0) return stepPlace(ladder.zero);
      if (!parts || (parts.isMiddle && !middle)) return undefined;
      if (!isOptional) return parts.isMiddle ? middle : onTopic.includes(parts) ? parts.place : undefined;
      // "Not sure" is a point beside "Very sure", and "Undecided" is one between two sides.
      if (parts.isMiddle)
        return hasTwoSides(ladder) || onTopic.some(isMirrored) || (isPlain && isBalanced(onTopic, ladder))
          ? middle
          : undefined;
      const sharesWords = (parts.step ?? (isPlain && subject.length > 0)) && parts.subject.join() === subject.join();
      return sharesWords ? parts.place : undefined;
    });
    const isForOrAgainst = FOR_OR_AGAINST.includes(ladder.name) && places.filter(Boolean).length === 2;
    if (isForOrAgainst && isBalanced(onTopic, ladder) && onTopic.every(({ grade }) => !grade)) {
      yield { name: YES_OR_NO, places, firstCode: 0 };
    }
    const isNonAnswer = wordings.map((wording, at) =>
      places[at] ? undefined : isNonAnswerBeside(onTopic, wording, ladder),
    );
    yield { name: ladder.name, places, isNonAnswer, unused: unusedPoints(wordings, places, subject, ladder) };
  }
}

/** Nothing unless these points change what an answer that has no place among them means. */
function isNonAnswerBeside(
  points: readonly Parts[],
  { text, words }: Wording,
  ladder: ParsedLadder,
): boolean | undefined {
  const hasMiddle = points.some(({ isMiddle }) => isMiddle);
  // Between "Probably not" and "Probably", "Not sure" is the middle as often as it is a non-answer.
  if (!hasMiddle && points.some(isProbablyNot) && isNotSure(text)) return false;
  // A scale with both sides and a middle has no room for "I don't live there". "Never went" may be its zero.
  if (!hasMiddle || !hasTwoSides(ladder) || points.length < 5 || !isBalanced(points, ladder)) return undefined;
  const { isNegated, isNotAtAll, grade, subject = [] } = takeApart(words, plainLadder(ladder.language)) ?? {};
  const isApart =
    subject.length > 0 &&
    !subject.some((word) => ladder.book.has(word) || points.some((point) => point.subject.includes(word)));
  return (isNegated && !isNotAtAll && !grade && isApart && !ladder.book.has(words.slice(1).join(" "))) || undefined;
}

/** "Very tense", "Tense", "Neutral", "Very calm": two words that take the same strong grade around a middle. */
function unlistedOpposites(wordings: readonly Wording[], language: Language): ParsedLadder[] {
  const ladder = plainLadder(language);
  const all = wordings.flatMap(({ words, isOptional }) => (isOptional ? [] : (takeApart(words, ladder) ?? [])));
  const others = all.filter(({ isMiddle, subject }) => !isMiddle && subject.length > 0);
  const ends = others.filter(({ grade }) => grade === "very" || grade === "extremely");
  const words = ends.flatMap(({ subject }) =>
    subject.filter((word) => !ends.every((end) => end.subject.includes(word))),
  );
  const [low = "", high = "", third] = [...new Set(words)].sort();
  // Words that begin alike may be one word with a typo.
  const isPair = high !== "" && !third && !high.startsWith(low.slice(0, 3));
  const isAroundMiddle = others.length > 2 && others.length < all.length && sides(all, ladder)[0].length === 0;
  return isPair && isAroundMiddle ? [opposites(language)(`${low} ${high}`)] : [];
}

/** The longest subject whose words each occur in two answers or more. */
function sharedSubject(all: readonly Parts[]): Words {
  const isShared = (word: string): boolean => all.filter(({ subject }) => subject.includes(word)).length > 1;
  const shared = all.map(({ subject }) => subject).filter((subject) => subject.every(isShared));
  return shared.reduce((longest, subject) => (subject.length > longest.length ? subject : longest), []);
}

/** A word that the other answers lack may be a grade or an opposite that we do not know. */
function isOnTopic(
  parts: Parts,
  subject: Words,
  all: readonly Parts[],
  ladder: ParsedLadder,
  isPlain: boolean,
): boolean {
  const isBareSubject = isPlain && !parts.grade && !parts.isNegated && !parts.isMiddle && !parts.isYes;
  if (parts.subject.every((word) => subject.includes(word))) {
    return parts.subject.length === subject.length || (parts.subject.length === 0 && !isBareSubject);
  }
  const others = all.filter((other) => other !== parts);
  // "I never drink" and "I will stop using it" are the bottom, whatever else they say.
  if (parts.step?.index === 0 && parts.step.sign === 0) return others.length > 2 || subject.length > 0;
  // Sentences about how often may go on in their own ways.
  const hasSubject = subject.every((word) => parts.subject.includes(word));
  if (ladder.name === "Frequency" && parts.step && hasSubject && subject.length > 0) return true;
  // One answer may say what the others leave out: "A lot of attention", "Some", "None".
  if (!hasSubject || others.some((other) => other.subject.length > subject.length)) return false;
  if (parts.isNegated && others.every(({ isYes }) => isYes)) return true;
  // Beside "Yes" and "No", it must stand between them. "I'd rather not tell" does not.
  if (others.some(({ isYes, grade }) => isYes && !grade)) return isPlain && others.length > 1 && isWeakYes(parts);
  return (
    others.length > 1 &&
    isPlain &&
    ((parts.grade !== undefined && parts.grade !== "quite" && parts.grade !== "completely") ||
      parts.isNotAtAll === true)
  );
}

/** "Married" and "Not married" are two categories. So are "Employed" and "Unemployed". */
function isEvidence(all: readonly Parts[], ladder: ParsedLadder, isPlain: boolean): boolean {
  if (all.length < 2) return false;
  if (!isPlain && !all.some(({ step }) => step && step.index !== ladder.zero)) return false;
  if (
    all.some(({ grade }) => grade) ||
    ((all.length > 2 || ladder.isWellKnown) && all.some(({ isMiddle }) => isMiddle))
  )
    return true;
  return ladder.isWellKnown && (all.length > 2 || all.every(({ subject }) => subject.length === 0));
}

const isWeakYes = ({ grade, isNegated }: Parts): boolean =>
  !isNegated && (grade === "slightly" || grade === "somewhat");
const isProbablyNot = ({ grade, isNegated, isNotAtAll }: Parts): boolean =>
  isNegated === true && !isNotAtAll && (grade === "fairly" || grade === "completely");

/** "Probably not", which has "Probably" on the other side. */
function isMirrored({ grade, isNegated }: Parts): boolean {
  return isNegated === true && (grade === "fairly" || grade === "rather");
}

function sides(all: readonly Parts[], ladder: ParsedLadder): [below: Parts[], above: Parts[]] {
  const [middle] = stepPlace(ladder.middle);
  return [all.filter(({ place }) => place[0] < middle), all.filter(({ place }) => place[0] > middle)];
}

function isBalanced(all: readonly Parts[], ladder: ParsedLadder): boolean {
  const [below, above] = sides(all, ladder);
  return below.length === above.length;
}

/** In "Not at all, Slightly, Neutral, Very, Extremely", the middle has as many points below it as above. */
function placeOfMiddle(all: readonly Parts[], ladder: ParsedLadder): ScalePlace | undefined {
  const [below, above] = sides(all, ladder);
  const isAfterSlightly =
    above.some(({ grade }) => grade === "slightly") &&
    above.length === below.length + 2 &&
    below.some(({ isNegated }) => isNegated) &&
    below.every(({ grade, step }) => step?.sign !== -1 && (!grade || grade === "notVery"));
  if (isAfterSlightly) return stepPlace(ladder.high, AFTER_SLIGHTLY);
  return ladder.middle >= 0 && isMiddleSure(all, ladder) ? stepPlace(ladder.middle) : undefined;
}

/** Questionnaires put "Slightly important" on either side of "Neutral", and "Poco de acuerdo" too. */
function isMiddleSure(all: readonly Parts[], ladder: ParsedLadder): boolean {
  const [below, above] = sides(all, ladder);
  if (below.some(({ step }) => step?.sign === -1)) {
    return below.length <= above.length || !below.some(({ grade }) => grade === "notVery");
  }
  const hasSlightly = above.some(({ grade }) => grade === "slightly");
  return (
    !above.some(isWeakYes) ||
    (below.length >= above.length && below.some(({ grade }) => grade && !(hasSlightly && grade === "notVery"))) ||
    (below.length === 0 && hasTwoSides(ladder) && ladder.isWellKnown)
  );
}
