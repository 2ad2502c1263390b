/** What the review can do to a question. Each function returns a new one. */
import { isNonAnswerCode } from "../advice/suggest/scales/non-answers";
import { numberIn } from "../cells/numbers";
import { VARIABLE_KINDS, type VariableKind } from "../dataset/column";
import { asNonAnswer, asNumbers, categoriesCoding, checkboxCoding, KEPT, nonAnswersLast, numbered } from "./codings";
import { orderedCoding } from "./guess-kind";
import { asMultiSelect } from "./multi-select";
import { itemNames } from "./names";
import type { BlankTick, Coding, Question, QuestionAnswer, QuestionScore } from "./question";
import { saysNothing } from "./values";

export function withCoding(question: Question, { hasWriteIns, ...coding }: Coding): Question {
  const { name, wording, columns, values, hasText, isLeftOut, keepsNonAnswers } = question;
  const coded = { name, wording, columns, values, hasText, isLeftOut, keepsNonAnswers, ...coding };
  return coding.kind === "multi-select"
    ? withChoiceNames({ ...coded, textName: hasWriteIns ? name : undefined })
    : coded;
}

function withChoiceNames(question: Question): Question {
  const { name, answers, textName } = question;
  const names = itemNames(name, [...answers.map(({ label }) => label), "text"]);
  return {
    ...question,
    answers: answers.map((answer, at) => ({ ...answer, name: names[at] })),
    textName: textName && names.at(-1),
  };
}

/** Its variables follow: Q5_1 becomes trust_1. Check the name with `nameProblem` first. */
export function renameQuestion(question: Question, name: string): Question {
  const { columns, score } = question;
  const renamed = (old: string, ending: string): string =>
    name + (old.startsWith(question.name) && old !== question.name ? old.slice(question.name.length) : ending);
  const next = {
    ...question,
    name,
    columns: columns.map((column, at) => ({
      ...column,
      name: columns.length === 1 ? name : renamed(column.name, `_${at + 1}`),
    })),
    score: score && { ...score, name: renamed(score.name, `_${score.how}`) },
  };
  return question.kind === "multi-select" ? withChoiceNames(next) : next;
}

/** Renames one column of a grid or of tick boxes, or one choice of a multi-select. */
export function renameVariable(question: Question, position: number, name: string): Question {
  const rename = <Item>(items: readonly Item[]): Item[] =>
    items.map((item, at) => (at === position ? { ...item, name } : item));
  return question.kind === "multi-select"
    ? { ...question, answers: rename(question.answers) }
    : { ...question, columns: rename(question.columns) };
}

/** The kinds that its values allow. */
export function possibleKinds({ kind, values = [], columns, answers }: Question): VariableKind[] {
  const real = values.filter(({ value }) => !saysNothing(value));
  const isPossible: Record<VariableKind, boolean> = {
    scale: real.length > 1,
    "yes-no": real.length === 2 || (kind !== "multi-select" && pointsOf(answers).length === 2),
    checkbox: values.length > 0,
    "multi-select": values.length > 0 && columns.length === 1,
    categories: values.length > 0,
    number: values.length === 0 || values.some(({ value }) => numberIn(value) !== undefined),
    kept: true,
  };
  return VARIABLE_KINDS.filter((other) => other === kind || isPossible[other]);
}

/** Between scale, yes-no and categories, the order of the answers stays. */
export function changeKind(question: Question, kind: VariableKind): Question {
  if (kind === question.kind) return question;
  return withCoding(question, { ...codingAs(question, kind), kind, review: undefined });
}

