import { CellError } from "../../src/engine/cells/cell";
import {
  CellsChanged,
  listSources,
  readDecimalSeparator,
  readSource,
  readVariables,
  showDate,
  undo,
  uses1904,
  writeColumns,
} from "../../src/excel";
import { down, useExcel } from "../support/excel-steps";

const { excel, select } = useExcel();
const NOT_AVAILABLE = new CellError("#N/A");

describe("date systems", () => {
  test.each([
    [false, "2016-01-30"],
    [true, "2020-01-31"],
  ])("with 1904 dates %s, day 42399 is %s", async (datesFrom1904, date) => {
    excel.newWorkbook({ datesFrom1904 });
    excel.grid.fill("A1", down("Born", { value: 42399, format: "d/m/yyyy" }));
    const [{ is1904 }] = await select("A:A");
    expect([showDate(42399, is1904), await uses1904()]).toEqual([date, datesFrom1904]);
  });

  test.each(["d-mmm", "mmm yy", "yyyy-mm-dd"])("a date shown as %s tells which is in use", async (format) => {
    for (const datesFrom1904 of [true, false]) {
      excel.newWorkbook({ datesFrom1904 });
      excel.grid.fill("A1", down("Born", { value: 42399, format }));
      expect((await select("A:A"))[0].is1904).toBe(datesFrom1904);
    }
  });

  test("where nothing tells, no system is claimed", async () => {
    excel.grid.fill("A1", down("Born", 42399, { value: 42399, format: "dddd" }));
    expect((await select("A:A"))[0].is1904).toBeUndefined();
    excel.watch(() => 0);
    expect(await uses1904()).toBeUndefined();
    excel.watch();
    excel.grid.editing = true;
    await expect(uses1904()).rejects.toThrow("A cell is being edited");
  });

  test("a time of day has no date in either", () => expect(showDate(0.5, true)).toBe("12:00"));
});

describe("an Excel that speaks German", () => {
  beforeEach(() => excel.newWorkbook({ errorLanguage: "German" }));

  test("errors are read by their English names, and text that looks like one stays text", async () => {
    const cells = [1, NOT_AVAILABLE, "#NV", new CellError("#VALUE!"), new CellError("#SPILL!"), NOT_AVAILABLE];
    excel.grid.fill("A1", down("Q", ...cells));
    expect((await select("A:A"))[0].cells).toEqual(cells);
  });

  test("errors are written and undone", async () => {
    excel.grid.fill("A1", down("Q", 99, NOT_AVAILABLE));
    const receipt = await writeColumns([{ source: (await select("A:A"))[0], replace: [NOT_AVAILABLE, 0] }]);
    expect(excel.grid.values("A2:A3")).toEqual(down(NOT_AVAILABLE, 0));
    await undo(receipt);
    expect(excel.grid.values("A2:A3")).toEqual(down(99, NOT_AVAILABLE));
  });

  test("a name whose cells were deleted is known to be broken, and one on a sheet with # is not", async () => {
    excel.grid.addSheet("Wave #A");
    excel.grid.setName({ name: "Gone", formula: "=Sheet1!#REF!" });
    excel.grid.setName({ name: "Here", formula: "='Wave #A'!$A$1:$B$2" });
    const [gone, here] = await listSources();
    expect([gone.broken, here.broken]).toEqual([expect.stringContaining("were deleted"), undefined]);
    await expect(readSource(gone)).rejects.toThrow("were deleted");
  });
});

test("an error in a spelling that Recoder does not know is learned before anything is written", async () => {
  excel.newWorkbook({ errorLanguage: "Slovak" });
  excel.grid.fill("A1", down("Q", 1, NOT_AVAILABLE));
  const write = async () => writeColumns([{ source: (await select("A:A"))[0], add: [{ cells: [NOT_AVAILABLE, 0] }] }]);
  await expect(write()).rejects.toThrow(CellsChanged);
  expect((await select("A:A"))[0].cells).toEqual([1, NOT_AVAILABLE]);
  await write();
  expect(excel.grid.values("B2:B3")).toEqual(down(NOT_AVAILABLE, 0));
});

test.each([".", ","])("the decimal separator is Excel's own: %s", async (decimalSeparator) => {
  excel.newWorkbook({ decimalSeparator });
  expect(await readDecimalSeparator()).toBe(decimalSeparator);
});

