import { CellError } from "../../src/engine/cells/cell";
import { CellsChanged, pickRange, readSheetTable, readTableColumns, undo, writeColumns } from "../../src/excel";
import { down, useExcel } from "../support/excel-steps";

const { excel, select } = useExcel();
const add = (source, cells) => writeColumns([{ source, add: [{ cells }] }]);
const replace = (source, cells) => writeColumns([{ source, replace: cells }]);

async function expectRefusal(attempt: () => Promise<unknown>, message: string) {
  const before = excel.grid.snapshot();
  excel.watch();
  await expect(attempt()).rejects.toThrow(message);
  expect(excel.grid.snapshot()).toEqual(before);
  const actions = excel.traffic.batches.flatMap((batch) => batch.Actions);
  expect(actions.filter(({ ActionType }) => ActionType === 4)).toEqual([]);
}

describe("new columns", () => {
  beforeEach(() =>
    excel.grid.fill("A1", [
      ["Age", "Sex", "age_recoded"],
      [18, "f", "x"],
      [65, "m", "y"],
    ]),
  );

  test("each goes right of its source, under a header that is unique", async () => {
    const [age, sex] = await select("A:B");
    const receipt = await writeColumns([
      { source: age, add: [{ cells: ["young", "old"] }] },
      {
        source: sex,
        add: [
          { header: "f", cells: [1, 0] },
          { header: "007", cells: [null, 1] },
        ],
      },
    ]);
    expect(excel.grid.values("A1:F3")).toEqual([
      ["Age", "Age_recoded_2", "Sex", "f", "007", "age_recoded"],
      [18, "young", "f", 1, null, "x"],
      [65, "old", "m", 0, 1, "y"],
    ]);
    expect(receipt).toMatchObject({ written: 5, places: [{ column: 1 }, { column: 3, columns: 2 }] });
  });

  test("a Table takes them in, at its end too, and Undo takes them out", async () => {
    excel.host.addTable("sheet-1", "People", excel.grid.find("A1:C3").area);
    const before = excel.grid.snapshot();
    const receipt = await writeColumns((await select("B:C")).map((source) => ({ source, add: [{ cells: [1, 2] }] })));
    expect((await select("A:F")).map(({ name, table }) => `${table}.${name}`)).toEqual(
      ["Age", "Sex", "Sex_recoded", "age_recoded", "age_recoded_recoded"].map((name) => `People.${name}`),
    );
    await undo(receipt);
    expect(excel.grid.snapshot()).toEqual(before);
  });

  test("formulas refer to cells where they are once the columns are in", async () => {
    excel.grid.fill("E1", [
      ["from", "to"],
      [18, 1],
    ]);
    excel.grid.choose("E1");
    const table = await pickRange();
    const formula = ({ values, source }) => `=F(${values},${source(table)})`;
    await writeColumns((await select("A:B")).map((source) => ({ source, add: [{ formula }] })));
    expect(excel.grid.formulas("B2:D3").filter(Boolean)).toEqual([
      "=F(A2:A3,Sheet1!$G$1:$H$2)",
      "=F(C2:C3,Sheet1!$G$1:$H$2)",
    ]);
  });

  test("in a Table there is a formula for each row", async () => {
    excel.host.addTable("sheet-1", "People", excel.grid.find("A1:C3").area);
    const [source] = await select("A2");
    await writeColumns([{ source, add: [{ formula: ({ values, column }) => `=F(${values},${column})` }] }]);
    expect(excel.grid.formulas("B2:B3")).toEqual(["=F(A2,$A$2:$A$3)", "=F(A3,$A$2:$A$3)"]);
  });

  test("long rules go on a sheet that comes and goes with the formulas", async () => {
    const before = excel.grid.snapshot();
    const [source] = await select("A2");
    const sheet = { name: "Rules", cells: down("=18='young'"), rangeName: "Age_rules" };
    const receipt = await writeColumns([{ source, add: [{ formula: () => "=F(Age_rules)" }] }], { sheets: [sheet] });
    excel.grid.fill("B2", down({ ...excel.grid.cells("B2")[0][0], spill: true }, { value: 1, spill: true }));
    expect(excel.grid.values("Rules!A1")).toEqual([["=18='young'"]]);
    expect(excel.grid.names()).toMatchObject([{ name: "Age_rules", formula: "=Rules!$A$1" }]);
    await undo(receipt);
    expect(excel.grid.snapshot()).toEqual(before);
  });
});

