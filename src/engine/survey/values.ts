/** The distinct values of columns, with their counts. */
import { isNonAnswer, isNonAnswerCode } from "../advice/suggest/scales/non-answers";
import { isError, type Cell, type Value } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { tally } from "../cells/tally";
import { cellText } from "../cells/text";
import { tidy } from "../cells/tidy";
import type { QuestionAnswer, ValueCount } from "./question";

export const keyOf = (value: Value): string => tidy(cellText(value));

export const total = (counts: readonly { readonly count: number }[]): number =>
  counts.reduce((sum, { count }) => sum + count, 0);

/** Without blanks and errors, which every step leaves as they are. */
export function countValues(cells: readonly Cell[]): ValueCount[] {
  const isValue = (cell: Cell): boolean =>
    cell !== null && !isError(cell) && (typeof cell !== "string" || /\S/.test(cell));
  return tally(cells).filter((one): one is ValueCount => isValue(one.value));
}

export function poolValues(columns: readonly { readonly values: readonly ValueCount[] }[]): readonly ValueCount[] {
  if (columns.length === 1) return columns[0]!.values;
  const counts = new Map<Value, number>();
  for (const { values } of columns)
    for (const { value, count } of values) counts.set(value, (counts.get(value) ?? 0) + count);
  return [...counts].map(([value, count]) => ({ value, count }));
}

/** An answer for each set of spellings that match one another, labelled with the commonest. They have no codes yet. */
export function toAnswers(values: readonly ValueCount[]): QuestionAnswer[] {
  const spellings = new Map<string, ValueCount[]>();
  for (const one of values) {
    const key = keyOf(one.value);
    if (!spellings.get(key)?.push(one)) spellings.set(key, [one]);
  }
  return [...spellings.values()].map((same) => toAnswer(same));
}

export function toAnswer(spellings: readonly ValueCount[], label?: string): QuestionAnswer {
  const values = spellings.toSorted((a, b) => b.count - a.count).map(({ value }) => value);
  return {
    label: label ?? cellText(values[0]!).trim().replace(/\s+/g, " "),
    values,
    count: total(spellings),
    code: null,
  };
}

/** What Qualtrics writes for a question that was seen but not answered. */
export function isSkipCode(value: Value): boolean {
  return isNonAnswerCode(value) && numberIn(value)! < -9;
}

export function saysNothing(value: Value): boolean {
  return isNonAnswerCode(value) || isNonAnswer(value);
}

/** The share of respondents whose value passes the test. */
export function shareOf(values: readonly ValueCount[], test: (value: Value) => boolean): number {
  return total(values.filter(({ value }) => test(value))) / total(values);
}
