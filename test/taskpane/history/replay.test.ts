import { readDataset, readSheetTable } from "../../../src/excel";
import { codeFor, recipeSubject } from "../../../src/taskpane/features/export/code";
import { chooseColumn, chooseResult, useReplay, writeReplay } from "../../../src/taskpane/features/history/replaying";
import { withoutRules } from "../../../src/taskpane/store/history/steps";
import { getState } from "../../../src/taskpane/store/store";
import { writeCodedSheets } from "../../../src/taskpane/store/write/coded-sheets";
import { undoLatest } from "../../../src/taskpane/store/write/undoing";
import { usePaneStore } from "../driver";

const pane = usePaneStore();

const step = (rules, ...columns) => ({
  kind: "recode",
  columns: columns.map(([header, into]) => ({ header, into })),
  source: typeof rules === "string" ? { kind: "text", text: rules } : { kind: "table", grid: rules },
});
const CODEBOOK = [
  ["variable", "code", "label"],
  ["A", 1, "a"],
  ["B", 1, "b"],
];

function open(columns, quirks) {
  const lists = Object.entries(columns).map(([header, cells]) => [header, ...cells]);
  return pane.open(
    lists[0].map((_, row) => lists.map((cells) => cells[row])),
    quirks,
  );
}
const newValuesOfStep = (index = 0) => useReplay.getState().preview.newValues[index];
const choose = (value, to, column) =>
  chooseResult(
    0,
    newValuesOfStep().find((it) => it.value === value && it.column === column),
    to,
  );

test("a new value is asked about once for all of a step's columns, and stays listed once it has a result", async () => {
  await open({ A: ["yes", "unsure"], B: ["yes", "yes"] });
  await pane.select("A:B");
  await pane.apply(step("yes=1"), "replace");
  const steps = await pane.history();
  await open({ A: ["yes", "unsure", "ja"], B: ["ja", "oui", null] });
  await pane.reviewReplay(steps);
  expect(newValuesOfStep()).toMatchObject([
    { value: "ja", result: "ja", count: 2 },
    { value: "oui", result: "oui", count: 1 },
  ]);
  await choose("ja", 1);
  expect(newValuesOfStep()).toMatchObject([{ value: "ja", count: 2 }, { value: "oui" }]);
  await writeReplay();
  expect([pane.cells("A2:A4"), pane.cells("B2:B4")]).toEqual([
    [1, "unsure", 1],
    [1, "oui", null],
  ]);
  expect(await pane.history()).toMatchObject([
    { additions: [{ from: "ja", to: 1 }], applied: { cells: 6, changed: 3, unmatched: 2 } },
  ]);
});

test("with a codebook, each column's new values are its own", async () => {
  await open({ A: [2], B: [2] });
  await pane.reviewReplay([step(CODEBOOK, ["A"], ["B"])]);
  expect(newValuesOfStep().map(({ column }) => column)).toEqual(["A", "B"]);
  await choose(2, "two", "B");
  await writeReplay();
  expect(pane.cells("A2:B2")).toEqual([2, "two"]);
});

test("new levels are listed, and get codes after those that the user typed", async () => {
  await open({ A: ["a", "b", "c", "d"] });
  await pane.reviewReplay([{ ...step("b=1; d=2", ["A"]), kind: "codes" }]);
  await choose("c", 3);
  expect(newValuesOfStep()).toMatchObject([{ value: "a", result: 4, count: 1 }, { value: "c" }]);
  await writeReplay();
  expect(pane.cells("A2:A5")).toEqual([4, 1, 3, 2]);
});

test("a new choice of a split gets a column only when it is asked for", async () => {
  await open({ A: ["bus; tram", "bus; ferry"] });
  await pane.reviewReplay([{ kind: "split", columns: [{ header: "A", into: "A" }], separator: ";", choices: ["bus"] }]);
  await choose("tram", true);
  await writeReplay();
  expect(pane.excel.grid.values("B1:D3")).toEqual([
    ["A_bus", "A_tram", null],
    [1, 1, null],
    [1, 0, null],
  ]);
});

test("a missing column is skipped, or read from the column that the user chooses", async () => {
  await open({ A: [1], "B (new)": [1], C: [1] });
  const { preview } = await pane.reviewReplay([step(CODEBOOK, ["A"], ["B"]), step("1=2", ["Gone"])]);
  expect(preview.program.problems.map(({ header }) => header)).toEqual(["B", "Gone"]);
  await chooseColumn("B", "B (new)");
  await writeReplay();
  expect(pane.cells("A2:C2")).toEqual(["a", "b", 1]);
  expect(await pane.history()).toMatchObject([{ columns: [{ header: "A" }, { header: "B (new)" }] }]);
});

test("rows that are added while a replay is reviewed stop it, and are in the next preview", async () => {
  await open({ A: [1], B: [1] });
  await pane.reviewReplay([step("1=2", ["A"])]);
  pane.excel.grid.fill("A3", [[1, 1]]);
  await writeReplay();
  expect([pane.cells("A2:A3"), getState().notice.text]).toEqual([
    [1, 1],
    expect.stringContaining("nothing was written"),
  ]);
  await writeReplay();
  expect(pane.cells("A2:A3")).toEqual([2, 2]);
});

