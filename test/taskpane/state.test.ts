import { saveAudit, saveLambda } from "../../src/taskpane/features/save/saving";
import { EMPTY_DRAFT, hasRules } from "../../src/taskpane/store/edit/draft";
import {
  assign,
  chooseMode,
  loadDraft,
  openStart,
  restoreEarlier,
  reuseLastRules,
  typeRules,
} from "../../src/taskpane/store/edit/editing";
import { reloadTable } from "../../src/taskpane/store/edit/table-queue";
import { chooseTable, endPicking, startPicking } from "../../src/taskpane/store/edit/tables";
import { currentPreview } from "../../src/taskpane/store/preview/previewing";
import { reviewOf } from "../../src/taskpane/store/preview/review";
import { forecast, repeats } from "../../src/taskpane/store/preview/summaries";
import { boxFor } from "../../src/taskpane/store/preview/value-list";
import { followSelection, refreshSelection, selectionSettled } from "../../src/taskpane/store/selection/selecting";
import { getState, usePane } from "../../src/taskpane/store/store";
import { apply, canApply } from "../../src/taskpane/store/write/applying";
import { undoLatest } from "../../src/taskpane/store/write/undoing";
import { readBox } from "../../src/taskpane/ui/cell-text";
import { usePaneStore } from "./driver";
import { draftOf, resultsOf } from "./support";

const pane = usePaneStore();
const { cells } = pane;
let excel;
beforeAll(() => void ({ excel } = pane));

async function open(values, rules, quirks = {}) {
  await pane.open([["Score"], ...values.map((cell) => [cell])], quirks);
  await pane.select("A:A");
  typeRules(rules);
  await currentPreview();
}

test("typing previews without a word to Excel", async () => {
  await open([1, 2], "1=5");
  excel.watch();
  typeRules("1:2=5");
  expect((await currentPreview()).counts.changed).toBe(2);
  expect(excel.traffic.syncs).toBe(0);
});

test("Apply happens once however often it is pressed, is recorded once, and can be undone", async () => {
  await open([1, 2], "1:5=6-var");
  chooseMode("replace");
  await Promise.all([apply(), apply()]);
  await apply();
  expect(cells("A2:A3")).toEqual([5, 4]);
  expect(await pane.history()).toMatchObject([{ applied: { target: "replace", changed: 2 } }]);

  await undoLatest();
  await selectionSettled();
  expect(cells("A2:A3")).toEqual([1, 2]);
  expect(canApply(getState())).toBe(true);
});

test.each([
  ["a cell is edited", () => excel.grid.fill("A2", [[2]]), [2, 2]],
  ["a row is added", () => excel.grid.fill("A4", [[1]]), ["Top", 2, "Top"]],
  ["a row is filtered out", () => excel.grid.sheet().hiddenRows.add(2), ["Top", null]],
  ["a name is defined", () => Excel.run(async ({ workbook }) => void workbook.names.add("Top", "=50")), [50, 2]],
])("when %s after the preview, Apply writes nothing and shows the new one", async (_, change, results) => {
  await open([1, 2], "1=Top");
  await change();
  await apply();
  expect([cells("B1:B2"), getState().notice.text]).toEqual([
    [null, null],
    expect.stringContaining("nothing was written"),
  ]);
  await selectionSettled();
  await apply();
  expect(cells(`B2:B${results.length + 1}`)).toEqual(results);
});

test("a change that the pane finds during the click on Apply stops it too", async () => {
  await open([1, 2], "1=5");
  const seen = getState().preview;
  excel.grid.fill("A3", [[1]]);
  refreshSelection(0);
  await selectionSettled();
  await apply(seen);
  expect(cells("B1")).toEqual([null]);
});

test("a new name that changes no result does not stop Apply", async () => {
  await open([1], "1=2");
  await Excel.run(async ({ workbook }) => void workbook.names.add("Top", "=50"));
  await apply();
  expect(cells("B2")).toEqual([2]);
});

