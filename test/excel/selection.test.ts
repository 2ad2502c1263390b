import { CellError } from "../../src/engine/cells/cell";
import { Cancelled, readColumns, readDataset, readSelection, readSheetTable, readTableColumns } from "../../src/excel";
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
    ["Ctrl-clicked cells are their columns", ["B2", "D3"], [age, town]],
    ["a Ctrl-clicked cell beside a whole column is too", ["B:B", "C3"], [age, sex]],
    ["an empty cell far off is nothing", ["H20"], []],
    ["an empty column is nothing", ["E:E"], []],
  ])("%s", async (_, addresses, expected) => {
    expect(summary(await select(...addresses))).toEqual(expected);
  });

  test("the whole sheet is all of its data", async () => {
    excel.grid.choose("1:1048576");
    expect(await readSelection()).toMatchObject({ address: "A1:D4", table: { header: { row: 0, rows: 1 } } });
  });

  test("rows between two areas of a column are left out", async () => {
    const [column] = await select("C2", "C4");
    expect([...column.leftOut]).toEqual([1]);
    expect(column.hidden.size).toBe(0);
  });

  test.each([
    [["B2"], true],
    [["B1:B4"], true],
    [["B2:B3"], false],
    [["B3:B4"], false],
    [["B2", "B4"], false],
  ])("%j is the whole column: %s", async (addresses, isWholeColumn) => {
    expect(await select(...addresses)).toMatchObject([{ isWholeColumn }]);
  });

  test("it describes all columns of its table, and any of them can be read for the same rows", async () => {
    const [like] = await select("C3:C4");
    const { table, columns } = await readSelection();
    expect([table.columns.map(({ name }) => name), columns[0].index]).toEqual([SURVEY[0], 2]);
    expect(summary(await readTableColumns(table, [0], { like }))).toEqual([["Id", 2, 3]]);
    expect(summary(await readTableColumns(table, [0]))).toEqual([["Id", 1, 2, 3]]);
  });

  test("cells can be read as if they were selected", async () => {
    await select("B2");
    const at = (await readSelection()).table.query;
    excel.grid.choose("D2");
    expect(summary(await readColumns(await readSelection({ at })))).toEqual([age]);
  });

  test("Excel Tables side by side each name their own columns", async () => {
    excel.grid.fill("F3", down("Pet", "cat"));
    excel.host.addTable("sheet-1", "People", excel.grid.find("A1:D4").area);
    excel.host.addTable("sheet-1", "Pets", excel.grid.find("F3:F4").area);
    expect(summary(await select("B2", "F4"))).toEqual([age, ["Pet", "cat"]]);
  });

  describe("with more rows below an empty one", () => {
    const all = [...age, null, 40, 41];
    beforeEach(() =>
      excel.grid.fill("A6", [
        [4, 40, "m", "Ely"],
        [5, 41, "f", "Rye"],
      ]),
    );

    test.each([[["B2"]], [["B1"]], [["B1:B4"]]])("%j says so, and can take them in", async (addresses) => {
      expect(await select(...addresses)).toMatchObject([{ cells: age.slice(1), isWholeColumn: false }]);
      expect((await readSelection()).rowsBelow).toBe(2);
      const selection = await readSelection({ allRows: true });
      expect([selection.rowsBelow, ...summary(await readColumns(selection))]).toEqual([0, all]);
    });

    test.each(["B:B", "B6", "B7"])("%s is all of the column, under its real header", async (address) => {
      expect(summary(await select(address))).toEqual([all]);
      expect((await readSelection()).rowsBelow).toBe(0);
    });

    test("a table of its own down there keeps its own header", async () => {
      excel.grid.fill("A6", [
        ["code", "weight", null, null],
        [1, 0.5, null, null],
      ]);
      expect(summary(await select("B7"))).toEqual([["weight", 0.5]]);
    });

    test("an Excel Table down there is not offered", async () => {
      excel.host.addTable("sheet-1", "Codes", excel.grid.find("A6:D7").area);
      await select("B2");
      expect((await readSelection()).rowsBelow).toBe(0);
    });
  });

  test("a protected sheet can still be read", async () => {
    excel.grid.sheet().protected = true;
    expect(summary(await select("B2"))).toEqual([age]);
  });

  test("the user can overrule the header", async () => {
    excel.grid.choose("C:C");
    expect(summary(await readColumns(await readSelection({ header: null })))).toEqual([["Column C", ...sex]]);
    expect(summary(await readColumns(await readSelection({ header: { row: 1, rows: 1 } })))).toEqual([["f", "m", "f"]]);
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

test("an empty row under the header is passed over", async () => {
  excel.grid.fill("A1", [SURVEY[0], [], ...SURVEY.slice(1)]);
  for (const address of ["C1", "C4"]) expect(summary(await select(address))).toEqual([["Sex", null, "f", "m", "f"]]);
});

test("numbers as headers are judged from the whole table", async () => {
  excel.grid.fill("A1", [
    ["person", 1, 2, 3],
    ["Ann", 2, 2, 1],
    ["Bo", 1, 3, 2],
  ]);
  expect(summary(await select("C:C"))).toEqual([["2", 2, 3]]);
});

test.each([false, true])("scattered hidden rows are found (protected: %s)", async (isProtected) => {
  excel.grid.fill("A1", down("N", ...Array(300).keys()));
  excel.grid.hideRows("Sheet1", [1, 7, 8, 150, 300]);
  excel.grid.sheet().protected = isProtected;
  expect([...(await select("A:A"))[0].hidden]).toEqual([0, 6, 7, 149, 299]);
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
  expect((await select("D3"))[0].header).toEqual({ row: 1, text: "Leia" });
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
    expect(column.isDate).toBe(true);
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
  await expect(readColumns(await readSelection(), task)).rejects.toThrow(Cancelled);
});

test("edit mode gets a plain message", async () => {
  excel.grid.editing = true;
  await expect(readSelection()).rejects.toThrow("A cell is being edited. Press Enter or Esc");
});

describe("the sheet's table", () => {
  const names = (table) => table.columns.map(({ name }) => name);

  test("is found under titles, with the rows below an empty one", async () => {
    excel.grid.fill("B2", [["Wave 2"], [], ...SURVEY, [], [4, 30, "m"]]);
    const table = await readSheetTable([" sex", "Income", "AGE"]);
    expect(await readTableColumns(table, [2])).toMatchObject([
      { name: "Sex", row: 4, cells: ["f", "m", "f", null, "m"] },
    ]);
  });

  test("is the Excel Table that has the wanted headers, not a note or a small Table beside it", async () => {
    excel.grid.fill("A1", SURVEY);
    excel.grid.fill("F1", [
      ["from", "to"],
      ["f", 1],
    ]);
    excel.host.addTable("sheet-1", "Codes", excel.grid.find("F1:G2").area);
    expect(names(await readSheetTable(["Age"]))).toEqual(expect.arrayContaining(SURVEY[0]));
    excel.host.addTable("sheet-1", "People", excel.grid.find("A1:D4").area);
    excel.grid.fill("A9", [["a note"]]);
    for (const wanted of [["Age"], []])
      expect((await readSheetTable(wanted)).area).toEqual(excel.grid.find("A1:D4").area);
  });

  test("is absent on an empty sheet", async () => expect(await readSheetTable()).toBeUndefined());

  test("can be read as a dataset, with hidden rows and with dates that start far down", async () => {
    const rows = Array.from({ length: 60 }, (_, id) => [id, id === 59 ? { value: 43831, format: "d/m/yy" } : null]);
    excel.grid.fill("A1", [["Id", "When"], ...rows]);
    excel.grid.hideRows("Sheet1", [5]);
    const { columns, is1904 } = await readDataset(await readSheetTable());
    expect(columns).toMatchObject([
      { name: "Id", cells: [...rows.keys()] },
      { isDate: true, format: "d/m/yy" },
    ]);
    expect(is1904).toBe(false);
  });
});