describe("text stays text", () => {
  const TRICKY = [
    "007",
    "3-6",
    "=1+1",
    "TRUE",
    "'x",
    "''",
    "#N/A",
    "+1",
    "-a",
    "@a",
    " 5 ",
    "10%",
    "Mar-1",
    "1:30",
    "ok",
  ];
  const CELLS = [...TRICKY, 7, 0.1 + 0.2, true, new CellError("#N/A"), null];

  describe.each([
    {},
    { apostropheMarksText: false },
    { textFormatStopsParsing: false },
    { textFormatKeepsApostrophe: false },
    { textFormatTurnsNumbers: false },
    { blocksSkipHiddenRows: false },
  ])("where Excel has %j", (quirks) => {
    test.each(["General", "@", "d-mmm"])("written over, beside and back into %s cells", async (format) => {
      excel.newWorkbook(quirks);
      const old = [...CELLS.slice(1), CELLS[0]];
      excel.grid.fill("A1", [["Q", "Id"], ...old.map((value, id) => [{ value, format }, id])]);
      const before = excel.grid.snapshot();
      const [source] = await select("A:A");
      const receipt = await writeColumns([{ source, replace: CELLS, add: [{ cells: CELLS }] }]);
      expect(excel.grid.values(`A2:B${CELLS.length + 1}`)).toEqual(CELLS.map((cell) => [cell, cell]));
      expect(excel.grid.formulas("A1:B30").filter(Boolean)).toEqual([]);
      await undo(receipt);
      expect(excel.grid.snapshot()).toEqual(before);
    });
  });

  test("an Excel that cannot keep text is left as it was, and the user is told", async () => {
    excel.newWorkbook({ apostropheMarksText: false, textFormatStopsParsing: false });
    excel.grid.fill("A1", down("Q", "a", "b"));
    const before = excel.grid.snapshot();
    await expect(replace((await select("A:A"))[0], ["x", "3-6"])).rejects.toThrow(
      "would not keep “3-6” as it is in A3",
    );
    expect(excel.grid.snapshot()).toEqual(before);
  });

  test("an error is written as a formula where a typed one stays text", async () => {
    excel.newWorkbook({ errorsAreParsed: false });
    excel.grid.fill("A1", down("Q", "a", "b"));
    await add((await select("A:A"))[0], [new CellError("#N/A"), new CellError("#SPILL!")]);
    expect(excel.grid.values("B2:B3")).toEqual(down(new CellError("#N/A"), new CellError("#VALUE!")));
  });
});

describe("formats", () => {
  const column = async (format, ...values) => {
    excel.grid.fill("A1", down("Q", ...values.map((value) => ({ value, format }))));
    return (await select("A:A"))[0];
  };

  test.each(["d/m/yyyy", "0%", "@"])("codes do not inherit %s", async (format) => {
    await writeColumns([{ source: await column(format, 5, 6), replace: [1, 2], add: [{ cells: [1, 2] }] }]);
    expect(excel.grid.formats("A2:B3")).toEqual(Array(4).fill("General"));
  });

  test("dates that pass through still show as dates", async () => {
    await add(await column("d/m/yyyy", 43831, 43832), [43831, 0]);
    expect(excel.grid.formats("B2:B3")).toEqual(["d/m/yyyy", "General"]);
  });

  test("100% recoded to the code 1 shows as 1", async () => {
    await add(await column("0%", 1, 0.5), [1, 2]);
    expect(excel.grid.formats("B2:B3")).toEqual(["General", "General"]);
  });

  test("a harmless format stays", async () => {
    await replace(await column("0.00", 999), [0]);
    expect(excel.grid.formats("A2")).toEqual(["0.00"]);
  });
});

describe("in place", () => {
  test("only changed cells are written; formulas and spills are counted", async () => {
    const computed = [
      { value: 1, formula: "=1" },
      { value: 1, formula: "=C:C", spill: true },
      { value: 1, spill: true },
    ];
    excel.grid.fill("A1", down("Q", 1, 2, ...computed, 1));
    const write = jest.spyOn(excel.grid, "write");
    const receipt = await replace((await select("A:A"))[0], [9, 2, 9, 9, 9, 9]);
    expect(write.mock.calls.flatMap(([, edits]) => edits.map(({ row }) => row))).toEqual([1, 6]);
    expect(receipt).toMatchObject({ written: 2, keptFormulas: 3 });
    write.mockRestore();
  });

  test("filtered-out rows are left alone, here and in a new column", async () => {
    excel.grid.fill("A1", down("Q", 1, 2, 3, 4, 5));
    excel.grid.hideRows("Sheet1", [2, 3]);
    const cells = [10, 20, 30, 40, 50];
    const receipt = await writeColumns([{ source: (await select("A:A"))[0], replace: cells, add: [{ cells }] }]);
    expect(excel.grid.values("A2:B6")).toEqual([
      [10, 10],
      [2, null],
      [3, null],
      [40, 40],
      [50, 50],
    ]);
    expect(receipt.keptHidden).toBe(2);
  });
});

