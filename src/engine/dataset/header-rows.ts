import { isError, type Cell, type Value } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { tidy } from "../cells/tidy";
import { nearestKey } from "../advice/suggest/nearest";
import { recogniseScale } from "../advice/suggest/scale";
import { isNonAnswer } from "../advice/suggest/scales/non-answers";

type Cells = readonly Cell[];

/** How a cell compares with those below it. */
type Verdict = "blank" | "data" | "unclear" | "unusual" | "other-kind" | "sentence" | "heading";

const FOR_FIRST_ROW: Record<Verdict, number> = {
  blank: 0,
  data: -2,
  unclear: 0,
  unusual: 1,
  "other-kind": 2,
  sentence: 2,
  heading: 2,
};
/** Two header rows are rare, and odd answers are not. A row taken for a header goes uncoded, so it needs more evidence. */
const FOR_SECOND_ROW: Record<Verdict, number> = {
  blank: 0,
  data: -4,
  unclear: 0,
  unusual: 0,
  "other-kind": 0.5,
  sentence: 1,
  heading: 2,
};
const ENOUGH_FOR_SECOND_ROW = 2;

/** What survey tools write under a question that has no parts. */
export const PLACEHOLDER = /^(open-ended )?response$/;
/** Three words or more, and a question mark. */
const QUESTION = /^\S+ \S+ [^?]+\?/;
const QUALTRICS_COLUMN = /^(?:start ?date|response ?id)$/i;
const LONGEST_STRAY = 20;
const MOST = 0.8;
/** Recognising scales is slow, and a wider table gives enough evidence without it. */
const MOST_COLUMNS_FOR_SCALES = 8;

/** How many rows of headings stand above the data, judged from the top cells of each column. In doubt, one. */
export function guessHeaderRows(columns: readonly Cells[]): 0 | 1 | 2 {
  if (isFromSurveyTool(columns)) return 2;
  const usesScales = columns.length <= MOST_COLUMNS_FOR_SCALES;
  const first = withNumberedHeadings(
    columns,
    columns.map((column) => judge(column, 0, usesScales)),
  );
  const firstNamed = first.findIndex((found) => found !== "blank");
  const second = columns.map((column, index): Verdict => {
    const found = judge(column, 1, usesScales);
    if (FOR_FIRST_ROW[found] <= 0 || found === "heading") return found;
    const isUnderSharedQuestion = first[index] === "blank" && index > firstNamed;
    if (isUnderSharedQuestion) return "heading";
    // Headings have words, and differ from each other, unlike "<5" or a row of "absent".
    const isRepeat = columns.findIndex((other) => other[1] === column[1]) < index;
    return isRepeat || !/\p{L}/u.test(column[1] as string) ? "unclear" : found;
  });
  if (total(first, FOR_FIRST_ROW) < 0) return 0;
  if (total(second, FOR_SECOND_ROW) >= ENOUGH_FOR_SECOND_ROW) return 2;
  return first.every((found) => found === "blank") ? 0 : 1;
}

/**
 * Qualtrics names its own columns in both rows. SurveyMonkey leaves the second row empty above the ids, and the first
 * above all but one of a question's columns.
 */
function isFromSurveyTool(columns: readonly Cells[]): boolean {
  const isOwnName = (cell: Cell = null): boolean => typeof cell === "string" && QUALTRICS_COLUMN.test(cell);
  const [name = null, below = null, ...ids] = columns[0] ?? [];
  const parts = columns.filter(([upper, lower = null]) => upper === null && lower !== null);
  const hasIds = typeof name === "string" && below === null && ids.length > 0 && !ids.includes(null);
  return columns.some(([upper, lower]) => isOwnName(upper) && isOwnName(lower)) || (hasIds && parts.length > 1);
}

