import { caseWhen } from "../../../src/engine/verbs";
import { findCombinations, withResult } from "../../../src/taskpane/features/columns/combinations";
import { column } from "../support";

const HEADERS = ["a", "b"];
const CONTEXT = { columns: { headers: HEADERS } };
const combinationsOf = (...columns) =>
  findCombinations(
    columns.map((cells, index) => column(cells, { index })),
    HEADERS,
    CONTEXT,
  );
const FOUND = combinationsOf(["y", "x", "X", "x"], [1, 2, 2, null]);
const OWN = "a = 'x' and b = 2";

test("the combinations that occur are listed in order, with their rows", () => {
  expect(FOUND.list.map(({ text, rows }) => [text, rows])).toEqual([
    [OWN, [1, 2]],
    ["a = 'x' and missing(b)", [3]],
    ["a = 'y' and b = 1", [0]],
  ]);
});

test("too many are not listed", () => {
  const numbers = [...Array(501).keys()];
  expect(combinationsOf(numbers, numbers)).toBeUndefined();
});

test.each([
  ["", 1, `${OWN} ~ 1`],
  [`${OWN} ~ 1`, "it's", `${OWN} ~ "it's"`],
  [`a == 'x' & b == 2 ~ 1; else ~ 0 # rest`, null, `${OWN} ~ NA; else ~ 0 # rest`],
  [`${OWN} ~ 1\nelse ~ 0`, undefined, "else ~ 0"],
  ["a = 'y' and b = 1 ~ 3 # one", 1, `a = 'y' and b = 1 ~ 3 # one\n${OWN} ~ 1`],
  ["b > 0 ~ 5", 1, `${OWN} ~ 1\nb > 0 ~ 5`],
  ["b > 0 ~ 5", undefined, "b > 0 ~ 5"],
  ["case_when(b > 0 ~ 5, TRUE ~ 0)", 1, `${OWN} ~ 1\nb > 0 ~ 5\nTRUE ~ 0`],
])("in the rules %j, a combination becomes %j", (rules, to, edited) => {
  expect(withResult(rules, FOUND.list[0], to, FOUND, HEADERS, CONTEXT)).toBe(edited);
});

test("a combination with a date as text keeps one rule", () => {
  const found = combinationsOf(["2020-01-31"], [1]);
  const edit = (rules, to) => withResult(rules, found.list[0], to, found, HEADERS, CONTEXT);
  expect(edit(edit("", 1), 2)).toBe("a = date('2020-01-31') and b = 1 ~ 2");
});

test("each box decides exactly the rows that it counts, whatever they hold", () => {
  const texts = [
    "it's",
    '"a"',
    `'"`,
    "a\\",
    "a\nb",
    "“q”",
    "~",
    "# c",
    "; else",
    "NA",
    ".a",
    "2020-13-45",
    "1:5",
    "007",
    "7",
  ];
  const cells = [...texts, "İ", "i", "TRUE", true, "5", 5, -1, 0.1 + 0.2, 0.3, 1e21, " ", null, "2020-01-31"];
  const found = combinationsOf(cells, cells);
  const rules = found.list.reduce((text, it, index) => withResult(text, it, index, found, HEADERS, CONTEXT), "");
  expect(caseWhen({ headers: HEADERS, rows: cells.length, read: () => cells }, rules, undefined, {})).toEqual(
    cells.map((_, row) => found.list.findIndex(({ rows }) => rows.includes(row))),
  );
});
