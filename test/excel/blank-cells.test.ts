import { down, useExcel } from "../support/excel-steps";

const { excel } = useExcel();

let restoreBlanks;
beforeEach(async () => {
  jest.resetModules();
  ({ restoreBlanks } = await import("../../src/excel/read/blank-cells"));
  excel.grid.fill("A1", down(0, null, 1, null));
});

test("zeros that were blank become null, and real ones stay", async () => {
  excel.grid.addSheet("Bo's (2)");
  excel.grid.fill("'Bo''s (2)'!B2", [[null, 0]]);
  const matrices = [down(0, 0, 1, 0), null, [[0, 0]], [[0]]];
  await restoreBlanks(matrices, ["Sheet1!A1:A4", "", "'Bo''s (2)'!$B$2:$C$2", ""]);
  expect(matrices).toEqual([down(0, null, 1, null), null, [[null, 0]], [[0]]]);
});

test("a whole column is checked in chunks", async () => {
  const matrix = Array.from({ length: 1_048_576 }, () => [0]);
  await restoreBlanks([matrix], ["Sheet1!A:A"]);
  expect([matrix[0], matrix.at(-1)]).toEqual([[0], [null]]);
  expect(excel.traffic.largestPayload).toBeLessThan(4_000_000);
});

test("a filled-down formula is checked in one read", async () => {
  const matrices = Array.from({ length: 3000 }, () => [[0]]);
  await Promise.all(matrices.map((matrix, row) => restoreBlanks([matrix], [`Sheet1!A${row + 1}`])));
  expect(matrices.slice(0, 2)).toEqual([[[0]], [[null]]]);
  expect(excel.traffic.syncs).toBe(1);
});

test("there is nothing to wait for without zeros or without addresses", () => {
  expect(restoreBlanks([down(1, 2)], ["Sheet1!A1:A2"])).toBeUndefined();
  expect(restoreBlanks([down(0, 2)], [undefined])).toBeUndefined();
});

test("there is nothing to wait for outside Excel", () => {
  const { Excel } = globalThis;
  Object.assign(globalThis, { Excel: undefined });
  const outcome = restoreBlanks([down(0)], ["Sheet1!A2"]);
  Object.assign(globalThis, { Excel });
  expect(outcome).toBeUndefined();
});

test("a null ends the checks, but one in the first argument does not vouch for the others", async () => {
  restoreBlanks([down(null)], ["Sheet1!A2"]);
  expect(restoreBlanks([down(0)], ["Sheet1!A1"])).toBeUndefined();
  await expect(restoreBlanks([null, down(0)], ["", "Sheet1!A1"])).resolves.toBeUndefined();
  restoreBlanks([null, down(null)], ["", "Sheet1!A2"]);
  expect(restoreBlanks([null, down(0)], ["", "Sheet1!A1"])).toBeUndefined();
});

test.each(["[Other.xlsx]Sheet1!A1:A2", "Sheet1!A1", "nonsense"])("a call on %s is refused, alone", async (address) => {
  const outcomes = [restoreBlanks([down(0, 0)], [address]), restoreBlanks([down(0)], ["Sheet1!A2"])];
  expect(await Promise.allSettled(outcomes)).toMatchObject([
    { reason: { name: "Mistake", message: expect.stringContaining("may pass blank cells as 0") } },
    { status: "fulfilled" },
  ]);
});

test("the check waits while a cell is being edited", async () => {
  excel.grid.editing = true;
  setTimeout(() => (excel.grid.editing = false), 100);
  const matrix = down(0);
  await restoreBlanks([matrix], ["Sheet1!A2"]);
  expect(matrix).toEqual(down(null));
});

describe("a table in another workbook that holds a 0", () => {
  const lookUp = async (values) => restoreBlanks([values, [["no", 0]]], ["Sheet1!A1:A2", "[Other.xlsx]Codes!A1:B1"]);

  test("is accepted once this Excel has sent a blank as null", async () => {
    await expect(lookUp(down(1, null))).resolves.toBeUndefined();
    await expect(lookUp(down(1, 2))).resolves.toBeUndefined();
  });

  test("is accepted by an Excel from after the fix, unless that has sent a blank as 0", async () => {
    const isSetSupported = jest.spyOn(Office.context.requirements, "isSetSupported").mockReturnValue(true);
    const outcomes = [await lookUp(down(1, 2)), await lookUp(down(0, 0)).catch(({ message }) => message)];
    isSetSupported.mockRestore();
    expect(outcomes).toEqual([undefined, expect.stringContaining("may pass blank cells as 0")]);
  });
});
