import { CellsChanged, pickRange, readTableColumns, undo, writeColumns } from "../../src/excel";
import { down, useExcel } from "../support/excel-steps";

jest.mock("../../src/async/timing", () => ({
  sleep: (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, Math.min(milliseconds, 5))),
  yieldToPage: async () => {},
}));

const { excel, select } = useExcel({ scripts: ["dist/functions.js"] });
const column = (address) => excel.grid.values(address).flat();
const recode =
  (rules) =>
  ({ values }) =>
    `=RECODER.RECODE(${values},"${rules}")`;
const write = async (output, address = "A:A") => writeColumns([{ source: (await select(address))[0], add: [output] }]);

function start(quirks?) {
  excel.newWorkbook(quirks);
  excel.grid.fill("A1", [
    ["Q", "Id"],
    [1, 1],
    [2, 2],
    [9, 3],
  ]);
}
beforeEach(() => start());

describe("new formulas are compared with the preview", () => {
  test("and stay once Excel has calculated the same", async () => {
    const { warning } = await write({ formula: recode("1='a'; 9=NA"), expected: ["a", 2, null] });
    expect([warning, column("B2:B3")]).toEqual([undefined, ["a", 2]]);
  });

  test.each([
    ["gave #NAME? in B2, where the preview has 5", {}, () => "=NOSUCH()"],
    ["may not let a function read so many cells", { mostCellsSpilled: 2 }, recode("1=5")],
    ["gave 7 in B4, where the preview has 9", {}, recode("1=5; 9=7")],
  ])("and are removed if not: %s", async (message, quirks, formula) => {
    start(quirks);
    const before = excel.grid.snapshot();
    await expect(write({ formula, expected: [5, 2, 9] })).rejects.toThrow(message);
    expect(excel.grid.snapshot()).toEqual(before);
  });

  test("and stay with a warning if Excel never finishes", async () => {
    const onFormula = jest
      .spyOn(excel.grid, "onFormula")
      .mockImplementation((sheetId, row, column, formula) =>
        excel.grid.put(sheetId, row, column, { value: null, formula }),
      );
    const { warning } = await write({ formula: recode("1=5"), expected: [5, 2, 9] });
    onFormula.mockRestore();
    expect(warning).toContain("has not finished calculating");
  });
});

test("in a Table, a rule with a statistic sends its column once", async () => {
  excel.host.addTable("sheet-1", "People", excel.grid.find("A1:B4").area);
  const before = excel.grid.snapshot();
  const receipt = await write({ formula: recode("9=median(var)"), readsColumn: true });
  const result = "INDEX('Recoder results'!$A:$A,ROW(A3)-ROW($A$2)+1)";
  expect(excel.grid.formulas("'Recoder results'!A1")).toEqual(['=RECODER.RECODE(Sheet1!A2:A4,"9=median(var)")']);
  expect(excel.grid.formulas("B3")).toEqual([`=IF(ISBLANK(${result}),NA(),${result})`]);
  await undo(receipt);
  expect(excel.grid.snapshot()).toEqual(before);
});

test("a formula can refer to other columns, and to a range on a sheet that was renamed", async () => {
  excel.grid.addSheet("Old");
  excel.grid.fill("Old!A1", [[1, 2]]);
  excel.grid.choose("Old!A1");
  const table = await pickRange();
  excel.grid.renameSheet(table.place.sheetId, "New");
  const [like] = await select("A:A");
  const [id] = await readTableColumns(like.origin.table, [1], { like });
  await write({ formula: ({ to, source }) => `=F(${to(id).values},${source(table)})`, perRow: true });
  expect(excel.grid.formulas("B3")).toEqual(["=F(C3,New!$A$1:$B$1)"]);
});

describe("a corrected step overwrites its column", () => {
  const KINDS = {
    values: (code) => ({ cells: [code, null, 9] }),
    "a spill": (code) => ({ formula: recode(`1=${code}; 2=NA`), expected: [code, null, 9] }),
  };

  test.each([
    ["values", "values"],
    ["values", "a spill"],
    ["a spill", "values"],
    ["a spill", "a spill"],
  ])("%s with %s, and Undo brings the first back", async (first, second) => {
    await write(KINDS[first](5));
    const [formulas, shown] = [excel.grid.formulas("B1:B4"), () => column("B1:C2")];
    const receipt = await write({ ...KINDS[second](6), overwrite: 1 });
    expect([receipt.headers, shown(), column("B4")]).toEqual([["Q_recoded"], ["Q_recoded", "Id", 6, 1], [9]]);
    await undo(receipt);
    expect(excel.grid.formulas("B1:B4")).toEqual(formulas);
    if (first === "values") expect(column("B2:B4")).toEqual([5, null, 9]);
  });

  test("an old date format does not hide the new codes, and hidden rows stay", async () => {
    await write({ cells: [43831, 43832, 43833], format: "d-mmm" });
    excel.grid.hideRows("Sheet1", [2]);
    await write({ cells: [1, 2, null], overwrite: 1 });
    expect([column("B2:B4"), excel.grid.formats("B2:B3")]).toEqual([
      [1, 43832, null],
      ["General", "d-mmm"],
    ]);
  });

  test("but not part of a spill", async () => {
    await write(KINDS["a spill"](5));
    await expect(write({ cells: [1, 2], overwrite: 1 }, "A2:A3")).rejects.toThrow("Select the whole column");
  });

  test("but not a column that has taken its place", async () => {
    await write({ cells: [1, 2, 3] });
    const [source] = await select("A:A");
    excel.grid.deleteColumns("sheet-1", 1, 1);
    await expect(writeColumns([{ source, add: [{ cells: [4, 5, 6], overwrite: 1 }] }])).rejects.toThrow(CellsChanged);
  });
});

test.each([true, false])(
  "a column added at the end of a filter becomes part of it (by itself: %s)",
  async (filtersGrow) => {
    start({ filtersGrow });
    const onFilter = (work) =>
      Excel.run(async (context) => {
        const sheet = context.workbook.worksheets.getActiveWorksheet();
        const result = work(sheet.autoFilter, sheet);
        await context.sync();
        return result;
      });
    await onFilter((filter, sheet) =>
      filter.apply(sheet.getRange("A1:B4"), 0, { filterOn: "Values", values: ["1", "9"] }),
    );
    const { warning } = await write({ cells: [4, 5, 6] }, "B:B");
    const { address } = await onFilter((filter) => filter.getRangeOrNullObject().load("address"));
    expect([warning, address, [...excel.grid.sheet().hiddenRows]]).toEqual([undefined, "Sheet1!A1:C4", [2]]);
    expect(excel.grid.values("C2:C4")).toEqual(down(4, null, 6));
  },
);
