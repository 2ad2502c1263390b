import type { Cell, Value } from "../../engine/cells";
import type { Branch, Calculation } from "./plan";
import { alternatives, isBlankTerm, numberOf, readsRow, sameTerm, type CodeTerm, type CodeTest } from "./terms";

/** Other ways to see a calculation's branches, for the idioms of some languages. */

/** A range's ends, if both are numbers or open. An open end is an infinity. */
export function endsOf(test: CodeTest): [low: number, high: number] | undefined {
  if (test.op !== "range") return undefined;
  const [low, high] = [test.low ? numberOf(test.low.at) : -Infinity, test.high ? numberOf(test.high.at) : Infinity];
  return low === undefined || high === undefined ? undefined : [low, high];
}

export function isInRange(number: number, test: CodeTest & { op: "range" }): boolean {
  const [low, high] = endsOf(test)!;
  const isAbove = number > low || (number === low && test.low!.included);
  return isAbove && (number < high || (number === high && test.high!.included));
}

/** Whether a row may match two branches, so that their order matters. */
export function overlap(branches: readonly Branch[]): boolean {
  const others = branches.filter(({ isForBlanks }) => !isForBlanks);
  if (others.length < 2) return false;
  const tests = others.flatMap(({ when }) => alternatives(when));
  const subjects = new Set(tests.map((test) => ("of" in test ? test.of : undefined)));
  if (subjects.size > 1 || !tests.every((test) => test.op === "in" || endsOf(test))) return true;
  const keys = tests.flatMap((test) => (test.op === "in" ? test.keys : []));
  const ranges = tests.filter((test) => test.op === "range").sort((a, b) => endsOf(a)![0] - endsOf(b)![0] || 0);
  const meetsNext = (range: (typeof ranges)[number], index: number): boolean => {
    const next = ranges[index + 1];
    const [end, start] = [endsOf(range)![1], next ? endsOf(next)![0] : NaN];
    return start < end || (start === end && isInRange(end, range) && isInRange(end, next!));
  };
  return (
    new Set(keys).size < keys.length ||
    ranges.some((range, index) => meetsNext(range, index) || keys.some((key) => isInRange(key as number, range)))
  );
}

/** The branches, without a recode's branch for blanks if `otherwise` gives the same for them. */
export function neededBranches({ branches, otherwise }: Pick<Calculation, "branches" | "otherwise">): Branch[] {
  const givesSame = (then: CodeTerm) => sameTerm(then, otherwise) || (isBlankTerm(then) && readsRow(otherwise));
  return branches.filter(({ then, isForBlanks }) => !isForBlanks || !givesSame(then));
}

export interface Lookup {
  readonly of: CodeTerm;
  readonly rows: (readonly [key: Value, result: Cell])[];
  /** The number of branches that it stands for. */
  readonly count: number;
}

/** The first branches, for as long as they only list keys and give plain values, if there are this many. */
function asLookup(branches: readonly Branch[], fewest: (keyType: CodeTerm["type"]) => number): Lookup | undefined {
  const first = branches[0]?.when;
  if (first?.op !== "in") return undefined;
  const rows = new Map<Value, Cell>();
  let count = 0;
  for (const { when, then } of branches) {
    if (when.op !== "in" || when.of !== first.of || then.op !== "value") break;
    for (const key of when.keys) if (!rows.has(key)) rows.set(key, then.value);
    count++;
  }
  return count < fewest(first.of.type) ? undefined : { of: first.of, rows: [...rows], count };
}

/** Bands that hold every number between them. */
export interface Bands {
  readonly of: CodeTerm;
  readonly cuts: number[];
  /** Whether a cut belongs to the band below it. */
  readonly holdsTop: boolean;
  readonly results: CodeTerm[];
  /** The branches that are tested before the bands. */
  readonly rest: Branch[];
}

