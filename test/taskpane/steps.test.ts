import { findUpdatable } from "../../src/taskpane/features/history/updatable";
import { saveCodebook } from "../../src/taskpane/features/save/saving";
import { assign, loadDraft, typeRules } from "../../src/taskpane/store/edit/editing";
import { currentPreview } from "../../src/taskpane/store/preview/previewing";
import { forecast } from "../../src/taskpane/store/preview/summaries";
import { selectionSettled } from "../../src/taskpane/store/selection/selecting";
import { getState, setState } from "../../src/taskpane/store/store";
import { apply } from "../../src/taskpane/store/write/applying";
import { undoLatest } from "../../src/taskpane/store/write/undoing";
import { usePaneStore } from "./driver";
import { draftOf } from "./support";

const pane = usePaneStore();
const { cells } = pane;

beforeEach(async () => {
  await pane.open([
    ["Sex", "Q1", "Q2"],
    ["F", 1, 3],
    ["M", 1, 5],
    [null, 2, null],
  ]);
  await pane.select("B:B");
});

async function previewRules(rules, more) {
  loadDraft(draftOf(rules, more));
  await selectionSettled();
  return currentPreview();
}

describe("a condition", () => {
  test("reads a column that is not selected, once", async () => {
    await previewRules("1=8", { where: "Sex = 'F'" });
    pane.excel.watch();
    typeRules("1=9");
    expect([forecast(await currentPreview()), pane.excel.traffic.syncs]).toEqual(["1 of 1 cell will change.", 0]);
    await apply();
    expect(cells("C2:C4")).toEqual([9, 1, 2]);
  });

  test("stops Apply when that column has changed", async () => {
    await previewRules("1=9", { where: "Sex = 'F'" });
    pane.excel.grid.fill("A3", [["F"]]);
    await apply();
    expect(cells("C1")).toEqual(["Q2"]);
    await selectionSettled();
    await apply();
    expect(cells("C2:C4")).toEqual([9, 9, 2]);
  });
});

test.each([
  [{ kind: "score", into: "Mean", items: ["Q1", "Q2"] }, "D1:D4", ["Mean", 2, 3, 2]],
  [{ kind: "derive", into: "High", rules: "Q2 > 3 ~ 'yes'; else ~ 'no'" }, "D1:D4", ["High", "no", "yes", "no"]],
])("a $kind step is applied, recorded and replayed like any other", async (step, address, results) => {
  loadDraft(step);
  await currentPreview();
  await apply();
  expect(cells(address)).toEqual(results);
  const steps = await pane.history();
  await undoLatest();
  await pane.replay(steps);
  expect(cells(address)).toEqual(results);
});

describe("a pasted statement", () => {
  test("names the new column, and its labels go to the codebook, also after an edit beside a value", async () => {
    await previewRules("RECODE Q1 (1=0) (ELSE=COPY) INTO owns.\nVALUE LABELS owns 0 'No' 2 'Yes'.");
    assign({ values: [{ value: 7 }], to: null });
    await apply();
    await saveCodebook();
    expect(cells("C1:C4")).toEqual(["owns", 0, 0, 2]);
    expect(cells("Codebook!A2:C3")).toEqual(["owns", 0, "No", "owns", 2, "Yes"]);
  });

  test("gives way to a header that the user typed", async () => {
    expect((await previewRules("y <- car::recode(Q1, '1=0')")).step.columns).toEqual([{ header: "Q1", into: "y" }]);
    expect((await previewRules("y <- car::recode(Q1, '1=0')", { heading: "z" })).step.columns[0].into).toBe("z");
  });

  test("keeps its if through an edit beside a value", async () => {
    await previewRules("recode Q1 (1=0) if Q2 > 3, gen(y)");
    assign({ values: [{ value: 2 }], to: 7 });
    await apply();
    expect(cells("C1:C4")).toEqual(["y", null, 0, 7]);
  });
});

describe("a corrected step", () => {
  async function offerFor(rules, more) {
    return findUpdatable(await previewRules(rules, more));
  }
  beforeEach(() => pane.apply(draftOf("1=5")));

  test("can update its column and its step, which Undo brings back", async () => {
    setState({ updating: await offerFor("1=6") });
    await apply();
    expect(pane.excel.grid.values("B1:D2")).toEqual([
      ["Q1", "Q1_recoded", "Q2"],
      [1, 6, 3],
    ]);
    expect(await pane.history()).toMatchObject([{ source: { text: "1=6" }, columns: [{ into: "Q1_recoded" }] }]);
    await undoLatest();
    expect([cells("C2"), await pane.history()]).toMatchObject([[5], [{ source: { text: "1=5" } }]]);
  });

  test("can update it with formulas, and back with values", async () => {
    setState({ updating: await offerFor("1=6"), mode: "formulas" });
    await apply();
    expect(pane.excel.grid.formulas("C2:D2")).toEqual(['=RECODER.RECODE(B2:B4,"1=6")', undefined]);
    setState({ updating: await offerFor("1=7"), mode: "new-column" });
    await apply();
    expect([cells("C1:D2"), getState().notice.text]).toEqual([["Q1_recoded", "Q2", 7, 3], "Updated Q1_recoded."]);
  });

  test("never writes over another column", async () => {
    setState({ updating: await offerFor("1=6") });
    expect(await offerFor("1=6", { heading: "Q2" })).toBeUndefined();
    await apply();
    expect(cells("C1:E2")).toEqual(["Q2_2", "Q1_recoded", "Q2", 6, 5, 3]);
  });

  test("is not offered once a later step has read the column", async () => {
    await pane.select("C:C");
    await pane.apply(draftOf("5=1"));
    await pane.select("B:B");
    expect(await offerFor("1=6")).toBeUndefined();
  });
});

test("Apply reads a column again only once, however many new columns it gives", async () => {
  await pane.select("A:A");
  pane.excel.watch();
  await pane.apply({ kind: "split", separator: ";", choices: ["F", "M"] });
  const rangesRead = ({ Actions }) => Actions.filter(({ QueryInfo }) => QueryInfo?.Select?.includes("hasSpill")).length;
  expect(Math.max(...pane.excel.traffic.batches.map(rangesRead))).toBe(1);
});
