import { sleep } from "../../src/async";
import { CellError } from "../../src/engine/cells";
import * as workbook from "../../src/excel";
import { down, useExcel } from "../support/excel-steps";

const { excel, select } = useExcel({ quirks: { startsHidden: true } });
const listener = { onSelection: jest.fn(), onCells: jest.fn(), onReturn: jest.fn() };
let focusPane;

async function until(condition) {
  while (!condition()) await sleep(2);
}
const called = (mock) => until(() => mock.mock.calls.length > 0);

/** Lets the events of earlier actions arrive, and forgets them. */
async function settle() {
  await sleep(30);
  jest.clearAllMocks();
  excel.watch();
}

const loadsValues = () => JSON.stringify(excel.traffic.batches).includes('"values"');

/** One watcher serves all tests, as it does a page. */
let atStart;
beforeAll(async () => {
  globalThis.addEventListener = (_, handler) => (focusPane = handler);
  let isWatching = false;
  const watching = workbook.watchWorkbook(listener, excel.startInfo).then(() => (isWatching = true));
  await settle();
  excel.grid.choose("B2");
  await sleep(30);
  atStart = { isWatching, syncs: excel.traffic.syncs };
  excel.host.setPaneVisible(true);
  await watching;
  atStart.writeBatches = excel.host.writeBatches();
});

test("a pane that starts hidden sends nothing until it is shown, and then no write", () => {
  expect(atStart).toEqual({ isWatching: false, syncs: 0, writeBatches: 0 });
});

test("the pane hears of selections and edits", async () => {
  await settle();
  excel.grid.choose("B2");
  excel.grid.fill("B2", [[1]]);
  await called(listener.onCells);
  expect(listener.onSelection).toHaveBeenCalledTimes(1);
  expect(listener.onCells).toHaveBeenCalledWith("sheet-1");
});

test("a closed pane hears nothing, and catches up when it is opened", async () => {
  excel.host.setPaneVisible(false);
  await settle();
  excel.grid.choose("C3");
  excel.grid.fill("C3", [[1]]);
  await sleep(30);
  expect([listener.onSelection.mock.calls, listener.onCells.mock.calls, excel.traffic.syncs]).toEqual([[], [], 0]);
  excel.host.setPaneVisible(true);
  await called(listener.onSelection);
  expect(listener.onCells).toHaveBeenCalledWith("sheet-1");
});

test("where the selection event never comes, focus finds the new selection", async () => {
  excel.newWorkbook({ firesSelectionEvent: false });
  await select("A1");
  await settle();
  focusPane();
  await called(listener.onReturn);
  expect(listener.onSelection).not.toHaveBeenCalled();
  excel.grid.choose("D4");
  focusPane();
  await called(listener.onSelection);
});

describe("moving within a column", () => {
  async function start(last) {
    excel.grid.fill("A1", down("Q", 1, 2, last));
    await settle();
    await select("A2");
    excel.watch();
  }

  test("does not read it again, but notices a filter", async () => {
    await start(3);
    excel.grid.hideRows("Sheet1", [2]);
    expect(await select("A4")).toMatchObject([{ cells: [1, 2, 3], hidden: new Set([1]) }]);
    expect(loadsValues()).toBe(false);
  });

  test.each([
    ["an edit", 3, () => excel.grid.fill("A4", [[9]])],
    ["a calculation", { value: 3, formula: "=X" }, () => excel.grid.put("sheet-1", 3, 0, { value: 9, formula: "=X" })],
    ["a return to the pane", 3, () => (excel.grid.put("sheet-1", 3, 0, { value: 9 }), focusPane())],
  ])("reads it again after %s", async (_, last, change) => {
    await start(last);
    change();
    await settle();
    expect((await select("A3"))[0].cells).toEqual([1, 2, 9]);
  });

  test("never lets a write trust what was read before", async () => {
    await start(3);
    const [source] = await select("A3");
    excel.grid.put("sheet-1", 3, 0, { value: 9 });
    await expect(workbook.writeColumns([{ source, replace: [0, 0, 0] }])).rejects.toThrow(workbook.CellsChanged);
    expect((await select("A2"))[0].cells).toEqual([1, 2, 9]);
  });
});

test("nothing but a write sends the flag that clears Excel's undo list", async () => {
  excel.newWorkbook({ errorLanguage: "Slovak" });
  const cells = [{ value: 43831, format: "d/m/yyyy" }, new CellError("#N/A"), new CellError("#SPILL!"), 1, 2];
  excel.grid.fill("A1", down("When", ...cells, { value: 1, formula: "=C:C", spill: true }, { value: 2, spill: true }));
  excel.grid.hideRows("Sheet1", [4]);
  excel.grid.setName({ name: "Codes", formula: "=Sheet1!$A$1:$A$4" });
  excel.grid.setName({ name: "First", formula: "=Sheet1!$A$3" });
  const [source] = await select("A2");
  const table = await workbook.readSheetTable();
  await workbook.readTableColumns(table, [0]);
  await workbook.readDataset(table);
  const [codes] = await workbook.listSources();
  await Promise.all([workbook.readSource(codes), workbook.readSourceFormats(codes), workbook.pickRange()]);
  await Promise.all([workbook.readVariables(), workbook.readSheets(), workbook.readDecimalSeparator()]);
  await Promise.all([workbook.loadDocument("history"), workbook.unusedName("a"), workbook.unusedSheetName("a")]);
  let isStarting = true;
  const starting = workbook.findInterrupted().finally(() => (isStarting = false));
  while (isStarting) await workbook.readSource(codes);
  await starting;
  await workbook.waitForCellEdit();
  expect([source.hidden.size, source.is1904, excel.host.writeBatches()]).toEqual([1, false, 0]);
  await workbook.saveDocument("history", "text");
  expect(excel.host.writeBatches()).toBe(1);
});
