import fc from "fast-check";
import { CellError } from "../../src/engine/cells/cell";
import { checkFileSize, tableOf, writeFile } from "../../src/files";
import { readBatches } from "../../src/files/csv/records";
import { lineWriter } from "../../src/files/csv/write";
import { raw, read, refusal, rowsOf, utf8 } from "./support";

const CLEAN = "from,to\ncafé,1.5\ndon’t know,€\n";
const ROWS = [
  ["from", "to"],
  ["café", 1.5],
  ["don’t know", "€"],
];
const utf16 = (text) => Buffer.from(text, "utf16le");

/** What the fields of one column, each in quotes, are read as. */
async function column(fields, { separator = ",", ...options } = {}) {
  const text = ["id", ...fields].map((field) => `x${separator}"${field}"\n`).join("");
  const { sheets, guesses } = await read(text, "data.csv", options);
  return {
    cells: sheets[0].rows.slice(1).map((cells) => cells[1]),
    guesses: guesses.filter(({ option }) => option !== "separator"),
  };
}

describe("files as people save them give the same table as a clean one", () => {
  test.each([
    ["a byte-order mark", `\ufeff${CLEAN}`],
    ["UTF-16", utf16(`\ufeff${CLEAN}`)],
    ["big-endian UTF-16", utf16(`\ufeff${CLEAN}`).swap16()],
    ["UTF-16 with no mark", utf16(CLEAN)],
    ["Windows-1252", raw("from,to\ncaf\xe9,1.5\ndon\x92t know,\x80\n")],
    ["Mac Roman", raw("from,to\ncaf\x8e,1.5\ndon\xd5t know,\xdb\n")],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["mixed line ends", CLEAN.replace("\n", "\r\n").replace("5\n", "5\r")],
    ["no last line end", CLEAN.trimEnd()],
    ["Ctrl-Z at the end", `${CLEAN}\x1a`],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["semicolons and decimal commas", CLEAN.replaceAll(",", ";").replace(".", ",")],
    ["a sep= line", `sep=:\r\n${CLEAN.replaceAll(",", ":")}`],
    ["spaces after the commas", CLEAN.replaceAll(",", ", ").replace("€", '"€"')],
    ["a title", `My table\n${CLEAN}`],
    ["titles with commas over semicolons", `Wave 2, spring\n\n${CLEAN.replaceAll(",", ";")}`],
    ["empty rows and columns", `,,,\n${CLEAN.replace(/.+/g, ",$&,\n,,,\n")}`],
  ])("%s", async (_, content) => {
    expect(tableOf((await read(content)).sheets[0]).rows).toEqual(ROWS);
  });
});

test("a table with no header keeps a first key whose replacement is blank", async () => {
  expect(tableOf((await read("unknown,\nyes,Y\n")).sheets[0]).rows).toEqual([
    ["unknown", null],
    ["yes", "Y"],
  ]);
});

test("spaces after every separator are no part of the fields, unless the separator is named", async () => {
  expect(await rowsOf('a, b\n1, "x,  y"\n2,\n')).toEqual([
    ["a", "b"],
    [1, "x,  y"],
    [2, null],
  ]);
  expect((await rowsOf("a, b\n1, x\n", "a.csv", { separator: "," }))[1]).toEqual([1, " x"]);
  expect((await rowsOf("a,b\n1, x\n2, y\n"))[1]).toEqual([1, " x"]);
});

test("a row with more fields than the header gets a warning", async () => {
  expect((await read("from,to\n1,Yes\n3,Neither, nor\n")).warnings).toEqual([
    expect.stringContaining("Row 3 of data.csv"),
  ]);
});

describe("fields", () => {
  test("that Excel would damage stay as typed", async () => {
    const fields = [
      "007",
      "123456789012345678",
      "3-6",
      "1/2",
      "12E3",
      "+4420",
      "NA",
      "=1+1",
      "SEPT2",
      "1.2.10",
      "50%",
      " a ",
    ];
    expect((await column(fields)).cells).toEqual(fields);
  });

  test("that spell numbers, TRUE, FALSE or errors are those", async () => {
    const { cells, guesses } = await column([
      "0",
      "-12",
      " 5 ",
      "1.50",
      ".5",
      "1e-05",
      "2.5E+3",
      "−3",
      "true",
      "#N/A",
      "",
    ]);
    expect(cells).toEqual([0, -12, 5, 1.5, 0.5, 0.00001, 2500, -3, true, new CellError("#N/A"), null]);
    expect(guesses).toEqual([]);
  });

  test("that spell dates become Excel's numbers, with a format", async () => {
    const dates = [
      "2020-01-31",
      "31-Jan-2020",
      "January 31, 2020",
      "31.01.2020",
      "2020-01-31T18:00",
      "2020-01-31 6:00 PM",
    ];
    expect((await column([...dates, "1900-02-28", "2021-02-29"])).cells).toEqual([
      43861,
      43861,
      43861,
      43861,
      43861.75,
      43861.75,
      59,
      "2021-02-29",
    ]);
    expect((await read("day\n2020-01-31\n")).sheets[0].formats[1]).toEqual(["yyyy-mm-dd"]);
  });
});