test("an action that is started during another says why it did not happen", async () => {
  await open([1], "1=2");
  const applying = apply();
  await saveAudit();
  await applying;
  expect(getState().notice.text).toMatch(/^Added Score_recoded.*Adding the audit” was not started/);
});

describe("after an Apply", () => {
  const boxes = draftOf("x=1", { missing: 0, heading: "Seen" });
  beforeEach(async () => {
    await pane.open(
      [
        ["Box", "Likert"],
        ["x", "Agree"],
        [null, null],
        ["x", "Disagree"],
      ].map((row, at) => [...row, at || "Id"]),
    );
    await pane.select("A:A");
    await pane.apply(boxes, "replace");
  });

  test("other columns start clean, with the last rules one click away", async () => {
    await pane.select("B:B");
    expect([getState().draft, getState().mode]).toEqual([EMPTY_DRAFT, "new-column"]);
    reuseLastRules();
    expect(getState().draft).toEqual({ ...boxes, heading: undefined });
  });

  test("the same column keeps its rules, and rules that were typed since go on without the old options", async () => {
    await pane.select("A3");
    expect(getState().draft).toEqual(boxes);
    typeRules("Agree=5");
    await pane.select("B:B");
    expect(getState().draft).toEqual(draftOf("Agree=5"));
  });

  test("an edit is about the same columns, though new ones are now between them", async () => {
    await pane.select("A:B");
    await pane.apply(draftOf("1=2"));
    typeRules("1=3");
    await selectionSettled();
    expect(getState().data.columns.map(({ source }) => source.name)).toEqual(["Box", "Likert"]);
  });
});

test("filtered-out rows and formulas are left alone, and the pane says so", async () => {
  await open([1, 1, { value: 1, formula: "=2-1" }], "1=9");
  excel.grid.sheet().hiddenRows.add(2);
  await pane.select("A:A");
  chooseMode("replace");
  await apply();
  expect(cells("A2:A4")).toEqual([9, 1, 1]);
  expect(getState().notice.text).toMatch(
    /Changed 1 cell\. Skipped 1 formula cell\. Skipped 1 cell in hidden or filtered-out/,
  );
});

test("a refusal is shown plainly, and Apply stays ready", async () => {
  await open([1], "1=2");
  excel.grid.sheet().protected = true;
  await apply();
  expect(getState().notice).toEqual({ intent: "error", text: expect.stringContaining("protected") });
  expect(canApply(getState())).toBe(true);
});

test("Cancel leaves the workbook as it was", async () => {
  await open([1, 2], "1=2");
  const before = excel.grid.snapshot();
  const stop = usePane.subscribe(({ task }) => task?.fraction > 0 && task.cancel());
  await apply();
  stop();
  expect(excel.grid.snapshot()).toEqual(before);
  expect(getState()).toMatchObject({ undoStack: [], notice: { text: "Cancelled. Nothing was changed." } });
});

test("answers given in quick succession all reach a picked range, in order", async () => {
  await open(["a", "b", "c"], "");
  excel.grid.fill("D1", [["from", "to"]]);
  const place = { sheetId: "sheet-1", sheetName: "Sheet1", row: 0, column: 3, rows: 1, columns: 2 };
  await chooseTable({ kind: "range", place });
  await currentPreview();
  for (const [value, to] of [
    ["a", 1],
    ["b", "007"],
    ["a", 3],
  ])
    assign({ values: [{ value, isDate: false }], to });
  await reloadTable();
  await apply();
  expect(cells("B2:B4")).toEqual([3, "007", "c"]);
  expect(cells("E2:F4")).toEqual(["a", 3, "b", "007", null, null]);
});

test("typed rules can be put back after one table and another", async () => {
  await open([1], "1=2");
  loadDraft(draftOf({ kind: "built-in", name: "months" }));
  loadDraft(draftOf({ kind: "built-in", name: "weekdays" }));
  restoreEarlier();
  expect(getState().draft.source).toEqual({ kind: "text", text: "1=2" });
});

