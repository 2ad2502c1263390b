import { amountValue } from "../cells/amounts";
import { CellError, INVALID_VALUE, isError, NOT_AVAILABLE, type Cell, type Value } from "../cells/cell";
import { numberIn, plainNumber, toFifteenDigits, type DecimalMark } from "../cells/numbers";
import { cellText, quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { Mistake } from "../mistake";
import type { Options } from "../options";
import { isComputation, type Expression, type RuleSet } from "../rules/rule";

export type Conversion = (result: Cell) => Cell;

const BLANK_AS_ERROR = new CellError(NOT_AVAILABLE);

const CONVERTERS = {
  number: toNumber,
  integer(value: Value, decimal?: DecimalMark): number | undefined {
    const number = toNumber(value, decimal);
    return number === undefined ? undefined : Math.trunc(toFifteenDigits(number)) + 0;
  },
  text: cellText,
  logical(value: Value, decimal?: DecimalMark): boolean | undefined {
    const word = tidy(cellText(value));
    if (word === "true" || word === "false") return word === "true";
    const number = numberIn(value, decimal);
    return number === 0 || number === 1 ? number === 1 : undefined;
  },
};

function toNumber(value: Value, decimal?: DecimalMark): number | undefined {
  return typeof value === "string" ? (numberIn(value, decimal) ?? amountValue(value, decimal)) : Number(value);
}

/** Whether car's conversion may apply: equals rules, one of which gives a number. */
export function invitesConversion({ origin, convertsLikeCar, rules }: RuleSet): boolean {
  return (convertsLikeCar ?? origin === "equals") && rules.some(({ output }) => givesNumber(output));
}

function givesNumber(output: Expression): boolean {
  if (isComputation(output)) return output.kind !== "cell";
  return typeof output === "number" || (typeof output === "string" && plainNumber(output) !== undefined);
}

/** What the options `type` and `blank`, or else car's conversion, do to each of these results; undefined if nothing. */
export function chooseConversion(results: readonly Cell[], options: Options, car = false): Conversion | undefined {
  const byType = typeConversion(results, options, car);
  if (options.blank !== "na") return byType;
  return (result) => (byType ? byType(result) : result) ?? BLANK_AS_ERROR;
}

/** The results after the options `type` and `blank`. */
export function convertResults(results: Cell[], options: Options): Cell[] {
  const convert = chooseConversion(results, options);
  return convert ? results.map(convert) : results;
}

function typeConversion(results: readonly Cell[], { type, decimal }: Options, car: boolean): Conversion | undefined {
  if (type === undefined) {
    if (!car || !spellsOnlyNumbers(results, decimal)) return undefined;
    return (result) => (typeof result === "string" ? (plainNumber(result, decimal) ?? result) : result);
  }
  if (type === "same") requireOneType(results);
  if (type === "same" || type === "keep") return undefined;
  const converter = CONVERTERS[type];
  const target = type === "logical" ? "TRUE or FALSE" : "a number";
  return (result) => {
    if (result === null || isError(result)) return result;
    const converted = converter(result, decimal);
    if (converted !== undefined) return converted;
    if (typeof result === "string" && tidy(result) === "") return null;
    return new CellError(
      INVALID_VALUE,
      `type=${type} cannot convert ${quoteCell(result)} to ${target}. Add a rule for it.`,
    );
  };
}

/** True if some results are text, and all that are not blanks or errors are or plainly spell numbers. */
function spellsOnlyNumbers(results: readonly Cell[], decimal?: DecimalMark): boolean {
  let someText = false;
  for (let index = 0; index < results.length; index++) {
    const result = results[index];
    if (typeof result === "boolean") return false;
    if (typeof result !== "string") continue;
    if (plainNumber(result, decimal) === undefined && tidy(result) !== "") return false;
    someText = true;
  }
  return someText;
}

export function requireOneType(results: readonly Cell[]): void {
  let first: Value | undefined;
  for (const result of results) {
    if (result === null || isError(result)) continue;
    first ??= result;
    if (typeof result === typeof first) continue;
    throw new Mistake(
      `With type=same the results must be of one type, but they include ${quoteCell(first)} and ${quoteCell(result)}. ` +
        "Add a rule or a default for the values that differ.",
    );
  }
}
