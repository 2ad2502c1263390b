import { refreshSelection, selectionSettled } from "../../src/taskpane/store/selection/selecting";
import { getState } from "../../src/taskpane/store/store";
import { usePaneStore } from "./driver";
import { draftOf } from "./support";

const pane = usePaneStore();
const ROWS = [
  ["A", "B", "C"],
  [1, 1, 1],
  [1, 1, 1],
  [null, null, null],
  [1, 1, 1],
];

test("rows below an empty row are announced, and can be included", async () => {
  await pane.open(ROWS);
  await pane.select("A2");
  expect(getState().selection.rowsBelow).toBe(1);
  refreshSelection(0, { allRows: true });
  await pane.apply(draftOf("1=2"), "replace");
  expect([pane.cells("A2:A5"), (await pane.history())[0].applied.someRows]).toEqual([[2, 2, null, 2], undefined]);
});

test("a step that stops at an empty row warns when it is replayed", async () => {
  await pane.open(ROWS);
  await pane.select("A2");
  await pane.apply(draftOf("1=2"));
  const { preview } = await pane.reviewReplay(await pane.history());
  expect(preview.warnings).toEqual([expect.stringContaining("only some rows")]);
});

test("one cell in each of several columns means those columns", async () => {
  await pane.open(ROWS.slice(0, 3));
  await pane.select("A2", "C3");
  await pane.apply(draftOf("1=2"), "replace");
  expect(pane.cells("A2:C3")).toEqual([2, 1, 2, 2, 1, 2]);
});

test("a header that the user chose holds for the table's other columns", async () => {
  await pane.open(ROWS.slice(0, 3));
  await pane.select("A:A");
  refreshSelection(0, { header: null });
  await selectionSettled();
  await pane.select("B:B");
  expect(getState().data.columns[0].source.cells).toEqual(["B", 1, 1]);
});
