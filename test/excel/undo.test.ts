import fc from "fast-check";
import { EditedSince, undo, writeColumns, writeSheet } from "../../src/excel";
import { down, useExcel } from "../support/excel-steps";

const { excel, select } = useExcel();
const row = (address) => excel.grid.values(address).flat();
const restoreTheRest = async (receipt) => {
  await expect(undo(receipt)).rejects.toThrow(EditedSince);
  return (await undo(receipt, { keepEdits: true })).kept;
};

let before;
beforeEach(() => {
  excel.grid.fill("A1", [
    ["Id", "Q", "Town"],
    [1, 1, "Ely"],
    [2, 2, "Rye"],
    [3, 1, "Ely"],
    [4, 2, "Ayr"],
  ]);
  before = excel.grid.snapshot();
});

const replace = async (cells) => writeColumns([{ source: (await select("B:B"))[0], replace: cells }]);
const add = async (address, count = 1) =>
  writeColumns(
    (await select(address)).map((source) => ({ source, add: Array(count).fill({ cells: ["a", "b", "c", "d"] }) })),
  );

describe("what is undone already counts as undone", () => {
  test.each([
    ["deleted", () => excel.grid.deleteSheet(excel.grid.sheet("Audit").id)],
    ["renamed", () => excel.grid.renameSheet(excel.grid.sheet("Audit").id, "Mine")],
  ])("a new sheet that was %s, and then the step before it", async (_, act) => {
    const first = await add("B:B");
    const second = await writeSheet({ name: "Audit", cells: down("from"), rangeName: "Audit" });
    act();
    expect([await undo(second), await undo(first)]).toEqual([{ kept: [] }, { kept: [] }]);
    expect(excel.grid.snapshot()).toEqual(before);
  });

  test("another sheet that has since taken its name stays", async () => {
    const receipt = await writeSheet({ name: "Audit", cells: down("from") });
    excel.grid.deleteSheet(excel.grid.sheet("Audit").id);
    excel.grid.addSheet("Audit");
    await undo(receipt);
    expect(excel.grid.sheets()).toHaveLength(2);
  });

  test("the recoded sheet was deleted", async () => {
    excel.grid.addSheet("Other");
    const receipt = await add("B:B");
    excel.grid.choose("Other!A1");
    excel.grid.deleteSheet("sheet-1");
    expect(await undo(receipt)).toEqual({ kept: [] });
  });

  test.each([
    ["all", down(1, 2, 1, 2)],
    ["some", down(1, 2)],
  ])("Ctrl+Z put back %s of the replaced cells", async (_, cells) => {
    const receipt = await replace([7, 8, 7, 8]);
    excel.grid.fill("B2", cells);
    await undo(receipt);
    expect(excel.grid.snapshot()).toEqual(before);
  });

  describe.each([true, false])("with headers: %s", (hasHeader) => {
    test.each([
      [
        "emptied the new columns",
        () => ["B1", "D1"].forEach((top) => excel.grid.fill(top, down(...Array(5).fill(null)))),
      ],
      ["removed the new columns", () => [3, 1].forEach((column) => excel.grid.deleteColumns("sheet-1", column, 1))],
    ])("Ctrl+Z %s", async (_, act) => {
      if (!hasHeader) excel.grid.fill("A1", [[0, 1, "Ely"]]);
      before = excel.grid.snapshot();
      const sources = await select("A:B");
      const receipt = await writeColumns(
        sources.map((source) => ({ source, add: [{ cells: source.cells.map(() => "x") }] })),
      );
      expect(sources[0].header !== undefined).toBe(hasHeader);
      act();
      expect(await undo(receipt)).toEqual({ kept: [] });
      expect(excel.grid.snapshot()).toEqual(before);
    });
  });

  test("the user deleted one of the new columns", async () => {
    const receipt = await add("A:B", 2);
    excel.grid.deleteColumns("sheet-1", 2, 1);
    await undo(receipt);
    expect(excel.grid.snapshot()).toEqual(before);
  });
});

test.each([0, 1])("columns are found again after one is inserted at %d", async (column) => {
  const receipts = [await replace([7, 8, 7, 8]), await add("B:B")];
  excel.grid.insertColumns("sheet-1", column, 1);
  for (const receipt of receipts.reverse()) await undo(receipt);
  excel.grid.deleteColumns("sheet-1", column, 1);
  expect(excel.grid.snapshot()).toEqual(before);
});

test("70 new columns go in and out in steps that Excel accepts", async () => {
  const receipt = await add("B:B", 70);
  expect(row("BT1:BU1")).toEqual(["Q_recoded_70", "Town"]);
  await undo(receipt);
  expect(excel.grid.snapshot()).toEqual(before);
});

