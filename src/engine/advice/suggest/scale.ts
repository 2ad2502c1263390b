import { isError, type Cell, type Value } from "../../cells/cell";
import { numberIn } from "../../cells/numbers";
import { cellText } from "../../cells/text";
import { tidy } from "../../cells/tidy";
import { arrange, type Spelled } from "./scales/arrange";
import { isNeverUsed, isNonAnswer, isNonAnswerCode, mayBeAboutSomethingElse } from "./scales/non-answers";
import { splitNumbered } from "./scales/numbered";
import { arrangeByOwnNumbers } from "./scales/own-numbers";
import { YES_OR_NO } from "./scales/reading";
import { readable } from "./scales/words";

export interface ScalePoint {
  readonly label: string;
  /** As typed. Empty for a point that nobody chose. */
  readonly values: readonly Value[];
}

export interface Scale {
  readonly name: string;
  readonly isYesNo: boolean;
  /** Lowest first, or in the order of the answers' own numbers. A point's code is `firstCode` plus its index. */
  readonly points: readonly ScalePoint[];
  readonly firstCode: number;
  /** "Don't know", -99 and the like. */
  readonly nonAnswers: readonly Value[];
  /** Answers that have no sure place. While there are any, the codes are not sure either. */
  readonly strays: readonly Value[];
}

const MOST_ANSWERS = 50;

/** The scale that these values come from, if every one of them is a point or a non-answer. */
export function recogniseScale(values: Iterable<Cell>, question?: string): Scale | undefined {
  const scale = closestScale(values, question);
  return scale?.strays.length === 0 ? scale : undefined;
}

/** The scale that most of these values come from. Ask the user where its strays go. */
export function closestScale(values: Iterable<Cell>, question = ""): Scale | undefined {
  const answers = distinctAnswers(values, question);
  if (!answers || answers.every(({ text, isOptional }) => isOptional || numberIn(text) !== undefined)) return undefined;
  // Where every answer starts with its own number, only the numbers may give the order.
  const isNumbered = answers.every(({ text, isOptional }) => isOptional || splitNumbered(text)?.isLoose === false);
  const byNumber = arrangeByOwnNumbers(answers);
  const byWords = isNumbered || byNumber?.strays.length === 0 ? undefined : arrange(answers);
  const found = byWords && (!byNumber || byWords.strays.length < byNumber.strays.length) ? byWords : byNumber;
  if (!found) return undefined;

  const points = found.points.map(({ label, answers: chosen }) => ({
    label: chosen[0] ? cellText(chosen[0].values[0]!).trim() : label,
    values: valuesOf(chosen),
  }));
  if (found.strays.length >= points.filter((point) => point.values.length > 0).length) return undefined;
  const strays = valuesOf(found.strays);
  const taken = new Set([...strays, ...points.flatMap((point) => point.values)]);
  const nonAnswers = valuesOf(answers).filter((value) => !taken.has(value));
  return {
    name: found.name,
    isYesNo: found.name === YES_OR_NO,
    firstCode: found.firstCode,
    points,
    nonAnswers,
    strays,
  };
}

/** Nothing if there are too many for a scale. */
function distinctAnswers(values: Iterable<Cell>, question: string): Spelled[] | undefined {
  const spellings = new Map<string, Value[]>();
  for (const value of new Set(values)) {
    if (value === null || isError(value)) continue;
    const key = tidy(cellText(value));
    if (key !== "") spellings.set(key, [...(spellings.get(key) ?? []), value]);
    if (spellings.size > MOST_ANSWERS) return undefined;
  }
  return [...spellings.values()].map((same) => {
    const text = readable(cellText(same[0]!));
    const neverUsed = isNeverUsed(text);
    return {
      text,
      values: same,
      isNeverUsed: neverUsed,
      mayBeOffTopic: neverUsed && mayBeAboutSomethingElse(text, question),
      isOptional: neverUsed || isNonAnswer(text) || isNonAnswerCode(text),
    };
  });
}

function valuesOf(answers: readonly Spelled[]): Value[] {
  return answers.flatMap((answer) => answer.values);
}
