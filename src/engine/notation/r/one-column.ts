import { numberIn } from "../../cells/numbers";
import { NO_STATISTICS } from "../../rules/evaluate";
import { resolveRange } from "../../rules/resolve";
import {
  ELSE,
  isTest,
  testsIn,
  THE_CELL,
  type CaseRule,
  type Condition,
  type RowCondition,
  type Rule,
} from "../../rules/rule";
import { casesOfCall } from "../cases";
import { calledName } from "../syntax";
import type { RFunction } from "./arguments";

/** A value to try the cases on. `undefined` is any text that they do not name. */
type Probe = number | string | null | undefined;

/** Past this many tests of a value, the cases stay as they are. */
const MOST_TRIES = 1_000_000;
const NO_CASE = -1;

/** `case_when`, `if_else` and `ifelse` on one column. */
export const ONE_COLUMN_CASES: RFunction = {
  parameters: [],
  read(scope, { call }) {
    const cases = casesOfCall(scope, call);
    if (!scope.data) scope.reader.fail("this call tests no column. Write it like ifelse(x > 1, 1, 0).", call);
    // The last case of an ifelse is for undecided rows. If it gives a blank, they can be left unmatched.
    const needed = calledName(call) !== "case_when" && cases.at(-1)!.output === null ? cases.slice(0, -1) : cases;
    const asOneRule = {
      conditions: [null, ELSE],
      output: { kind: "cases", rules: cases },
      span: { start: call.start, end: call.end },
    } as const;
    return { ...(plainRules(needed) ?? { rules: [asOneRule] }), blanksUnmatched: true };
  },
};

/**
 * The cases as ordinary rules, which can be checked, edited and exported. The numbers that they name cut the number
 * line into stretches, and one try settles each. Undefined unless they only compare the value with constants.
 */
function plainRules(cases: readonly CaseRule[]): { rules: Rule[]; default?: Rule["output"] } | undefined {
  const tests = cases.flatMap(({ when }) => testsIn(when));
  const named = tests.map(constantsIn);
  if (named.includes(undefined)) return undefined;
  const constants = [...new Set(named.flat())];
  const points = constants.filter((one) => typeof one === "number").sort((a, b) => a - b);
  const texts = constants.filter((one) => typeof one === "string");
  const mixesNumerals = points.length > 0 && texts.some((text) => numberIn(text) !== undefined);
  if (mixesNumerals || constants.length * named.flat().length > MOST_TRIES) return undefined;

  const caseFor = (probe: Probe): number => cases.findIndex(({ when }) => holds(when, probe));
  const [forMissing, forOthers] = [caseFor(null), caseFor(undefined)];
  const conditions = new Map<number, Condition[]>([...cases.keys(), NO_CASE].map((index) => [index, []]));
  for (const [index, condition] of [
    ...stretches(points, caseFor),
    ...texts.map((text) => [caseFor(text), text] as const),
  ]) {
    if (index !== forOthers) conditions.get(index)!.push(condition);
  }
  if (forMissing !== NO_CASE) conditions.get(forMissing)!.push(null);
  const hasElse = forOthers !== NO_CASE && forMissing !== NO_CASE;
  if (hasElse) conditions.get(forOthers)!.push(ELSE);

  const rules = [...conditions]
    .filter(([, list]) => list.length > 0)
    .sort(([a], [b]) => Number(a === forOthers) - Number(b === forOthers))
    .map(([index, list]) => ({
      conditions: list,
      output: cases[index]?.output ?? null,
      span: (cases[index] ?? cases[0]!).span,
    }));
  if (rules.length === 0) return undefined;
  return { rules, default: hasElse ? undefined : cases[forOthers]?.output };
}

/** The constants that a test compares the value with. */
function constantsIn(test: ReturnType<typeof testsIn>[number]): (number | string)[] | undefined {
  if (test.kind === "true") return typeof test.value === "boolean" ? [] : undefined;
  if (test.kind === "compare")
    return test.left === THE_CELL && Number.isFinite(test.right) ? [test.right as number] : undefined;
  if (test.value !== THE_CELL) return undefined;
  if (test.kind === "missing") return test.extended ? undefined : [];
  const keys = test.list.flatMap((item) => {
    if (!isTest(item)) return typeof item === "string" || Number.isFinite(item) ? (item as number | string) : undefined;
    const range = item.kind === "range" && item.whole ? resolveRange(item, NO_STATISTICS) : undefined;
    const length = range ? range.high - range.low + 1 : Infinity;
    return length < 1000 ? Array.from({ length }, (_, step) => range!.low + step) : undefined;
  });
  return keys.includes(undefined) ? undefined : (keys as (number | string)[]);
}

/** The case for each point and each stretch between points, with neighbours that share one joined. */
function stretches(points: readonly number[], caseFor: (probe: Probe) => number): (readonly [number, Condition])[] {
  // Slot 2i + 1 is the i-th point, and the even slots lie between the points.
  const slots = Array.from({ length: 2 * points.length + 1 }, (_, slot) => {
    const [below = -Infinity, above = Infinity] = [points[(slot >> 1) - 1], points[slot >> 1]];
    return caseFor(slot % 2 === 1 ? above : below / 2 + above / 2 || (below === -Infinity ? -Infinity : 0));
  });
  return slots.flatMap((index, first): (readonly [number, Condition])[] => {
    if (index === slots[first - 1]) return [];
    let last = first;
    while (slots[last + 1] === index) last++;
    if (first === last && first % 2 === 1) return [[index, points[first >> 1]!] as const];
    const end = (at: number | undefined, slot: number) => (at === undefined ? at : { at, included: slot % 2 === 1 });
    const [low, high] = [end(points[(first - 1) >> 1], first), end(points[last >> 1], last)];
    return [[index, { kind: "range", low, high, whole: false }] as const];
  });
}

/** Null is undecided. */
function holds(condition: RowCondition, probe: Probe): boolean | null {
  switch (condition.kind) {
    case "true":
      return condition.value === true;
    case "missing":
      return probe === null;
    case "in":
      return probe === null ? null : constantsIn(condition)!.includes(probe!);
    case "compare": {
      if (typeof probe !== "number") return null;
      const { operator, right } = condition;
      return operator.includes(probe === right ? "=" : probe < (right as number) ? "<" : ">");
    }
    case "not": {
      const verdict = holds(condition.of, probe);
      return verdict === null ? null : !verdict;
    }
    default: {
      const verdicts = condition.parts.map((part) => holds(part, probe));
      const decisive = condition.kind === "or";
      return verdicts.includes(decisive) ? decisive : verdicts.includes(null) ? null : !decisive;
    }
  }
}
