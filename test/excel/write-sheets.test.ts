import { CellError } from "../../src/engine/cells";
import { Cancelled, CellsChanged, readDataset, readSheetTable, undo, writeColumns, writeSheets } from "../../src/excel";
import { down, useExcel } from "../support/excel-steps";

const { excel, select } = useExcel();
const names = () => excel.grid.sheets().map(({ name }) => name);

const TRICKY = ["007", "3-6", "=1+1", "TRUE", "'x", "#N/A", "10%", "2020-01-31", null, true, new CellError("#N/A")];
const SHEETS = [
  {
    name: "Coded",
    columns: [
      { header: "007", cells: TRICKY },
      { header: "when", cells: [43831, null, "n/a", 43832.5], format: "yyyy-mm-dd" },
    ],
  },
  {
    name: "Codebook",
    cells: [
      ["variable", "code"],
      ["q1", 1],
    ],
    header: true,
  },
];

test.each([{}, { apostropheMarksText: false }, { errorsAreParsed: false }])(
  "text stays text and dates get their format, and one Undo removes all the sheets (%j)",
  async (quirks) => {
    excel.newWorkbook(quirks);
    const before = excel.grid.snapshot();
    const receipt = await writeSheets(SHEETS, { activate: true });
    expect(excel.grid.values("Coded!A1:A12")).toEqual(down("007", ...TRICKY));
    expect(new Set(excel.grid.formats("Coded!A1:A12"))).toEqual(new Set(["General"]));
    expect(excel.grid.values("Coded!B2:B5")).toEqual(down(43831, null, "n/a", 43832.5));
    expect(excel.grid.formats("Coded!B1:B2")).toEqual(["General", "yyyy-mm-dd"]);
    expect(excel.grid.values("Codebook!A2:B2")).toEqual([["q1", 1]]);
    expect(excel.grid.selection().sheetId).toBe(excel.grid.sheet("Coded").id);
    await undo(receipt);
    expect(excel.grid.snapshot()).toEqual(before);
  },
);

test("a name that is taken gets a number", async () => {
  excel.grid.addSheet("coded");
  const { places } = await writeSheets([...SHEETS, SHEETS[0]]);
  expect(places.map(({ sheetName }) => sheetName)).toEqual(["Coded 2", "Codebook", "Coded 3"]);
  expect(names().slice(2)).toEqual(["Coded 2", "Codebook", "Coded 3"]);
});

test("Restore the rest keeps a sheet that was edited", async () => {
  const receipt = await writeSheets(SHEETS);
  excel.grid.fill("Codebook!B2", [[2]]);
  await expect(undo(receipt)).rejects.toThrow("On “Codebook”, column B has changed");
  await undo(receipt, { keepEdits: true });
  expect(names()).toEqual(["Sheet1", "Codebook"]);
});

test("a sheet that a dying pane leaves half-written says so", async () => {
  excel.watch(() => (names().length > 1 ? 0 : undefined));
  await expect(writeSheets(SHEETS)).rejects.toThrow("stopped half-way");
  expect(names()).toEqual(["Sheet1", "Coded (incomplete)", "Codebook (incomplete)"]);
});

test.each([
  ["a cell", "A3"],
  ["a header", "A1"],
  ["a row below", "A5"],
  ["a column beside", "B1"],
])("nothing is written if %s has changed in the data that they were made from", async (_, address) => {
  excel.grid.fill("A1", down("Q", 1, 2));
  const unchanged = await readDataset(await readSheetTable());
  await undo(await writeSheets(SHEETS, { unchanged }));
  excel.grid.fill(address, [["new"]]);
  await expect(writeSheets(SHEETS, { unchanged })).rejects.toThrow(CellsChanged);
  expect(names()).toEqual(["Sheet1"]);
});

test("a replay may add sheets alone, also from a protected sheet", async () => {
  excel.grid.fill("A1", down("Q", 1, 2));
  excel.grid.sheet().protected = true;
  const receipt = await writeColumns([{ source: (await select("A:A"))[0] }], { sheets: SHEETS });
  expect(receipt.places).toMatchObject([{ sheetName: "Coded" }, { sheetName: "Codebook" }]);
});

test("a large sheet goes in requests under Excel's limit, with rising progress, and Cancel removes it", async () => {
  const cells = Array.from({ length: 40 }, (_, row) => `${row} ${"é".repeat(5_000)}`);
  const sheet = { name: "Coded", columns: Array(5).fill({ header: "Essay", cells }) };
  const fractions = [];
  await undo(await writeSheets([sheet], { onProgress: (fraction) => fractions.push(fraction) }));
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect(excel.traffic.largestPayload).toBeLessThan(4_000_000);

  const controller = new AbortController();
  const onProgress = (fraction) => fraction > 0.4 && controller.abort();
  await expect(writeSheets([sheet], { signal: controller.signal, onProgress })).rejects.toThrow(Cancelled);
  expect(names()).toEqual(["Sheet1"]);
});