describe("Restore the rest", () => {
  test("keeps the edited cells", async () => {
    const receipt = await replace([7, 8, 7, 8]);
    excel.grid.fill("B3", down("mine", "too"));
    expect(await restoreTheRest(receipt)).toEqual(["Later changes to B3 and 1 other cell were kept."]);
    expect(row("B2:B5")).toEqual([1, "mine", "too", 2]);
  });

  test("keeps an edited new column, removes the others, and lets the step before be undone", async () => {
    const first = await writeColumns([{ source: (await select("C:C"))[0], replace: [1, 2, 1, 3] }]);
    const second = await add("A:B");
    excel.grid.fill("D3", [["mine"]]);
    expect(await restoreTheRest(second)).toEqual([expect.stringContaining("Column D was kept. D3 has changed")]);
    await undo(first);
    expect(row("A3:E3")).toEqual([2, 2, "mine", "Rye", null]);
  });

  test("keeps a column that a formula uses, and the sheet that this column uses", async () => {
    const [source] = await select("B:B");
    const sheets = [{ name: "Rules", cells: down("1=2"), rangeName: "Rules" }];
    const receipt = await writeColumns([{ source, add: [{ formula: () => "=F(Rules)" }, { cells: [1, 1, 1, 1] }] }], {
      sheets,
    });
    excel.grid.fill("H1", [[{ value: 0, formula: "=C2" }]]);
    expect(await restoreTheRest(receipt)).toEqual([
      expect.stringContaining("Column C was kept. The formula in H1"),
      expect.stringContaining("The sheet “Rules” was kept. The formula in C2"),
    ]);
    expect(row("C1:D1")).toEqual(["Q_recoded", "Town"]);
  });

  test("puts no missing code into a blank that has moved to its row", async () => {
    excel.grid.fill("B3", down(99, null));
    const receipt = await replace([1, null, null, 2]);
    excel.grid.fill("A2", [
      [2, null],
      [3, null],
      [4, 2],
      [null, null],
    ]);
    expect(await restoreTheRest(receipt)).toEqual([expect.stringContaining("Column B was not restored")]);
    expect(row("B2:B4")).toEqual([null, null, 2]);
  });

  test("keeps a new column whose source was deleted", async () => {
    const receipt = await add("B:B");
    excel.grid.deleteColumns("sheet-1", 1, 1);
    expect(await restoreTheRest(receipt)).toEqual([expect.stringContaining("was made from has been deleted")]);
    expect(row("B1:B2")).toEqual(["Q_recoded", "a"]);
  });

  test.each([
    [
      "the rows were sorted",
      () =>
        excel.grid.fill("A2", [
          [2, 1],
          [1, 2],
        ]),
    ],
    [
      "a row was deleted",
      () =>
        excel.grid.fill("A2", [
          [2, 1],
          [3, 2],
          [4, 1],
          [null, null],
        ]),
    ],
    [
      "a row was added and one deleted",
      () =>
        excel.grid.fill("A2", [
          [2, 1],
          [3, 2],
          [4, 1],
          [9, 1],
        ]),
    ],
    [
      "the column was deleted",
      () => (excel.grid.deleteColumns("sheet-1", 1, 1), excel.grid.fill("B2", down(2, 1, 2, 1))),
    ],
  ])("puts no old value in a wrong cell after %s", async (_, act) => {
    const receipt = await replace([2, 1, 2, 1]);
    act();
    const edited = excel.grid.snapshot();
    expect(await restoreTheRest(receipt)).toEqual([expect.stringContaining("Column B was not restored")]);
    expect(excel.grid.snapshot()).toEqual(edited);
  });
});

test("whatever the user did since, Restore the rest finishes, loses no edit and gives no row another's value", async () => {
  const eachColumn = (change) => excel.grid.sheet().columns.forEach((cells) => cells && change(cells));
  const ACTIONS = {
    type: (row, column) => excel.grid.put("sheet-1", row, column, { value: `mine ${row} ${column}` }),
    insertRow: (row) => eachColumn((cells) => cells.splice(row, 0, undefined)),
    deleteRow: (row) => eachColumn((cells) => cells.splice(row, 1)),
    swapRows: (row) => eachColumn((cells) => ([cells[1], cells[row]] = [cells[row], cells[1]])),
    insertColumn: (_, column) => excel.grid.insertColumns("sheet-1", column, 1),
    deleteColumn: (_, column) => column > 1 && excel.grid.deleteColumns("sheet-1", column, 1),
  };
  const action = fc.tuple(fc.constantFrom(...Object.keys(ACTIONS)), fc.integer({ min: 1, max: 6 }), fc.nat(4));
  const answers = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 6, maxLength: 6 });
  const recode = (value) => (value === 3 ? 3 : 1);
  const byHeader = (header) => {
    const [headers, ...rows] = excel.grid.values("A1:J12");
    return rows.map((cells) => cells[headers.indexOf(header)] ?? null);
  };
  const typed = () => row("A1:J12").filter((cell) => /^mine/.test(cell));

  await fc.assert(
    fc.asyncProperty(answers, fc.array(action, { maxLength: 2 }), async (values, actions) => {
      excel.newWorkbook();
      excel.grid.fill("A1", [["Id", "Q", "R"], ...values.map((value, id) => [id, value, 1])]);
      const [source] = await select("B:B");
      const receipt = await writeColumns([{ source, replace: values.map(recode), add: [{ cells: values }] }]);
      for (const [name, ...place] of actions) ACTIONS[name](...place);
      const [edits, others] = [typed(), byHeader("R")];
      await undo(receipt, { keepEdits: true });
      expect([typed(), byHeader("R")]).toEqual([edits, others]);
      const found = byHeader("Q");
      byHeader("Id").forEach((id, at) => {
        if (typeof id === "number" && typeof found[at] === "number")
          expect([values[id], recode(values[id])]).toContain(found[at]);
      });
    }),
    { seed: 1, numRuns: 25 },
  );
});
