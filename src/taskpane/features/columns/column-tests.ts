/* A condition as the Only where card shows it: a list of tests, each of one column. */
import { isoToSerial, serialToIso } from "../../../engine/cells";
import {
  allOf,
  anyOf,
  isComputation,
  isDate,
  isTest,
  not,
  type Expression,
  type RowCondition,
} from "../../../engine/rules";
import { asDate } from "../../store/edit/dates";
import { readNumberBox, showCell } from "../../ui/cell-text";
import { locale } from "../../ui/locale";
import { isOneOf, type Answer } from "./answers";

export interface ColumnTest {
  /** With the test before it. `and` is applied first. */
  readonly join: "and" | "or";
  /** Its index in the table. Absent until one is chosen. */
  readonly column?: number;
  readonly kind: "is" | "not" | "between";
  /** For a range, only the blank can be ticked. */
  readonly ticked: readonly Pick<Answer, "value" | "isDate">[];
  /** As typed. An empty end is open. */
  readonly low: string;
  readonly high: string;
}

export const NEW_TEST: ColumnTest = { join: "and", kind: "is", ticked: [], low: "", high: "" };

const NO_ROWS = anyOf([]);

/** Tests that are not filled in are skipped. With no others, no row matches, so a half-made condition changes nothing. */
export function conditionOf(tests: readonly ColumnTest[]): RowCondition {
  if (tests.some(rangeMistake)) return NO_ROWS;
  const groups: RowCondition[][] = [[]];
  for (const test of tests) {
    if (test.join === "or") groups.push([]);
    groups.at(-1)!.push(...conditionsOfTest(test));
  }
  return anyOf(groups.filter((group) => group.length > 0).map(allOf));
}

function conditionsOfTest({ column, kind, ticked, low, high }: ColumnTest): RowCondition[] {
  if (column === undefined) return [];
  const listed = ticked.length > 0 ? [isOneOf(column, ticked)] : [];
  if (kind !== "between") return kind === "not" ? listed.map(not) : listed;
  const compare = (operator: ">=" | "<=", typed: string): RowCondition[] =>
    typed.trim() ? [{ kind: "compare", operator, left: { kind: "cell", column }, right: readEnd(typed)! }] : [];
  const ends = [...compare(">=", low), ...compare("<=", high)];
  const parts = ends.length > 0 ? [allOf(ends), ...listed] : listed;
  return parts.length > 0 ? [anyOf(parts)] : [];
}

function readEnd(typed: string): Expression | undefined {
  const day = isoToSerial(typed, locale.is1904);
  return day === undefined ? readNumberBox(typed) : asDate(day);
}

export function rangeMistake({ kind, low, high }: ColumnTest): string | undefined {
  if (kind !== "between") return undefined;
  const wrong = [low, high].find((typed) => typed.trim() && readEnd(typed) === undefined);
  if (wrong) return `"${wrong}" is not a number. Write it like ${showCell(1234.5)}.`;
  const [from, to] = [low, high].map(readEnd).map((end) => (isDate(end) ? end.serial : Number(end)));
  return from! > to! ? "The first value is higher than the second. Swap them." : undefined;
}

/** The inverse of `conditionOf`. Undefined for a condition that only text can say. */
export function testsOf(condition: RowCondition): ColumnTest[] | undefined {
  if (condition.kind === "true" && condition.value === false) return [NEW_TEST];
  const single = testOf(condition);
  if (single) return [single];
  if (!("parts" in condition)) return undefined;
  const { kind, parts } = condition;
  const tests: ColumnTest[] = [];
  for (let at = 0; at < parts.length; at++) {
    // A range, or values with blanks, is two parts in a row.
    const pair = testOf({ kind, parts: parts.slice(at, at + 2) });
    const [first, ...rest] = pair ? [pair] : (testsOf(parts[at]!) ?? []);
    if (first?.column === undefined || rest.some(({ join }) => join === "or")) return undefined;
    tests.push({ ...first, join: at === 0 ? "and" : kind }, ...rest);
    if (pair) at++;
  }
  return tests;
}

function testOf(condition: RowCondition): ColumnTest | undefined {
  switch (condition.kind) {
    case "missing":
      return condition.extended ? undefined : on(condition.value, { ticked: [{ value: null, isDate: false }] });
    case "in": {
      const ticked = condition.list.flatMap((key) => {
        if (!isTest(key)) return { value: key, isDate: false };
        return key.kind === "equals" && isDate(key.value) ? { value: key.value.serial, isDate: true } : [];
      });
      return ticked.length === condition.list.length ? on(condition.value, { ticked }) : undefined;
    }
    case "compare": {
      const { operator, left, right } = condition;
      const range = (ends: Partial<ColumnTest>) => on(left, { kind: "between", ...ends });
      // `<=` a date is read as `<` the next day.
      if (isDate(right) && operator === "<") return range({ high: serialToIso(right.serial - 1, locale.is1904) });
      const end = isDate(right) ? right.iso : typeof right === "number" ? showCell(right) : undefined;
      if (end === undefined) return undefined;
      return operator === ">=" ? range({ low: end }) : operator === "<=" ? range({ high: end }) : undefined;
    }
    case "not": {
      const test = testOf(condition.of);
      return test?.kind === "is" ? { ...test, kind: "not" } : undefined;
    }
    case "and":
    case "or":
      return condition.parts.length === 2 ? joined(condition.kind, condition.parts.map(testOf)) : undefined;
    case "true":
      return undefined;
  }
}

function on(subject: Expression, test: Partial<ColumnTest>): ColumnTest | undefined {
  const isColumn = isComputation(subject) && subject.kind === "cell";
  return isColumn ? { ...NEW_TEST, ...test, column: subject.column } : undefined;
}

function joined(join: ColumnTest["join"], [a, b]: (ColumnTest | undefined)[]): ColumnTest | undefined {
  if (!a || !b || a.column !== b.column) return undefined;
  if (join === "and") {
    const areEnds = a.low && !a.high && b.high && !b.low && a.ticked.length + b.ticked.length === 0;
    return areEnds ? { ...a, high: b.high } : undefined;
  }
  const addsBlank = a.kind !== "not" && b.kind === "is" && b.ticked.every(({ value }) => value === null);
  return addsBlank ? { ...a, ticked: [...a.ticked, ...b.ticked] } : undefined;
}
