import {
  blankSomeRows,
  scoreResults,
  scoreSelection,
  startCombining,
  startWhere,
} from "../../../src/taskpane/features/columns/starting";
import { codeFor, recipeSubject } from "../../../src/taskpane/features/export/code";
import { reopen } from "../../../src/taskpane/features/history/actions";
import { changeDraft } from "../../../src/taskpane/store/edit/editing";
import { currentPreview } from "../../../src/taskpane/store/preview/previewing";
import { selectionSettled } from "../../../src/taskpane/store/selection/selecting";
import { getState } from "../../../src/taskpane/store/store";
import { apply } from "../../../src/taskpane/store/write/applying";
import { undoLatest } from "../../../src/taskpane/store/write/undoing";
import { usePaneStore } from "../driver";
import { draftOf } from "../support";

const pane = usePaneStore();
const { cells } = pane;
const ROWS = [
  ["Smokes", "Q1", "Q2"],
  ["No", 1, 5],
  ["Yes", 2, 99],
  [null, 4, 3],
];

beforeEach(async () => {
  await pane.open(ROWS);
  await pane.select("B:C");
});

async function applyWith(change = {}) {
  changeDraft(change);
  await selectionSettled();
  await currentPreview();
  await apply();
}

test("no row is blanked until a condition is chosen", async () => {
  blankSomeRows();
  expect((await currentPreview()).counts.changed).toBe(0);
});

test("a condition that was applied reaches neither the next selection nor the next step", async () => {
  blankSomeRows();
  await applyWith({ where: "Smokes = 'No'" });
  scoreResults(getState().preview);
  expect(getState().draft.where).toBeUndefined();

  startWhere();
  await applyWith({ where: "Smokes = 'Yes'" });
  await pane.select("A:A");
  expect(getState().draft.where).toBeUndefined();
});

test("a score keeps its choices while a 99 is made blank", async () => {
  scoreSelection();
  changeDraft({ reversed: [2], into: "Mood" });
  await pane.apply(draftOf("99 = NA"));
  scoreResults(getState().preview);
  await applyWith();
  expect(cells("F1:F4")).toEqual(["Mood", 1, 2, 3.5]);
});

describe.each([
  [
    "a combined column",
    startCombining,
    { rules: "Q1 = 1 and Q2 = 5 ~ 'a'", default: "b" },
    ["Combined", "a", "b", "b"],
  ],
  ["a score", scoreSelection, { how: "sum", where: "Q2 < 9" }, ["Score", 6, null, 7]],
])("%s", (_, start, change, results) => {
  test("is exported, undone, reopened and replayed", async () => {
    start();
    await applyWith(change);
    expect(cells("D1:D4")).toEqual(results);
    const [step] = await pane.history();
    expect(codeFor(await recipeSubject([step]), { to: "r" }).code).toMatch(new RegExp(`${results[0]}.*Q1.*Q2`, "s"));

    await undoLatest();
    expect([cells("D1"), await pane.history()]).toEqual([[null], []]);

    await pane.select("A:A");
    reopen(step);
    await applyWith();
    expect(cells("D1:D4")).toEqual(results);

    await pane.open(ROWS);
    await pane.replay([step]);
    expect(cells("D1:D4")).toEqual(results);
  });
});
