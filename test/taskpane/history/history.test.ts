import { readFileSync } from "node:fs";
import { printRecipe, someRowsWarning } from "../../../src/engine/steps";
import { loadDocument, saveDocument } from "../../../src/excel";
import { reopen } from "../../../src/taskpane/features/history/actions";
import { saveCodebook } from "../../../src/taskpane/features/save/saving";
import { EMPTY_DRAFT } from "../../../src/taskpane/store/edit/draft";
import { assign, loadDraft, typeRules } from "../../../src/taskpane/store/edit/editing";
import { reopenedDraft } from "../../../src/taskpane/store/edit/reopen";
import { loadHistory, useHistory } from "../../../src/taskpane/store/history/history-store";
import { describeGaps, lacksRules } from "../../../src/taskpane/store/history/steps";
import { currentPreview } from "../../../src/taskpane/store/preview/previewing";
import { selectionSettled } from "../../../src/taskpane/store/selection/selecting";
import { getState } from "../../../src/taskpane/store/store";
import { apply } from "../../../src/taskpane/store/write/applying";
import { undoLatest } from "../../../src/taskpane/store/write/undoing";
import { usePaneStore } from "../driver";

const pane = usePaneStore();
beforeEach(() =>
  pane.open([
    ["Age", "Age_recoded"],
    [10, "x"],
    [40, "x"],
    [999, "x"],
  ]),
);

const text = (text) => ({ kind: "text", text });
const stored = pane.history;
const bigTable = {
  kind: "table",
  grid: [["old", "new"], ...Array.from({ length: 2100 }, (_, key) => [key, "é".repeat(1000)])],
};

async function applyDraft(draft, { address = "A:A", mode = "new-column" } = {}) {
  await pane.select(address);
  await pane.apply(draft, mode);
}

async function defineName(name, formula) {
  await Excel.run(async (context) => {
    context.workbook.names.add(name, formula);
    await context.sync();
  });
}

test("a step holds the header really written, the variables used, the options and the counts", async () => {
  await defineName("Adult", "=18");
  await defineName("Salary", "=50000");
  await applyDraft({ source: text("<Adult='child'; Adult:120='adult'"), options: "type=keep", missing: null });
  expect(await stored()).toEqual([
    {
      kind: "recode",
      columns: [{ header: "Age", into: "Age_recoded_2" }],
      source: text("<Adult='child'; Adult:120='adult'"),
      variables: [["adult", 18]],
      options: "type=keep",
      missing: null,
      familiar: { fingerprints: [expect.not.stringContaining("999")] },
      applied: {
        at: expect.any(String),
        sheet: "Sheet1",
        sheetId: expect.any(String),
        target: "new-column",
        cells: 3,
        changed: 2,
        unmatched: 1,
      },
    },
  ]);
});

test("a table's when and then cells bring their variables", async () => {
  await defineName("Adult", "=18");
  await applyDraft(
    {
      source: {
        kind: "table",
        grid: [
          ["when", "then"],
          ["<Adult", "child"],
        ],
      },
    },
    { mode: "replace" },
  );
  expect(await stored()).toMatchObject([{ columns: [{ header: "Age" }], variables: [["adult", 18]] }]);
});

test.each([
  ["another code is typed beside a value", () => assign({ values: [{ value: 999 }], to: 3 }), "codes"],
  ["a word is typed beside a value", () => assign({ values: [{ value: 999 }], to: "old" }), "recode"],
  ["the rules are retyped", () => typeRules("10=5; 40=6"), "recode"],
])("after Number the values, when %s, the step is recorded as it now works", async (_, edit, kind) => {
  await pane.select("A:A");
  loadDraft({ ...EMPTY_DRAFT, kind: "codes", source: text("10=1; 40=2") });
  await currentPreview();
  edit();
  await apply();
  expect(await stored()).toMatchObject([{ kind }]);
});

test("Undo removes its own step and no other, and the last leaves nothing in the workbook", async () => {
  await applyDraft({ source: text("10=1") });
  await applyDraft({ source: text("10=2") });
  await undoLatest();
  expect((await stored()).map(({ source }) => source.text)).toEqual(["10=1"]);
  await undoLatest();
  expect(await loadDocument("history")).toBeUndefined();
});

test("a table too large to store still recodes, stays savable for now, and leaves a marked gap", async () => {
  await applyDraft({ source: bigTable });
  expect(pane.excel.grid.values("B2")).toEqual([["é".repeat(1000)]]);
  expect(getState().notice).toEqual({ intent: "warning", text: expect.stringMatching(/^Added .* too large/) });
  expect(useHistory.getState().steps[0].source.grid).toHaveLength(2101);
  expect(describeGaps(await stored())).toContain("step 1 (Age → Age_recoded_2)");
});

test("when Excel keeps refusing a step, the user is told, and it is stored at the next chance", async () => {
  await applyDraft({ source: text("10=1") });
  pane.excel.watch((batch) => (JSON.stringify(batch).includes("10=2") ? 0 : undefined));
  await applyDraft({ source: text("10=2") });
  expect(getState().notice.text).toContain("not saved in the workbook's history");
  expect((await stored()).map(lacksRules)).toEqual([false, true]);
  pane.excel.watch();
  await applyDraft({ source: text("10=3") });
  expect((await stored()).map(({ source }) => source.text)).toEqual(["10=1", "10=2", "10=3"]);
});

