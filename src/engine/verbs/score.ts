import { CellError, INVALID_VALUE, isError, isMissing, NOT_AVAILABLE, type Cell } from "../cells/cell";
import { numberIn, toFifteenDigits, type DecimalMark } from "../cells/numbers";
import { counted, listed, quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { Mistake } from "../mistake";
import { checkScaleEnds } from "./reverse";

/** The answers to the items of a scale, a row for each respondent. Rows and items count from 0. */
export interface Items {
  readonly rows: number;
  readonly count: number;
  readonly cell: (row: number, item: number) => Cell;
}

export interface ItemSettings {
  /** Positions from 1. It needs `low` and `high`. */
  readonly reversed?: readonly number[];
  readonly low?: number;
  readonly high?: number;
  readonly decimal?: DecimalMark;
}

export type ScoreMethod = "mean" | "sum" | "answered";

export interface ScoreSettings extends ItemSettings {
  readonly how?: ScoreMethod;
  /** A row with fewer answers is blank. */
  readonly minimum?: number;
}

const METHODS = ["mean", "sum", "answered", "alpha"] as const;

export function parseScoreMethod(text: string): ScoreMethod | "alpha" {
  const method = METHODS.find((known) => known === tidy(text));
  if (method) return method;
  throw new Mistake(`how cannot be ${quoteCell(text)}. Write ${listed(METHODS, "or")}.`);
}

export function itemColumns(columns: readonly (readonly Cell[])[]): Items {
  return { rows: columns[0]?.length ?? 0, count: columns.length, cell: (row, item) => columns[item]![row] ?? null };
}

export function defaultMinimum(how: ScoreMethod, itemCount: number): number {
  return { mean: Math.ceil(itemCount / 2), sum: itemCount, answered: 0 }[how];
}

/** Each row's score. Rows are independent, so a table can be scored in batches; with no rows it checks the settings. */
export function score(items: Items, settings: ScoreSettings = {}): Cell[] {
  const { rows, count } = items;
  const { how = "mean", minimum = defaultMinimum(how, count) } = settings;
  const reader = new AnswerReader(items, settings);
  if (!Number.isInteger(minimum) || minimum < 0 || minimum > count) {
    throw new Mistake(`minimum is ${minimum}. Give a whole number from 0 to ${count}, the number of items.`);
  }
  const scores = new Array<Cell>(rows);
  for (let row = 0; row < rows; row++) {
    const error = reader.read(row);
    const { answered, sum } = reader;
    if (error || answered < minimum) scores[row] = error ?? null;
    else if (how === "mean") scores[row] = answered > 0 ? sum / answered : null;
    else scores[row] = how === "sum" ? sum : answered;
  }
  return scores;
}

/** Reads one row at a time into its own fields, so that a million rows make no garbage. */
export class AnswerReader {
  /** The row's answers, after reversing. The places of unanswered items are not cleared. */
  readonly answers: Float64Array;
  answered = 0;
  sum = 0;
  private readonly isReversed: Uint8Array;
  private readonly low: number;
  private readonly high: number;

  constructor(
    private readonly items: Items,
    private readonly settings: ItemSettings,
  ) {
    checkItems(items.count, settings);
    this.answers = new Float64Array(items.count);
    this.isReversed = new Uint8Array(items.count);
    for (const position of settings.reversed ?? []) this.isReversed[position - 1] = 1;
    this.low = settings.low ?? -Infinity;
    this.high = settings.high ?? Infinity;
  }

  /** Returns the row's first problem, if it has one. */
  read(row: number): CellError | undefined {
    const { answers, isReversed, low, high } = this;
    const { cell } = this.items;
    let answered = 0;
    let sum = 0;
    for (let item = 0; item < answers.length; item++) {
      let answer = cell(row, item);
      if (answer === null) continue;
      if (typeof answer !== "number" || answer < low || answer > high) {
        answer = this.readUnusual(answer, item);
        if (answer === null) continue;
        if (typeof answer !== "number") return answer;
      }
      sum += answers[item] = isReversed[item] ? low + high - answer : answer;
      answered++;
    }
    this.answered = answered;
    this.sum = sum;
    return undefined;
  }

  private readUnusual(cell: Cell, item: number): number | null | CellError {
    if (isMissing(cell) || (typeof cell === "string" && tidy(cell) === "")) return null;
    if (isError(cell)) return cell;
    const number = numberIn(cell, this.settings.decimal);
    const found = `Item ${item + 1} is ${quoteCell(cell)}`;
    if (number === undefined) return new CellError(INVALID_VALUE, `${found}, which is not a number. Recode it first.`);
    const rounded = toFifteenDigits(number);
    if (rounded >= this.low && rounded <= this.high) return rounded;
    const end =
      rounded < this.low
        ? `below the scale's lowest point, ${this.low}`
        : `above the scale's highest point, ${this.high}`;
    return new CellError(NOT_AVAILABLE, `${found}, ${end}. If it means no answer, make it blank first.`);
  }
}

function checkItems(count: number, { reversed = [], low, high }: ItemSettings): void {
  if (count === 0) throw new Mistake("A score needs at least one item.");
  if (low !== undefined && high !== undefined) checkScaleEnds(low, high);
  else if (reversed.length > 0)
    throw new Mistake("reversed needs low and high: the scale's lowest and highest points.");
  const wrong = reversed.find((position) => !Number.isInteger(position) || position < 1 || position > count);
  if (wrong === undefined) return;
  throw new Mistake(
    `reversed lists ${wrong}, but the score has ${counted(count, "item")}. Give positions from 1 to ${count}.`,
  );
}
