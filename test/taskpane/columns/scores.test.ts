import { guessEnds, unusableValues } from "../../../src/taskpane/features/columns/items";

test.each([
  [[1, 2, 3, 4, "5", 99, null], { low: 1, high: 5 }],
  [[3, 4, 7], { low: 1, high: 7 }],
  [[-2, -1, 0, 2], { low: -2, high: 2 }],
  [[12.5, 40, 73], {}],
  [[12.5, 40, 70, -99], { low: 12.5, high: 70 }],
  [["Agree"], {}],
])("the scale of %j has the ends %j", (cells, ends) => {
  expect(guessEnds([cells])).toEqual(ends);
});

test("words and numbers outside the scale cannot be scored", () => {
  const items = [
    [1, 99, " "],
    ["3", "N/A", null],
  ];
  expect(unusableValues(items, { low: 1, high: 5 })).toEqual([99, "N/A"]);
});
