import { Mistake } from "../../src/engine/mistake";
import {
  appendRows,
  Cancelled,
  findInterrupted,
  loadDocument,
  saveDocument,
  undo,
  writeColumns,
  writeSheets,
} from "../../src/excel";
import { down, useExcel } from "../support/excel-steps";

jest.mock("../../src/async/timing", () => ({
  sleep: async (milliseconds) => void (milliseconds && (await new Promise(setImmediate))),
  yieldToPage: async () => {},
}));

const { excel, select } = useExcel();

const storedParts = () =>
  Excel.run(async (context) => {
    const parts = context.workbook.customXmlParts.load("items/id");
    await context.sync();
    return parts.items.length;
  });

/** A run that does a little of everything, on a filtered Table. */
async function prepareRecode() {
  excel.newWorkbook();
  const date = { value: 43831, format: "d-mmm" };
  excel.grid.fill("A1", [
    ["Id", "P", "Q", null, "Note"],
    [1, "007", date],
    [2, "b", 2],
    [3, "=c", 3],
    [4, null, 4],
  ]);
  excel.host.addTable("sheet-1", "People", excel.grid.find("A1:C5").area);
  excel.grid.hideRows("Sheet1", [2]);
  const writes = (await select("B:C")).map((source) => ({
    source,
    replace: [1, 2, "3-6", "'x"],
    add: [{ cells: ["TRUE", 1, 2, 3] }, { formula: ({ values }) => `=F(${values})` }],
  }));
  return (task?) =>
    writeColumns(writes, { ...task, sheets: [{ name: "Rules", cells: down("1=2"), rangeName: "Rules" }] });
}

const RUNS = {
  "a recode": prepareRecode,
  async "an Undo"() {
    const receipt = await (await prepareRecode())();
    return () => undo(receipt);
  },
  async "new sheets"() {
    excel.newWorkbook();
    return () =>
      writeSheets([
        { name: "Coded", columns: [{ header: "When", cells: [43831], format: "d-mmm" }] },
        {
          name: "Audit",
          cells: [
            ["from", "to"],
            ["007", 1],
          ],
          rangeName: "Audit",
          header: true,
        },
      ]);
  },
  async "rows added to a Table"() {
    excel.newWorkbook();
    excel.grid.fill("A1", [
      ["from", "to"],
      ["a", 1],
    ]);
    excel.host.addTable("sheet-1", "Codes", excel.grid.find("A1:B2").area);
    return () => appendRows({ kind: "table", name: "Codes" }, [["007", 2]]);
  },
  async "rows added to a named range"() {
    excel.newWorkbook();
    excel.grid.fill("A1", [["a", 1]]);
    excel.grid.setName({ name: "Codes", formula: "=Sheet1!$A$1:$B$1" });
    return () => appendRows({ kind: "name", name: "Codes" }, [["007", 2]]);
  },
};

async function runOnce(prepare) {
  const run = await prepare();
  const before = excel.grid.snapshot();
  excel.watch();
  await run();
  const { batches } = excel.traffic;
  const writes = [...batches.keys()].filter((index) => batches[index].isWrite);
  return { before, done: excel.grid.snapshot(), writes, syncs: batches.length };
}

describe.each([0, 0.5, 1])("when each batch in turn fails with %d of it done", (share) => {
  test.each(Object.entries(RUNS))(
    "%s ends wholly done or wholly as before, with no backup left",
    async (_, prepare) => {
      const { before, done, writes, syncs } = await runOnce(prepare);
      expect(done).not.toEqual(before);
      // Only a write can be partly done, and all that comes before the first one just reads.
      const all = [...Array(syncs).keys()].filter((index) => index === 0 || index >= writes[0] - 1);
      for (const failing of share === 0 ? all : writes) {
        const run = await prepare();
        excel.watch((_, index) => (index === failing ? share : undefined));
        const error = await run().then(
          () => undefined,
          (error) => error,
        );
        if (error) expect(error).toBeInstanceOf(Mistake);
        expect({ failing, ...excel.grid.snapshot() }).toEqual({ failing, ...(error ? before : done) });
        excel.watch();
        expect(await storedParts()).toBe(0);
      }
    },
  );
});

/** From this batch on nothing reaches Excel, as when the pane is gone. */
const dieAt = (last) => excel.watch((_, index) => (index < last ? undefined : index === last ? 0.6 : 0));

test.each(["a recode", "an Undo"])(
  "wherever the pane dies in %s, the next start can put things right",
  async (name) => {
    const { before, done, writes } = await runOnce(RUNS[name]);
    const original = name === "a recode" ? before : done;
    let offers = 0;
    for (const last of writes.flatMap((index) => [index, index + 1])) {
      const run = await RUNS[name]();
      dieAt(last);
      await run().catch(() => undefined);
      excel.watch();
      const interrupted = await findInterrupted();
      if (interrupted) {
        offers++;
        expect(await interrupted.restore()).toEqual({ keptEdits: 0 });
      }
      expect(interrupted ? [original] : [before, done]).toContainEqual(excel.grid.snapshot());
      expect(await storedParts()).toBe(0);
    }
    expect(offers).toBeGreaterThan(3);
  },
);

