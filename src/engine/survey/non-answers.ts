import { numberIn } from "../cells/numbers";
import { tidy } from "../cells/tidy";
import type { Question, QuestionAnswer } from "./question";

/**
 * Gives non-answers negative codes, or makes them blank again. One non-answer has one code in the whole survey, and a
 * code that the data already has stays.
 */
export function keepNonAnswers(questions: readonly Question[], keeps: boolean): Question[] {
  const numbers = questions.flatMap(({ values = [], answers }) =>
    [...values.map(({ value }) => value), ...answers.flatMap((answer) => answer.values)].map((value) =>
      numberIn(value),
    ),
  );
  const free = freeCodes(new Set(numbers));
  const shared = new Map<string, number>();
  function codeOf({ values: [value], label }: QuestionAnswer, { isFromDictionary }: Question): number {
    const own = numberIn(value!);
    if (own !== undefined && (own < 0 || isFromDictionary)) return own;
    if (!shared.has(tidy(label))) shared.set(tidy(label), free.next().value);
    return shared.get(tidy(label))!;
  }
  return questions.map((question) => ({
    ...question,
    keepsNonAnswers: keeps,
    answers: question.answers.map((answer) =>
      answer.isNonAnswer ? { ...answer, code: keeps ? codeOf(answer, question) : null } : answer,
    ),
  }));
}

/** -99, -98 and so on, as is usual. They stay far from any scale. */
function* freeCodes(used: ReadonlySet<number | undefined>): Generator<number, never> {
  for (let code = -99; code <= -90; code++) if (!used.has(code)) yield code;
  for (let code = -100; ; code--) if (!used.has(code)) yield code;
}