describe("a column", () => {
  test.each([
    [["00501", "12345"]],
    [["12e3", "1234"]],
    [["1234567890123456789", "1"]],
    [["0.12345678901234567890", "1.5"]],
    [["1.1", "2", "1.10"]],
    [["1,000", "1000"]],
    [["1", "1,2", "1,2,5"]],
  ])("of %j stays text, since numbers would lose digits or merge spellings", async (fields) => {
    expect((await column(fields)).cells).toEqual(fields);
  });

  test("of numbers stays numbers with all the digits that a number holds, a stray word, or -0.00", async () => {
    const { cells } = await column(["0.30000000000000004", "1.000000000000000056e-01", "n/a", "0.00", "-0.00"]);
    expect(cells).toEqual([0.30000000000000004, 0.1, "n/a", 0, 0]);
  });

  test("is decided by its last field too", async () => {
    const fields = [...Array.from({ length: 3000 }, (_, row) => `13/01/${2000 + (row % 20)}`), "01/13/2020"];
    expect((await column(fields)).cells[0]).toBe("13/01/2000");
  });

  test("of ticked codes beside decimal points is text, but one of weights is not", async () => {
    expect((await rowsOf("a;b;c\n1,10;72,5;3.5\n"))[1]).toEqual([1.1, 72.5, 3.5]);
    expect((await rowsOf('a,b\n"1,10",3.5\n'))[1]).toEqual(["1,10", 3.5]);
    expect((await rowsOf("a;b\n72,5;3.5\n"))[1]).toEqual([72.5, 3.5]);
  });
});

test("between tabs, a field may start with a quote", async () => {
  expect((await rowsOf('a\tb\n"Good" service\t"open\n"x\ty"\t2\n', "a.tsv")).slice(1)).toEqual([
    ['"Good" service', '"open'],
    ["x\ty", 2],
  ]);
});

test("two stray quotes that join rows of a TSV file get a warning", async () => {
  const warningsOf = async (text) => (await read(text, "a.tsv")).warnings;
  expect(await warningsOf('id\tnote\n1\t"Good\n2\tsize 5"\n')).toEqual([expect.stringMatching(/^Row 2 of a.tsv/)]);
  expect(await warningsOf('id\tnote\n1\t"Two\nlines"\n')).toEqual([]);
});

test("a quote may follow a separator directly in a file typed with spaces", async () => {
  expect((await rowsOf('a, b\n1, x\n2,"y"\n'))[1]).toEqual([1, "x"]);
});

describe("guesses", () => {
  test.each([
    [["1,234"], {}, [1234], "point"],
    [["1,234"], { separator: ";" }, [1.234], "comma"],
    [["1.234"], { separator: ";" }, [1234], "comma"],
    [["1,234", "2,5"], {}, [1.234, 2.5], "comma"],
    [["01/02/2020"], {}, [43832], "mdy"],
    [["01.02.2020"], {}, [43862], "dmy"],
    [["1,2", "1,2,5"], {}, ["1,2", "1,2,5"], undefined],
    [["1.5", "2,5"], {}, [1.5, "2,5"], undefined],
    [["13/01/2020", "01/13/2020"], {}, ["13/01/2020", "01/13/2020"], undefined],
  ])("%j with %j is read as %j, and says so", async (fields, options, cells, value) => {
    const result = await column(fields, options);
    expect(result.cells).toEqual(cells);
    expect(result.guesses).toEqual([expect.objectContaining({ value, message: expect.stringContaining(fields[0]) })]);
  });

  test.each([
    [["1,234", "2.5"], {}, [1234, 2.5]],
    [["1.234", "2,5"], { separator: ";" }, [1234, 2.5]],
    [["1.234"], {}, [1.234]],
    [["1,234"], { decimal: "comma" }, [1.234]],
    [["01/02/2020", "31/01/2020"], {}, [43862, 43861]],
    [["01/02/2020"], { dateOrder: "dmy" }, [43862]],
  ])("%j with %j is %j, with no need to guess", async (fields, options, cells) => {
    expect(await column(fields, options)).toEqual({ cells, guesses: [] });
  });

  test("follow the other columns where a column gives no clue", async () => {
    expect((await rowsOf("a;b\n1.234;2.5\n"))[1]).toEqual([1.234, 2.5]);
  });

  test("of a code page show an example, and give way to the option", async () => {
    const file = raw("name\nGarc\xeda\n");
    expect((await read(file)).guesses[0].message).toBe(
      'data.csv is not UTF-8, so it was read as windows-1252, which gives "García".',
    );
    expect(await read(file, "data.csv", { encoding: "MacRoman" })).toMatchObject({
      sheets: [{ rows: [["name"], ["GarcÌa"]] }],
      guesses: [],
    });
  });

  test("of a code page look past a long plain start", async () => {
    expect((await rowsOf(raw(`${"plain\n".repeat(50_000)}caf\xe9\n`))).at(-1)).toEqual(["café"]);
  });

  test.each([
    ["score\n1,5\n2,5\n3\n", [["score"], [1.5], [2.5], [3]]],
    ["colours\nred;blue\ngreen\nred\n", [["colours"], ["red;blue"], ["green"], ["red"]]],
    ["q\nred;blue\nblue;red\n", [["q"], ["red;blue"], ["blue;red"]]],
    ["1,5;2,5\n", [[1.5, 2.5]]],
    [
      "id,tags\n1,a;b\n2,c;d\n",
      [
        ["id", "tags"],
        [1, "a;b"],
        [2, "c;d"],
      ],
    ],
  ])("of the separator see through %j", async (text, rows) => {
    expect(await rowsOf(text)).toEqual(rows);
  });
});

