/** The answers and codes that each kind gives to a set of values. */
import { likelyMissingCodes } from "../advice/missing-codes";
import { closestScale, type Scale, type ScalePoint } from "../advice/suggest/scale";
import { isNeverUsed, isNonAnswer, isNotSure, isOther } from "../advice/suggest/scales/non-answers";
import { readable, soundsOrdered, yesOrNoIn } from "../advice/suggest/scales/words";
import type { Value } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { cellText, listed, quoteCell } from "../cells/text";
import { findLevels } from "../verbs/levels";
import { labelledEnds } from "./labelled-ends";
import type { Coding, QuestionAnswer, ValueCount } from "./question";
import { isSkipCode, keyOf, saysNothing, toAnswer, toAnswers, total } from "./values";

export const KEPT: Coding = { kind: "kept", answers: [] };

const MOST_WORDS_AMONG_NUMBERS = 10;
const AFTER_POINTS = 100;
const MANY_ANSWERS = 200;
const FEW_RARE = 5;
/** With fewer answers, a 99 is not clearly apart from the others. */
const ENOUGH_NUMBERS = 10;
const NOT_TICKED = /^(?:0|-99|-77|false|unchecked|not selected|not quoted|off)$/;

export const quoted = (values: readonly Value[]): string => listed(values.map(quoteCell), "and", 3);

export const asNonAnswer = (answer: QuestionAnswer): QuestionAnswer => ({ ...answer, code: null, isNonAnswer: true });

export function nonAnswersLast(answers: readonly QuestionAnswer[]): QuestionAnswer[] {
  return answers.toSorted((a, b) => Number(a.isNonAnswer ?? false) - Number(b.isNonAnswer ?? false));
}

/** Codes in the order given. Non-answers go last, and keep what they have. */
export function numbered(answers: readonly QuestionAnswer[], firstCode = 1): QuestionAnswer[] {
  return nonAnswersLast(answers).map((answer, at) =>
    answer.isNonAnswer ? answer : { ...answer, code: firstCode + at },
  );
}

/** A point between numbered answers is no guess. */
const isGuess = ({ values, label }: ScalePoint): boolean => values.length === 0 && numberIn(label) === undefined;

export function scaleCoding(scale: Scale, values: readonly ValueCount[]): Coding {
  const among = (some: readonly Value[]): ValueCount[] => values.filter(({ value }) => some.includes(value));
  // A point in the midst that none of so many people chose was most likely never offered.
  const isOffered = (point: ScalePoint, at: number): boolean =>
    !isGuess(point) ||
    total(values) < MANY_ANSWERS ||
    scale.points.slice(0, at).every(isGuess) ||
    scale.points.slice(at).every(isGuess);
  const offered = scale.points.filter(isOffered);
  const points = offered.map(({ label, values: some }): QuestionAnswer =>
    among(some).length > 0
      ? toAnswer(among(some))
      : { label, values: [numberIn(label) ?? label], count: 0, code: null },
  );
  // Only points below an answer move its code.
  const top = points.findLastIndex(({ count }) => count > 0);
  const guessed = offered.slice(0, top).filter(isGuess);
  const mayBePoint = (text: string): boolean =>
    isNotSure(text) ? points.length % 2 === 0 && points.length < 7 : !saysNothing(text) && !isNeverUsed(text);
  const doubtful = scale.nonAnswers.filter((value) => mayBePoint(readable(cellText(value))));
  const review =
    guessed.length > 0
      ? `Nobody chose ${quoted(guessed.map(({ label }) => label))}. Check that the questionnaire had these points.`
      : doubtful.length > 0
        ? `${quoted(doubtful)} is read as no answer. Check that it was not a point of the scale.`
        : undefined;
  const answers = numbered([...points, ...toAnswers(among(scale.nonAnswers)).map(asNonAnswer)], scale.firstCode);
  return scale.isYesNo ? { kind: "yes-no", answers } : { kind: "scale", answers, review };
}