test("a recipe that lacks a step's rules is not replayed", async () => {
  await open({ A: [1] });
  expect((await pane.replay([withoutRules(step("1=2", ["A"]))])).text).toContain("missing the rules of step 1");
});

test("the history follows headers that had to be made unique, through later steps", async () => {
  await open({ A: [1], B: [1], Y: [0] });
  await pane.replay([step("1=2", ["B", "Y"], ["A", "X"]), step("2=3", ["Y", "Z"])]);
  expect(pane.excel.grid.values("A1:F2")).toEqual([
    ["A", "X", "B", "Y_2", "Z", "Y"],
    [1, 2, 1, 2, 3, 0],
  ]);
  expect((await pane.history()).map(({ columns }) => columns)).toEqual([
    [
      { header: "B", into: "Y_2" },
      { header: "A", into: "X" },
    ],
    [{ header: "Y_2", into: "Z" }],
  ]);
});

test("dates that rules give are written as dates, and the same number in another column is not", async () => {
  await open({ A: ["w1"], B: ["w1"] });
  await pane.replay([step("w1=date('2020-01-31')", ["A"]), step("w1=43861", ["B"])]);
  expect(pane.cells("A2:B2")).toEqual([43861, 43861]);
  expect(pane.excel.grid.formats("A2:B2")).toEqual(["yyyy-mm-dd", "General"]);
});

test("hidden rows and formula cells are mentioned before the write, and later steps see them unchanged", async () => {
  await open({ A: [1, 1, { value: 1, formula: "=2-1" }, 1] });
  pane.excel.grid.sheet().hiddenRows.add(1).add(2);
  const { preview } = await pane.reviewReplay([step("1=2", ["A"]), step("1='one'; 2='two'", ["A", "B"])]);
  expect(preview.warnings).toEqual([
    expect.stringContaining("2 hidden or filtered-out rows"),
    expect.stringContaining("1 formula cell"),
  ]);
  await writeReplay();
  expect(pane.cells("B2:B5")).toEqual([null, null, "one", "two"]);
});

test("the warning against recoding twice survives renaming the sheet", async () => {
  await open({ A: [1] });
  await pane.select("A:A");
  await pane.apply(step("1:5=6-var"), "replace");
  pane.excel.grid.sheet().name = "Wave 1";
  pane.excel.grid.addSheet("Sheet1");
  const { preview } = await pane.reviewReplay(await pane.history());
  expect(preview.warnings).toEqual([expect.stringContaining('Already recoded in place on this sheet: "A"')]);
});

test("in a 1904 workbook a date is the day that the cells show, in exported code too, and the recipe stays free of that", async () => {
  await open({ A: [{ value: 42399, format: "yyyy-mm-dd" }] }, { datesFrom1904: true });
  expect(codeFor(await recipeSubject([step("42399=1", ["A"])]), { to: "r" }).code).toMatch(/2020-01-31|24107/);
  await pane.replay([step("date('2020-01-31')=date('2020-02-01')", ["A"])]);
  expect(pane.cells("A2")).toEqual([42400]);
  expect((await pane.history())[0].options).toBeUndefined();
});

test("a 1904 workbook with no dates in view still gets the right day, after a second look", async () => {
  await open({ A: ["w1"] }, { datesFrom1904: true });
  await pane.replay([step("w1=date('2020-01-31')", ["A"])]);
  await writeReplay();
  expect(pane.cells("A2")).toEqual([42399]);
});

test("a SurveyMonkey sub-header that repeats under two questions replays on its own column", async () => {
  const rows = [
    ["Id", "Films", null, "Books", null],
    [null, "Old", "New", "Old", "New"],
    [1, "y", "y", "y", "n"],
    [2, "n", "y", "n", "y"],
    [3, "n", "n", "y", "y"],
  ];
  await pane.open(rows);
  await pane.select("D:D");
  await pane.apply(step("y=1; n=0"), "replace");
  const steps = await pane.history();
  await pane.open(rows);
  await pane.replay(steps);
  expect(pane.cells("A3:E3")).toEqual([1, "y", "y", 1, "n"]);
});

test("a coded survey goes to its own sheets with every row, and replaces the sheet's earlier coding", async () => {
  await open({ Day: [43861, 43862].map((value) => ({ value, format: "d/m/yyyy" })), Owns: ["Yes", "No"] });
  pane.excel.grid.sheet().hiddenRows.add(2);
  const steps = [
    { kind: "label", columns: [{ header: "Day", into: "day" }] },
    step("Yes=1; No=0", ["Owns", "owns"]),
  ].map((it) => ({ ...it, coded: true }));
  expect((await pane.replay(steps)).text).toBe("Added the sheets Coded and Codebook.");
  expect(pane.cells("Coded!A1:B3")).toEqual(["day", "owns", 43861, 1, 43862, 0]);
  expect(pane.excel.grid.formats("Coded!A2:B2")).toEqual(["d/m/yyyy", "General"]);

  const dataset = await readDataset(await readSheetTable());
  await writeCodedSheets(useReplay.getState().preview, dataset, {});
  expect((await pane.history()).map(({ applied }) => applied.target)).toEqual(["coded", "coded"]);
  await undoLatest();
  expect((await pane.history()).map(({ applied }) => applied.target)).toEqual(["replay", "replay"]);
});