/** Rising numbers beside a heading, as in `person, 1, 2, 3`, are no sign of data, unless the rows below rise too. */
function withNumberedHeadings(columns: readonly Cells[], verdicts: Verdict[]): Verdict[] {
  const isNumbered = columns.map(([cell = null]) => Number.isInteger(numberIn(cell)));
  const stepsIn = (row: number): number[] => {
    const numbers = columns.filter((_, index) => isNumbered[index]).map((cells) => numberIn(cells[row] ?? null) ?? NaN);
    return numbers.slice(1).map((number, index) => number - numbers[index]!);
  };
  const steps = stepsIn(0);
  const rowsBelow = [...(columns[0] ?? []).keys()].slice(1);
  const others = verdicts.filter((_, index) => !isNumbered[index]);
  const evidence = total(others, FOR_FIRST_ROW);
  const rises = (found: number[]) => found.every((step) => step > 0);
  const isEven = steps.length >= (others.length > 0 ? 2 : 4) && steps.every((step) => step === steps[0]);
  const isHeader =
    rises(steps) &&
    (isEven
      ? evidence >= 0 && (evidence > 0 || rowsBelow.some((row) => stepsIn(row).join() !== steps.join()))
      : evidence > 0 && !rises(stepsIn(1)));
  return isHeader ? verdicts.map((verdict, index) => (isNumbered[index] ? "unclear" : verdict)) : verdicts;
}

function total(verdicts: readonly Verdict[], weights: Record<Verdict, number>): number {
  return verdicts.reduce((sum, found) => sum + weights[found], 0);
}

function judge(column: Cells, row: number, usesScales: boolean): Verdict {
  const cell = column[row] ?? null;
  if (cell === null) return "blank";
  const below = column.slice(row + 1).filter((other): other is Value => other !== null && !isError(other));
  const number = numberIn(cell);
  if (number !== undefined) {
    const isUnlike = isYear(number) ? !below.some(isNearYears) : row === 0 && number >= 0 && below.every(isWord);
    return below.length > 0 && isUnlike ? "unclear" : "data";
  }
  return typeof cell === "string" ? judgeText(cell, below, usesScales) : "data";
}

function judgeText(cell: string, below: readonly Value[], usesScales: boolean): Verdict {
  const text = tidy(cell);
  const texts = below.map((value) => tidy(String(value)));
  const distinct = new Set(texts);
  // A tick-box column repeats its own heading wherever the box was ticked.
  if (distinct.has(text)) return distinct.size === 1 ? "unclear" : "data";
  if (PLACEHOLDER.test(text)) return "heading";
  if (isNonAnswer(text)) return "unclear";
  if (below.length === 0) return "unclear";

  const share = (test: (value: Value) => boolean) => below.filter(test).length / below.length;
  const isSentence = text.length > LONGEST_STRAY || text.includes("?");
  if (share((value) => typeof value === "boolean" || numberIn(value) !== undefined) >= MOST) {
    if (QUESTION.test(text)) return "heading";
    return isSentence ? "sentence" : "other-kind";
  }
  if (usesScales && recogniseScale([cell, ...below])?.points.some((point) => point.values.includes(cell)))
    return "data";
  if (usesScales && recogniseScale(below)) {
    if (nearestKey(cell, below) !== undefined) return "data";
    return isSentence ? "heading" : "unusual";
  }
  if (share((value) => /[\d@]/.test(String(value))) >= MOST) {
    if (!/[\d@]/.test(text)) return "other-kind";
    if (share((value) => shape(tidy(String(value))) === shape(text)) >= MOST) return "data";
  }
  if (distinct.size > texts.length / 2) return "unclear";
  return isSentence ? "other-kind" : "unusual";
}

/** "ab-12" and "xyz-7" have one shape. */
function shape(text: string): string {
  return text.replace(/\p{L}+/gu, "a").replace(/\d+/g, "0");
}

function isWord(value: Value): boolean {
  return typeof value === "string" && !/\d/.test(value);
}

function isYear(number: number): boolean {
  return Number.isInteger(number) && number >= 1900 && number <= 2100;
}

function isNearYears(value: Value): boolean {
  const number = numberIn(value) ?? 0;
  return number >= 1000 && number <= 3000;
}