test("a name whose type Excel cannot give hides no other name, and blocks no write", async () => {
  excel.newWorkbook({ errorNamesFail: true });
  excel.grid.fill("A1", down("Q", 1, 2));
  for (const [name, formula] of [
    ["Odd", "=#REF!"],
    ["adult", "=18"],
    ["Codes", "=Sheet1!$A$1:$A$3"],
  ])
    excel.grid.setName({ name, formula });
  expect([...(await readVariables())]).toEqual([["adult", 18]]);
  expect((await listSources()).map(({ name }) => name)).toEqual(["Odd", "Codes"]);
  expect((await writeColumns([{ source: (await select("A:A"))[0], add: [{ cells: [3, 4] }] }])).written).toBe(2);
});

test("a new column is undone where names are spelled in R1C1", async () => {
  excel.newWorkbook({ namesInR1C1: true });
  excel.grid.fill("A1", down("Q", 1, 2));
  const before = excel.grid.snapshot();
  await undo(await writeColumns([{ source: (await select("A:A"))[0], add: [{ cells: [3, 4] }] }]));
  expect(excel.grid.snapshot()).toEqual(before);
});

describe("an Excel that cannot store a backup", () => {
  let source, before;
  beforeEach(async () => {
    excel.newWorkbook({ keepsXml: false });
    excel.grid.fill("A1", down("Q", 1, 2));
    before = excel.grid.snapshot();
    [source] = await select("A:A");
  });

  test("still gets new columns, and can undo them", async () => {
    const receipt = await writeColumns([{ source, add: [{ cells: [3, 4] }] }]);
    expect(excel.grid.values("B2:B3")).toEqual(down(3, 4));
    await undo(receipt);
    expect(excel.grid.snapshot()).toEqual(before);
  });

  test("has no cell replaced", async () => {
    await expect(writeColumns([{ source, replace: [3, 4] }])).rejects.toThrow("choose New column");
    expect(excel.grid.snapshot()).toEqual(before);
  });
});

describe("merged cells", () => {
  const merge = (address) => excel.grid.sheet().merges.push(excel.grid.find(address).area);
  const recode = async () => writeColumns([{ source: (await select("B1:B3"))[0], replace: [8, 9] }]);
  beforeEach(() =>
    excel.grid.fill("A1", [
      ["Id", "Q"],
      [1, 5],
      [2, 6],
    ]),
  );

  test("are found though they start left of the column", async () => {
    merge("A3:B3");
    await expect(recode()).rejects.toThrow("The cells A3:B3 are merged");
  });

  test.each([1, 513])("%d beside the column are no obstacle", async (count) => {
    for (let n = 0; n < count; n++) merge("A2:A3");
    expect((await recode()).written).toBe(2);
  });
});

describe("the format of a new formula column", () => {
  const addFormula = async () =>
    writeColumns([{ source: (await select("A:A"))[0], add: [{ formula: ({ values }) => `=F(${values})` }] }]);

  test.each(["d/m/yyyy", "@"])("is not %s in the hidden rows that it spills over", async (format) => {
    excel.grid.fill("A1", down("Q", ...[5, 6, 7, 8].map((value) => ({ value, format }))));
    excel.grid.hideRows("Sheet1", [2, 3]);
    await addFormula();
    expect(excel.grid.formats("B2:B5")).toEqual(Array(4).fill("General"));
  });

  test("is put right where Excel copies it from the cells that the formula refers to", async () => {
    excel.grid.fill("A1", down("Q", { value: 5, format: "d/m/yyyy" }));
    const onFormula = jest
      .spyOn(excel.grid, "onFormula")
      .mockImplementation((sheetId, row, column) => excel.grid.write(sheetId, [{ row, column, format: "d/m/yyyy" }]));
    await addFormula();
    onFormula.mockRestore();
    expect(excel.grid.formats("B2")).toEqual(["General"]);
  });
});

test("constants are written as values, and only formulas as formulas", async () => {
  excel.grid.fill("A1", down("Q", 1, 2));
  const setters = async (output) => {
    const [source] = await select("A:A");
    excel.watch();
    await writeColumns([{ source, add: [output] }]);
    const names = excel.traffic.batches.flatMap(({ Actions }) => Actions.map(({ Name }) => Name));
    return names.filter((name) => name === "Values" || name === "Formulas");
  };
  expect(await setters({ cells: ["a", "=b"] })).toEqual(["Values"]);
  expect(await setters({ formula: () => "=F()" })).toEqual(["Formulas"]);
});
