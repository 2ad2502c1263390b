/** Finds the columns that are tick boxes: one text or mark where ticked, and a blank or 0 where not. */
import { yesOrNoIn } from "../advice/suggest/scales/words";
import { numberIn } from "../cells/numbers";
import { cellText } from "../cells/text";
import { tidy } from "../cells/tidy";
import { checkboxCoding, isTick } from "./codings";
import type { Group, SurveyColumn } from "./group";
import { orderedCoding } from "./guess-kind";
import type { ValueCount } from "./question";
import { keyOf, poolValues, total } from "./values";

const TICK_MARK = /^(?:1|x|✓|✔|on|quoted)$/;

function ticksOf({ values }: SurveyColumn): ValueCount[] {
  return values.length > 3 ? [...values] : values.filter(({ value }) => isTick(value));
}

/** A ticked box holds its own text, as its header does. */
function repeatsHeader(column: SurveyColumn): boolean {
  const header = tidy(column.item ?? column.wording);
  return ticksOf(column).some(
    ({ value }) => keyOf(value) === header || (keyOf(value).length > 5 && header.includes(keyOf(value))),
  );
}

export function mayBeBox(column: SurveyColumn): boolean {
  const { values, isMetadata, isForText, isTickBox, entry, hasBlanks } = column;
  const ticks = ticksOf(column);
  if (isMetadata || ticks.length > 1 || (entry && entry.choices.length > 1 && !isTickBox)) return false;
  if (isTickBox || repeatsHeader(column)) return true;
  // A box whose text is "0" or "No" would look as if nobody ticked it.
  if (values.some(({ value }) => keyOf(value) === tidy(column.item ?? ""))) return false;
  // Yes and No, or 1 and 0, are answers of their own.
  const hasNo = values.some(({ value }) => /^(?:n|nein|non?|não|false)$/.test(keyOf(value)));
  const isOneAndZero =
    values.some(({ value }) => numberIn(value) === 0) &&
    ticks.every(({ value }) => numberIn(value) === 1) &&
    ticks.length > 0;
  const isTyped =
    isForText &&
    ticks.length > 0 &&
    !isMark(ticks[0]!) &&
    ticks[0]!.count < 3 &&
    !/^other/.test(keyOf(ticks[0]!.value));
  return !hasNo && !isOneAndZero && !isTyped && (hasBlanks || column.stem !== undefined);
}

/** What a tool writes in any ticked box. */
export function isMark({ value }: ValueCount): boolean {
  return TICK_MARK.test(keyOf(value)) || yesOrNoIn(cellText(value)) === "yes";
}

export function tickBoxes(run: readonly SurveyColumn[], hasStem: boolean): Group | undefined {
  const candidates = run.filter(
    (column) => mayBeBox(column) && (column.values.length > 0 || (hasStem && !column.isForText)),
  );
  // Beside boxes that hold their headers, a column with one other text is a question that few people answered.
  const isOdd = (column: SurveyColumn): boolean => !repeatsHeader(column) && (!hasStem || total(ticksOf(column)) === 1);
  const columns = candidates.some(repeatsHeader)
    ? candidates.filter((column) => column.isTickBox || !isOdd(column))
    : candidates;
  const ticked = columns.filter((column) => ticksOf(column).length > 0);
  const values = poolValues(columns);
  const ticks = ticked.flatMap(ticksOf);
  if (!ticked.some((column) => column.isTickBox || repeatsHeader(column))) {
    // One answer in each column also happens in a grid that few people filled in.
    const isWholeRun = run.every(
      (column) => columns.includes(column) || column.isForText || column.values.length === 0,
    );
    const areOwnTexts =
      new Set(ticks.map(({ value }) => keyOf(value))).size === ticks.length &&
      (hasStem || ticks.every(({ count }) => count > 1));
    // Exports of codes put a box's own number in it. Any other number is an answer.
    const numbers = ticks.flatMap(({ value }) => numberIn(value) ?? []);
    const areOwnNumbers = numbers.every((number, at) => number > (numbers[at - 1] ?? 0) && number <= run.length);
    const areBoxes = ticks.every(isMark)
      ? hasStem || ticked.length > 2
      : areOwnTexts && areOwnNumbers && !orderedCoding(values);
    if (ticked.length < 2 || !isWholeRun || !areBoxes) return undefined;
  }
  const expected = ticked.some(repeatsHeader)
    ? columns.filter((column) => !ticked.includes(column)).flatMap(({ item }) => item ?? [])
    : [];
  return { columns, coding: checkboxCoding(values, columns.length, expected) };
}