test("a saved function is a LAMBDA around the same call, under a name that must be free", async () => {
  await open([1], "1='North'");
  await saveLambda("Region");
  expect(JSON.stringify(excel.grid.snapshot().names)).toContain(
    `=LAMBDA(values,RECODER.RECODE(values,\\"1='North'\\"))`,
  );
  await saveLambda("Region");
  expect(getState().notice.text).toContain('"Region" is already in use');
});

test("in a 1904 workbook a date in a rule is the day that the cells show", async () => {
  await open([{ value: 42399, format: "yyyy-mm-dd" }], "", { datesFrom1904: true });
  assign({ values: getState().data.entries, to: "a" });
  const { draft, recodes } = await currentPreview();
  expect(draft.source.text).toBe("date('2020-01-31') = 'a'");
  expect(recodes).toMatchObject([{ results: ["a"], options: { dates: "1904" } }]);
});

test("inside an Excel Table there is a formula in each row", async () => {
  await open([1, 2, 3], "1='a'");
  excel.host.addTable("sheet-1", "Survey", { row: 0, column: 0, rows: 4, columns: 1 });
  followSelection(0);
  await selectionSettled();
  chooseMode("formulas");
  await apply();
  expect(excel.grid.formulas("B2:B4")).toEqual([2, 3, 4].map((row) => `=RECODER.RECODE(A${row},"1='a'")`));
});

test("formulas that Excel cannot calculate are not reported as a success", async () => {
  await open([1, 2], "1='a'", { mostCellsSpilled: 1 });
  chooseMode("formulas");
  await apply();
  expect([getState().notice.intent, cells("B1:B2")]).toEqual(["error", [null, null]]);
});

test("after an edit, Undo offers to restore the rest, and earlier steps can then be undone too", async () => {
  await open([1, 2], "");
  await pane.apply(draftOf("1=3"), "replace");
  await pane.apply(draftOf("2:3=7"), "replace");
  excel.grid.fill("A3", [[9]]);
  await undoLatest();
  expect([cells("A2:A3"), getState().notice.action.label]).toEqual([[7, 9], "Restore the rest"]);
  await undoLatest(true);
  expect(getState().notice.text).toContain("A3");
  await undoLatest();
  expect([cells("A2:A3"), await pane.history()]).toEqual([[1, 9], []]);
});

test("the forecast for a replacement leaves out formula cells", async () => {
  await open([1, { value: 1, formula: "=2-1" }, { value: 2, formula: "=1+1" }], "1=9");
  expect(forecast(await currentPreview())).toBe("2 of 3 cells will change.");
  chooseMode("replace");
  expect(forecast(await currentPreview())).toBe("1 of 1 cell will change.");
});

test("after a replace in place, a quick start works on the new values, without the rules that made them", async () => {
  await open([0, 4], "0:4=var+1");
  chooseMode("replace");
  await apply();
  await openStart("starts");
  const { page, data, draft } = getState();
  expect([page, data.entries.map(({ value }) => value), hasRules(draft)]).toEqual(["starts", [1, 5], false]);
});

test.each([
  ["1:5=6-var; 99=NA", true],
  ["99=NA; 1:5=6-var", true],
  ["5=1", false],
  ["5=0; 7=8", false],
])("after a replace in place, the rules %s would repeat it: %s", async (rules, isRepeat) => {
  await open([1, 2, 7, 99], "1:5=6-var; 7=8");
  chooseMode("replace");
  await apply();
  typeRules(rules);
  await selectionSettled();
  expect(repeats(await currentPreview(), getState().replaced)).toBe(isRepeat);
});

test("recoding a column in place by the same rules again is noticed, until the first time is undone", async () => {
  const isRepeat = async (address) => {
    excel.grid.choose(address);
    followSelection(0);
    await selectionSettled();
    if (!hasRules(getState().draft)) reuseLastRules();
    return repeats(await currentPreview(), getState().replaced);
  };
  await open([1, 2], "1:5=6-var");
  excel.grid.fill("C1", [["Other"], [1]]);
  chooseMode("replace");
  await apply();
  expect([await isRepeat("A3"), await isRepeat("C:C")]).toEqual([true, false]);
  await undoLatest();
  expect(await isRepeat("A:A")).toBe(false);
});

