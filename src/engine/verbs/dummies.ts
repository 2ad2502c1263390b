import { isError, type Cell, type Value } from "../cells/cell";
import { grouped, splitOutsideBrackets } from "../cells/text";
import { tidy } from "../cells/tidy";
import { LIMITS } from "../limits";
import { Mistake } from "../mistake";
import { Decision } from "./decision";
import { levelRules, listedLevels } from "./given-levels";
import { findLevels } from "./levels";
import { Rounding } from "./rank";
import { compileRules } from "./recode";
import { Spellings } from "./spellings";

export interface Dummies {
  readonly choices: Value[];
  /** Row by row: for each value, a 1 or 0 under each choice. A blank or an error fills its row. */
  readonly cells: Cell[];
}

/** One column for each choice. A separator splits multi-select answers, but not inside brackets or a listed choice. */
export function dummies(values: readonly Cell[], listed?: readonly Cell[], separator?: string): Dummies {
  const given = listed && listedLevels(listed, "choices");
  const split = splitter(given, separator);
  checkSize(values.length, given?.length ?? countChoices(values, split));
  const parts: Cell[] = [];
  const rowOfPart: number[] = [];
  values.forEach((value, row) => {
    for (const part of split(value)) {
      parts.push(part);
      rowOfPart.push(row);
    }
  });

  const { levels: choices, codes } = given ? amongChoices(parts, given) : findLevels(parts);
  const width = choices.length;
  const cells = new Array<Cell>(values.length * width).fill(null);
  codes.forEach((code, part) => {
    const start = rowOfPart[part]! * width;
    if (code === null || isError(cells[start])) return;
    if (isError(code) || cells[start] === null) cells.fill(isError(code) ? code : 0, start, start + width);
    if (typeof code === "number" && code > 0) cells[start + code - 1] = 1;
  });
  return { choices, cells };
}

/** The answers that are none of the choices, repeats included. */
export function unlistedAnswers(values: readonly Cell[], choices: Value[], separator?: string): Value[] {
  const parts = values.flatMap(splitter(choices, separator));
  const { codes } = amongChoices(parts, choices);
  return parts.filter((_, part) => codes[part] === 0) as Value[];
}

/** An answer that is none of the choices has code 0. */
function amongChoices(parts: readonly Cell[], choices: Value[]): { levels: Value[]; codes: Cell[] } {
  const { results, decisions } = compileRules(levelRules(choices)).trace(parts, { default: 0 });
  const isBlank = (index: number): boolean => decisions[index] === Decision.kept && !isError(results[index]);
  return { levels: choices, codes: results.map((code, index) => (isBlank(index) ? null : code)) };
}

function splitter(choices: readonly Value[] = [], separator?: string): (value: Cell) => readonly Cell[] {
  if (!separator) return (value) => [value];
  const piecesOf = (text: string): string[] => splitOutsideBrackets(text, separator).map((piece) => piece.trim());
  const keyOf = (pieces: readonly string[]): string => pieces.map(tidy).join("\n");
  const compound = choices.filter(
    (choice): choice is string => typeof choice === "string" && choice.includes(separator),
  );
  const wholeChoices = new Map(compound.map((choice) => [keyOf(piecesOf(choice)), choice]));
  const sizes = [...new Set(compound.map((choice) => piecesOf(choice).length))].sort((a, b) => b - a);

  function split(text: string): string[] {
    const pieces = piecesOf(text);
    const parts: string[] = [];
    for (let at = 0; at < pieces.length;) {
      const choiceOf = (size: number): string | undefined =>
        at + size <= pieces.length ? wholeChoices.get(keyOf(pieces.slice(at, at + size))) : undefined;
      const size = sizes.find(choiceOf);
      parts.push(size ? choiceOf(size)! : pieces[at]!);
      at += size ?? 1;
    }
    return parts.filter((part) => part !== "");
  }

  const known = new Map<string, string[]>();
  return (value) => {
    if (typeof value !== "string") return [value];
    if (!known.has(value)) known.set(value, split(value));
    return known.get(value)!;
  };
}

/** Stops once there are too many, so that a column of free text is refused before it is all split and sorted. */
function countChoices(values: readonly Cell[], split: (value: Cell) => readonly Cell[]): number {
  const [spellings, rounding, levels] = [new Spellings(), new Rounding(), new Set<unknown>()];
  for (const value of values) {
    for (const part of split(value)) {
      const meaning = typeof part === "string" || typeof part === "boolean" ? spellings.add(part, 1) : part;
      if (meaning !== null && !isError(meaning))
        levels.add(typeof meaning === "number" ? rounding.round(meaning) : meaning);
    }
    if (levels.size > LIMITS.columns) break;
  }
  return levels.size;
}

function checkSize(rows: number, columns: number): void {
  const refuse = (limit: number, unit: string): never => {
    throw new Mistake(
      `That would make more than ${grouped(limit)} ${unit}, which is the limit. ` +
        "Group the answers first, or list the choices that you need.",
    );
  };
  if (columns > LIMITS.columns) refuse(LIMITS.columns, "columns");
  if ((rows + 1) * columns > LIMITS.dummyCells) refuse(LIMITS.dummyCells, "cells");
}