test.each([
  ['{"format": "recoder-recipe", "version": 1, "ste', "not complete JSON"],
  ['{"format": "recoder-recipe", "version": 3, "steps": []}', "newer Recoder"],
])("the history %s is explained and never overwritten", async (document, words) => {
  await saveDocument("history", document);
  await applyDraft({ source: text("10=1") });
  expect(getState().notice.text).toContain(words);
  await undoLatest();
  expect(useHistory.getState().unreadable.message).toContain(words);
  expect(await loadDocument("history")).toBe(document);
});

test("steps that a co-author added meanwhile are kept", async () => {
  await applyDraft({ source: text("10=1") });
  const theirs = { kind: "recode", columns: [{ header: "Town" }], source: text("a=b") };
  await saveDocument("history", printRecipe({ steps: [...(await stored()), theirs] }));
  await applyDraft({ source: text("10=2") });
  expect((await stored()).map(({ source }) => source.text)).toEqual(["10=1", "a=b", "10=2"]);
});

test("a history of format 1 opens whole, replays to the same cells, and takes new steps", async () => {
  const { before, after, parts } = JSON.parse(readFileSync("test/engine/fixtures/format-1/workbook.json", "utf8"));
  await pane.open(before);
  await Excel.run(async ({ workbook }) => parts.forEach((part) => workbook.customXmlParts.add(part)));
  await loadHistory();
  const { steps } = useHistory.getState();
  expect(steps).toHaveLength(parts.join().match(/"applied"/g).length);
  await pane.replay(steps);
  expect(pane.excel.grid.values("A1:U6")).toEqual(after);
  expect((await stored()).slice(0, steps.length)).toEqual(steps);
  expect(await stored()).toHaveLength(2 * steps.length);
});

test("the codebook covers every step of the sheet, and labels follow a scale that is reversed in place", async () => {
  await pane.open([
    ["Trust", "Sex"],
    ["Agree", "f"],
    ["Disagree", "m"],
  ]);
  await applyDraft({ source: text("Disagree=1; Agree=2") }, { mode: "replace" });
  await applyDraft({ source: text("1:2=3-var") }, { mode: "replace" });
  await applyDraft({ source: text("f=1 [Female]; m=2 [Male]") }, { address: "B:B" });
  await saveCodebook();
  expect(pane.excel.grid.values("Codebook!A2:C6")).toEqual([
    ["Trust", 1, "Agree"],
    ["Trust", 2, "Disagree"],
    ["Sex_recoded", 1, "Female"],
    ["Sex_recoded", 2, "Male"],
    [null, null, null],
  ]);
});

describe("reopening a step", () => {
  const columns = [{ header: "Age", into: "Age band" }];

  test("keeps its text while its variables hold, and spells their values out once they do not", () => {
    const step = { kind: "recode", columns, source: text("<Adult=0 # minors"), variables: [["adult", 18]] };
    expect(reopenedDraft(step, new Map([["adult", 18]]))).toMatchObject({ source: step.source, heading: "NAME band" });
    expect(reopenedDraft(step, new Map([["adult", 21]])).source.text).toMatch(/^< ?18 = 0$/);
  });

  test("keeps labels, so that show=labels gives the same results", async () => {
    const step = { kind: "recode", columns, source: text("(10=1 'Young') (40=1)"), options: "show=labels" };
    await applyDraft(reopenedDraft({ ...step, additions: [{ from: 999, to: 1 }] }, new Map()));
    expect(pane.cells("B2:B4")).toEqual(["Young", "Young", "Young"]);
    expect((await stored())[0].source.text).toContain("[Young]");
  });

  test("includes what was coded during a replay", () => {
    const additions = [{ from: 3, to: "c", column: "Age" }];
    expect(
      reopenedDraft({ kind: "recode", columns, source: text("1='a'; else=NA"), additions }, new Map()).source.text,
    ).toMatch(/^1 .*\n3 .*\nelse/);
    const grid = [
      ["variable", "code", "label"],
      ["Age", 1, "a"],
      ["Sex", 1, "m"],
    ];
    expect(
      reopenedDraft({ kind: "recode", columns, source: { kind: "table", grid }, additions }, new Map()).source.grid,
    ).toEqual([...grid, ["Age", 3, "c"]]);
  });
});

test.each([
  ["A:A", undefined],
  ["A2:A4", undefined],
  ["A2:A3", expect.stringContaining("Step 1 was made on only some rows")],
  ["A3:A4", expect.stringContaining("Step 1 was made on only some rows")],
])("a step made on %s says whether a replay would reach further", async (address, caution) => {
  await applyDraft({ source: text("40=1") }, { address });
  expect(someRowsWarning(await stored())).toEqual(caution);
});

test("a reopened step offers its own column when another is selected", async () => {
  await pane.open([
    ["a", "b"],
    [1, 1],
    [2, 3],
  ]);
  await pane.select("A:A");
  await pane.apply({ source: { kind: "text", text: "1=5" } });
  const [step] = await pane.history();
  await pane.select("C:C");
  reopen(step);
  expect(getState().notice.action.label).toBe("Use them on a");
  getState().notice.action.run();
  await selectionSettled();
  expect(getState().data.entries.map(({ value }) => value)).toEqual([1, 2]);
  reopen(step);
  expect(getState().notice.action).toBeUndefined();
});