describe("before anything is written", () => {
  let source;
  beforeEach(async () => {
    excel.grid.fill("A1", down("Q", 1, 2));
    [source] = await select("A:A");
  });
  const merge = (address) => excel.grid.sheet().merges.push(excel.grid.find(address).area);

  test.each([
    ["The sheet “Sheet1” is protected", () => (excel.grid.sheet().protected = true)],
    ["The cells A2:B2 are merged", () => merge("A2:B2")],
    ["The cells A1:B1 are merged", () => merge("A1:B1")],
    ["A cell is being edited", () => (excel.grid.editing = true)],
    ["no room for more columns", () => excel.grid.fill("XFD9", [[1]])],
    ["would split “Codes” at A9:B12", () => excel.grid.setName({ name: "Codes", formula: "=Sheet1!$A$9:$B$12" })],
    ["changed after the preview", () => excel.grid.fill("A3", [["2"]])],
    ["changed after the preview", () => excel.grid.fill("A3", [[{ value: 2, formula: "=2" }]])],
    ["changed after the preview", () => excel.grid.hideRows("Sheet1", [1])],
    ["changed after the preview", () => excel.grid.fill("A4", [[3]])],
    ["changed after the preview", () => excel.grid.fill("B4", [[3]])],
    ["changed after the preview", () => excel.grid.fill("A1", [["R"]])],
    ["changed after the preview", () => excel.grid.insertColumns("sheet-1", 0, 1)],
  ])("the user is told: %s", async (message, arrange) => {
    arrange();
    await expectRefusal(() => add(source, [3, 4]), message);
  });

  test("text too long for a cell is refused", () =>
    expectRefusal(() => add(source, [1, "x".repeat(32_768)]), "32,767"));

  test("changed cells come back read again", async () => {
    excel.grid.fill("A3", [[7]]);
    const error = await add(source, [3, 4]).catch((error) => error);
    expect(error).toBeInstanceOf(CellsChanged);
    expect(error.columns[0].cells).toEqual([1, 7]);
  });

  test("a column that only a condition reads must be unchanged too, and is not written", async () => {
    excel.grid.fill("B1", down("Age", 17, 40));
    [source] = await select("A:A");
    const [age] = await readTableColumns(source.origin.table, [1], { like: source });
    const write = () => writeColumns([{ source, replace: [1, 9] }, { source: age }]);
    excel.grid.fill("B2", [[18]]);
    await expectRefusal(write, "changed after the preview");
    excel.grid.fill("B2", [[17]]);
    expect((await write()).written).toBe(1);
  });

  test("rows added below stop a replay, but not a write to rows that were picked", async () => {
    const [replayed] = await readTableColumns(await readSheetTable(["Q"]), [0]);
    const [picked] = await select("A2:A3");
    excel.grid.fill("A5", [[3]]);
    await expect(add(replayed, [3, 4])).rejects.toMatchObject({ columns: [{ cells: [1, 2, null, 3] }] });
    expect((await add(picked, [3, 4])).written).toBe(2);
  });

  test("a double click applies once", async () => {
    const outcomes = await Promise.allSettled([add(source, [3, 4]), add(source, [3, 4])]);
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected"]);
    expect(excel.grid.values("A1:C1")).toEqual([["Q", "Q_recoded", null]]);
  });
});

describe("Undo", () => {
  let before, receipt;
  beforeEach(async () => {
    excel.grid.fill("A1", [
      ["Id", "Q"],
      [1, { value: 0.5, format: "0%" }],
      [2, "007"],
      [3, 4],
    ]);
    before = excel.grid.snapshot();
    const [source] = await select("B:B");
    receipt = await writeColumns([{ source, replace: [1, 1, 4], add: [{ cells: ["a", "a", null] }] }]);
  });

  test("restores values, types and formats, under a filter too, and only once", async () => {
    excel.grid.hideRows("Sheet1", [1]);
    await undo(receipt);
    expect(excel.grid.snapshot()).toEqual(before);
    await expect(undo(receipt)).rejects.toThrow("undone already");
  });

  test.each([
    ["B2 has changed", "B2", [[5]]],
    ["B2 has changed", "B2", [[{ value: 1, format: "0.0" }]]],
    ["C1 has changed", "C1", [["Mine"]]],
    ["C4 has changed", "C4", [["mine"]]],
    ["C900 has changed", "C900", [[{ value: null, formula: '=""' }]]],
    ["The rows were sorted", "A2", down(2, 1)],
  ])("refuses when %s", async (message, address, cells) => {
    excel.grid.fill(address, cells);
    await expectRefusal(() => undo(receipt), message);
  });

  test("leaves edits elsewhere as they are", async () => {
    excel.grid.fill("A4", [[30, 40]]);
    await undo(receipt);
    expect(excel.grid.values("A3:C4")).toEqual([
      [2, "007", null],
      [30, 40, null],
    ]);
  });
});
