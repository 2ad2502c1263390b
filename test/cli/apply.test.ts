import { linkSync, readdirSync } from "node:fs";
import Papa from "papaparse";
import { parseOptions } from "../../src/engine/options";
import { readRules } from "../../src/engine/tables/source";
import { findLevels } from "../../src/engine/verbs/levels";
import { compileRules } from "../../src/engine/verbs/recode";
import { fieldOf } from "../../src/files/csv/write";
import { sav } from "../files/labelled-files";
import { raw, read as readContent, rowsOf, xlsx } from "../files/support";
import { refusal, useFolder } from "./support";

const { apply, path, read, run, write } = useFolder();

const SURVEY = 'id,Age,note\n007,15,"a, ""b"""\n123456789012345678,40.0,1.50\n3,,=1+1\n4,n/a,\n';
const AGES = ["--column", "Age", "--rules", "lo:17='child'; 18:hi='adult'"];
const lastColumn = (csv) => Papa.parse(csv.trimEnd(), { delimiter: "," }).data.map((fields) => fields.at(-1));

test("appends the results, leaves the other fields as typed, and reports on standard error", async () => {
  expect(await apply(SURVEY, ...AGES)).toEqual({
    status: 0,
    stdout:
      'id,Age,note,Age_recoded\n007,15,"a, ""b""",child\n123456789012345678,40.0,1.50,adult\n3,,=1+1,\n4,n/a,,n/a\n',
    stderr: 'Age: 4 rows, 2 recoded, 1 left missing, 1 unmatched\n  unmatched: "n/a" (1)\n',
  });
});

test.each([
  [["--column", " A ", "--column", "#2"], "a,b,a_recoded,a_recoded_2,b_recoded\n1,2,3,x,y\n"],
  [["--column", "a", "--into", "new"], "a,b,a_recoded,new\n1,2,3,x\n"],
  [["--column", "b", "--replace"], "a,b,a_recoded\n1,y,3\n"],
])("%j says which columns are read and written", async (flags, stdout) => {
  expect((await apply("a,b,a_recoded\n1,2,3\n", "--rules", "1='x'; 2='y'", ...flags)).stdout).toBe(stdout);
});

test("--default and --missing take numbers, text and blanks", async () => {
  expect(lastColumn((await apply(SURVEY, ...AGES, "--default", "", "--missing", "-9")).stdout).slice(3)).toEqual([
    "-9",
    "",
  ]);
  expect(lastColumn((await apply(SURVEY, ...AGES, "--default", "007")).stdout).at(-1)).toBe("007");
});

test.each([
  ["-9", "1 missing and filled in"],
  ["", "1 left missing"],
])("with --missing %j, the report says %j", async (missing, words) => {
  expect((await apply(SURVEY, ...AGES, "--missing", missing)).stderr).toContain(`2 recoded, ${words}, 1 unmatched`);
});

test("--codes numbers the values, and says which is which", async () => {
  const { stdout, stderr } = await apply("x\nb\n\nA\na \n1.0\n\n", "--column", "x", "--codes");
  expect(stdout).toBe("x,x_recoded\nb,3\n,\nA,2\na ,2\n1.0,1\n");
  expect(stderr).toContain('  1 = 1\n  2 = "A"\n  3 = "b"\n');
});

test("rules that overlap get a warning", async () => {
  expect((await apply("x\n2\n", "--column", "x", "--rules", "1:3=1; 2:5=2")).stderr).toMatch(/^Rule 1 .* and rule 2 /);
});

test("dates match date rules, and stay dates where no rule takes them", async () => {
  const { stdout, stderr } = await apply(
    "d\n01/02/2020\n31/12/2021\n",
    "--column",
    "d",
    "--rules",
    "date('2020-02-01')='first'",
  );
  expect(lastColumn(stdout)).toEqual(["d_recoded", "first", "31/12/2021"]);
  expect(stderr).toContain("unmatched: 2021-12-31 (1)");
});

test("a result that would run as a formula gets an apostrophe and a warning, unless --raw", async () => {
  const flags = ["--column", "x", "--rules", "1='=A1'; 2=-2"];
  expect(await apply("x\n1\n2\n", ...flags)).toMatchObject({
    stdout: "x,x_recoded\n1,'=A1\n2,-2\n",
    stderr: expect.stringMatching(/"=A1" as a formula.*--raw/),
  });
  expect((await apply("x\n1\n", ...flags, "--raw")).stdout).toBe("x,x_recoded\n1,=A1\n");
});

