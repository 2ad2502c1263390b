/** Groups columns into questions. A grid's columns are read together, so that they share their codes. */
import { closestScale } from "../advice/suggest/scale";
import { withBorrowedPoints } from "./borrow-points";
import { categoriesCoding } from "./codings";
import { answerKeys, overlap, together, type Group, type SurveyColumn } from "./group";
import { runs } from "./runs";
import { mayBeBox, tickBoxes } from "./tick-boxes";
import { poolValues, total } from "./values";

const MOST_GRID_ANSWERS = 30;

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

function mayBeItem({ values, isMetadata, isDate, isForText }: SurveyColumn): boolean {
  const isTyped = isForText && total(values) < values.length * 2;
  return values.length > 0 && values.length <= MOST_GRID_ANSWERS && !isMetadata && !isDate && !isTyped;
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
