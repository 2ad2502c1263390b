import { sleep } from "../../src/async";
import { CellError } from "../../src/engine/cells/cell";
import { Cancelled, findColumns, holdsDates, readColumns, readSelection, watchWorkbook } from "../../src/excel";
import { down, useExcel } from "../support/excel-steps";

const { excel, select } = useExcel();

const SURVEY = [
  ["Id", "Age", "Sex", "Town"],
  [1, 18, "f", "Ely"],
  [2, null, "m", "Rye"],
  [3, 65, "f", null],
];
const summary = (columns) => columns.map(({ name, cells }) => [name, ...cells]);

describe("what a selection means", () => {
  beforeEach(() => excel.grid.fill("A1", SURVEY));
  const [age, sex, town] = [
    ["Age", 18, null, 65],
    ["Sex", "f", "m", "f"],
    ["Town", "Ely", "Rye", null],
  ];

  test.each([
    ["one cell is its column of data", ["B2"], [age]],
    ["a blank cell among the data is too", ["B3"], [age]],
    ["a whole column is trimmed, but keeps blank answers at its foot", ["D:D"], [town]],
    ["columns beyond the data are dropped", ["C:Z"], [sex, town]],
    ["several areas give several columns", ["B:B", "D1:D4"], [age, town]],
    ["header cells stand for their columns", ["B1:C1"], [age, sex]],
    ["the header is found above a part of a column", ["C3:C4"], [["Sex", "m", "f"]]],
    ["an empty cell far off is nothing", ["H20"], []],
    ["an empty column is nothing", ["E:E"], []],
  ])("%s", async (_, addresses, expected) => {
    expect(summary(await select(...addresses))).toEqual(expected);
  });

  test("the whole sheet is all of its data", async () => {
    excel.grid.choose("1:1048576");
    expect(await readSelection()).toMatchObject({ address: "A1:D4", header: { row: 0, rows: 1 } });
  });

  test("rows between two areas of a column are left out", async () => {
    const [column] = await select("C2", "C4");
    expect([...column.leftOut]).toEqual([1]);
    expect(column.hidden.size).toBe(0);
  });

  test("a protected sheet can still be read", async () => {
    excel.grid.sheet().protected = true;
    expect(summary(await select("B2"))).toEqual([age]);
  });

  test("the user can overrule the header", async () => {
    excel.grid.choose("C:C");
    const selection = await readSelection();
    expect(summary(await readColumns(selection, null))).toEqual([["Column C", ...sex]]);
    expect(summary(await readColumns(selection, { row: 1, rows: 1 }))).toEqual([["f", "m", "f"]]);
  });

  test("a Table's column ends where the Table does", async () => {
    excel.host.addTable("sheet-1", "People", excel.grid.find("A1:D4").area);
    excel.grid.fill("B7", [["a note"]]);
    for (const address of ["B:B", "B3", "B1"]) {
      expect(await select(address)).toMatchObject([{ name: "Age", cells: [18, null, 65], table: "People" }]);
    }
  });
});

test("blank answers do not cut short a column that stands alone", async () => {
  excel.grid.fill("A1", down("Answer", "yes", null, "no"));
  expect(summary(await select("A2"))).toEqual([["Answer", "yes", null, "no"]]);
});

test("a title above the data is passed over", async () => {
  excel.grid.fill("A1", [["Wave 1"], [], ...SURVEY]);
  expect(summary(await select("A:A"))).toEqual([["Id", 1, 2, 3]]);
});

test("of two header rows, the one that tells the columns apart names them", async () => {
  excel.grid.fill("A1", [
    ["Id", "Are you a fan?", "Rate these", null],
    [null, "Response", "Han", "Leia"],
    [1, "Yes", "Good", "Good"],
    [2, "Yes", "Bad", "Good"],
  ]);
  expect((await select("A:D")).map(({ name, row }) => [name, row])).toEqual(
    ["Id", "Are you a fan?", "Han", "Leia"].map((name) => [name, 2]),
  );
  expect((await findColumns(["leia", "Han"])).selection.address).toBe("D1:D4, C1:C4");
});

test.each([true, false])(
  "errors, dates, formulas, spills and hidden rows are told apart (%s)",
  async (spillsLookConstant) => {
    excel.newWorkbook({ spillsLookConstant });
    const date = { value: 43831, format: "d/m/yyyy" };
    const computed = [
      { value: "x", formula: "=B1" },
      { value: "y", formula: "=B:B", spill: true },
      { value: "z", spill: true },
    ];
    excel.grid.fill("A1", down("When", date, "#N/A", new CellError("#N/A"), "=1+1", ...computed));
    excel.grid.hideRows("Sheet1", [2]);
    const [column] = await select("A:A");
    expect(column.cells).toEqual([43831, "#N/A", new CellError("#N/A"), "=1+1", "x", "y", "z"]);
    expect([...column.computed].sort()).toEqual([4, 5, 6]);
    expect([...column.hidden]).toEqual([1]);
    expect(holdsDates(column)).toBe(true);
  },
);

test("a read shrinks its chunks when the text turns long", async () => {
  const cells = Array.from({ length: 4000 }, (_, row) => (row < 2000 ? row : "é".repeat(2000) + row));
  excel.grid.fill("A1", down("Essay", ...cells));
  expect((await select("A:A"))[0].cells).toEqual(cells);
});

test("a read reports progress and can be cancelled", async () => {
  excel.grid.fill("A1", down("N", ...Array(20_000).keys()));
  excel.grid.choose("A:A");
  const controller = new AbortController();
  const task = { signal: controller.signal, onProgress: (fraction) => fraction > 0 && controller.abort() };
  await expect(readColumns(await readSelection(), null, task)).rejects.toThrow(Cancelled);
});

test("edit mode gets a plain message", async () => {
  excel.grid.editing = true;
  await expect(readSelection()).rejects.toThrow("A cell is being edited. Press Enter or Esc");
});

test("the pane hears of selections and edits", async () => {
  const listener = { onSelection: jest.fn(), onCells: jest.fn() };
  await watchWorkbook(listener);
  excel.grid.choose("B2");
  excel.grid.fill("B2", [[1]]);
  while (listener.onCells.mock.calls.length === 0) await sleep(5);
  expect(listener.onSelection).toHaveBeenCalledTimes(1);
  expect(listener.onCells).toHaveBeenCalledWith("sheet-1");
});

describe("finding columns by header", () => {
  test("case, stray spaces and titles do not matter, and missing ones are named", async () => {
    excel.grid.fill("B2", [["Wave 2"], [], ...SURVEY]);
    const { selection, missing } = await findColumns([" sex", "Income", "AGE"]);
    expect(missing).toEqual(["Income"]);
    expect((await readColumns(selection, selection.header)).map(({ name, row }) => [name, row])).toEqual([
      ["Sex", 4],
      ["Age", 4],
    ]);
  });

  test("a header that occurs twice is never guessed at", async () => {
    excel.grid.fill("A1", [
      ["Id", "Age", "Age"],
      [1, 2, 3],
    ]);
    await expect(findColumns(["Age"])).rejects.toThrow("Columns B and C are each headed “Age”");
    excel.grid.choose("C2");
    expect((await findColumns(["Age"])).selection.address).toBe("C1:C2");
  });
});
