import { CellError } from "../../../src/engine/cells/cell";
import { parseCondition, printRowCondition } from "../../../src/engine/notation";
import { answersIn } from "../../../src/taskpane/features/columns/answers";
import { conditionOf, NEW_TEST, rangeMistake, testsOf } from "../../../src/taskpane/features/columns/column-tests";
import { completionsAt } from "../../../src/taskpane/features/columns/completions";
import { locale } from "../../../src/taskpane/ui/locale";
import { column } from "../support";

const HEADERS = ["sex", "Age (years)", "day"];
const ticked = (...values) => values.map((value) => ({ value, isDate: false }));
const sex = (values, more = {}) => ({ ...NEW_TEST, column: 0, ticked: ticked(...values), ...more });
const age = (low, high, more = {}) => ({ ...NEW_TEST, column: 1, kind: "between", low, high, ...more });
const textOf = (tests) => printRowCondition(conditionOf(tests), HEADERS);
const read = (text) => testsOf(parseCondition(text, { columns: { headers: HEADERS } }).condition);

afterEach(() => void (locale.decimal = "point"));

describe("ticks and ranges", () => {
  test.each([
    ["FALSE", [NEW_TEST]],
    ["sex = 'F'", [sex(["F"])]],
    [`sex in ('F', "it's", 9) or missing(sex)`, [sex(["F", "it's", 9, null])]],
    ["not missing(sex)", [sex([null], { kind: "not" })]],
    ["not (sex = 'F' or missing(sex))", [sex(["F", null], { kind: "not" })]],
    ["[Age (years)] <= -1.5", [age("", "-1.5")]],
    [
      "([Age (years)] >= 18 and [Age (years)] <= 64) or missing([Age (years)])",
      [age("18", "64", { ticked: ticked(null) })],
    ],
    ["day >= date('2024-01-01') and day <= date('2024-06-30')", [age("2024-01-01", "2024-06-30", { column: 2 })]],
    [
      "((sex = 'F' or missing(sex)) and [Age (years)] >= 1 and [Age (years)] <= 2) or sex = 'M' or missing(sex)",
      [sex(["F", null]), age("1", "2"), sex(["M", null], { join: "or" })],
    ],
  ])("are the text %s, and are read back from it", (text, tests) => {
    expect([textOf(tests), read(text)]).toEqual([text, tests]);
  });

  test("skip a test that is not filled in, without joining its neighbours the wrong way", () => {
    expect(textOf([sex(["F"]), { ...NEW_TEST, join: "or" }, age("5", "")])).toBe("sex = 'F' or [Age (years)] >= 5");
  });

  test.each([
    ["ten", "", '"ten" is not a number. Write it like 1234.5.'],
    ["9", "5", "The first value is higher than the second. Swap them."],
  ])("match no row while a range is from %s to %s", (low, high, message) => {
    expect([textOf([sex(["F"]), age(low, high)]), rangeMistake(age(low, high))]).toEqual(["FALSE", message]);
  });

  test("follow Excel's decimal separator", () => {
    locale.decimal = "comma";
    expect([textOf([age("1,5", "")]), read("[Age (years)] >= 1.5")]).toEqual([
      "[Age (years)] >= 1.5",
      [age("1,5", "")],
    ]);
    expect(rangeMistake(age("1.000", ""))).toContain("1234,5");
  });

  test.each(["day > 5", "sex = day", "contains(sex, 'f')", "(sex = 'F' or day = 1) and day = 2", "day + 1 = 2"])(
    "cannot say %s",
    (text) => expect(read(text)).toBeUndefined(),
  );
});

test("values that a condition cannot tell apart are listed once", () => {
  const cells = ["Yes", "yes ", "5", 5, "1.1", "1.10", " ", null, new CellError("#N/A"), new CellError("#REF!"), "x"];
  const { answers } = answersIn(column(cells, { leftOut: new Set([10]) }));
  expect(answers.map(({ value, count }) => [value, count])).toEqual([
    [5, 2],
    ["1.1", 1],
    ["1.10", 1],
    ["Yes", 2],
    [null, 3],
  ]);
});

test.each([
  ["se|", ["sex"]],
  ["sex = 1 and ye| > 3", ["sex = 1 and [Age (years)] > 3"]],
  ["[age (|y] > 3", ["[Age (years)] > 3"]],
  ["A|", ["[Age (years)]", "day"]],
  ["sex = 'a|", []],
  ["sex|", []],
  ["se |", []],
])("%s completes to %j", (marked, wanted) => {
  const text = marked.replace("|", "");
  const completions = completionsAt(text, marked.indexOf("|"), HEADERS);
  expect(completions.map(({ start, end, name }) => text.slice(0, start) + name + text.slice(end))).toEqual(wanted);
});