/** In natural order, or as far as they form a scale, in its order. "Other" and "Don't know" go last. */
export function categoriesCoding(values: readonly ValueCount[]): Coding {
  const all = toAnswers(values);
  const { codes } = findLevels(
    all.map(({ label }) => label),
    { options: { order: "natural" } },
  );
  const ends = labelledEnds(values);
  const scale = ends ? undefined : closestScale(values.map(({ value }) => value));
  const rank = ({ label, values: [first] }: QuestionAnswer): number => {
    if (ends && !saysNothing(label)) return first === ends.low ? 0 : first === ends.high ? 2 : 1;
    const point = scale?.points.findIndex((one) => one.values.includes(first!)) ?? -1;
    return point >= 0 ? point : AFTER_POINTS + (isNonAnswer(label) ? 2 : Number(isOther(label)));
  };
  const answers = all
    .map((answer, index) => ({ answer, rank: rank(answer), code: codes[index] as number }))
    .sort((a, b) => a.rank - b.rank || a.code - b.code)
    .map(({ answer }) => (isSkipCode(answer.label) ? asNonAnswer(answer) : answer));
  const review = ends
    ? `This looks like a scale, but the answers do not show whether ${quoteCell(ends.low)} or ${quoteCell(ends.high)} is 1.`
    : (doubtAboutOrder(answers, scale) ?? doubtAboutRare(answers));
  return { kind: "categories", answers: numbered(answers), review };
}

function doubtAboutRare(answers: readonly QuestionAnswer[]): string | undefined {
  const rare = answers.filter(({ count }) => count === 1).map(({ label }) => label);
  return rare.length > FEW_RARE
    ? `${rare.length} answers were given only once, and may be typed in: ${quoted(rare)}.`
    : undefined;
}

function doubtAboutOrder(answers: readonly QuestionAnswer[], scale?: Scale): string | undefined {
  if (scale && scale.strays.length > 0) {
    const what = scale.isYesNo ? "yes and no" : "a scale";
    return `This looks like ${what}, but it is not clear where to put ${quoted(scale.strays)}.`;
  }
  const labels = answers.map(({ label }) => label).filter((label) => !isNonAnswer(label) && !isOther(label));
  return labels.length > 1 && soundsOrdered(labels)
    ? "These answers may have an order. If so, put them in order and make this a scale."
    : undefined;
}

/** Nothing unless every value is a number or a non-answer. */
export function numberCoding(values: readonly ValueCount[]): Coding | undefined {
  const words = values.filter(({ value }) => numberIn(value) === undefined);
  if (words.length === values.length || words.length > MOST_WORDS_AMONG_NUMBERS) return undefined;
  return words.every(({ value }) => isNonAnswer(value)) ? asNumbers(values) : undefined;
}

export function asNumbers(values: readonly ValueCount[]): Coding {
  const codes = likelyMissingCodes(values.map(({ value }) => value));
  // A code that may be a real number stays until the user says otherwise.
  const isSure = (code: number): boolean => code < 0 || (code > 95 && total(values) >= ENOUGH_NUMBERS);
  const doubtful = codes.filter((code) => !isSure(code));
  const answers = toAnswers(
    values.filter(({ value }) => codes.includes(numberIn(value) ?? NaN) || isNonAnswer(value)),
  ).map((answer) =>
    doubtful.includes(numberIn(answer.label)!) ? { ...answer, code: numberIn(answer.label)! } : asNonAnswer(answer),
  );
  const review =
    doubtful.length > 0
      ? `${quoted(doubtful)} may be a code for no answer. It stays as a number unless you mark it.`
      : codes.length > 0
        ? `${quoted(codes)} is read as a code for no answer. Check that it is not a real number.`
        : undefined;
  return { kind: "number", answers: nonAnswersLast(answers), review };
}

export function isTick(value: Value): boolean {
  return !NOT_TICKED.test(keyOf(value)) && yesOrNoIn(cellText(value)) !== "no";
}

/** `expected` is what ticked boxes hold, even if nobody ticked them or their text is "No". */
export function checkboxCoding(values: readonly ValueCount[], boxes: number, expected: readonly Value[] = []): Coding {
  const ticks = values.filter(({ value }) => isTick(value) || expected.includes(value));
  const ticked = toAnswer(ticks, "Ticked");
  const notTicked = toAnswer(
    values.filter((one) => !ticks.includes(one)),
    "Not ticked",
  );
  return {
    kind: "checkbox",
    answers: [
      { ...notTicked, code: 0 },
      { ...ticked, values: [...new Set([...ticked.values, ...expected])], code: 1 },
    ],
    blankTick: boxes > 1 ? "zero-if-answered" : "zero",
  };
}