describe("reading", () => {
  const DOUBLE = ["--column", "x", "--rules", "lo:hi=var*2"];

  test("titles, empty rows and empty last columns are left out, and the first two are mentioned", async () => {
    const { stdout, stderr } = await apply("Wave 2,,,\n,,,\nid,X ,,\n1,2,,\n,,,\n2,3,,\n", ...DOUBLE);
    expect(stdout).toBe("id,X ,X_recoded\n1,2,4\n2,3,6\n");
    expect(stderr).toMatch(/header, which is row 3.*--header-row.*\n1 empty row left out/);
  });

  test("a second row of headers is found by the column's name", async () => {
    expect((await apply("id,Ratings,\nid,w,x\n1,2,3\n", ...DOUBLE)).stdout).toBe("id,w,x,x_recoded\n1,2,3,6\n");
  });

  test("--header-row chooses the header, or none", async () => {
    expect((await apply("x,\nx,y\n1,2\n", ...DOUBLE, "--header-row", "2")).stdout).toBe("x,y,x_recoded\n1,2,2\n");
    expect((await apply("5,6\n", "--column", "#2", "--codes", "--header-row", "0")).stdout).toBe("5,6,1\n");
  });

  test("each guess is told with the flag that overrides it", async () => {
    const file = raw("x;y\n1.234;caf\xe9\n");
    const guessed = await apply(file, ...DOUBLE);
    expect(guessed.stdout).toBe("x,y,x_recoded\n1.234,café,2468\n");
    expect(guessed.stderr).toMatch(/--encoding macintosh.*\n.*--separator.*\n.*--decimal point/);
    expect(
      await apply(file, ...DOUBLE, "--encoding", "macintosh", "--decimal", "point", "--separator", ";"),
    ).toMatchObject({
      stdout: "x,y,x_recoded\n1.234,cafÈ,2.468\n",
      stderr: "x: 1 row, 1 recoded, 0 unmatched\n",
    });
  });

  test("a workbook's sheet is chosen by name, and its dates are printed as dates", async () => {
    const second = {
      name: "Two",
      rows: [
        ["x", "when"],
        [2, 43861],
      ],
      formats: [[], [undefined, "d-mmm"]],
    };
    write("a.xlsx", await xlsx({ name: "One", rows: [["x"], [1]] }, second));
    expect((await run("apply", "a.xlsx", ...DOUBLE)).stderr).toContain('The sheet "One" was read');
    expect((await run("apply", "a.xlsx", "--column", "when", "--codes")).stderr).toContain('The sheet "Two" was read');
    expect((await run("apply", "a.xlsx", ...DOUBLE, "--sheet", "two")).stdout).toBe(
      "x,when,x_recoded\n2,2020-01-31,4\n",
    );
    expect(await run("apply", "a.xlsx", ...DOUBLE, "--sheet", "Three")).toEqual(refusal(/It has "One" and "Two"/));
  });
});

describe("--table", () => {
  test.each([
    ["t.csv", "Regions\n\n FROM ;To\nyork;007\n2;2020-01-31\n"],
    ["t.json", '{"york": "007", "2": "2020-01-31"}'],
  ])("reads %s", async (name, content) => {
    write(name, content);
    expect(lastColumn((await apply("x\nYork\n2\n", "--column", "x", "--table", name)).stdout).slice(1)).toEqual([
      "007",
      "2020-01-31",
    ]);
  });

  test("gives each column its own labels from a codebook", async () => {
    write(
      "t.sav",
      sav([
        { name: "q1", labels: [[1, "Yes"]] },
        { name: "q2", labels: [[1, "Low"]] },
      ]),
    );
    const { stdout } = await apply("Q1,Q2\n1,1\n", "--column", "q1", "--column", "q2", "--table", "t.sav", "--replace");
    expect(stdout).toBe("Q1,Q2\nYes,Low\n");
  });
});

describe("--out", () => {
  test("writes CSV with a byte-order mark, in the input's separator and decimal mark", async () => {
    expect((await apply("x;y\n1,5;é\n", "--column", "x", "--rules", "lo:hi=var/2", "--out", "out.csv")).stdout).toBe(
      "",
    );
    expect(read("out.csv").toString()).toBe("\ufeffx;y;x_recoded\r\n1,5;é;0,75\r\n");
  });

  test("writes a workbook in which numbers are numbers and text is text", async () => {
    await apply(SURVEY, ...AGES, "--out", "out.xlsx");
    const [{ rows, formats }] = (await readContent(read("out.xlsx"), "out.xlsx")).sheets;
    expect(rows.slice(1, 4)).toEqual([
      ["007", 15, 'a, "b"', "child"],
      ["123456789012345678", 40, 1.5, "adult"],
      ["3", null, "=1+1", null],
    ]);
    expect(formats[2][2]).toBe("0.00");
  });

  test("turns numerals into numbers only if the whole column allows it, as the formula does", async () => {
    const firstResult = async (last) => {
      await apply(
        `x,pad\n${`a,${"-".repeat(100)}\n`.repeat(400)}${last},\n`,
        "--column",
        "x",
        "--rules",
        "a='1'",
        "--out",
        "o.xlsx",
      );
      return (await rowsOf(read("o.xlsx"), "o.xlsx"))[1][2];
    };
    expect([await firstResult("a"), await firstResult("b")]).toEqual([1, "1"]);
  });

  test("never writes over the input, under any name", async () => {
    expect(await apply(SURVEY, ...AGES, "--out", "./data.csv")).toEqual(refusal(/over the input/));
    linkSync(path("data.csv"), path("alias.csv"));
    expect(await run("apply", "data.csv", ...AGES, "--out", "alias.csv")).toEqual(refusal(/over the input/));
    expect(read("data.csv").toString()).toBe(SURVEY);
  });

  test("leaves the earlier file, and nothing else, when the input fails late", async () => {
    write("out.csv", "earlier");
    expect(await apply(`Age,b\n${"1,2\n".repeat(60_000)}3`, ...AGES, "--out", "out.csv")).toEqual(refusal(/cut short/));
    expect(read("out.csv").toString()).toBe("earlier");
    expect(readdirSync(path("")).sort()).toEqual(["data.csv", "out.csv"]);
  });
});

