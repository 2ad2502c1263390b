/** Groups columns into questions. A grid's columns are read together, so that they share their codes. */
import { closestScale, recogniseScale } from "../advice/suggest/scale";
import { yesOrNoIn } from "../advice/suggest/scales/words";
import { numberIn } from "../cells/numbers";
import { cellText } from "../cells/text";
import { tidy } from "../cells/tidy";
import { categoriesCoding, checkboxCoding, isTick, KEPT, scaleCoding } from "./codings";
import { dictionaryCoding, type Entry } from "./dictionary";
import { guessCoding, orderedCoding } from "./guess-kind";
import type { Heading } from "./headers";
import type { Coding, ValueCount } from "./question";
import { keyOf, poolValues, saysNothing, total } from "./values";

export interface SurveyColumn extends Heading {
  readonly index: number;
  readonly values: readonly ValueCount[];
  readonly hasBlanks: boolean;
  readonly isDate?: boolean;
  readonly entry?: Entry;
}

export interface Group {
  readonly columns: readonly SurveyColumn[];
  readonly coding: Coding;
}

const MOST_GRID_ANSWERS = 30;
const TICK_MARK = /^(?:1|x|✓|✔|on|quoted)$/;

/** Yields after each piece of work, so that the caller can pause. */
export function* groupColumns(columns: readonly SurveyColumn[]): Generator<undefined, Group[]> {
  const groups: Group[] = [];
  for (const run of runs(columns, (a, b) => a.stem === b.stem && a.isTickBox === b.isTickBox)) {
    const hasStem = run[0]!.stem !== undefined;
    const boxes = hasStem ? [run] : runs(run, (a, b) => mayBeBox(a) && mayBeBox(b));
    const grouped = boxes.flatMap((some) => tickBoxes(some, hasStem) ?? []);
    const taken = new Set(grouped.flatMap((group) => group.columns));
    const rest = run.filter((column) => !taken.has(column));
    const items = rest.filter(mayBeItem);
    groups.push(...grouped, ...(hasStem ? yield* grids(items) : yield* neighbours(items)));
    for (const column of rest.filter((one) => !items.includes(one))) {
      groups.push(together([column]));
      yield;
    }
  }
  return withBorrowedPoints(groups).sort((a, b) => a.columns[0]!.index - b.columns[0]!.index);
}

/** A point that nobody chose in one question may show in another, and then both get the same codes. */
function withBorrowedPoints(groups: readonly Group[]): Group[] {
  const scales = groups.filter(({ coding }) => coding.kind === "scale" && !coding.isFromDictionary);
  const keys = new Map(scales.map((group) => [group, answerKeys(group.columns)]));
  return groups.map((group) => {
    const own = keys.get(group);
    if (!own) return group;
    const isGuessed = group.coding.answers.some(({ count }) => count === 0);
    const larger = scales.filter((other) => keys.get(other)!.size > own.size && overlap(own, keys.get(other)!) === 1);
    const lender = larger
      .sort((a, b) => keys.get(b)!.size - keys.get(a)!.size)
      .find((other) => isGuessed || lacksOneEnd(own, other));
    const values = poolValues(group.columns);
    const scale = lender && recogniseScale(poolValues([...group.columns, ...lender.columns]).map(({ value }) => value));
    return scale ? { ...group, coding: scaleCoding(scale, values) } : group;
  });
}

function lacksOneEnd(keys: ReadonlySet<string>, { coding }: Group): boolean {
  const isLacking = coding.answers.flatMap(({ values, code }) =>
    code === null ? [] : !values.some((value) => keys.has(keyOf(value))),
  );
  return isLacking.filter(Boolean).length === 1 && (isLacking[0]! || isLacking.at(-1)!);
}

function runs<Item>(items: readonly Item[], belong: (before: Item, next: Item) => boolean): Item[][] {
  const found: Item[][] = [];
  items.forEach((item, at) => (at > 0 && belong(items[at - 1]!, item) ? found.at(-1)!.push(item) : found.push([item])));
  return found;
}

function together(columns: readonly SurveyColumn[]): Group {
  const [{ entry, isMetadata, isDate, isForText }] = columns as [SurveyColumn];
  const values = poolValues(columns);
  if (values.length === 0 || isDate) return { columns, coding: KEPT };
  const known = entry && dictionaryCoding(entry, values);
  if (known || isMetadata) return { columns, coding: known ?? KEPT };
  const guess = guessCoding(values);
  // "Other" may also be a row of a grid, or hold an amount.
  const isText =
    isForText && !(guess.kind === "number" || (total(values) >= values.length * 3 && guess.kind !== "categories"));
  return { columns, coding: isText ? KEPT : guess };
}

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

