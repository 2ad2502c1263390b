/** Codes and labels from a dictionary, or from a .sav or .dta file. They beat any guess. */
import { recogniseScale } from "../advice/suggest/scale";
import { isNonAnswer } from "../advice/suggest/scales/non-answers";
import type { Value } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { cellText } from "../cells/text";
import { tidy } from "../cells/tidy";
import type { Column } from "../dataset/column";
import type { Label } from "../rules/rule";
import { checkboxColumn, type Field } from "../tables/redcap";
import { asNonAnswer, asNumbers, KEPT, nonAnswersLast, quoted } from "./codings";
import { plain, type Heading } from "./headers";
import { listedChoices } from "./multi-select";
import type { Coding, QuestionAnswer, ValueCount } from "./question";
import { keyOf, toAnswer, toAnswers } from "./values";

/** What is known of one column. */
export interface DictionaryEntry {
  readonly choices: readonly Label[];
  readonly missingCodes: readonly Value[];
  readonly type: string;
  readonly multiple: boolean;
}

const NUMBER_TYPES = ["integer", "decimal", "range", "slider"];
const TEXT_TYPES = ["notes", "note", "file", "image", "audio", "geopoint", "barcode", "date", "time", "dateTime"];
const FEW_UNLISTED = 5;

/** Finds each column's field by its name. Kobo may put groups before the name, and a tick box has its choice after it. */
export function dictionaryReader(
  fields: readonly Field[],
): (column: Column, heading: Heading) => { heading: Heading; entry?: DictionaryEntry } {
  const byName = new Map(fields.map((field) => [tidy(field.name), field]));
  const find = (name: string): Field | undefined =>
    byName.get(tidy(name)) ?? byName.get(tidy(name.replace(/^.*\//, "")));
  return (column, heading) => {
    const parentName = /^(.+)(?:\/|___)/.exec(column.name)?.[1];
    const parent = parentName === undefined ? undefined : find(parentName);
    const choice = parent?.multiple
      ? parent.choices.find(({ code }) =>
          [checkboxColumn(parentName!, code), `${parentName}/${code}`].includes(column.name),
        )
      : undefined;
    if (parent && choice) {
      const [stem, item] = [plain(parent.wording) || parent.name, plain(choice.label)];
      return { heading: { ...heading, stem, item, wording: `${stem} - ${item}`, isTickBox: true, isForText: false } };
    }
    const field = find(column.name);
    const choices = (field?.choices.length ? field.choices : column.labels) ?? [];
    const missingCodes = field?.missingCodes ?? column.missingCodes ?? [];
    if (!field && choices.length + missingCodes.length === 0) return { heading };
    return {
      heading: { ...heading, wording: plain(field?.wording ?? "") || heading.wording },
      entry: { choices, missingCodes, type: field?.type ?? "", multiple: field?.multiple ?? false },
    };
  };
}

/** Nothing if the entry says too little. */
export function dictionaryCoding(entry: DictionaryEntry, values: readonly ValueCount[]): Coding | undefined {
  const { choices, missingCodes, type, multiple } = entry;
  if (TEXT_TYPES.includes(type)) return KEPT;
  if (multiple && choices.length > 0) return listedChoices(choices, values);
  if (choices.length + missingCodes.length === 0) return NUMBER_TYPES.includes(type) ? asNumbers(values) : undefined;

  const isMissing = (code: Value): boolean => missingCodes.some((other) => keyOf(other) === keyOf(code));
  const { answers, unlisted } = listedAnswers(choices, values, isMissing);
  const others = unlisted.filter(({ label }) => !isMissing(label));
  const declared = unlisted.filter(({ label }) => isMissing(label)).map(asNonAnswer);
  const points = answers.filter(({ isNonAnswer: isDeclared, label }) => !isDeclared && !isNonAnswer(label));
  const withoutNonAnswers = answers.map((answer) => (points.includes(answer) ? answer : asNonAnswer(answer)));
  const ownCodes = others.map((answer) => ({ ...answer, code: numberIn(answer.label) ?? null }));

  const ordered = orderOf(answers, ownCodes);
  if (ordered)
    return { ...ordered, answers: nonAnswersLast([...ordered.answers, ...declared]), isFromDictionary: true };
  if (
    ownCodes.every(({ code }) => code !== null) &&
    (points.length < 2 ||
      points.every(({ label, code }) => numberIn(label) === code) ||
      others.length > Math.max(FEW_UNLISTED, points.length))
  ) {
    return { kind: "number", answers: nonAnswersLast([...withoutNonAnswers, ...declared]), isFromDictionary: true };
  }
  if (points.length === 0) return undefined;
  let last = Math.max(0, ...[...answers, ...ownCodes].map(({ code }) => code ?? 0));
  const added = ownCodes.map((answer) => ({ ...answer, code: answer.code ?? ++last }));
  const review =
    others.length > 0 ? `The dictionary does not list ${quoted(others.map(({ label }) => label))}.` : undefined;
  return {
    kind: "categories",
    answers: nonAnswersLast([...answers, ...added, ...declared]),
    review,
    isFromDictionary: true,
  };
}

/** Numbers stay. Codes that are words are numbered in the dictionary's order. The data may hold codes or labels. */
function listedAnswers(
  choices: readonly Label[],
  values: readonly ValueCount[],
  isMissing: (code: Value) => boolean,
): { answers: QuestionAnswer[]; unlisted: QuestionAnswer[] } {
  const key = (value: Value): string | number => numberIn(value) ?? keyOf(value);
  const places = new Map([
    ...choices.map(({ label }, at) => [key(label), at] as const),
    ...choices.map(({ code }, at) => [key(code), at] as const),
  ]);
  const groups = new Map<number | undefined, ValueCount[]>();
  for (const one of values) {
    const place = places.get(key(one.value));
    if (!groups.get(place)?.push(one)) groups.set(place, [one]);
  }
  // Stata's .a to .z are missing values too.
  const isDeclared = (code: Value): boolean => isMissing(code) || /^\.[a-z]$/.test(cellText(code));
  const areNumbers = choices.every(({ code }) => isDeclared(code) || numberIn(code) !== undefined);
  const answers = choices.map(({ code, label }, at): QuestionAnswer => {
    const found = toAnswer(groups.get(at) ?? [], plain(label) || cellText(code));
    const answer = {
      ...found,
      values: [...new Set([code, ...found.values])],
      code: areNumbers ? (numberIn(code) ?? null) : at + 1,
    };
    return isDeclared(code) ? asNonAnswer(answer) : answer;
  });
  return { answers, unlisted: toAnswers(groups.get(undefined) ?? []) };
}

/** The labels must form a scale whose codes only rise or only fall. Any code between its ends is a point. */
function orderOf(answers: readonly QuestionAnswer[], unlisted: readonly QuestionAnswer[]): Coding | undefined {
  const scale = recogniseScale(answers.flatMap(({ label, isNonAnswer: isDeclared }) => (isDeclared ? [] : label)));
  if (!scale) return undefined;
  const points = scale.points.flatMap(({ values }) => answers.filter(({ label }) => values.includes(label)));
  const codes = points.map(({ code }) => code!);
  const isInside = ({ code }: QuestionAnswer): boolean =>
    code !== null && code > Math.min(...codes) && code < Math.max(...codes);
  const others = answers.filter((answer) => !points.includes(answer));
  const nonAnswers = others.filter((answer) => !isInside(answer)).map(asNonAnswer);
  if (scale.isYesNo && points.length === 2 && unlisted.length === 0) {
    const areWords = points.every(({ values: [code] }) => numberIn(code!) === undefined);
    const isZeroOne = areWords || points.every(({ code }, at) => code === at);
    return isZeroOne
      ? { kind: "yes-no", answers: [...points.map((point, code) => ({ ...point, code })), ...nonAnswers] }
      : undefined;
  }
  const runs = (sign: number): boolean => codes.every((code, at) => at === 0 || sign * (code - codes[at - 1]!) > 0);
  if (scale.isYesNo || !(runs(1) || runs(-1)) || !unlisted.every(isInside)) return undefined;
  return {
    kind: "scale",
    answers: [...[...points, ...others.filter(isInside), ...unlisted].sort((a, b) => a.code! - b.code!), ...nonAnswers],
  };
}
