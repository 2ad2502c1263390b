import * as sheetJs from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import { CellError } from "../../src/engine/cells/cell";
import { fieldOf } from "../../src/files/csv/write";
import { sourceOf } from "../../src/files/source";
import { openXlsx } from "../../src/files/xlsx/read";
import { read, refusal, rowsOf, withPart, xlsx } from "./support";

const SHEET = "xl/worksheets/sheet1.xml";
const simple = () => xlsx({ name: "Data", rows: [["a"], [43861]], formats: [[], ["yyyy-mm-dd"]] });

/** Changes the unpacked size that the zip's directory states for a part. */
function withStatedSize(bytes, name, size) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(size, copy.lastIndexOf(name) - 22);
  return copy;
}

test("a workbook keeps every kind of cell, and its formats, when written and read", async () => {
  const rows = [
    ["007", "=1+1", "TRUE", " a\nb ", "_x0041_", "<&>\u0007😀", "é"],
    [43861.5, 0.1 + 0.2, true, null, new CellError("#N/A"), new CellError("#NULL!"), 7],
  ];
  const formats = [undefined, Object.assign([], { 0: "dd/mm/yyyy", 6: "000" })];
  const sheets = [
    { name: "One", rows, formats },
    {
      name: "Two",
      rows: [
        [null, null],
        [null, 1],
      ],
    },
  ];
  expect(await read(await xlsx(...sheets), "a.xlsx")).toEqual({ sheets, guesses: [], warnings: [] });
});

test("SheetJS reads what we write, and we read what it writes", async () => {
  const rows = [
    ["a & b", "x"],
    [43861, true],
  ];
  const ours = sheetJs.read(await xlsx({ name: "a", rows, formats: [[], ["yyyy-mm-dd"]] })).Sheets.a;
  expect([sheetJs.utils.sheet_to_json(ours, { header: 1 }), ours.A2.w]).toEqual([rows, "2020-01-31"]);
  const book = sheetJs.utils.book_new(sheetJs.utils.aoa_to_sheet(rows));
  expect(await rowsOf(new Uint8Array(sheetJs.write(book, { type: "array", bookSST: true })), "a.xlsx")).toEqual(rows);
});

const withRows = async (rows) => withPart(await simple(), SHEET, (xml) => xml.replace(/<row.*<\/row>/, rows));

test.each([
  ["rich text", '<c t="inlineStr"><is><r><t>Do </t></r><r><rPr><b/></rPr><t>not</t></r></is></c>', ["Do not"]],
  ["a phonetic guide", '<c t="inlineStr"><is><t>東京</t><rPh><t>とうきょう</t></rPh></is></c>', ["東京"]],
  ["character references", '<c t="str"><v>&#x1F44D;&amp;lt;_x000D_</v></c>', ["👍&lt;\r"]],
  ["a value beside inline text", '<c t="inlineStr"><v>0</v><is><t>a</t></is></c>', ["a"]],
  ["no addresses", "<c><v>1</v></c><c/><c><v>3</v></c>", [1, null, 3]],
  ["prefixes", '<x:c r="B1"><x:v>2</x:v></x:c>', [null, 2]],
  ["ISO dates", '<c t="d"><v>2020-01-31T12:00:00Z</v></c><c t="d"><v>06:00:00</v></c>', [43861.5, 0.25]],
  ["a formula that gives no text", '<c t="str"><f>""</f><v></v></c><c><v>1</v></c>', [null, 1]],
])("cells with %s are read whole", async (_, cells, row) => {
  expect(await rowsOf(await withRows(`<row>${cells}</row>`), "a.xlsx")).toEqual([row]);
});

test("an East Asian date format is a date", async () => {
  const file = withPart(await simple(), "xl/styles.xml", (xml) =>
    xml.replace('<xf numFmtId="164"', '<xf numFmtId="31"'),
  );
  expect((await read(file, "a.xlsx")).sheets[0].formats[1]).toEqual(["yyyy-mm-dd"]);
});

test("a sheet in batches keeps its empty rows, and says what a copy of it will lack", async () => {
  const [sheet] = openXlsx(
    sourceOf(await withRows('<row r="1500" hidden="1"><c><f>1</f><v>1</v></c></row>'), "a.xlsx"),
  );
  const rows = [...sheet.batches()].flatMap((batch) => batch.rows);
  expect([rows.length, rows.at(-1)]).toEqual([1500, [1]]);
  expect(sheet.warnings()).toEqual([expect.stringContaining("1 formula."), expect.stringContaining("1 hidden row")]);
});

