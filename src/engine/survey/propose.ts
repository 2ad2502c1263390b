import type { Dataset } from "../dataset/column";
import { referenceTo } from "../dataset/names";
import type { Field } from "../tables/redcap";
import { isTick } from "./codings";
import { dictionaryReader } from "./dictionary";
import { withCoding } from "./edits";
import { groupColumns, type Group, type SurveyColumn } from "./groups";
import { readHeadings } from "./headers";
import { itemNames, shortener, toName, withUniqueNames } from "./names";
import type { Question } from "./question";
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

function toQuestion({ columns, coding }: Group, data: Dataset, shorten: ReturnType<typeof shortener>): Question {
  const [first] = columns as [SurveyColumn];
  const fallback = ({ index }: SurveyColumn): string => `q${index + 1}`;
  const stemName = first.stem && toName(shorten(first.stem, 2, LONGEST_STEM), fallback(first));
  const byItem = stemName
    ? itemNames(
        stemName,
        columns.map(({ item = "" }) => item),
      )
    : [];
  // Kobo's own column for each choice has the plain name.
  const ending = coding.kind === "multi-select" && data.columns[first.index + 1]?.name.startsWith(`${data.columns[first.index]!.name}/`) ? "_has" : "";
  const names = columns.map((column, at) =>
    toName(column.code ?? byItem[at] ?? shorten(column.wording, 3, LONGEST_ALONE), fallback(column)),
  );
  const values = poolValues(columns);
  const isSingle = columns.length === 1;
  const question: Question = {
    name: isSingle ? names[0]! + ending : sharedStart(names) || names[0]!,
    wording: isSingle ? first.wording : sharedWording(columns),
    kind: coding.kind,
    answers: [],
    columns: columns.map((column, at) => ({
      index: column.index,
      header: referenceTo(data.columns, column.index),
      name: names[at]!,
      wording: column.wording,
      item: isSingle ? undefined : (column.item ?? column.wording),
      count: total(coding.kind === "checkbox" ? column.values.filter(({ value }) => isTick(value)) : column.values),
    })),
    values: values.length <= MOST_VALUES_HELD || coding.kind === "multi-select" ? values : undefined,
    isLeftOut:
      (values.length === 0 && data.columns[first.index]!.cells.every((cell) => typeof cell !== "object" || !cell)) ||
      undefined,
  };
  return withCoding(question, coding);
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
    ) ?? ""
  );
}
