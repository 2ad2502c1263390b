import { parseRecipe, printRecipe } from "../../../src/engine/recipes/format";
import { someRowsWarning } from "../../../src/engine/recipes/some-rows";
import { loadDocument, saveDocument } from "../../../src/excel";
import { draftOf } from "../../../src/taskpane/features/history/draft-of";
import {
  clearHistory,
  loadHistory,
  recordApply,
  removeUndone,
  useHistory,
} from "../../../src/taskpane/store/history/history-store";
import { gapIn, stepsOfLatestSheet } from "../../../src/taskpane/store/history/steps";
import { EMPTY_DRAFT } from "../../../src/taskpane/store/edit/draft";
import { apply, listeners } from "../../../src/taskpane/store/write/applying";
import { loadDraft } from "../../../src/taskpane/store/edit/editing";
import { currentPreview, startPreviewing } from "../../../src/taskpane/store/preview/previewing";
import { followSelection, selectionSettled } from "../../../src/taskpane/store/selection/selecting";
import { getState } from "../../../src/taskpane/store/store";
import { refreshVariables } from "../../../src/taskpane/store/edit/tables";
import { startExcel } from "../../support/excel";

let excel, applied;
beforeAll(async () => {
  excel = await startExcel();
  startPreviewing();
  listeners.applied.add((it) => (applied = it));
});
beforeEach(async () => {
  excel.newWorkbook();
  await clearHistory();
  excel.grid.fill("A1", [
    ["Age", "Age_recoded"],
    [10, "x"],
    [40, "x"],
    [999, "x"],
  ]);
});
afterAll(() => {
  // This calls off the review of the last rules, which waits for a pause in typing.
  loadDraft(EMPTY_DRAFT);
  excel.close();
});

const text = (text) => ({ kind: "text", text });
const stored = async () => parseRecipe(await loadDocument("history")).steps;
const bigTable = {
  kind: "table",
  grid: [["old", "new"], ...Array.from({ length: 2100 }, (_, key) => [key, "é".repeat(1000)])],
};

async function applyDraft(draft, { address = "A:A", mode = "new-column", beforeRecording = () => undefined } = {}) {
  excel.grid.choose(address);
  loadDraft({ ...EMPTY_DRAFT, ...draft }, { mode });
  await refreshVariables();
  followSelection(0);
  await selectionSettled();
  await currentPreview();
  applied = undefined;
  await apply();
  beforeRecording();
  await recordApply(applied, getState().variables);
  return applied.receipt;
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
      columns: [{ header: "Age", into: "Age_recoded_2" }],
      source: text("<Adult='child'; Adult:120='adult'"),
      variables: [["adult", 18]],
      options: "type=keep",
      missing: null,
      familiar: { fingerprints: [expect.not.stringContaining("999")] },
      applied: {
        at: expect.any(String),
        sheet: expect.any(String),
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
  ["40=1; 10=2; 999=NA", { precision: 2 }],
  ["10='young'; 40='old'", undefined],
])("rules that began as integer codes and became %s are recorded with codes %j", async (rules, codes) => {
  await applyDraft({ source: text(rules), codes: { precision: 2 } });
  expect((await stored())[0].codes).toEqual(codes);
});

test("Undo takes back its own step and no other, and the last leaves nothing in the workbook", async () => {
  const first = await applyDraft({ source: text("10=1") });
  await removeUndone(await applyDraft({ source: text("10=2") }));
  expect((await stored()).map(({ source }) => source.text)).toEqual(["10=1"]);
  await removeUndone(first);
  expect(await loadDocument("history")).toBeUndefined();
});

test("a table too large to store still recodes, stays savable for now, and leaves a marked gap", async () => {
  await applyDraft({ source: bigTable });
  expect(excel.grid.values("B2")).toEqual([["é".repeat(1000)]]);
  expect(getState().notice).toEqual({ intent: "warning", text: expect.stringMatching(/^Added .* too large/) });
  expect(useHistory.getState().steps[0].source.grid).toHaveLength(2101);
  expect(gapIn({ steps: await stored() })).toContain("step 1 (Age → Age_recoded_2)");
});

test("when Excel refuses to store a step, the user is told and the earlier steps stay", async () => {
  await applyDraft({ source: text("10=1") });
  await applyDraft({ source: text("10=2") }, { beforeRecording: () => excel.watch(() => 0) });
  excel.watch();
  expect(getState().notice.text).toContain("could not keep this");
  expect(await stored()).toHaveLength(1);
  await loadHistory();
  expect(useHistory.getState().steps.map(({ source }) => source.text)).toEqual(["10=1", "10=2"]);
});

test.each([
  ['{"format": "recoder-recipe", "version": 1, "ste', "not complete JSON"],
  ['{"format": "recoder-recipe", "version": 2, "steps": []}', "newer Recoder"],
])("the history %s is explained and never overwritten", async (document, words) => {
  await saveDocument("history", document);
  await removeUndone(await applyDraft({ source: text("10=1") }));
  expect(getState().notice.text).toContain(words);
  expect(useHistory.getState().unreadable.message).toContain(words);
  expect(await loadDocument("history")).toBe(document);
});

test("steps that a co-author added meanwhile are kept", async () => {
  await applyDraft({ source: text("10=1") });
  const theirs = { columns: [{ header: "Town" }], source: text("a=b") };
  await saveDocument("history", printRecipe({ steps: [...(await stored()), theirs] }));
  await applyDraft({ source: text("10=2") });
  expect((await stored()).map(({ source }) => source.text)).toEqual(["10=1", "a=b", "10=2"]);
});

test("a recipe starts as the steps of the latest sheet, so that a replay is not counted twice", () => {
  const steps = ["Wave 1", "Wave 1", "Wave 2", "Wave 2"].map((sheet) => ({ applied: { sheet } }));
  expect(stepsOfLatestSheet(steps)).toEqual(steps.slice(2));
});

describe("reopening a step", () => {
  const columns = [{ header: "Age", into: "Age band" }];

  test("keeps its text while its variables hold, and spells their values out once they do not", () => {
    const step = { columns, source: text("<Adult=0 # minors"), variables: [["adult", 18]] };
    expect(draftOf(step, new Map([["adult", 18]]))).toMatchObject({ source: step.source, heading: "NAME band" });
    expect(draftOf(step, new Map([["adult", 21]])).source.text).toMatch(/^< ?18 = 0$/);
  });

  test("works in what was coded during a replay", () => {
    const additions = [{ from: 3, to: "c", column: "Age" }];
    expect(draftOf({ columns, source: text("1='a'; else=NA"), additions }, new Map()).source.text).toMatch(
      /^1 .*\n3 .*\nelse/,
    );
    const grid = [
      ["variable", "code", "label"],
      ["Age", 1, "a"],
      ["Sex", 1, "m"],
    ];
    expect(draftOf({ columns, source: { kind: "table", grid }, additions }, new Map()).source.grid).toEqual([
      ...grid,
      ["Age", 3, "c"],
    ]);
  });
});

test.each([
  ["A:A", undefined],
  ["A2:A4", undefined],
  ["A3:A4", expect.stringContaining("Step 1 was made on only some rows")],
])("a step made on %s says whether a replay would reach further", async (address, caution) => {
  await applyDraft({ source: text("40=1") }, { address });
  expect(someRowsWarning({ steps: await stored() })).toEqual(caution);
});