test("sheets get names that Excel allows", async () => {
  const file = await xlsx(...["a/b", "A/B", "x".repeat(40), ""].map((name) => ({ name, rows: [[1]] })));
  expect((await read(file, "a.xlsx")).sheets.map(({ name }) => name)).toEqual([
    "a_b",
    "A_B (2)",
    "x".repeat(31),
    "Sheet",
  ]);
});

test("dates that count from 1904 are moved to count from 1900", async () => {
  const file = withPart(await simple(), "xl/workbook.xml", (xml) => xml.replace("<workbookPr", '$& date1904="1"'));
  expect((await rowsOf(file, "a.xlsx"))[1]).toEqual([43861 + 1462]);
});

test("a formula gives its saved result, or #N/A and a warning where it has none", async () => {
  const withCell = async (content) =>
    read(
      withPart(await simple(), SHEET, (xml) => xml.replace("<v>43861</v>", content)),
      "a.xlsx",
    );
  expect((await withCell("<f>1+1</f><v>2</v>")).sheets[0].rows[1]).toEqual([2]);
  for (const unsaved of ["<f>1+1</f>", "<f>1+1</f><v></v>", "<f>1+1</f><v/>"]) {
    const { sheets, warnings } = await withCell(unsaved);
    expect(sheets[0].rows[1]).toEqual([new CellError("#N/A")]);
    expect(warnings).toEqual([expect.stringContaining("the first in A2")]);
  }
});

test("the size that a sheet claims counts for nothing, and its cells for all", async () => {
  for (const claim of ["A1:XFD1048576", "A1"]) {
    const file = withPart(await simple(), SHEET, (xml) => xml.replace("<cols>", `<dimension ref="${claim}"/>$&`));
    expect(await rowsOf(file, "a.xlsx")).toEqual([["a"], [43861]]);
  }
  const far = withPart(await simple(), SHEET, (xml) =>
    xml.replace('r="2"', 'r="900000"').replace('"A2"', '"ZZ900000"'),
  );
  expect(await refusal(far, "a.xlsx")).toContain("5,000,000 cells");
});

test("a row that is wider than a sheet is refused", async () => {
  const file = withPart(await simple(), SHEET, (xml) => xml.replace("</row>", `${"<c />".repeat(16_385)}$&`));
  expect(await refusal(file, "a.xlsx")).toContain("limit of 16,384 columns");
});

test("a zip that would unpack over the limit is refused, whether or not it says so", async () => {
  expect(await refusal(withStatedSize(await simple(), SHEET, 300e6), "a.xlsx")).toContain("limit of 250 MB");
  const large = withPart(await simple(), SHEET, (xml) => " ".repeat(5e6) + xml);
  expect(await refusal(withStatedSize(large, SHEET, 1000), "a.xlsx")).toContain("damaged");
});

test("a workbook that is cut short, broken inside or no workbook at all is refused", async () => {
  const file = await simple();
  expect(await refusal(file.subarray(0, -30), "a.xlsx")).toContain("cut short");
  expect(
    await refusal(
      withPart(file, SHEET, (xml) => xml.split("</row>")[0]),
      "a.xlsx",
    ),
  ).toContain("damaged");
  expect(await refusal(zipSync({ "data.csv": strToU8("a,b") }), "a.xlsx")).toContain("not an XLSX workbook");
});

test("text too long for a cell is refused, not cut", async () => {
  await expect(xlsx({ name: "a", rows: [[1, "x".repeat(32_768)]] })).rejects.toThrow("Cell B1 has more than 32,767");
});

test.each([
  [43861, "d-mmm-yy", "2020-01-31"],
  [43861.5, "m/d/yy", "2020-01-31 12:00:00"],
  [0.75, "h:mm AM/PM", "18:00:00"],
  [1.5, "[h]:mm", "36:00:00"],
  [7, "000", "007"],
  [1.256, "0.00", "1.256"],
  [0.25, "0%", "0.25"],
  [5, '0 "days";[Red]-0', "5"],
  [0.1 + 0.2, undefined, "0.3"],
])("%d in the format %s is written to CSV as %s", (number, format, field) => {
  expect(fieldOf(number, format)).toBe(field);
});
