import { isError, NOT_AVAILABLE, type Cell } from "../../engine/cells";
import { isComputation } from "../../engine/rules";
import { endsOf } from "../plan/number-tests";
import { dependsOnData, takesOnlyNumbers, type Branch, type Keys, type Plan, type Test } from "../plan/plan";

/** Stands for an open end. */
const FAR = 1e307;

/** The part of a plan that goes into cells, and the branches that the formula still has to test. */
export interface Lookup {
  readonly header: string[];
  readonly rows: Cell[][];
  readonly remaining: readonly Branch[];
  /** The blank outputs stand for `#N/A`. */
  readonly blanksAreErrors: boolean;
}

/**
 * Moves keys, and perhaps closed ranges, into rows that are tried before the remaining branches. That changes no
 * answer: no earlier test takes a key, unless it depends on the data, and ranges move only while nothing has stayed.
 */
export function toLookup(plan: Plan, withRanges: boolean): Lookup {
  const blanksAreErrors = !plan.branches.some(({ output }) => output === null);
  const rows: [from: Cell, to: Cell, upTo?: number][] = [];
  const remaining: Branch[] = [];
  let [movesKeys, movesRanges] = [true, withRanges];
  for (const branch of plan.branches) {
    const { output } = branch;
    const isBlankOutput = output === null || (blanksAreErrors && isError(output) && output.code === NOT_AVAILABLE);
    const isPlain = isBlankOutput || (!isComputation(output) && !isError(output));
    const to = isBlankOutput ? null : (output as Cell);
    const tests = branch.tests.filter((test) => {
      if (isPlain && movesKeys && isMovable(test)) test.keys.forEach((key) => rows.push([key, to]));
      else if (isPlain && movesRanges && isClosedRange(test)) {
        const [low, high] = endsOf(test);
        rows.push([Math.max(low, -FAR), to, Math.min(high, FAR)]);
      } else return true;
      return false;
    });
    if (tests.length > 0) remaining.push({ ...branch, tests });
    if (tests.some(dependsOnData)) movesKeys = false;
    if (tests.some((test) => takesOnlyNumbers(test) || test.kind === "numeral")) movesRanges = false;
  }
  const hasRanges = rows.some((row) => row.length === 3);
  return {
    header: hasRanges ? ["from", "to", "up to"] : ["from", "to"],
    rows: rows.map(([from, to, upTo]) => (hasRanges ? [from, to, upTo ?? null] : [from, to])),
    remaining,
    blanksAreErrors,
  };
}

/** In Calc a row for TRUE would take 1. */
function isMovable(test: Test): test is Keys {
  return test.kind === "keys" && test.keys.every((key) => typeof key !== "boolean");
}

function isClosedRange(test: Test): test is Test & { kind: "range" } {
  if (test.kind !== "range" || test.steps || dependsOnData(test)) return false;
  return test.low?.included !== false && test.high?.included !== false;
}

/** The output of the first row that takes the cell, or else `otherwise`. `place` is the rows' address or name. */
export function lookUp(lookup: Lookup, cell: string, place: string, otherwise: string): string {
  const [from, to, upTo] = [0, 1, 2].map((index) => columnOf(place, index));
  const texts = lookup.rows.filter(([key]) => typeof key === "string").length;
  // MATCH alone would ignore letter case and read * and ? as wildcards. Calc's EXACT takes no numbers in an array.
  const asText = texts === lookup.rows.length ? "" : '&""';
  const isKey = `(${from}=${cell})*${texts === 0 ? "1" : `EXACT(${from}${asText},${cell}${asText})`}`;
  const isInside = `ISNUMBER(${upTo})*(${from}<=${cell})*(${cell}<=${upTo})`;
  const row = `SUMPRODUCT(MATCH(1,${lookup.header.length === 3 ? `SIGN(${isKey}+${isInside})` : isKey},0))`;
  const found = `INDEX(${to},${row})`;
  if (!lookup.rows.some(([, output]) => output === null)) return `IFNA(${found},${otherwise})`;
  return `IF(ISNA(${row}),${otherwise},IF(${found}="",${lookup.blanksAreErrors ? "NA()" : '""'},${found}))`;
}

function columnOf(place: string, index: number): string {
  const [, sheet = "", letter, top, bottom] = /^(.*!)?\$([A-X])\$(\d+):\$[A-Z]\$(\d+)$/.exec(place) ?? [];
  if (!letter) return `INDEX(${place},0,${index + 1})`;
  const column = String.fromCharCode(letter.charCodeAt(0) + index);
  return `${sheet}$${column}$${top}:$${column}$${bottom}`;
}
