import { KEPT } from "./codings";
import { dictionaryCoding, type DictionaryEntry } from "./dictionary";
import { guessCoding } from "./guess-kind";
import type { Heading } from "./headers";
import { listedChoices } from "./multi-select";
import type { Coding, ValueCount } from "./question";
import { keyOf, poolValues, saysNothing, total } from "./values";

export interface SurveyColumn extends Heading {
  readonly index: number;
  readonly values: readonly ValueCount[];
  readonly hasBlanks: boolean;
  readonly isDate?: boolean;
  readonly entry?: DictionaryEntry;
}

export interface Group {
  readonly columns: readonly SurveyColumn[];
  readonly coding: Coding;
}

/** Reads columns as one question. */
export function together(columns: readonly SurveyColumn[]): Group {
  const [{ entry, isMetadata, isDate, isForText, choices, wording }] = columns as [SurveyColumn];
  const values = poolValues(columns);
  if (values.length === 0 || isDate) return { columns, coding: KEPT };
  const known = entry && dictionaryCoding(entry, values);
  if (known || isMetadata) return { columns, coding: known ?? KEPT };
  const listed =
    choices &&
    listedChoices(
      choices.map((code) => ({ code, label: code })),
      values,
    );
  if (listed) return { columns, coding: { ...listed, answers: listed.answers.filter(({ count }) => count > 0) } };
  const guess = guessCoding(values, wording);
  // "Other" may also be a row of a grid, or hold an amount.
  const isText =
    isForText && !(guess.kind === "number" || (total(values) >= values.length * 3 && guess.kind !== "categories"));
  return { columns, coding: isText ? KEPT : guess };
}

export const answerKeys = (columns: readonly SurveyColumn[]): Set<string> =>
  new Set(poolValues(columns).flatMap(({ value }) => (saysNothing(value) ? [] : keyOf(value))));

/** The share of the smaller set of answers that the other has too. */
export function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return [...a].filter((key) => b.has(key)).length / Math.min(a.size, b.size);
}