describe("a file of many batches gives what the engine gives for the file read whole", () => {
  // Only the last rows show that the points in y are thousands marks.
  const line = (row) => `${row % 11 ? Math.floor(Math.sqrt(row)) : ["", "b", "B ", "é"][row % 4]},1.${100 + (row % 7)}`;
  const FILE = `x,y\n${Array.from({ length: 20_000 }, (_, row) => line(row)).join("\n")}\n999,"2,5"\n`;

  test.each([
    ["x", "lo:median(var)='low'; 999=mean(rest); NA=max", ""],
    ["y", "lo:1102=0; else=copy", ""],
    ["x", "1:50=1", "unmatched=error, blank=na"],
    ["x", undefined, "order=frequency"],
  ])("%s: %s %s", async (name, rules, optionText) => {
    const values = (await rowsOf(FILE)).slice(1).map((cells) => cells[name === "x" ? 0 : 1]);
    const options = parseOptions(optionText);
    const expected = rules
      ? compileRules(readRules([[rules]], { options }), options).recode(values)
      : findLevels(values, { options }).codes;
    const { stdout } = await apply(
      FILE,
      "--column",
      name,
      "--options",
      optionText,
      ...(rules ? ["--rules", rules] : ["--codes"]),
    );
    expect(lastColumn(stdout).slice(1)).toEqual(expected.map((cell) => fieldOf(cell)));
  });

  test("type=same sees a change of type between batches", async () => {
    const file = `x\n${"1\n".repeat(16_383)}a\n`;
    expect(await apply(file, "--column", "x", "--rules", "1=2", "--options", "type=same", "--out", "o.csv")).toEqual(
      refusal(/one type/),
    );
  });
});

test.each([
  [SURVEY, ["--column", "Agee", "--codes"], /no column "Agee". Did you mean "Age"/],
  [SURVEY, ["--column", "n/a", "--codes"], /no column "n\/a"/],
  ["x\nno\nyes\nyes\n", ["--column", "yes", "--codes"], /no column "yes"/],
  [SURVEY, ["--column", "Age", "--rules", "table.csv"], /For a file, use --table/],
  ["from,to\n", ["--column", "from", "--table", "data.csv"], /a header but no rows/],
  [SURVEY, ["--column", "#4", "--codes"], /has 3 columns/],
  ["a,A\n1,2\n", ["--column", "a ", "--codes"], /2 columns are named "a ". Choose one: "a" or "A"/],
  ["Age,b\n1,2\n1,2,3\n", AGES, /Row 3 of data.csv has 3 fields/],
  [SURVEY, ["--column", "Age"], /Say how to recode/],
  [SURVEY, ["--codes"], /Say what to recode/],
  [SURVEY, ["--column", "Age", "--rules", "9:1=0"], /9/],
  [SURVEY, [...AGES, "--codes"], /cannot be used with/],
  [SURVEY, [...AGES, "--colum", "id"], /Did you mean --column/],
  [SURVEY, [...AGES, "--into", "ID"], /a column "ID" already/],
  [SURVEY, ["--column", "Age", "--table", "absent.csv"], /Cannot read absent.csv/],
  [SURVEY, [...AGES, "--out", "absent/out.csv"], /Cannot write absent/],
  [SURVEY, [...AGES, "--out", "out.xls"], /ends in .csv, .tsv, .sav or .xlsx/],
])("a mistake ends in one clear line (%#)", async (content, flags, words) => {
  expect(await apply(content, ...flags)).toEqual(refusal(words));
});

test("rules for each column in turn are refused, since only the last would count", async () => {
  const flags = ["--column", "a", "--rules", "1=2", "--column", "b", "--rules", "1=3"];
  expect(await apply("a,b\n1,1\n", ...flags)).toEqual(refusal(/--rules is given twice/));
});

describe("dates in rules", () => {
  const FILE = "id,day\n1,2024-02-01\n2,\n3,2024-03-05\n4,9\n";
  const RULES = ["--column", "day", "--rules", "date('2024-02-01')=date('2025-01-01'); NA=date('2000-01-01'); 9=45658"];

  test("a result of date() is written as a date, and the same number from another rule as a number", async () => {
    expect(lastColumn((await apply(FILE, ...RULES)).stdout)).toEqual([
      "day_recoded",
      "2025-01-01",
      "2000-01-01",
      "2024-03-05",
      "45658",
    ]);
  });

  test("dates=1904 is refused for a column of dates, which it would shift", async () => {
    expect(await apply(FILE, ...RULES, "--options", "dates=1904")).toEqual(refusal(/dates=1904/));
  });
});