function codingAs(question: Question, kind: VariableKind): Coding {
  const { values = [], columns, isFromDictionary } = question;
  if (kind === "kept") return KEPT;
  if (kind === "number") return asNumbers(values);
  if (kind === "checkbox") return checkboxCoding(values, columns.length);
  if (kind === "multi-select") return asMultiSelect(values);

  const isListed = ["scale", "yes-no", "categories"].includes(question.kind);
  const { answers } = isListed ? question : (orderedCoding(values) ?? categoriesCoding(values));
  const isLeft = (answer: QuestionAnswer): boolean =>
    kind === "categories"
      ? answer.isNonAnswer === true && (isFromDictionary || isNonAnswerCode(answer.label))
      : answer.isNonAnswer || (question.kind !== "scale" && saysNothing(answer.label));
  const marked = answers.map((answer) =>
    isLeft(answer) ? asNonAnswer(answer) : { ...answer, isNonAnswer: undefined },
  );
  const ownNumbers = marked.map((answer) =>
    answer.isNonAnswer
      ? answer
      : { ...answer, code: isFromDictionary && isListed ? answer.code : (numberIn(answer.label) ?? null) },
  );
  const keepsNumbers = kind !== "yes-no" && pointsOf(ownNumbers).every(({ code }) => code !== null);
  return {
    kind,
    isFromDictionary,
    answers: keepsNumbers ? nonAnswersLast(ownNumbers) : numbered(marked, kind === "yes-no" ? 0 : 1),
  };
}

const pointsOf = (answers: readonly QuestionAnswer[]): QuestionAnswer[] =>
  answers.filter(({ isNonAnswer }) => !isNonAnswer);

/** The codes stay in their places, and the answers move past them. */
function withOrder(question: Question, points: readonly QuestionAnswer[]): Question {
  const codes = pointsOf(question.answers).map(({ code }) => code);
  const moved = points.map((answer, at) => ({ ...answer, code: codes[at]! }));
  return {
    ...question,
    review: undefined,
    answers: [...moved, ...question.answers.filter(({ isNonAnswer }) => isNonAnswer)],
  };
}

/** Positions are among `answers`. Non-answers stay last. */
export function moveAnswer(question: Question, from: number, to: number): Question {
  const points = pointsOf(question.answers);
  const moved = points[from];
  return moved ? withOrder(question, points.toSpliced(from, 1).toSpliced(to, 0, moved)) : question;
}

export function reverseAnswers(question: Question): Question {
  return withOrder(question, pointsOf(question.answers).reverse());
}

/** Makes an answer a non-answer, or the other way round. */
export function setNonAnswer(question: Question, position: number, isNonAnswer: boolean): Question {
  const answer = question.answers[position]!;
  const changed = isNonAnswer ? asNonAnswer(answer) : { ...answer, code: null, isNonAnswer: undefined };
  return renumbered(question, question.answers.with(position, changed));
}

/** Takes away a point that nobody chose, and that the questionnaire did not have. */
export function removeUnusedAnswer(question: Question, position: number): Question {
  return question.answers[position]?.count === 0
    ? renumbered(question, question.answers.toSpliced(position, 1))
    : question;
}

/** The data's own numbers stay, if every answer has one. */
function renumbered(question: Question, answers: readonly QuestionAnswer[]): Question {
  const own = answers.map((answer) =>
    answer.isNonAnswer ? answer : { ...answer, code: answer.code ?? numberIn(answer.values[0]!) ?? null },
  );
  const keepsCodes =
    question.kind === "multi-select" ||
    question.kind === "number" ||
    (question.isFromDictionary && pointsOf(own).every(({ code }) => code !== null));
  return {
    ...question,
    review: undefined,
    answers: keepsCodes ? nonAnswersLast(own) : numbered(answers, question.answers[0]!.code ?? 1),
  };
}

export function setBlankTick(question: Question, blankTick: BlankTick): Question {
  return { ...question, blankTick };
}

export function leaveOut(question: Question, isLeftOut = true): Question {
  return { ...question, isLeftOut };
}

export function canHaveScore({ kind, columns }: Question): boolean {
  return columns.length > 1 && kind !== "kept" && kind !== "categories";
}

/** Adds a score over a grid's columns, or with nothing, takes it away. */
export function setScore(question: Question, score?: Partial<QuestionScore>): Question {
  const { how = "mean", reversed = [], name = `${question.name}_${how}` } = score ?? {};
  return { ...question, score: score && { name, how, reversed } };
}
