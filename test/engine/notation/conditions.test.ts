import fc from "fast-check";
import { CellError } from "../../../src/engine/cells/cell";
import { Matcher } from "../../../src/engine/match/matcher";
import { parseCases, parseCondition } from "../../../src/engine/notation/cases";
import { printColumnName } from "../../../src/engine/notation/print";
import { printCases, printRowCondition } from "../../../src/engine/notation/print-condition";
import { NO_STATISTICS } from "../../../src/engine/rules/evaluate";
import { columnsUsed, statisticsUsed } from "../../../src/engine/rules/row-condition";
import { caseWhen, compileCases, compileCondition, statisticsOfBatch } from "../../../src/engine/verbs/case-when";
import { Decision } from "../../../src/engine/verbs/decision";
import { number, text } from "../arbitraries";
import { mistakes, tableOf } from "./support";

const [NA, DIV] = [new CellError("#N/A"), new CellError("#DIV/0!")];
const headers = ["a", "b", "Age (years)", "Q1[SQ1]", "Na"];
const context = { columns: { headers }, variables: new Map([["cut", 5]]) };
const batchOf = (rows) => ({ rows: rows.length, cells: (column) => rows.map((row) => [row].flat()[column] ?? null) });

function verdicts(condition, rows, options = {}) {
  const [parsed, batch] = [parseCondition(condition, { ...context, options }).condition, batchOf(rows)];
  return compileCondition(parsed, options, statisticsOfBatch(parsed, batch))(batch);
}

test.each([
  ["A EQ 1 || b ~= 2 && !a GE cut", "a = 1 or (b != 2 and not (a >= 5))"],
  ["3 < df$a & `age (years)` <> b", "a > 3 and not ([Age (years)] = b)"],
  ['df[["a"]]<-1 | Q1[SQ1] = "x"', "a < -1 or ['Q1[SQ1]'] = 'x'"],
  ["a in (1, 'x', 5:9, lo:-1) | b not in (NA, 2)", "a in (1, 'x', 5:9, lo:-1) or not (missing(b) or b = 2)"],
  ["a %in% 1:3", "not missing(a) and a in (c(1:3))"],
  ["RANGE(a, 1, 2, 8, 9)", "(a >= 1 and a <= 2) or (a >= 8 and a <= 9)"],
  ["missing(a) = 0 & as.character(b) = 'x'", "not missing(a) and b = 'x'"],
  ["a ** 2 > 4", "a ^ 2 > 4"],
  ["ANY(1, a, b)", "a = 1 or b = 1"],
  ["inrange(a, 1, b)", "a >= 1 and a <= b"],
  ["a = '' | !starts(b, 'x')", "missing(a) or not starts(b, 'x')"],
  ["a <= '2020-01-31'", "a < date('2020-02-01')"],
  ["Na > quantile(na, 25%)\n& b", "[Na] > quantile([Na], 0.25) and b"],
])("%s means %s", (condition, meaning) => {
  expect(printRowCondition(parseCondition(condition, context).condition, headers)).toBe(meaning);
  expect(printRowCondition(parseCondition(meaning, context).condition, headers)).toBe(meaning);
});

test.each([
  ["a > 2", [3, 2, " 7", "x", true, null, " ", NA, DIV], [true, false, true, null, null, null, null, null, DIV]],
  ["a != 'yes'", ["YES ", "no", 1, null], [false, true, true, null]],
  ["a <= 0.3", [0.1 + 0.2, 0.3000001], [true, false]],
  ["a", [true, 2, 0, "0", "true", "x", null], [true, true, false, false, true, null, null]],
  ["a in (1:3)", [2.5, "2", "x", null], [true, true, false, null]],
  ["!a %in% c(1:3)", [2.5, 2, null], [true, false, true]],
  ["a %in% c(1, NA)", [1, 2, null, NA], [true, false, true, true]],
  ["missing(a)", [null, " ", NA, "NA", ".a", DIV], [true, true, true, false, false, DIV]],
  ["mi(a)", [".a", 1], [true, false]],
  ["a * 2 > 4", ["3", " ", NA], [true, null, null]],
  ["a > mean(a)", [1, 2, 6, null], [false, false, true, null]],
  ["a <= date('2020-01-31')", [43861.5, 43862, "2020-01-31"], [true, false, true]],
  [
    "a > 1 & b > 1",
    [
      [0, null],
      [2, null],
      [null, 0],
      [0, DIV],
      [null, DIV],
    ],
    [false, null, false, false, DIV],
  ],
  [
    "a > 1 | b > 1",
    [
      [0, null],
      [2, DIV],
      [null, 2],
      [DIV, 2],
    ],
    [null, true, true, DIV],
  ],
  ["a + b > 1", [[NA, DIV]], [DIV]],
  [
    "a < b",
    [
      ["2020-01-01", "2020-02-01"],
      [NA, DIV],
    ],
    [true, DIV],
  ],
])("%s on %j", (condition, rows, expected) => expect(verdicts(condition, rows)).toEqual(expected));

