import fc from "fast-check";
import Papa from "papaparse";
import { rowsOf, xlsx } from "../files/support";
import { useFolder } from "./support";

const { apply, read, run, write } = useFolder();

const Q = ["--column", "q"];
const parse = (csv, delimiter = ",") => Papa.parse(String(csv).replace(/\r?\n$/, ""), { delimiter }).data;

describe("fields that no step changes", () => {
  const digits = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(..."0123456789"), minLength, maxLength });
  const field = fc.oneof(
    digits(1, 22),
    fc.tuple(digits(1, 13), digits(1, 22)).map((parts) => parts.join(".")),
    fc.tuple(digits(1, 3), fc.constantFrom("e", "E"), digits(1, 2)).map((parts) => parts.join("")),
    fc.double({ min: 0.001, max: 1e6, noNaN: true }).map(String),
    fc.constantFrom("", "1.1", "1.10", "1,234.50", "12,345,678", "-2.50", "+44", "3-6", "50%", "NA", "#N/A", "TRUE"),
    fc.constantFrom("2024-01-31", "2024-01-31 08:30:00", "_x0041_", "1.2345678901234567e-7"),
    fc.string({ unit: fc.constantFrom(...'ab ,;"\n\té'), maxLength: 6 }),
  );
  /** Spellings that a workbook cannot hold: it gets their value. */
  const respelled = fc.constantFrom("true", " 5 ", ".5", "1e-05", "31/01/2024", "1,5", "−3", "=1+1");
  const tables = (fields) =>
    fc
      .array(fc.tuple(fields, fields), { minLength: 1, maxLength: 4 })
      .map((rows) => [["q", "a", "b"], ...rows.map((row) => ["1", ...row])]);
  const ONE_HEADER = ["--header-row", "1"];

  test("survive from CSV to CSV, even in a column that is recoded in place", async () => {
    const separators = fc.constantFrom(",", ";", "\t");
    const property = fc.asyncProperty(tables(fc.oneof(field, respelled)), separators, async (rows, delimiter) => {
      const flags = ["--column", "a", "--rules", "zzz='y'", "--replace", "--separator", delimiter, ...ONE_HEADER];
      const { stdout } = await apply(`${Papa.unparse(rows, { delimiter })}\r\n`, ...flags);
      expect(parse(stdout)).toEqual(rows);
      await run("apply", "data.csv", ...flags, "--out", "out.csv");
      expect(parse(read("out.csv"), delimiter)).toEqual(rows);
    });
    await fc.assert(property, { seed: 15, numRuns: 40 });
  });

  test("survive from CSV to XLSX and back", async () => {
    const property = fc.asyncProperty(tables(field), async (rows) => {
      const flags = [...Q, "--rules", "9=8", "--replace", "--raw", ...ONE_HEADER];
      await apply(`${Papa.unparse(rows)}\r\n`, ...flags, "--separator", ",", "--out", "out.xlsx");
      expect(parse((await run("apply", "out.xlsx", ...flags)).stdout)).toEqual(rows);
    });
    await fc.assert(property, { seed: 15, numRuns: 40 });
  });
});

test("codes that differ by a last zero stay apart, however far into the file, and that is reported", async () => {
  const file = `q\n1.1\n${"2.5\n".repeat(10_000)}1.10\n`;
  const { stdout, stderr } = await apply(file, ...Q, "--rules", "'1.10'=Cellar; '1.1'=Roof");
  expect([parse(stdout)[1], parse(stdout).at(-1)]).toEqual([
    ["1.1", "Roof"],
    ["1.10", "Cellar"],
  ]);
  expect(stderr).toMatch(/Column 1 holds both "1.1" and "1.10".*--decimal point/);
});

test("numbers with more digits than a workbook holds are matched as numbers, and stored as text", async () => {
  await apply("q\n0.33333333333333333333\n2\n", ...Q, "--rules", "0:1='low'", "--out", "out.xlsx");
  expect((await rowsOf(read("out.xlsx"), "out.xlsx")).slice(1)).toEqual([
    ["0.33333333333333333333", "low"],
    ["2", "2"],
  ]);
});

test.each([
  ['q,picks\n1,"1,2"\n', '1,"1,2",0.5'],
  ["q\tpicks\n1\t1,2\n", "1\t1,2\t0.5"],
  ["q\tkg\n1\t72,5\n", "1\t72,5\t0,5"],
  ["q;n\n1;2\n", "1;2;0,5"],
  ["q;n\n1;2.5\n", "1;2.5;0.5"],
])("results in %j get the file's decimal mark", async (file, line) => {
  await apply(file, ...Q, "--rules", "1=0.5", "--out", "out.csv");
  expect(String(read("out.csv")).split("\r\n")[1]).toBe(line);
});

test("a workbook's text is stopped from running as a formula in CSV, and a band gets a warning", async () => {
  write(
    "a.xlsx",
    await xlsx({
      name: "a",
      rows: [
        ["q", "=head"],
        [1, "=1+1"],
        [2, -2],
      ],
    }),
  );
  const { stdout, stderr } = await run("apply", "a.xlsx", ...Q, "--rules", "1:2='3-6'");
  expect(stdout).toBe("q,'=head,q_recoded\n1,'=1+1,3-6\n2,-2,3-6\n");
  expect(stderr).toMatch(/as a formula.*\n.*"3-6" into a date/);
});

describe("a header of several rows passes through, and is not data", () => {
  test("Qualtrics", async () => {
    const header = 'Q1,Q2\nHow old?,Good?\n"{""ImportId"":""1""}","{""ImportId"":""2""}"\n';
    for (const flags of [[], ["--header-row", "1"]]) {
      const { stdout } = await apply(`${header}31,a\n`, "--column", "Q1", "--rules", "else=1", ...flags);
      expect(parse(stdout).map((fields) => fields[2])).toEqual(["Q1_recoded", "How old?", "", "1"]);
    }
  });

  test("SurveyMonkey, with a sub-header that two questions share", async () => {
    const header = "id,Buy?,,Sell?,\n,Cats,Dogs,Cats,Dogs\n";
    const file = `${header}1,Yes,No,No,Yes\n2,No,No,Yes,Yes\n`;
    const { stdout, stderr } = await apply(file, "--column", "Sell? - Cats", "--rules", "yes_no", "--replace");
    expect(stdout).toBe(`${header}1,Yes,No,0,Yes\n2,No,No,1,Yes\n`);
    expect(stderr).toMatch(/Rows 1 and 2 were read as the header.*--header-row 1/);
  });

  test("--header-row can name the rows", async () => {
    const { stdout } = await apply("q\n1\n2\n", ...Q, "--rules", "else=0", "--replace", "--header-row", "1:2");
    expect(stdout).toBe("q\n1\n0\n");
  });
});
