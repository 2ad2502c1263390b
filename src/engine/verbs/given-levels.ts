import { CellError, isError, isMissing, NOT_AVAILABLE, type Cell, type Value } from "../cells/cell";
import { plainNumber } from "../cells/numbers";
import { quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { Mistake } from "../mistake";
import type { Options } from "../options";
import type { RuleSet } from "../rules/rule";
import { Decision } from "./decision";
import type { Rounding } from "./rank";
import { compileRules } from "./recode";

/** Rules that give each level its position from 1. */
export function levelRules(levels: readonly Value[]): RuleSet {
  return { origin: "table", rules: levels.map((level, index) => ({ conditions: [level], output: index + 1 })) };
}

/** The levels that a range lists: each once, without its blanks. */
export function listedLevels(cells: readonly Cell[], argument: string): Value[] {
  const levels = [...new Set(cells)].filter((cell) => !isMissing(cell));
  const error = levels.find(isError);
  if (error) throw new Mistake(`${argument} contains the error ${error.code}. Fix that cell.`);
  if (levels.length === 0) throw new Mistake(`${argument} is empty. List them in order, or omit the argument.`);
  return levels as Value[];
}

/** The number that a value is as a level: itself or, unless matching is exact, the one that it spells plainly. */
export function levelNumber(value: unknown, { match, decimal }: Options): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" && match !== "exact" ? plainNumber(tidy(value), decimal) : undefined;
}

/** Each value's position among the levels. A value outside them is `#N/A`. */
export function matchGivenLevels(
  values: readonly Cell[],
  given: readonly Cell[],
  rounding: Rounding,
  { match, decimal }: Options,
): { levels: Value[]; codes: Cell[] } {
  const levels = listedLevels(given, "levels");
  const { results, decisions } = compileRules(levelRules(levels), { match, decimal }).trace(values);
  const numberOf = (cell: Cell): number | undefined => levelNumber(cell, { match, decimal });

  // Where the data has fractions, a number that is not a level may be one once both are rounded.
  const roundedCodes = new Map<number, number>();
  if (decisions.includes(Decision.unmatched) && values.some((cell) => !Number.isInteger(numberOf(cell) ?? 0))) {
    for (let index = levels.length - 1; index >= 0; index--) {
      const number = numberOf(levels[index]!);
      if (number !== undefined) roundedCodes.set(rounding.round(number), index + 1);
    }
  }

  const codes = results.map((result, index) => {
    if (decisions[index] !== Decision.unmatched) return typeof result === "string" ? null : result;
    const code = roundedCodes.get(rounding.round(numberOf(result) ?? NaN));
    return code ?? new CellError(NOT_AVAILABLE, `${quoteCell(result)} is not in levels. Add it to that list.`);
  });
  return { levels, codes };
}
