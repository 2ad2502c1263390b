import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runRecipe } from "../../../src/engine";
import { inputColumns } from "../../../src/engine/steps/bind";
import { parseRecipe, printRecipe } from "../../../src/engine/steps/format";
import { runSteps, step } from "./support";

// Kept for good: whatever changes, these files must go on opening and giving these results.
const fixture = (name) => readFileSync(join(__dirname, "../fixtures", name), "utf8");
const FORMAT_1 = fixture("format-1/recipe.json");
const FORMAT_2 = fixture("format-2/recipe.json");

const error = (code) => expect.objectContaining({ code });

test.each([
  ["as it is", FORMAT_1],
  ["saved again", printRecipe(parseRecipe(FORMAT_1))],
])("a recipe of format 1 replays %s", (_, text) => {
  const { steps } = parseRecipe(text);
  expect(inputColumns(steps).map(({ name }) => name)).toEqual(["Age", "Country", "Travel"]);
  const { results, newValues } = runSteps(steps, {
    travel: ["Bus; Tram", "Ferry", null, "tram", "Bus"],
    " AGE ": [30, 999, 70, 120, "unknown"],
    Country: ["Peru", "Chile", null, "Peru", "Peru"],
  });
  expect(results).toEqual({
    " AGE ": [30, null, 70, 120, "unknown"],
    "Age group": ["under 65", "not given", "65+", "65+", error("#N/A")],
    "Age code": [1, 2, 3, 3, error("#N/A")],
    ISO: ["PE", "CL", null, "PE", "PE"],
    Travel_Bus: [1, 0, null, 0, 1],
    Travel_Tram: [1, 0, null, 1, 0],
  });
  expect(newValues).toEqual([[120], ["unknown"], [], [], ["Ferry"]]);
});

test("what the pane saved in format 1 gives the sheet that it gave, and none of its values is new", () => {
  const { before, after } = JSON.parse(fixture("format-1/workbook.json"));
  const { rows, newValues } = runRecipe(fixture("format-1/saved-recipe.json"), before);
  const byHeader = (grid) => Object.fromEntries(grid[0].map((header, at) => [header, grid.map((row) => row[at])]));
  expect(byHeader(rows)).toEqual(byHeader(after));
  expect(newValues).toEqual([]);
});

test("a recipe of format 2 prints as it was read, with a byte-order mark or without", () => {
  expect(printRecipe(parseRecipe(`\ufeff${FORMAT_2}`))).toBe(FORMAT_2);
});

test("what cannot be opened or replayed says why, and where", () => {
  const changed = (from, to) => () => parseRecipe(FORMAT_1.replace(from, to));
  const attempts = [
    () => parseRecipe(FORMAT_1.slice(0, 200)),
    () => parseRecipe("[1, 2]"),
    changed('"version": 1', '"version": 3'),
    changed('"version": 1', '"version": "one"'),
    changed('"missing"', '"mising"'),
    changed('"not given"\n', '"not given",\n'),
    changed('"header": "Country", ', ""),
    changed('[65, null, "65+"]', "[65]"),
    changed('"kind": "split"', '"kind": "merge"'),
    () => runSteps([step("5:1=0")], { x: [1] }),
    () => runSteps([step("", { source: { kind: "table", name: "Postcodes", grid: [] } })], { x: [1] }),
    () => runSteps([step("1=0", { columns: [{ header: "x" }] })], { X: [], " x": [] }),
    () => runSteps([step("1=0", { columns: [{ header: "smoke" }] })], { smokes: [] }),
  ];
  for (const attempt of attempts) expect(attempt).toThrowErrorMatchingSnapshot();
});

test("a recipe of format 2 replays", () => {
  const { rows } = runRecipe(FORMAT_2, [
    ["Trust", null, "Pet", "Travel", "Age"],
    ["Police", "Courts", "Response", "Response", "Response"],
    ["Never", "Sometimes", "dog", "Bus; Tram", 30],
    ["Don't know", "Always", "cat", "Bus", 12],
    [null, null, "eel", null, 50],
  ]);
  expect(rows).toEqual([
    ["police", "courts", "pet", "bus", "tram", "age", "rider", "trust"],
    [1, 2, 2, 1, 1, 30, "adult", 1.5],
    [-8, 3, null, 1, 0, 12, "pupil", 1],
    [null, null, 3, null, null, 50, "none", null],
  ]);
});

test("a step with a field of another kind is saved without it, so that the recipe still opens", () => {
  const score = { kind: "score", into: "s", items: ["a"] };
  expect(parseRecipe(printRecipe({ steps: [{ ...score, columns: [] }] })).steps).toEqual([score]);
});

const recipeOf = (version, ...steps) => ({ format: "recoder-recipe", version, steps });

test("a split of format 1 names its columns as the recipe spells the header", () => {
  const split = { columns: [{ header: "PETS" }], source: { kind: "split", separator: ";", choices: ["cat"] } };
  expect(runRecipe(recipeOf(1, split), [["pets"], ["cat"]]).rows[0]).toEqual(["pets", "PETS_cat"]);
});

test("runRecipe says when it guesses two header rows, and when a statistic counts a missing code", () => {
  const declare = { kind: "label", columns: [{ header: "x" }], missingCodes: [99] };
  const fill = { kind: "recode", columns: [{ header: "x" }], source: { kind: "text", lines: ["NA=mean(var)"] } };
  const rows = [["x"], ["How old are you?"], [20], [99]];
  expect(runRecipe(recipeOf(2, declare, fill), rows).warnings).toEqual([
    expect.stringContaining("headerRows: 1"),
    expect.stringMatching(/"x".*missing codes \(99\)/),
  ]);
  expect(runRecipe(recipeOf(2, declare), rows, { headerRows: 2 }).warnings).toEqual([]);
});
