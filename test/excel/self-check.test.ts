import { checkExcel } from "../../src/excel/self-check";
import { useExcel } from "../support/excel-steps";

const { excel } = useExcel({ scripts: ["dist/functions.js"] });

async function failures(quirks) {
  excel.newWorkbook(quirks);
  excel.grid.fill("A1", [["mine"]]);
  const before = excel.grid.snapshot();
  const { checks, text } = await checkExcel();
  expect(excel.grid.snapshot()).toEqual(before);
  expect(text.match(/^(PASS|FAIL)/gm)).toEqual(checks.map(({ passed }) => (passed ? "PASS" : "FAIL")));
  return checks.filter(({ passed }) => !passed).map(({ title, detail }) => `${title}: ${detail}`);
}

test("all passes on an awkward Excel that Recoder copes with", async () => {
  expect(await failures({ blanksAsZero: true, apostropheMarksText: false })).toEqual([]);
});

test("what Recoder works around passes, with a note", async () => {
  excel.newWorkbook({ errorNamesFail: true });
  const { checks } = await checkExcel();
  expect(checks.filter(({ detail }) => detail)).toEqual([
    { title: "Names can be listed", passed: true, detail: expect.stringContaining("one by one") },
    { title: "40 columns can be added and undone", passed: true, detail: expect.stringContaining("refuses 32") },
  ]);
});

test.each([
  [{ maxColumnsAtOnce: 8 }, "40 columns can be added"],
  [{ blanksAsZero: true, givesAddresses: false }, "Blanks reach functions as blanks: Row 2 should hold “blank”"],
  [{ apostropheMarksText: false, textFormatStopsParsing: false }, "Text stays text"],
  [{ oneErrorSpoilsSpill: true }, "An error in a spill"],
  [{ mostCellsSpilled: 10_000 }, "20,000 cells: Row 1 should hold “one”, but holds #CALC!"],
  [{ skippedAsZero: true }, "A skipped argument counts as left out: Row 2 should hold 2, but holds 0"],
  [{ keepsXml: false }, "The workbook keeps a backup"],
  [{ namedLambdas: false }, "A named LAMBDA"],
  [{ hiddenRowsShiftWrites: true }, "filtered rows"],
])("with %j, one check fails and the scratch sheet is removed", async (quirks, words) => {
  expect(await failures(quirks)).toEqual([expect.stringContaining(words)]);
});