describe("on the Values tab", () => {
  const entryFor = (value) => getState().data.entries.find((entry) => entry.value === value);
  const type = async (value, text) => {
    assign({ values: [entryFor(value)], to: readBox(text) });
    return resultsOf(await currentPreview())[0];
  };
  const day = (value) => ({ value, format: "d/m/yyyy" });

  test.each([
    ["a range", [1, 2], "1:3='low'", 2, ["low", 2]],
    ["its own rule and a range", [1, 2], "2='two'; 1:3='low'", 2, ["low", 2]],
    ["another spelling", ["Yes", "yes"], "Yes='y'", "yes", ["y", "yes"]],
  ])("emptying a box keeps a value that %s took", async (_, values, rules, value, results) => {
    await open(values, rules);
    expect(await type(value, "")).toEqual(results);
    expect(boxFor(entryFor(value), getState().preview)).toMatchObject({ cell: undefined, placeholder: "stays" });
  });

  test("emptying a box keeps a value that a table took by another spelling", async () => {
    await open(["Yes", "yes"], "");
    loadDraft(
      draftOf([
        ["from", "to"],
        ["Yes", 1],
      ]),
    );
    await currentPreview();
    expect(await type("yes", "")).toEqual([1, "yes"]);
  });

  test("emptying a box hands the value back to else", async () => {
    await open([1, 2], "1='a'; else='b'");
    expect(await type(1, "")).toEqual(["b", "b"]);
  });

  test("a decimal is a number however it ends, and an apostrophe keeps a numeral text", async () => {
    await open(["a", "b", "c"], "");
    await type("a", "2.50");
    await type("b", "+2");
    expect(await type("c", "'3")).toEqual([2.5, 2, "3"]);
  });

  test.each([
    ["replace", "A2:A4"],
    ["new-column", "B2:B4"],
  ])("a date typed among dates is written as a date, and a code as a code (%s)", async (mode, address) => {
    await open([day(43861), day(43862), "soon"], "");
    await type(43861, "2021-03-04");
    await type(43862, "-9");
    await type("soon", "2021-03-05");
    expect(boxFor(entryFor(43861), getState().preview).cell).toBe("2021-03-04");
    chooseMode(mode);
    await apply();
    expect(cells(address)).toEqual([44259, -9, 44260]);
    expect(excel.grid.formats(address).flat()).toEqual(["d/m/yyyy", "General", "yyyy-mm-dd"]);
  });
});

test("an answer over a built-in table says that the rules now cover the selected values only", async () => {
  await open(["May", "Mai?"], "");
  loadDraft(draftOf({ kind: "built-in", name: "months" }));
  await currentPreview();
  assign({ values: [{ value: "Mai?", isDate: false }], to: 5 });
  expect(getState().draft.source.text).toBe(
    "# From the built-in table months, for the selected values only\n'May', 'Mai?' = 5",
  );
});

test.each([
  ["columns that are apart", ["A:A", "C:C"], 8],
  ["rows that are apart", ["A2:A3", "A5:A5"], 3],
])("%s are still the cells to recode after a table is picked and its sheet edited", async (_, areas, cellCount) => {
  await open([1, 2, 3, 4], "");
  excel.grid.fill("C1", [["Other"], [1], [2], [3], [4]]);
  excel.grid.fill("F1", [
    ["from", "to"],
    [1, "a"],
  ]);
  excel.grid.choose(...areas);
  followSelection(0);
  await selectionSettled();
  startPicking();
  excel.grid.choose("F1:G2");
  await endPicking(true);
  refreshSelection();
  await selectionSettled();
  expect((await currentPreview()).counts.cells).toBe(cellCount);
});

test.each([
  ["score=1", "Score"],
  ["contains('o')=1; else=0", undefined],
])("a header is in doubt only if a rule names it: %s", async (rules, header) => {
  await open(["a", "b", "a"], rules);
  refreshSelection(0, { header: { row: 0, rows: 1 } });
  await selectionSettled();
  expect((await reviewOf(await currentPreview())).doubtfulHeader).toBe(header);
});
