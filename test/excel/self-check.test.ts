import { checkExcel } from "../../src/excel/self-check";
import { useExcel } from "../support/excel-steps";

const { excel } = useExcel({ scripts: ["dist/functions.js"] });

/** The checks that failed or have a note. A run is slow, so each test has several quirks. */
async function remarks(quirks) {
  excel.newWorkbook(quirks);
  excel.grid.fill("A1", [["mine"]]);
  const before = excel.grid.snapshot();
  const { checks, text } = await checkExcel();
  expect(excel.grid.snapshot()).toEqual(before);
  expect(text.match(/^(PASS|FAIL)/gm)).toEqual(checks.map(({ passed }) => (passed ? "PASS" : "FAIL")));
  return text.split("\n").filter((line) => /^(FAIL|PASS.*: )/.test(line));
}

test.each([
  [
    { blanksAsZero: true, apostropheMarksText: false, errorNamesFail: true, datesFrom1904: true },
    [/PASS +Names can be listed: .*one by one/, /PASS +40 columns .*: Excel refuses 32/],
  ],
  [
    {
      blanksAsZero: true,
      givesAddresses: false,
      oneErrorSpoilsSpill: true,
      namedLambdas: false,
      maxColumnsAtOnce: 8,
      mostCellsSpilled: 10_000,
    },
    [
      /FAIL +Blanks reach functions as blanks: Row 2 should hold “blank”/,
      /FAIL +An error in a spill/,
      /FAIL +A named LAMBDA/,
      /FAIL +40 columns/,
      /FAIL .*20,000 cells: Row 1 should hold “one”, but holds #CALC!/,
    ],
  ],
  [
    {
      apostropheMarksText: false,
      textFormatStopsParsing: false,
      skippedAsZero: true,
      keepsXml: false,
      hiddenRowsShiftWrites: true,
      maxColumnsAtOnce: 99,
    },
    [
      /FAIL +Text stays text/,
      /FAIL +A skipped argument counts as left out: Row 2 should hold 2, but holds 0/,
      /FAIL +The workbook keeps a backup/,
      /FAIL +Writes skip filtered rows/,
    ],
  ],
])("with %j, just the checks concerned say so, and the scratch sheet is removed", async (quirks, expected) => {
  expect(await remarks(quirks)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});
