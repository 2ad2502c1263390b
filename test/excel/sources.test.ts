import * as workbook from "../../src/excel";
import { useExcel } from "../support/excel-steps";

const { excel } = useExcel();
const CODES = [
  ["from", "to"],
  ["yes", 1],
];
const codes = { kind: "name", name: "Codes" } as const;
const define = (name, formula, sheetId?) => excel.grid.setName({ name, formula, sheetId });

beforeEach(() => {
  excel.grid.addSheet("Look ups");
  excel.grid.fill("'Look ups'!B2", CODES);
  define("Codes", "='Look ups'!$B$2:$C$3");
});
const addTable = () => excel.host.addTable(excel.grid.sheet("Look ups").id, "List", excel.grid.find("B2:C3").area);

test("names of both scopes and Tables are listed, broken names as broken", async () => {
  define("Codes", "=Sheet1!$A$1:$B$2", "sheet-1");
  define("Gone", "=#REF!");
  define("Adult", "=18");
  define("Print_Area", "=Sheet1!$A$1:$B$2", "sheet-1");
  addTable();
  const sources = await workbook.listSources();
  expect(sources.map(workbook.sourceLabel)).toEqual(["Codes", "Gone", "Sheet1!Codes", "List"]);
  expect(sources[1]).toMatchObject({ broken: expect.stringContaining("#REF!") });
});

test("a name, a whole-column name, a Table and a picked cell give the same cells", async () => {
  define("Whole", "='Look ups'!$B$2:$C$1048576");
  addTable();
  excel.grid.choose("'Look ups'!C3");
  const sources = [...(await workbook.listSources()), await workbook.pickRange()];
  expect(await Promise.all(sources.map((source) => workbook.readSource(source)))).toEqual(Array(4).fill(CODES));
});

test.each([
  ["=#REF!", "were deleted"],
  ["=OFFSET(Sheet1!$A$1,0,0,5,2)", "does not say which cells"],
  ["=18", "does not say which cells"],
])("a name for %s gets a message", async (formula, message) => {
  define("Codes", formula);
  await expect(workbook.readSource(codes)).rejects.toThrow(message);
});

test("a name that is gone gets a message", () =>
  expect(workbook.readSource({ kind: "name", name: "Other" })).rejects.toThrow("no longer has “Other”"));

test("constants and one-cell names are variables, the active sheet's first", async () => {
  define("Adult", "=18");
  define("adult", "=21", "sheet-1");
  define("Label", '="old"');
  define("Yes", "='Look ups'!$C$3");
  define("Elsewhere", "=1", excel.grid.sheet("Look ups").id);
  expect(Object.fromEntries(await workbook.readVariables())).toEqual({ adult: 21, Label: "old", Yes: 1 });
});

describe("answers added to a table", () => {
  test("given in quick succession, they all land and the name grows", async () => {
    await Promise.all([
      workbook.appendRows(codes, [["007", 2]]),
      workbook.appendRows(codes, [
        ["3-6", "=x"],
        ["n", 0],
      ]),
    ]);
    expect(await workbook.readSource(codes)).toEqual([...CODES, ["007", 2], ["3-6", "=x"], ["n", 0]]);
  });

  test("a Table and a picked range grow too", async () => {
    addTable();
    const table = await workbook.appendRows({ kind: "table", name: "List" }, [["no", 0]]);
    expect(await workbook.readSource(table)).toEqual([...CODES, ["no", 0]]);
    excel.grid.choose("'Look ups'!B2");
    const range = await workbook.appendRows(await workbook.pickRange(), [["maybe", 2]]);
    expect(workbook.sourceLabel(range)).toBe("'Look ups'!B2:C5");
  });

  test("a Table grows with no call of rows.add, above its totals row too", async () => {
    excel.grid.fill("'Look ups'!B4", [["Total", 1]]);
    const { sheet, area } = excel.grid.find("'Look ups'!B2:C4");
    excel.host.addTable(sheet.id, "List", area, ["Total", 1]);
    const table = await workbook.appendRows({ kind: "table", name: "List", hasTotals: true }, [["no", 0]]);
    expect(await workbook.readSource(table)).toEqual([...CODES, ["no", 0]]);
    expect(excel.grid.values("'Look ups'!B5")).toEqual([["Total"]]);
    expect(JSON.stringify(excel.traffic.batches)).not.toContain('"Rows"');
  });

  test("spare rows inside the name are used first", async () => {
    define("Codes", "='Look ups'!$B$2:$C$9");
    await workbook.appendRows(codes, [["no", 0]]);
    expect(excel.grid.values("'Look ups'!B4:C4")).toEqual([["no", 0]]);
    expect(excel.grid.names()[0].formula).toBe("='Look ups'!$B$2:$C$9");
  });

  test("cells under the table are never overwritten", async () => {
    excel.grid.fill("'Look ups'!C4", [["mine"]]);
    await expect(workbook.appendRows(codes, [["no", 0]])).rejects.toThrow("C4 under it is not empty");
  });

  test("an answer can be corrected, unless a formula gives it", async () => {
    await workbook.setSourceCell(codes, 1, 1, "01");
    expect(await workbook.readSource(codes)).toEqual([CODES[0], ["yes", "01"]]);
    excel.grid.fill("'Look ups'!C3", [[{ value: 1, formula: "=1" }]]);
    await expect(workbook.setSourceCell(codes, 1, 1, 2)).rejects.toThrow("C3 has a formula");
  });
});

describe("new sheets and names", () => {
  test("a sheet gets a valid, unique name, and is shown", async () => {
    const sheet = { name: "Look/ups", cells: CODES, rangeName: "Saved" };
    const { places } = await workbook.writeSheet(sheet, { activate: true });
    expect(places).toMatchObject([{ sheetName: "Look ups 2", sheetId: excel.grid.selection().sheetId }]);
    expect(await workbook.readSource({ kind: "name", name: "Saved" })).toEqual(CODES);
  });

  test("number formats go onto a sheet and come back", async () => {
    await workbook.writeSheet({ name: "Days", cells: [[43831, 1]], formats: [["yyyy-mm-dd"]], rangeName: "Days" });
    expect(await workbook.readSourceFormats({ kind: "name", name: "Days" })).toEqual([["yyyy-mm-dd", "General"]]);
  });

  test("Undo does not delete a sheet that the user has added to", async () => {
    const receipt = await workbook.writeSheet({ name: "Audit", cells: CODES });
    excel.grid.fill("Audit!F7", [["mine"]]);
    await expect(workbook.undo(receipt)).rejects.toThrow("F7 has changed");
  });

  test.each([
    ["codes", "codes_2"],
    ["Q1", "_Q1"],
    ["2nd wave: âge?", "_2nd_wave_âge"],
    ["?", "Recoder"],
  ])("the name for %s is %s", async (wish, name) => expect(await workbook.unusedName(wish)).toBe(name));

  test("a LAMBDA is named, but never over another name", async () => {
    const formula = (source) => `=LAMBDA(x,RECODER.LOOKUP(x,${source(codes)}))`;
    await workbook.addLambda("Region", formula);
    expect(excel.grid.names()[1]).toMatchObject({ name: "Region", formula: "=LAMBDA(x,RECODER.LOOKUP(x,Codes))" });
    await expect(workbook.addLambda("CODES", formula)).rejects.toThrow("already has something named");
    await expect(workbook.addLambda("A1", formula)).rejects.toThrow("cannot be a name");
  });
});
