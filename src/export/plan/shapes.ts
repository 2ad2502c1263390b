import type { Cell, Value } from "../../engine/cells";
import { isComputation, type Expression } from "../../engine/rules";
import { takes } from "./branches";
import { endsOf, inRange } from "./number-tests";
import { dependsOnData, isCopy, readsCell, type Branch, type Keys, type Plan, type Range, type Test } from "./plan";
import { isValue } from "./source";

/** Other ways to see a plan, for the idioms of some targets. */

/** From this many outputs on, a table reads better and runs faster than a test for each. */
export const SHORTEST_TABLE = 16;
/** Past this many ranges and patterns, it is quicker to assume that some overlap than to check. */
const MOST_COMPARED = 100;

export interface Table {
  readonly of: Keys["of"];
  readonly rows: [key: Value, output: Cell][];
}

/** The branches, with each long run of keys and plain outputs made one table. */
export function withTables(branches: readonly Branch[]): (Branch | Table)[] {
  const runs: { of?: Keys["of"]; branches: Branch[] }[] = [];
  for (const branch of branches) {
    const [test, ...others] = branch.tests;
    const of = test?.kind === "keys" && others.length === 0 && !isComputation(branch.output) ? test.of : undefined;
    if (of && runs.at(-1)?.of === of) runs.at(-1)!.branches.push(branch);
    else runs.push({ of, branches: [branch] });
  }
  return runs.flatMap(({ of, branches }): (Branch | Table)[] => {
    if (!of || branches.length < SHORTEST_TABLE) return branches;
    const rows = branches.flatMap(({ tests, output }) =>
      (tests[0] as Keys).keys.map((key): Table["rows"][number] => [key, output as Cell]),
    );
    return [{ of, rows }];
  });
}

export const LAST_RULE_FIRST = "Each line overwrites those above it, so the first rule comes last.";

/** Whether some value may pass the tests of two branches, so that their order matters. */
export function overlaps({ branches, source }: Plan): boolean {
  const tests = branches.flatMap((branch) => branch.tests.map((test) => ({ branch, test })));
  const wide = tests.filter(({ test }) => test.kind !== "keys" || (test.of === "number" && source.testsNumerals));
  const hasValues = tests.some(({ test }) => test.kind === "keys" && test.of === "value");
  const suspects = hasValues ? wide : wide.filter(({ test }) => test.kind !== "keys");
  if (suspects.length > MOST_COMPARED) return true;
  const meet = (suspect: Test, other: Test): boolean => {
    if (dependsOnData(suspect)) return true;
    if (other.kind === "keys") return other.keys.some((key) => takes(suspect, key, source));
    if (suspect.kind === "keys") return other.kind !== "range" && other.kind !== "numeral";
    return suspect.kind !== "range" || other.kind !== "range" || rangesMeet(suspect, other);
  };
  return suspects.some((one) => tests.some((other) => one.branch !== other.branch && meet(one.test, other.test)));
}

function rangesMeet(a: Range, b: Range): boolean {
  if (dependsOnData(b)) return true;
  const [[lowA, highA], [lowB, highB]] = [endsOf(a), endsOf(b)];
  const [low, high] = [Math.max(lowA, lowB), Math.min(highA, highB)];
  return low < high || (low === high && inRange(low, a) && inRange(low, b));
}

export function isBlank(output: Expression): boolean {
  return !isComputation(output) && !isValue(output);
}

/** Whether blanks need a statement of their own, in a language where whatever is made of a blank is blank. */
export function setsBlanks({ blank, otherwise }: Plan): boolean {
  return isBlank(blank) ? !isBlank(otherwise) && !readsCell(otherwise) : blank !== otherwise;
}

/** One bracket of SPSS's or Stata's `recode`: values, and closed ranges whose open ends are infinities. */
export interface Clause {
  readonly items: readonly (Value | readonly [low: number, high: number])[];
  readonly output: Expression;
}

/** Whether a number that no branch takes stays, in a column of text. */
export function keepsAsText({ result, otherwise }: Plan): boolean {
  return result.kind === "text" && isCopy(otherwise);
}

/** The branches as `recode` would have them, or undefined if they need more than that command can say. */
export function asClauses(plan: Plan): Clause[] | undefined {
  const { source, result, branches, blank, otherwise } = plan;
  const isPlain = (output: Expression): boolean =>
    !isComputation(output) || (isCopy(output) && result.kind === "number" && !result.truncates);
  const isSimple = (test: Test): boolean =>
    test.kind === "keys" || (test.kind === "range" && !test.steps && !dependsOnData(test));
  if (source.kind !== "number" || result.kind === "date" || !isPlain(blank)) return undefined;
  if (!isPlain(otherwise) && !keepsAsText(plan)) return undefined;
  if (!branches.every(({ tests, output }) => tests.every(isSimple) && isPlain(output))) return undefined;

  const firstTaker = (number: number): number =>
    branches.findIndex(({ tests }) => tests.some((test) => takes(test, number, source)));
  const rescued = new Set<number>();
  return branches.flatMap(({ tests, output }, index): Clause[] => {
    // Its ranges hold both ends, so an end that belongs to a later branch has to be taken first.
    const rescues = tests.flatMap(excludedEnds).flatMap((end): Clause[] => {
      const owner = firstTaker(end);
      if (rescued.has(end) || (owner >= 0 && owner <= index)) return [];
      rescued.add(end);
      const unowned = keepsAsText(plan) ? end : otherwise;
      return [{ items: [end], output: owner < 0 ? unowned : branches[owner]!.output }];
    });
    const items = tests.flatMap((test): Clause["items"] =>
      test.kind === "keys" ? test.keys : [endsOf(test as Range)],
    );
    return [...rescues, { items, output }];
  });
}

function excludedEnds(test: Test): number[] {
  if (test.kind !== "range") return [];
  return endsOf(test).filter((_, side) => [test.low, test.high][side]?.included === false);
}