test("options apply to conditions", () => {
  expect(verdicts("a * 2 > 4,5 & a > 2,1", ["2,5", 2], { decimal: "comma" })).toEqual([true, false]);
  expect(
    verdicts(
      "a = 'x' | b > 1",
      [
        ["X", 0],
        ["y", "2"],
      ],
      { match: "exact" },
    ),
  ).toEqual([false, null]);
});

test("two columns are equal where the matcher says so", () => {
  const value = fc.oneof(
    number,
    text.filter((one) => one !== " "),
    fc.boolean(),
  );
  fc.assert(
    fc.property(value, value, fc.constantFrom({}, { match: "exact" }), (a, b, options) => {
      const matches = new Matcher([{ conditions: [b], output: 1 }], options, NO_STATISTICS).match(a) === 0;
      expect(verdicts("a = b", [[a, b]], options)).toEqual([matches]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("any header and any text can be written in a condition", () => {
  const piece = fc.constantFrom(..."a1 '\"`\\‘’“”[]$.#\n", "and", "NA", "else");
  fc.assert(
    fc.property(fc.string({ unit: piece, minLength: 1, maxLength: 5 }), (header) => {
      const condition = { kind: "in", value: { kind: "cell", column: 0 }, list: [header] };
      const printed = printRowCondition(condition, [header]);
      expect(printed.startsWith(printColumnName(header))).toBe(true);
      expect(parseCondition(printed, { columns: { headers: [header] } }).condition).toEqual(condition);
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test("cases say what they read, and which rule decided each row", () => {
  const cases = parseCases(".default = b\na > median(Na) ~ 1 [High], a < 0 ~ NA", context);
  expect(printCases(cases.rules, headers)).toBe("a > median([Na]) ~ 1 [High]\na < 0 ~ NA\nelse ~ b");
  expect([columnsUsed(cases), statisticsUsed(cases).map(({ column }) => column)]).toEqual([[0, 4, 1], [4]]);
  const { results, decisions } = compileCases(cases, {}, () => 3)(batchOf([4, -1, [null, "x"], DIV]));
  expect([results, [...decisions]]).toEqual([
    [1, null, "x", DIV],
    [0, 1, 2, Decision.kept],
  ]);
});

test.each([
  ["a = 1 ~ 'x'", ["x", "?", "?"]],
  ["y <- dplyr::case_when(a == 1 ~ '\\u00e9', # one\n .default = NULL,)", ["é", "?", "?"]],
  ["ifelse(a = 1, T, F)", [true, false, null]],
  ["if_else(a > 1, 1, 0, missing = -1)", [0, 1, -1]],
  ["case_when(a > 0 ~ case_when(a > 1 ~ 2), TRUE ~ 9)", [null, 2, 9]],
  ["df %>% mutate(y = ifelse(a > 1, 1, 0))", [0, 1, null]],
  ["a > 1 ~ ifelse(b > 1, 1, 0); a = 1 ~ 5", [5, null, "?"]],
])("CASEWHEN with a default: %s", (rules, expected) => {
  expect(caseWhen(tableOf(headers, batchOf([1, 2, null])), rules, "?", {})).toEqual(expected);
});

test("mistakes in conditions and cases", () => {
  const texts = [
    ...["age > 1", "a = F", "a = 1 | 2", "1 < a < 3", "a = NA", "a > 2020-01-31", "a = c(1, 2)", "a %in% b", "a b > 1"],
    ...["a in (1:b)", "a %in% 1:cut-1", "between(a, 5, 1)", "mean(a, b) > 1", "mean(a + 1) > 1", "nchar(a) > 1", "a >"],
  ].map((condition) => `${condition} ~ 1`);
  texts.push(
    "",
    "a > 1",
    "a > 1 ~ big",
    "a > 1 ~ 007",
    "case_when(a > 1 ~ 1, .ptype = x)",
    "ifelse(a > 1, 1)",
    "ifelse(a > 1, 1 0)",
  );
  texts.push("factor(ifelse(a > 1, 1, 0))", "y <- ifelse(a > 1, 1, 0)\nz <- y");
  expect(mistakes(texts, (rules) => parseCases(rules, context))).toMatchSnapshot();
  expect(() => parseCondition("a > 1", { columns: { headers: ["A ", "A"] } })).toThrow("more than one column");
});

test("many rows at once give what each gives alone", () => {
  const pool = [0, 1, 2.5, 5, 2000, "5", "x", null, NA, DIV];
  const rows = Array.from({ length: 9000 }, (_, row) => [pool[row % 10], pool[Math.floor(row / 10) % 10]]);
  const rules = "(a > 1 | not (b = 5 & a + b < 7)) & (missing(b) | a <= b) ~ a; b in (0, 'x') ~ 2";
  const run = compileCases(parseCases(rules, context));
  const alone = rows.slice(0, 100).map((row) => run(batchOf([row])).results[0]);
  expect(new Set(alone).size).toBeGreaterThan(5);
  expect(run(batchOf(rows)).results).toEqual(rows.map((_, row) => alone[row % 100]));
  const numbers = [...rows.keys()];
  const byBatch = caseWhen(tableOf(headers, batchOf(numbers)), "a > mean(a) ~ 0", numbers, {});
  expect(byBatch).toEqual(numbers.map((row) => (row < 4500 ? row : 0)));
});
