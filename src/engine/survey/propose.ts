import { isError, type Cell } from "../cells/cell";
import { cellText } from "../cells/text";
import { tidy } from "../cells/tidy";
import type { Dataset } from "../dataset/column";
import { referenceTo } from "../dataset/names";
import type { Field } from "../tables/redcap";
import { dictionaryReader } from "./dictionary";
import { withCoding } from "./edits";
import type { Group, SurveyColumn } from "./group";
import { groupColumns } from "./group-columns";
import { plain, readHeadings } from "./headers";
import { itemNames, shortener, toName, withUniqueNames, type Shorten } from "./names";
import type { Coding, Question, QuestionColumn } from "./question";
import { isMark } from "./tick-boxes";
import { countValues, poolValues, total } from "./values";

/** A number or a text with more distinct values cannot become another kind, so its values are not held. */
const MOST_VALUES_HELD = 1000;
const LONGEST_STEM = 14;
const LONGEST_ALONE = 24;

/** The questions of a raw export, in its order. It yields the share that is done, so that the caller can pause. */
export function* proposeQuestions(data: Dataset, dictionary: readonly Field[] = []): Generator<number, Question[]> {
  const headings = readHeadings(data.columns);
  const lookUp = dictionaryReader(dictionary);
  const columns: SurveyColumn[] = [];
  for (const [index, column] of data.columns.entries()) {
    const { heading, entry } = lookUp(column, headings[index]!);
    const values = countValues(column.cells);
    columns.push({
      ...heading,
      entry,
      index,
      values,
      hasBlanks: total(values) < column.cells.length,
      isDate: column.isDate,
    });
    yield index / data.columns.length / 2;
  }
  const grouping = groupColumns(columns);
  let next = grouping.next();
  for (let done = 0; !next.done; done++) {
    yield 0.5 + Math.min(1, done / columns.length) / 2;
    next = grouping.next();
  }
  const shorten = shortener(columns.map(({ stem, wording }) => stem ?? wording));
  return withUniqueNames(next.value.map((group) => toQuestion(group, data, shorten)));
}

/** `proposeQuestions` without pausing. */
export function questionsOf(data: Dataset, dictionary?: readonly Field[]): Question[] {
  const proposing = proposeQuestions(data, dictionary);
  for (;;) {
    const next = proposing.next();
    if (next.done) return next.value;
  }
}

function toQuestion({ columns, coding }: Group, data: Dataset, shorten: Shorten): Question {
  const [first] = columns as [SurveyColumn];
  const names = variableNames(columns, shorten);
  const values = poolValues(columns);
  const isSingle = columns.length === 1;
  const holds = (test: (cell: Cell) => boolean): boolean =>
    columns.some(({ index }) => data.columns[index]!.cells.some(test));
  // Kobo's own columns for the choices, which follow, get the plain names.
  const isKobo = coding.kind === "multi-select" && first.choices !== undefined;
  const question: Question = {
    name: isKobo ? `${names[0]}_has` : isSingle ? names[0]! : sharedStart(names),
    wording: isSingle ? first.wording : sharedWording(columns),
    kind: coding.kind,
    answers: [],
    columns: columns.map((column, at) => ({
      index: column.index,
      header: referenceTo(data.columns, column.index),
      name: names[at]!,
      wording: column.wording,
      item: isSingle ? undefined : (column.item ?? column.wording),
      count: total(column.values),
      ...(coding.kind === "checkbox" && describeBox(column, coding)),
    })),
    values: values.length <= MOST_VALUES_HELD || coding.kind === "multi-select" ? values : undefined,
    hasText: holds((cell) => typeof cell === "string"),
    isLeftOut: values.length === 0 && !holds(isError),
  };
  return withCoding(question, coding);
}

function variableNames(columns: readonly SurveyColumn[], shorten: Shorten): string[] {
  const [{ stem, index }] = columns as [SurveyColumn];
  const items = columns.map(({ item = "" }) => item);
  const byItem = stem ? itemNames(toName(shorten(stem, 2, LONGEST_STEM), `q${index + 1}`), items) : [];
  return columns.map((column, at) =>
    toName(column.code ?? byItem[at] ?? shorten(column.wording, 3, LONGEST_ALONE), `q${column.index + 1}`),
  );
}

/** The text in a box becomes 1, so where the header lacks it, it goes into the wording. */
function describeBox({ values, wording }: SurveyColumn, { answers }: Coding): Partial<QuestionColumn> {
  const ticks = values.filter(({ value }) => answers[1]!.values.includes(value));
  const text = ticks[0] && !isMark(ticks[0]) ? plain(cellText(ticks[0].value)) : "";
  return {
    count: total(ticks),
    ...(!tidy(wording).includes(tidy(text)) && { item: text, wording: `${wording} - ${text}` }),
  };
}

function sharedWording(columns: readonly SurveyColumn[]): string {
  const [{ wording, code, stem, item }] = columns as [SurveyColumn];
  if (stem !== undefined && item !== undefined) return stem;
  return wording === code ? `${code} to ${columns.at(-1)!.code}` : `${wording} (and ${columns.length - 1} more)`;
}

/** "Q5" for Q5_1 and Q5_2. */
function sharedStart([first = "", ...others]: readonly string[]): string {
  const starts = [...first.matchAll(/_|(?<=\d)(?=[a-z]$)/gi)].map(({ index }) => first.slice(0, index)).reverse();
  return (
    starts.find(
      (start) =>
        !start.endsWith("_") && others.every((name) => name.startsWith(start) && !/\d/.test(name.charAt(start.length))),
    ) ?? first
  );
}
