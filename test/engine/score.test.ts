import { CellError } from "../../src/engine/cells/cell";
import { cronbachAlpha, reliability } from "../../src/engine/verbs/reliability";
import { itemColumns, score } from "../../src/engine/verbs/score";

const rows = (...cells) => itemColumns(cells[0].map((_, item) => cells.map((row) => row[item])));
const SCALE = { low: 1, high: 5 };
const [A, B, C, D] = [
  [1, 2, 3, 4, 5, 2, 4, null],
  [2, 2, 3, 5, 4, 1, 4, 3],
  [1, 3, 2, 4, 5, 2, 5, 3],
  [2, 1, 4, 4, 4, 3, 5, 3],
];
const turned = (answers) => answers.map((answer) => answer && 6 - answer);

test("blanks, spaces and #N/A are unanswered, and numerals count", () => {
  const items = rows([1, " 3", null], [" ", new CellError("#N/A"), 2], [null, null, null]);
  expect(score(items)).toEqual([2, null, null]);
  expect(score(items, { minimum: 0 })).toEqual([2, 2, null]);
  expect(score(items, { how: "sum", minimum: 1, reversed: [1, 1], ...SCALE })).toEqual([8, 2, null]);
  expect(score(items, { how: "answered" })).toEqual([2, 1, 0]);
});

test("a value that is not an answer spoils only its row, even one with too few answers", () => {
  const scores = score(
    rows([null, "99"], [1, "Agree"], [1, true], [new CellError("#DIV/0!"), 1], [1, 5.000000000000001]),
    { how: "sum", ...SCALE },
  );
  expect(scores.map(String)).toEqual(["#N/A", "#VALUE!", "#VALUE!", "#DIV/0!", "6"]);
  expect(scores[1].message).toMatch(/Item 2 is "Agree"/);
});

test.each([
  [{ minimum: 3 }, /from 0 to 2/],
  [{ reversed: [1], high: 5 }, /low and high/],
  [{ reversed: [3], ...SCALE }, /lists 3/],
  [{ low: 5, high: 1 }, /lowest point first/],
])("%j is refused without any rows", (settings, message) => {
  expect(() => score(itemColumns([[], []]), settings)).toThrow(message);
});

test("alpha and the item statistics are R's", () => {
  const { alpha, rows: used, items } = reliability(itemColumns([A, B, C, D]));
  expect(used).toBe(7);
  expect([alpha, items[3].correlation, items[3].alphaWithout]).toEqual(
    [0.92379290285, 0.720833333333, 0.933333333333].map((value) => expect.closeTo(value, 9)),
  );
});

test("reversed items are found even when half are, and not once they are marked", () => {
  const flags = (columns, settings?) =>
    reliability(itemColumns(columns), settings).items.map((item) => item.looksReversed);
  expect(flags([turned(A), B, C, D])).toEqual([true, false, false, false]);
  expect(flags([A, turned(B), C, turned(D)])).toEqual([false, true, false, true]);
  expect(flags([A, turned(B), C, D], { reversed: [2], ...SCALE })).not.toContain(true);
  expect(flags([A, B, A.map(() => 3)])).not.toContain(true);
});

test("alpha is an error where it has no value, or a row would be left out silently", () => {
  const failures = [itemColumns([A]), rows([1, 2]), rows([0.1, 0.7], [0.7, 0.1]), rows([1, 2], [3, 3], [99, 1])];
  expect(failures.map((items) => String(cronbachAlpha(items, { low: 0, high: 5 })))).toEqual([
    "#VALUE!",
    "#VALUE!",
    "#VALUE!",
    "#N/A",
  ]);
});