function mayBeBox(column: SurveyColumn): boolean {
  const { values, isMetadata, isForText, isTickBox, entry, hasBlanks } = column;
  const ticks = ticksOf(column);
  if (isMetadata || ticks.length > 1 || (entry && entry.choices.length > 2)) return false;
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

function tickBoxes(run: readonly SurveyColumn[], hasStem: boolean): Group | undefined {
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
    const areBoxes = ticks.every(isMark) ? hasStem || ticked.length > 2 : areOwnTexts && !orderedCoding(values);
    if (ticked.length < 2 || !isWholeRun || !areBoxes) return undefined;
  }
  const expected = ticked.some(repeatsHeader)
    ? columns.filter((column) => !ticked.includes(column)).flatMap(({ item }) => item ?? [])
    : [];
  return { columns, coding: checkboxCoding(values, columns.length, expected) };
}

function mayBeItem({ values, isMetadata, isDate, isForText }: SurveyColumn): boolean {
  const isTyped = isForText && total(values) < values.length * 2;
  return values.length > 0 && values.length <= MOST_GRID_ANSWERS && !isMetadata && !isDate && !isTyped;
}

const answerKeys = (columns: readonly SurveyColumn[]): Set<string> =>
  new Set(poolValues(columns).flatMap(({ value }) => (saysNothing(value) ? [] : keyOf(value))));

/** The share of the smaller set of answers that the other has too. */
function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return [...a].filter((key) => b.has(key)).length / Math.min(a.size, b.size);
}

const hasSameEntry = (a: SurveyColumn, b: SurveyColumn): boolean => JSON.stringify(a.entry) === JSON.stringify(b.entry);
const isOrdered = ({ coding }: Group): boolean => coding.kind === "scale" || coding.kind === "yes-no";

/** Columns under one question. */
function* grids(items: readonly SurveyColumn[]): Generator<undefined, Group[]> {
  if (items.length === 0) return [];
  const whole = items.every((item) => hasSameEntry(item, items[0]!)) ? together(items) : undefined;
  if (whole && isOrdered(whole)) return [whole];
  const alike: SurveyColumn[][] = [];
  for (const item of items) {
    const keys = answerKeys([item]);
    const home = alike.find((others) => hasSameEntry(others[0]!, item) && !(overlap(answerKeys(others), keys) < 0.5));
    if (!home?.push(item)) alike.push([item]);
    yield;
  }
  const groups: Group[] = [];
  for (const columns of alike) {
    const grid = together(columns);
    const isOneQuestion =
      columns.length === 1 || isOrdered(grid) || grid.coding.isFromDictionary || grid.coding.kind === "number";
    groups.push(...(isOneQuestion ? [grid] : yield* unclearGrid(grid)));
  }
  return groups;
}

/** An answer with no sure place that several columns have was offered in all, so no column's codes are sure. */
function* unclearGrid({ columns, coding }: Group): Generator<undefined, Group[]> {
  const apart = yield* neighbours(columns);
  if (coding.kind !== "categories") return apart;
  const values = poolValues(columns);
  const strays = closestScale(values.map(({ value }) => value))?.strays;
  const withStrays = columns.filter((column) => column.values.some(({ value }) => strays?.includes(value)));
  const isClearApart = apart.every(isOrdered) || (withStrays.length === 1 && apart.some(isOrdered));
  return isClearApart ? apart : [{ columns, coding: categoriesCoding(values) }];
}

/** Questions that follow one another on the same scale are read together too. */
function* neighbours(items: readonly SurveyColumn[]): Generator<undefined, Group[]> {
  const groups: Group[] = [];
  const size = ({ coding }: Group): number =>
    coding.kind === "scale" ? coding.answers.filter(({ code }) => code !== null).length : 0;
  for (const item of items) {
    const [last, alone] = [groups.at(-1), together([item])];
    const previous = last?.columns.at(-1);
    const mayJoin =
      last &&
      previous!.index === item.index - 1 &&
      hasSameEntry(previous!, item) &&
      [last, alone].some(size) &&
      [last, alone].every((group) => size(group) > 0 || isSparse(group)) &&
      overlap(answerKeys(last.columns), answerKeys([item])) >= 0.5;
    const joined = mayJoin ? together([...last.columns, item]) : undefined;
    const isSameScale = joined && size(joined) > 0 && size(joined) <= Math.max(size(last!), size(alone));
    groups.splice(isSameScale ? -1 : groups.length, 1, isSameScale ? joined : alone);
    yield;
  }
  return groups;
}

/** Too few distinct answers to show a scale. A column in which all rows agree is more likely a consent box. */
function isSparse({ columns: [column], coding }: Group): boolean {
  return coding.kind !== "number" && coding.kind !== "yes-no" && (column!.hasBlanks || column!.values.length > 1);
}