export function asBands(branches: readonly Branch[], otherwise?: CodeTerm): Bands | undefined {
  const start = branches.findIndex(({ when }) => when.op === "range" && !when.low);
  const first = branches[start]?.when;
  if (first?.op !== "range" || !first.high || first.of.op !== "column" || first.of.type !== "number") return undefined;
  const rest = branches.filter(({ isForBlanks }, index) => index < start || isForBlanks);
  const bands: Bands = { of: first.of, cuts: [], holdsTop: first.high.included, results: [], rest };
  for (const { when, then } of branches.filter((branch) => !rest.includes(branch))) {
    const [ends, last] = [endsOf(when), bands.cuts.at(-1) ?? -Infinity];
    if (when.op !== "range" || when.of !== first.of || !ends || ends[1] <= last || then.op !== "value")
      return undefined;
    if (ends[0] > last || (ends[0] === last && when.low && !when.low.included && !bands.holdsTop)) return undefined;
    bands.results.push(then);
    if (!when.high) return bands;
    if (when.high.included !== bands.holdsTop) return undefined;
    bands.cuts.push(ends[1]);
  }
  return otherwise?.op === "value" ? { ...bands, results: [...bands.results, otherwise] } : undefined;
}

/** Bands give a blank for a blank, so those need a branch of their own. */
function bandsOf({ branches, otherwise, stopsOn }: Calculation): Bands | undefined {
  return branches.some(({ isForBlanks }) => isForBlanks)
    ? asBands(branches, stopsOn ? undefined : otherwise)
    : undefined;
}

/** A lookup, then the other branches, then bands in the place of `otherwise`. */
export function asTables(
  calculation: Calculation,
  fewest: (keyType: CodeTerm["type"]) => number,
): { lookup?: Lookup; rest: Branch[]; bands?: Bands } {
  const bands = bandsOf(calculation);
  const branches = neededBranches(bands ? { branches: bands.rest, otherwise: bands.of } : calculation);
  const lookup = asLookup(branches, fewest);
  return { lookup, rest: branches.slice(lookup?.count), bands };
}

/** One bracket of SPSS's or Stata's `recode`. Its ranges hold both ends. */
export interface Clause {
  readonly items: readonly (Value | readonly [low: number, high: number] | (CodeTest & { op: "blank" }))[];
  readonly then: CodeTerm;
}

/** The branches as `recode` has them, if they all test one term and need no more than that command can say. */
export function asClauses(calculation: Calculation): { of: CodeTerm; clauses: Clause[] } | undefined {
  const branches = neededBranches(calculation);
  const isClosed = (test: CodeTest) =>
    test.op !== "range" || (test.low?.included !== false && test.high?.included !== false);
  const isPlain = branches.every(({ when }) => alternatives(when).every(isClosed));
  const bands = isPlain ? undefined : bandsOf(calculation);
  const listed = bands ? neededBranches({ branches: bands.rest, otherwise: calculation.otherwise }) : branches;
  const tests = listed.flatMap(({ when }) => alternatives(when));
  const of = bands?.of ?? tests.map((test) => ("of" in test ? test.of : undefined))[0];
  const fits = (test: CodeTest) =>
    "of" in test && test.of === of && (test.op === "in" || test.op === "blank" || (endsOf(test) && isClosed(test)));
  if (!of || of.type === "date" || calculation.type === "date" || !tests.every(fits)) return undefined;

  const clauses = listed.map(({ when, then }): Clause => {
    const items = alternatives(when).flatMap((test): Clause["items"] =>
      test.op === "in" ? test.keys : [test.op === "blank" ? test : endsOf(test)!],
    );
    return { items, then };
  });
  // The band that holds a cut has to come first.
  const cuts = [-Infinity, ...(bands?.cuts ?? []), Infinity];
  const ranges = (bands?.results ?? []).map((then, at): Clause => ({ items: [[cuts[at]!, cuts[at + 1]!]], then }));
  return { of, clauses: [...clauses, ...(bands?.holdsTop ? ranges : ranges.reverse())] };
}
