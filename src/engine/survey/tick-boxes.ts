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

/** With so many ticks for each column, one answer in each is no accident. */
const MANY_TICKS = 3;

/** pandas and Typeform number a header that comes twice. */
const headerOf = ({ item, wording }: SurveyColumn): string => tidy(item ?? wording).replace(/(?<=\D)\.\d+$/, "");

/** Its one value is its tick, even if that is "No" or 0. */
function holdsOwnText(column: SurveyColumn): boolean {
  return column.hasBlanks && column.values.length === 1 && keyOf(column.values[0]!.value) === headerOf(column);
}

function ticksOf(column: SurveyColumn): ValueCount[] {
  return column.values.filter(({ value }) => column.values.length > 3 || holdsOwnText(column) || isTick(value));
}

/** Where headers are codes, each box still shows its own text. It is then the box's item. */
function withItems(run: readonly SurveyColumn[]): readonly SurveyColumn[] {
  const boxes = run.filter(({ values, isForText }) => values.length > 0 && !isForText);
  const texts = poolValues(boxes);
  const areOwnTexts =
    boxes.every(({ values, hasBlanks, entry }) => values.length === 1 && hasBlanks && !entry) &&
    texts.length === boxes.length &&
    texts.length > 2 &&
    texts.every((text, at) => (numberIn(text.value) ?? at) === at) &&
    total(texts) >= texts.length * MANY_TICKS;
  return run.map((column) =>
    areOwnTexts && boxes.includes(column) ? { ...column, item: cellText(column.values[0]!.value) } : column,
  );
}

/** A ticked box holds its own text, as its header does. */
function repeatsHeader(column: SurveyColumn): boolean {
  const header = headerOf(column);
  return ticksOf(column).some(
    ({ value }) => keyOf(value) === header || (keyOf(value).length > 5 && header.includes(keyOf(value))),
  );
}

export function mayBeBox(column: SurveyColumn): boolean {
  const { values, isMetadata, isForText, isTickBox, entry, hasBlanks } = column;
  const ticks = ticksOf(column);
  if (isMetadata || ticks.length > 1 || (entry && entry.choices.length > 1 && !isTickBox)) return false;
  if (isTickBox || repeatsHeader(column)) return true;
  // Beside other values, a box's own "0" or "No" cannot be told from no tick.
  if (values.some(({ value }) => keyOf(value) === tidy(column.item ?? ""))) return false;
  // Yes and No, or 1 and 0, are answers of their own.
  const hasNo =
    values.some(({ value }) => /^(?:n|nein|non?|não|false)$/.test(keyOf(value))) ||
    (values.length === 2 && values.every(({ value }) => keyOf(value) !== "checked" && yesOrNoIn(cellText(value))));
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

/** A lone "No" or 0 is a tick if it is this box's text and no other box holds it, and no tick if neither is so. */
function isClear(column: SurveyColumn, boxes: readonly SurveyColumn[]): boolean {
  const [only, second] = column.values;
  if (!only || second || !column.hasBlanks || column.isTickBox || isTick(only.value)) return true;
  const isInOthers = boxes.some((box) => box !== column && box.values.some(({ value }) => value === only.value));
  return holdsOwnText(column) !== isInOthers;
}

export function tickBoxes(given: readonly SurveyColumn[], hasStem: boolean): Group | undefined {
  const run = hasStem ? withItems(given) : given;
  const all = run.filter((column) => mayBeBox(column) && (column.values.length > 0 || (hasStem && !column.isForText)));
  const candidates = all.filter((column) => isClear(column, all));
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
    // Google Forms writes the name of a grid's one column in each ticked row.
    const isOneText =
      hasStem && values.length === 1 && numbers.length === 0 && new Set(ticks.map(({ count }) => count)).size > 2;
    const areBoxes =
      isOneText || ticks.every(isMark)
        ? hasStem || ticked.length > 2
        : areOwnTexts && areOwnNumbers && !orderedCoding(values);
    if (ticked.length < 2 || !isWholeRun || !areBoxes) return undefined;
  }
  const expected = ticked.some(repeatsHeader)
    ? columns.filter((column) => !ticked.includes(column)).flatMap(({ item }) => item ?? [])
    : [];
  const coding = checkboxCoding(values, columns.length, [...expected, ...ticks.map(({ value }) => value)]);
  return { columns: given.filter((_, at) => columns.includes(run[at]!)), coding };
}
