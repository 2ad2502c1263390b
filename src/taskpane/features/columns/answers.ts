import { recogniseScale } from "../../../engine/advice";
import {
  compareCells,
  isError,
  isMissing,
  numberIn,
  tidy,
  toFifteenDigits,
  type Cell,
  type Value,
} from "../../../engine/cells";
import { anyOf, type RowCondition } from "../../../engine/rules";
import { distinctOf } from "../../../engine/steps";
import type { DataColumn } from "../../../excel";
import { conditionFor } from "../../store/edit/rule-text";

/** A value of a column, with every spelling that a condition treats as equal to it. `null` is any blank. */
export interface Answer {
  readonly value: Value | null;
  readonly isDate: boolean;
  count: number;
}

export interface ColumnAnswers {
  /** In order, with the blank last. */
  readonly answers: readonly Answer[];
  /** Undefined for a row that is left out, or has an error that no condition can test. */
  at(row: number): Answer | undefined;
}

export function answersIn({ cells, leftOut, isDate }: DataColumn): ColumnAnswers {
  const { values, places } = distinctOf(cells);
  const present = new Set(values);
  const byKey = new Map<Cell, Answer>();
  const byPlace = values.map((cell) => {
    if (isError(cell) && !isMissing(cell)) return undefined;
    const value = isError(cell) ? null : plainValue(cell, present);
    const key = keyOf(value);
    if (!byKey.has(key)) byKey.set(key, { value, isDate: isDate && typeof value === "number", count: 0 });
    return byKey.get(key);
  });
  const at = (row: number): Answer | undefined => (leftOut.has(row) ? undefined : byPlace[places[row]!]);
  for (let row = 0; row < cells.length; row++) {
    const answer = at(row);
    if (answer) answer.count++;
  }
  return { answers: inOrder([...byKey.values()].filter(({ count }) => count > 0)), at };
}

/** "5" is listed as 5 only if the column has that number too, since "1.1" and "1.10" are different texts. */
function plainValue(value: Value | null, present: ReadonlySet<Cell>): Value | null {
  if (typeof value !== "string") return value;
  const text = tidy(value);
  const spelled = text === "true" || text === "false" ? text === "true" : numberIn(value);
  return text === "" ? null : spelled !== undefined && present.has(spelled) ? spelled : value;
}

/** Equal texts, and equal numbers, have the same key. */
export function keyOf(value: Value | null): Cell {
  return typeof value === "string" ? tidy(value) : typeof value === "number" ? toFifteenDigits(value) : value;
}

function inOrder(answers: Answer[]): Answer[] {
  const points = recogniseScale(answers.map(({ value }) => value))?.points ?? [];
  const rank = ({ value }: Answer): number => {
    const point = points.findIndex(({ values }) => values.includes(value!));
    return point >= 0 ? point : points.length + Number(value === null);
  };
  return answers.sort((a, b) => rank(a) - rank(b) || compareCells(a.value, b.value));
}

/** The condition that the column with this index has one of these values. */
export function isOneOf(column: number, answers: readonly Pick<Answer, "value" | "isDate">[]): RowCondition {
  const value = { kind: "cell", column } as const;
  const list = answers.filter((answer) => answer.value !== null).map(conditionFor);
  const parts: RowCondition[] = list.length > 0 ? [{ kind: "in", value, list }] : [];
  return anyOf(list.length < answers.length ? [...parts, { kind: "missing", value }] : parts);
}
