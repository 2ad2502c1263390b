import { undo, writeColumns } from "../../src/excel";
import { down, useExcel } from "../support/excel-steps";

const { excel, select } = useExcel();

let receipt;
beforeEach(async () => {
  excel.grid.addSheet("Bo's");
  excel.grid.fill("A1", [
    ["Q", "Id"],
    [5, 1],
    [6, 2],
  ]);
  excel.host.addTable("sheet-1", "People", excel.grid.find("A1:B3").area);
  const [source] = await select("A2");
  const add = [{ header: "Code #1", cells: [1, 2] }, { formula: () => "=F(B2,Codes)" }];
  receipt = await writeColumns([{ source, add }], {
    sheets: [{ name: "My rules", cells: down(1), rangeName: "Codes" }],
  });
});

const type = (address, formula) => excel.grid.fill(address, [[{ value: 0, formula }]]);

test.each([
  ["F9", "=B2"],
  ["F9", "=SUM($B$2:$C$3)"],
  ["F9", "=COUNT(C:C)+1"],
  ["F9", "=SUM(C2#)"],
  ["F9", "=SUM(People[Code '#1])"],
  ["F9", "=People[@[Code '#1]]"],
  ["F9", "=People[@Q_recoded]"],
  ["F9", "='My rules'!A1"],
  ["F9", "=ROWS(codes)"],
  ["'Bo''s'!F9", '="a"&Sheet1!B2'],
])("Undo refuses while %s holds %s", async (address, formula) => {
  type(address, formula);
  const before = excel.grid.snapshot();
  await expect(undo(receipt)).rejects.toThrow(/The formula in F9 on .* would become #REF!/);
  expect(excel.grid.snapshot()).toEqual(before);
});

test.each([
  ["F9", "=SUM(A2:D2)"],
  ["F9", "=SUM(2:2)"],
  ["F9", '="B2"&LOG10(A2)'],
  ["F9", "=SUM(People[Q])"],
  ["F9", "='Bo''s'!B2"],
  ["'Bo''s'!F9", "=B2"],
])("Undo goes ahead while %s holds %s", async (address, formula) => {
  type(address, formula);
  await undo(receipt);
  expect(excel.grid.values("A1:B1")).toEqual([["Q", "Id"]]);
});

test("a formula on a protected sheet is found too, and Undo works once it is gone", async () => {
  type("'Bo''s'!A1", "=Sheet1!B2");
  excel.grid.sheet("Bo's").protected = true;
  await expect(undo(receipt)).rejects.toThrow("The formula in A1 on “Bo's”");
  excel.grid.fill("'Bo''s'!A1", [[null]]);
  await undo(receipt);
  expect(excel.grid.values("A1:B1")).toEqual([["Q", "Id"]]);
});