describe("after a recode that stopped once its cells were written", () => {
  let again;
  beforeEach(async () => {
    excel.grid.fill("A1", down("Name", "Ann", "Bo"));
    const [source] = await select("A:A");
    again = () => writeColumns([{ source, replace: [1, 2], add: [{ cells: [1, 2] }] }]);
    excel.watch(() => (excel.grid.values("B3")[0][0] === null ? undefined : 0));
    await expect(again()).rejects.toThrow("Reopen the pane, and it will offer to restore");
    excel.watch();
  });

  test("nothing more is written until the user decides", () => expect(again()).rejects.toThrow("stopped half-way"));

  test("restoring keeps a cell that was edited since", async () => {
    excel.grid.fill("A3", [["mine"]]);
    const interrupted = await findInterrupted();
    expect(interrupted.description).toBe("Recoding “Name” on “Sheet1”");
    expect(await interrupted.restore()).toEqual({ keptEdits: 1 });
    expect(excel.grid.values("A2:B3")).toEqual([
      ["Ann", null],
      ["mine", null],
    ]);
  });

  test("restoring is refused once the cells have moved", async () => {
    excel.grid.fill("A2", down(2, 1));
    await expect((await findInterrupted()).restore()).rejects.toThrow("Too many cells have moved");
  });

  test("restoring does not delete a column that the user has typed in", async () => {
    excel.grid.fill("B9", [["mine"]]);
    await expect((await findInterrupted()).restore()).rejects.toThrow("B9 has changed since");
  });

  test("a backup in the format of the first release is restored", async () => {
    const { sheets, sheetWidth, ...change } = JSON.parse(await loadDocument("backup-1"));
    const from = { kinds: [[null, "General"]], picks: [0] };
    const fills = [{ sheet: "Rules", column: 0, rows: [0], from, to: { kinds: [["1=2", "General"]], picks: [0] } }];
    const sheet = { name: "Rules", area: { row: 0, column: 0, rows: 1, columns: 1 }, fills };
    await saveDocument(
      "backup-1",
      JSON.stringify({ ...change, sheet }, (key, it) => (/header$/i.test(key) ? undefined : it)),
    );
    excel.grid.addSheet("Rules");
    excel.grid.fill("Rules!A1", [["1=2"]]);
    await (await findInterrupted()).restore();
    expect([sheets, sheetWidth, excel.grid.sheets().length]).toEqual([[], 1, 1]);
    expect(excel.grid.values("A2:B3").flat()).toEqual(["Ann", null, "Bo", null]);
  });

  test("discarding removes the old values for good", async () => {
    await (await findInterrupted()).discard();
    expect([await storedParts(), excel.grid.names(), await findInterrupted()]).toEqual([0, [], undefined]);
  });
});

test("a pane that dies between two steps of a wide insertion can still restore", async () => {
  excel.grid.fill("A1", [
    ["Q", "Id"],
    [1, 2],
  ]);
  const before = excel.grid.snapshot();
  const [source] = await select("A:A");
  excel.watch(() => (excel.grid.values("B1")[0][0] === null ? 0 : undefined));
  await expect(writeColumns([{ source, add: Array(40).fill({ cells: [1] }) }])).rejects.toThrow("half-way");
  excel.watch();
  expect(excel.grid.values("AF1")).toEqual([["Id"]]);
  await (await findInterrupted()).restore();
  expect(excel.grid.snapshot()).toEqual(before);
});

test("Cancel at any point leaves the workbook as it was", async () => {
  for (const moment of [0, 0.2, 0.4, 0.6, 0.8]) {
    const run = await prepareRecode();
    const before = excel.grid.snapshot();
    const controller = new AbortController();
    const onProgress = (fraction) => fraction >= moment && controller.abort();
    await expect(run({ signal: controller.signal, onProgress })).rejects.toThrow(Cancelled);
    expect(excel.grid.snapshot()).toEqual(before);
  }
});

test("if the user starts typing mid-write, the rollback waits for them", async () => {
  const run = await prepareRecode();
  const before = excel.grid.snapshot();
  let hasTyped = false;
  excel.watch(() => {
    if (hasTyped || excel.grid.sheets().length === 1) return;
    excel.grid.editing = hasTyped = true;
    setTimeout(() => (excel.grid.editing = false), 50);
  });
  await expect(run()).rejects.toThrow("A cell is being edited");
  expect(excel.grid.snapshot()).toEqual(before);
});
