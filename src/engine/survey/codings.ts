/** The answers and codes that each kind gives to a set of values. */
import { likelyMissingCodes } from "../advice/missing-codes";
import { closestScale, type Scale } from "../advice/suggest/scale";
import { isNonAnswer, isNonAnswerCode, isOther } from "../advice/suggest/scales/non-answers";
import { soundsOrdered, yesOrNoIn } from "../advice/suggest/scales/words";
import type { Value } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { cellText, listed, quoteCell } from "../cells/text";
import { findLevels } from "../verbs/levels";
import type { Coding, QuestionAnswer, ValueCount } from "./question";
import { keyOf, toAnswer, toAnswers } from "./values";

export const KEPT: Coding = { kind: "kept", answers: [] };

const MOST_WORDS_AMONG_NUMBERS = 10;
const NOT_TICKED = /^(?:0|-99|-77|false|unchecked|not selected|not quoted|off)$/;

export const quoted = (values: readonly Value[]): string => listed(values.map(quoteCell), "and", 3);

export const asNonAnswer = (answer: QuestionAnswer): QuestionAnswer => ({ ...answer, code: null, isNonAnswer: true });

/** Codes in the order given. Non-answers go last, and keep what they have. */
export function numbered(answers: readonly QuestionAnswer[], firstCode = 1): QuestionAnswer[] {
  const points = answers.filter(({ isNonAnswer }) => !isNonAnswer);
  return [
    ...points.map((answer, index) => ({ ...answer, code: firstCode + index })),
    ...answers.filter(({ isNonAnswer }) => isNonAnswer),
  ];
}

export function scaleCoding(scale: Scale, values: readonly ValueCount[]): Coding {
  const among = (some: readonly Value[]): ValueCount[] => values.filter(({ value }) => some.includes(value));
  const points = scale.points.map(({ label, values: some }): QuestionAnswer =>
    among(some).length > 0
      ? toAnswer(among(some))
      : { label, values: [numberIn(label) ?? label], count: 0, code: null },
  );
  // Points below the answers move their codes. Those between numbered answers are no guess.
  const guessed = points.filter(
    ({ count, label }, index) =>
      count === 0 && numberIn(label) === undefined && points.slice(index).some((later) => later.count > 0),
  );
  const review =
    guessed.length > 0 && !scale.isYesNo
      ? `Nobody chose ${quoted(guessed.map(({ label }) => label))}. Check that the questionnaire had these points.`
      : undefined;
  const answers = numbered([...points, ...toAnswers(among(scale.nonAnswers)).map(asNonAnswer)], scale.firstCode);
  return { kind: scale.isYesNo ? "yes-no" : "scale", answers, review };
}

/** In natural order, or as far as they form a scale, in its order. "Other" and "Don't know" go last. */
export function categoriesCoding(values: readonly ValueCount[]): Coding {
  const all = toAnswers(values);
  const hasWords = all.some(({ label }) => numberIn(label) === undefined);
  const { codes } = findLevels(
    all.map(({ label }) => label),
    { options: { order: "natural" } },
  );
  const scale = closestScale(values.map(({ value }) => value));
  const rank = ({ label, values: [first] }: QuestionAnswer): number => {
    const point = scale?.points.findIndex((one) => one.values.includes(first!)) ?? -1;
    return point >= 0 ? point : all.length * 2 + (isNonAnswer(label) ? 2 : Number(isOther(label)));
  };
  const answers = all
    .map((answer, index) => ({ answer, rank: rank(answer), code: codes[index] as number }))
    .sort((a, b) => a.rank - b.rank || a.code - b.code)
    .map(({ answer }) =>
      hasWords && isNonAnswerCode(answer.label) && answer.label.startsWith("-9") ? asNonAnswer(answer) : answer,
    );
  return { kind: "categories", answers: numbered(answers), review: doubtAboutOrder(answers, scale) };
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
  const missing = values.filter(({ value }) => codes.includes(numberIn(value) ?? NaN) || isNonAnswer(value));
  const review =
    codes.length > 0
      ? `Check that ${quoted(codes)} ${codes.length > 1 ? "stand" : "stands"} for no answer.`
      : undefined;
  return { kind: "number", answers: toAnswers(missing).map(asNonAnswer), review };
}

export function isTick(value: Value): boolean {
  return !NOT_TICKED.test(keyOf(value)) && yesOrNoIn(cellText(value)) !== "no";
}

/** `expected` is what the boxes that nobody ticked would hold. */
export function checkboxCoding(values: readonly ValueCount[], boxes: number, expected: readonly Value[] = []): Coding {
  const ticked = toAnswer(
    values.filter(({ value }) => isTick(value)),
    "Ticked",
  );
  const notTicked = toAnswer(
    values.filter(({ value }) => !isTick(value)),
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
