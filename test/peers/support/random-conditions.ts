import type { Cell } from "../../../src/engine/cells/cell";
import type { Step } from "../../../src/engine/steps/step";
import type { Random } from "./random";
import { DAYS } from "./vocabulary";

/** a, b and c are items from 1 to 5, n any number, t and u text, m numbers with some text, and d dates. */
export function randomTable(random: Random, isUntidy: boolean): Cell[][] {
  const item = () => (random.chance(0.04) ? random.pick([0, 9]) : 1 + random.below(5));
  const text = () =>
    random.pick(["yes", "no", "Yes ", "NO", "maybe not", "éh", ...(isUntidy ? ["Éh", "maybe  not", "ｙｅｓ"] : [])]);
  const makers = [
    item,
    item,
    item,
    () => random.pick([-1, 0, 0.1, 0.2, 0.3, 2.5, 18]),
    text,
    () => random.pick(["yes", "no", "No"]),
    () => random.pick([1, 2, 18, "refused"]),
    () => random.pick(DAYS),
  ];
  const rows = random.some(30, 30, (id) => [id, ...makers.map((make) => (random.chance(0.2) ? null : make()))]);
  return [["id", "a", "b", "c", "n", "t", "u", "m", "d"], ...rows];
}

const TESTS = [
  ...["a = 1", "a != 2", "b >= 3", "c < 2.5", "a > b", "a = b", "a <> c", "3 <= b", "a", "n", "n > 0.2", "n = 0.1"],
  ...["a in (1, 2, 4:5)", "b %in% c(1, 5)", "between(c, 2, 4)", "missing(a)", "is.na(n)", "a + b > 6", "n + 0.1 = 0.3"],
  ...[
    "a * n >= 2.5",
    "a / n > 2",
    "(n != 0 & b / n < 1)",
    "a > mean(a)",
    "b <= median(c)",
    "missing(a + b)",
    "abs(a - b) <= 1",
  ],
  ...[
    "t = 'yes'",
    "t != 'no'",
    "t in ('yes', 'éh')",
    "u %in% c('no')",
    "contains(t, 'not')",
    "starts(t, 'y')",
    "(t = 'no' | missing(t))",
    "u = 'yes'",
  ],
  ...[
    "d < date('2020-02-01')",
    "d <= date('2020-02-01')",
    "d = date('2020-01-31')",
    "between(d, date('2020-01-01'), date('2020-12-31'))",
  ],
];
/** Without the data, these columns would be taken for numbers. */
const TESTS_WITH_DATA = [
  "m > 1",
  "m = 'refused'",
  "m = 18",
  "m != 1",
  "missing(m)",
  "m + 1 > 2",
  "m = a",
  "t = u",
  "missing(t)",
];

export function randomCondition(random: Random, hasData: boolean, depth = 2): string {
  const part = () => randomCondition(random, hasData, depth - 1);
  if (depth === 0 || random.chance(0.3)) return random.pick(hasData && random.chance(0.2) ? TESTS_WITH_DATA : TESTS);
  return random.oneOf(
    () => `not (${part()})`,
    () => `(${part()} & ${part()})`,
    () => `(${part()} | ${part()})`,
  );
}

export function randomDerive(random: Random, hasData: boolean): string {
  const results = random.pick([
    ["1", "2", "NA", "a", "a + b", "n * c", "a / n", "b - mean(b)"],
    ["'x'", "'y'", "NA", ...(hasData ? ["t"] : [])],
    ["TRUE", "FALSE"],
  ]);
  const rules = random.some(1, 3, () => `${randomCondition(random, hasData)} ~ ${random.pick(results)}`);
  return [...rules, ...(random.chance(0.5) ? [`else ~ ${random.pick(results)}`] : [])].join("\n");
}

export function randomScore(random: Random): Step {
  const scale = random.chance(0.7) ? { low: 1, high: 5, reversed: [1, 2, 3].filter(() => random.chance(0.3)) } : {};
  const [how, minimum] = [random.pick(["mean", "sum", "answered"] as const), random.pick([undefined, 0, 1, 2, 3])];
  return { kind: "score", into: "y", items: ["a", "b", "c"], how, minimum, ...scale };
}
