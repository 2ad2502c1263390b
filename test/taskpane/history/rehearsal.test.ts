import { readFileSync } from "node:fs";
import { parseRecipe } from "../../../src/engine/recipes/format";
import { rememberValues } from "../../../src/engine/recipes/replay";
import { previewReplay } from "../../../src/taskpane/store/history/replay-preview";
import { cautions, replayedSteps, writesFor } from "../../../src/taskpane/store/history/replay-writes";
import { withoutRules } from "../../../src/taskpane/store/history/steps";
import { dateSystem } from "../../../src/taskpane/ui/date-system";
import { codeFor } from "../../../src/taskpane/features/export/code";

const step = (rules, ...columns) => ({
  columns: columns.map(([header, into]) => ({ header, into })),
  source: { kind: "text", text: rules },
});
const given = (columns) => Object.entries(columns).map(([header, cells]) => ({ header, cells }));
const sourcesOf = (columns, rest = {}) =>
  columns.map(({ header: name, cells }) => ({
    name,
    cells,
    formats: cells.map(() => "General"),
    hidden: new Set(),
    computed: new Set(),
    ...rest,
  }));

test("a new value is asked about once for all of a step's columns, and stays listed when answered", () => {
  const recipe = { steps: [rememberValues(step("yes=1", ["A"], ["B"]), [["yes", "unsure"], []])] };
  const columns = given({ A: ["yes", "unsure", "ja"], B: ["ja", "oui", null] });
  expect(previewReplay(recipe, [], columns).stepPreviews).toEqual([
    {
      counts: { cells: 6, changed: 1, unmatched: 4 },
      newValues: [
        { value: "ja", result: "ja", count: 2 },
        { value: "oui", result: "oui", count: 1 },
      ],
    },
  ]);
  const answered = previewReplay(recipe, [{ step: 0, from: "ja", to: 1 }], columns);
  expect(answered.stepPreviews[0].newValues[0]).toEqual({ value: "ja", result: 1, count: 2 });
  expect(answered.columns.map(({ cells }) => cells)).toEqual([
    [1, "unsure", 1],
    [1, "oui", null],
  ]);
});

test("with a codebook, each column's new values are its own", () => {
  const grid = [
    ["variable", "code", "label"],
    ["A", 1, "a"],
    ["B", 1, "b"],
  ];
  const recipe = { steps: [{ ...step("", ["A"], ["B"]), source: { kind: "table", grid } }] };
  const { stepPreviews, columns } = previewReplay(
    recipe,
    [{ step: 0, from: 2, to: "two", column: "B" }],
    given({ A: [2], B: [2] }),
  );
  expect(stepPreviews[0].newValues.map(({ column }) => column)).toEqual(["A", "B"]);
  expect(columns.map(({ cells }) => cells)).toEqual([[2], ["two"]]);
});

test("new levels get codes after those that the user typed", () => {
  const recipe = { steps: [{ ...step("b=1; d=2", ["A"]), codes: {} }] };
  const { columns } = previewReplay(recipe, [{ step: 0, from: "c", to: 3 }], given({ A: ["a", "b", "c", "d"] }));
  expect(columns[0].cells).toEqual([4, 1, 3, 2]);
});

test("a new choice of a split gets a column only when it is asked for", () => {
  const recipe = { steps: [{ ...step("", ["A", "A"]), source: { kind: "split", separator: ";", choices: ["bus"] } }] };
  const columns = given({ A: ["bus; tram", "bus"] });
  expect(previewReplay(recipe, [], columns)).toMatchObject({
    columns: [{ header: "A_bus" }],
    stepPreviews: [{ newValues: [{ value: "tram" }] }],
  });
  expect(previewReplay(recipe, [{ step: 0, from: "tram", to: true }], columns).columns[1]).toMatchObject({
    header: "A_tram",
    cells: [1, 0],
  });
});

test("a recipe that lacks a step's rules is not replayed", () => {
  const recipe = { steps: [withoutRules(step("1=2", ["A"]))] };
  expect(() => previewReplay(recipe, [], given({ A: [1] }))).toThrow("lacks the rules of step 1");
});

test("the history follows headers that had to be made unique, through later steps", () => {
  const recipe = { steps: [step("1=2", ["B", "Y"], ["A", "X"]), step("2=3", ["Y", "Z"])] };
  const steps = replayedSteps(previewReplay(recipe, [], given({ A: [1], B: [1] })), sourcesOf(given({ A: [1] })), [
    "X",
    "Y_2",
    "Z",
  ]);
  expect(steps.map(({ columns }) => columns)).toEqual([
    [
      { header: "B", into: "Y_2" },
      { header: "A", into: "X" },
    ],
    [{ header: "Y_2", into: "Z" }],
  ]);
});

test("dates that rules give are written as dates, and other numbers are not", () => {
  const columns = given({ A: ["w1"], B: ["w1"] });
  const recipe = { steps: [step("w1=date('2020-01-31')", ["A"]), step("w1=5", ["B"])] };
  expect(writesFor(previewReplay(recipe, [], columns), sourcesOf(columns))).toMatchObject([
    { replace: [43861], dates: new Set([43861]) },
    { replace: [5], dates: new Set([43861]) },
  ]);
});

test("hidden rows and formula cells are mentioned before the write", () => {
  const columns = given({ A: [1, 1, 1] });
  const sources = sourcesOf(columns, { hidden: new Set([0, 1]), computed: new Set([2]) });
  expect(cautions(previewReplay({ steps: [step("1=2", ["A"])] }, [], columns), sources, [])).toEqual([
    expect.stringContaining("2 hidden or filtered-out rows"),
    expect.stringContaining("1 formula cell"),
  ]);
});

test("the manual's example of a recipe replays", () => {
  const [, json] = /```json\n(.*?)```/s.exec(readFileSync("docs/recipes.md", "utf8"));
  const { columns } = previewReplay(parseRecipe(json), [], given({ Age: [9, null], Q1: ["Yes", "Refused"] }));
  expect(columns).toMatchObject(given({ Q1: [1, null], "Age group": ["child", "unknown"] }));
});

test("a date in a step is the same day in a 1904 workbook, and the recipe stays free of that", () => {
  dateSystem.is1904 = true;
  const preview = previewReplay({ steps: [step("date('2020-01-31')='hit'", ["A"])] }, [], given({ A: [42399] }));
  dateSystem.is1904 = undefined;
  expect(preview.columns[0].cells).toEqual(["hit"]);
  expect(preview.recipe.steps[0].options).toBeUndefined();
});

test("in a 1904 workbook, a replay's dates show as dates and exported code counts days as the cells do", () => {
  dateSystem.is1904 = true;
  const columns = given({ A: ["w1"] });
  const recipe = { steps: [step("w1=date('2020-01-31')", ["A"])] };
  const writes = writesFor(previewReplay(recipe, [], columns), sourcesOf(columns));
  const sources = sourcesOf(given({ A: [42399] })).map((source) => ({
    ...source,
    row: 1,
    column: 0,
    formats: ["d/m/yy"],
  }));
  const { code } = codeFor({ recipe: { steps: [step("42399=1", ["A"])] }, sources }, { to: "r" });
  dateSystem.is1904 = undefined;
  expect(writes).toMatchObject([{ replace: [42399], dates: new Set([42399]) }]);
  expect(code).toMatch(/2020-01-31|24107/);
});
