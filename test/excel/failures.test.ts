import { Mistake } from "../../src/engine/mistake";
import { appendRows, Cancelled, findInterrupted, undo, writeColumns, writeSheet } from "../../src/excel";
import { sleep } from "../../src/async";
import { down, useExcel } from "../support/excel-steps";

jest.mock("../../src/async/timing", () => ({ sleep: jest.fn(), yieldToPage: jest.fn() }));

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
  return (task?) => writeColumns(writes, { ...task, sheet: { name: "Rules", cells: down("1=2"), rangeName: "Rules" } });
}

const RUNS = {
  "a recode": prepareRecode,
  async "an Undo"() {
    const receipt = await (await prepareRecode())();
    return () => undo(receipt);
  },
  async "a new sheet"() {
    excel.newWorkbook();
    return () =>
      writeSheet({
        name: "Audit",
        cells: [
          ["from", "to"],
          ["007", 1],
        ],
        rangeName: "Audit",
        header: true,
      });
  },
  async "rows added to a named range"() {
    excel.newWorkbook();
    excel.grid.fill("A1", [["a", 1]]);
    excel.grid.setName({ name: "Codes", formula: "=Sheet1!$A$1:$B$1" });
    return () => appendRows({ kind: "name", name: "Codes" }, [["007", 2]]);
  },
};

async function rehearse(prepare) {
  const run = await prepare();
  const before = excel.grid.snapshot();
  excel.watch();
  await run();
  return { before, done: excel.grid.snapshot(), syncs: excel.traffic.syncs };
}

describe.each([0, 0.5, 1])("when each batch in turn fails with %d of it done", (share) => {
  test.each(Object.entries(RUNS))(
    "%s ends wholly done or wholly as before, with no backup left",
    async (_, prepare) => {
      const { before, done, syncs } = await rehearse(prepare);
      expect(done).not.toEqual(before);
      for (let failing = 0; failing < syncs; failing++) {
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
    const { before, done, syncs } = await rehearse(RUNS[name]);
    const original = name === "a recode" ? before : done;
    let offers = 0;
    for (let last = 0; last < syncs; last++) {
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

  test("discarding removes the old values for good", async () => {
    await (await findInterrupted()).discard();
    expect([await storedParts(), excel.grid.names(), await findInterrupted()]).toEqual([0, [], undefined]);
  });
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
  let polls = 0;
  jest.mocked(sleep).mockImplementation(async () => void (excel.grid.editing &&= ++polls < 10));
  excel.watch(() => void (excel.grid.editing ||= polls === 0 && excel.grid.sheets().length > 1));
  await expect(run()).rejects.toThrow("A cell is being edited");
  expect(excel.grid.snapshot()).toEqual(before);
});