describe("a file that cannot be read whole is refused", () => {
  test.each([
    ["", "data.csv", /is empty/],
    ["\n,,\n", "data.csv", /is empty/],
    ['a,b\n1,"open', "data.csv", /Row 2 of data.csv opens a quote/],
    ['a,b\n1,"x"y\n2,"z"\n', "data.csv", /Row 2 of data.csv has text after/],
    ["a,b,c\n1,2,3\n4,5", "data.csv", /stops after 2 of 3 fields/],
    [utf8("a\néé\né").subarray(0, -1), "data.csv", /only partly UTF-8/],
    [utf16("\ufeffa,b\n").subarray(0, -1), "data.csv", /cut short/],
    [`a,b\n1,2\n${"\0".repeat(40)}`, "data.csv", /binary data/],
    ["PK\x03\x04", "data.csv", /XLSX workbook, despite its name/],
    ['[{"a": 1}]', "data.csv", /JSON, despite its name/],
    ["a,b\n", "data.xlsx", /not an XLSX workbook/],
    ["<!DOCTYPE html><p>Sign in", "data.csv", /web page/],
    [raw("\xd0\xcf\x11\xe0"), "data.xls", /Excel 97-2003/],
  ])("%j as %s", async (content, name, message) => {
    expect(await refusal(content, name)).toMatch(message);
  });

  test("past a limit", async () => {
    expect(await refusal("x\n".repeat(1_048_577))).toContain("1,048,576 rows");
    expect(await refusal(`${"x,".repeat(16_384)}x\n`)).toContain("16,384 columns");
    expect(await refusal(`a\n"${"x".repeat(4_100_000)}`)).toContain("4,000,000 characters");
    expect(() => checkFileSize(101e6, "big.csv")).toThrow("limit of 100 MB");
  });

  test("with an option that means nothing", async () => {
    expect(await refusal("a\n", "a.csv", { encoding: "klingon" })).toContain("not a known encoding");
    expect(await refusal("a\n", "a.csv", { separator: "ab" })).toContain("one character");
    expect(await refusal("a\n", "a.csv", { decimal: "dot" })).toContain("point or comma");
  });
});

describe("writing", () => {
  test("gives CSV that Excel opens, with dates and padding as they were read", async () => {
    const { sheets } = await read('é,1.50,2020-01-31,2020-01-31 08:30:00,"a,""b""",007,TRUE,\n');
    const { bytes } = await writeFile(sheets, "csv");
    expect(Buffer.from(bytes).toString()).toBe('\ufeffé,1.50,2020-01-31,2020-01-31 08:30:00,"a,""b""",007,TRUE\r\n');
  });

  test("disarms text that would run as a formula, and says so", async () => {
    const { bytes, warnings } = await writeFile([{ name: "x", rows: [["=1+1", "@me", "-", "-5", -5]] }], "tsv");
    expect(Buffer.from(bytes).toString()).toBe("\ufeff'=1+1\t'@me\t-\t-5\t-5\r\n");
    expect(warnings).toEqual([expect.stringContaining('2 texts such as "=1+1"')]);
  });

  test("then reading gives the same fields, whatever the line ends and wherever the pieces break", () => {
    const field = fc.string({ unit: fc.constantFrom(...'a ,;"\r\né'), maxLength: 5 });
    const row = fc.tuple(fc.tuple(field, field), fc.constantFrom("\n", "\r\n", "\r"));
    fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), fc.integer({ min: 1, max: 30 }), (rows, size) => {
        const text = rows.map(([fields, newline]) => lineWriter(",", newline)(fields)).join("");
        const pieces = text.match(new RegExp(`.{1,${size}}`, "gs"));
        const batches = [...readBatches(pieces, { separator: "," }, "a.csv")];
        expect(batches.flatMap((batch) => Array.from(batch, (_, row) => batch.fields(row)))).toEqual(
          rows.map(([fields]) => fields),
        );
      }),
      { seed: 5, numRuns: 1000 },
    );
  });
});
