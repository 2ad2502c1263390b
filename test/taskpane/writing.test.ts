import { CellError } from "../../src/engine/cells/cell";
import { cellsForFormulas, recoderFormulas } from "../../src/taskpane/store/write/formulas";
import { plainFormulas } from "../../src/taskpane/store/write/native-formulas";
import { writesFor } from "../../src/taskpane/store/write/writes";
import { column, draftOf, preview } from "./support";

const WHOLE = { values: "B2:B9", column: "$B$2:$B$9", source: ({ name }) => name };
const ONE_ROW = { ...WHOLE, values: "B2" };
const CODES = {
  kind: "table",
  from: { kind: "name", name: "Codes" },
  grid: [
    [1, "a"],
    [2, "b"],
  ],
};

async function formula(rules, more = {}, references = WHOLE, cells = [1, 2], variables = new Map()) {
  const { columns } = await recoderFormulas(await preview(rules, [cells], more, variables));
  return columns[0].formula(references);
}

describe("formulas", () => {
  test("hold short rules on one line, with quotes doubled", async () => {
    expect(await formula('1="a"\n2=NA')).toBe('=RECODER.RECODE(B2:B9,"1=""a""; 2=NA")');
  });

  test("keep line breaks that end comments", async () => {
    expect(await formula("1=2 # swap\n2=1")).toBe('=RECODER.RECODE(B2:B9,"1=2 # swap\n2=1")');
  });

  test("tell a blank default from none", async () => {
    expect(await formula(CODES, { default: null, options: "match=exact" })).toBe(
      '=RECODER.RECODE(B2:B9,Codes,"",,"match=exact")',
    );
  });

  test("use LOOKUP for chosen columns, which has no argument for blanks", async () => {
    const backwards = { ...CODES, key: 2, column: 1 };
    expect(await formula(backwards)).toBe("=RECODER.LOOKUP(B2:B9,Codes,,1,2)");
    await expect(formula(backwards, { missing: 0 })).rejects.toThrow("cannot say what blanks become");
  });

  test("follow the workbook's names", async () => {
    expect(await formula("lo:Cutoff=0", {}, WHOLE, [1], new Map([["cutoff", 5]]))).toBe(
      '=RECODER.RECODE(B2:B9,"lo:Cutoff=0",,,,CHOOSE({1,2},"cutoff",cutoff))',
    );
  });

  test("follow a name that a table's when and then cells use", async () => {
    const table = {
      ...CODES,
      grid: [
        ["when", "then"],
        ["1", "Top"],
      ],
    };
    expect(await formula(table, {}, WHOLE, [1], new Map([["top", 5]]))).toContain('CHOOSE({1,2},"top",top)');
  });

  test("say when a result depends on the whole column", async () => {
    const columns = async (rules) => (await recoderFormulas(await preview(rules, [[1, 2]]))).columns;
    expect([await columns("1=max(var)"), await columns("1=2")]).toMatchObject([
      [{ readsColumn: true }],
      [{ readsColumn: false }],
    ]);
  });

  test("in each row keep as text what the whole column keeps as text", async () => {
    expect(await formula("1='1'; 2='b'", {}, ONE_ROW)).toContain('"type=keep"');
  });

  test("put rules of over 255 characters in cells, a line to each", () => {
    const line = `1='${"x".repeat(130)}'`;
    expect(cellsForFormulas(draftOf(line))).toBeUndefined();
    expect(cellsForFormulas(draftOf(`${line}\n${line}`))).toEqual([[line], [line]]);
  });
});

describe("new columns", () => {
  const added = async (...given) => (await writesFor(await preview(...given))).writes.flatMap(({ add = [] }) => add);
  const dates = column([43861, 43862], { formats: ["d/m/yy", "d/m/yy"], name: "$&" });

  test("have a date format only if every number in them is a date", async () => {
    expect(await added("43861=NA", [dates])).toMatchObject([{ format: "d/m/yy" }]);
    expect(await added("43861=1", [dates])).toMatchObject([{ format: undefined }]);
    expect(await added("a=date('2020-01-31')", [["a"]])).toMatchObject([{ format: "yyyy-mm-dd", cells: [43861] }]);
  });

  test("keep a time's format, and give none to a code for #N/A among dates", async () => {
    expect(await added("9=NA", [column([0.5], { formats: ["h:mm"] })])).toMatchObject([{ format: "h:mm" }]);
    const gappy = column([43861, new CellError("#N/A")], { formats: ["d/m/yy", "d/m/yy"] });
    expect(await added("NA=-9", [gappy])).toMatchObject([{ format: undefined }]);
  });

  test.each([recoderFormulas, plainFormulas])("of formulas say when dates must show as numbers (%p)", async (print) => {
    const notes = async (rules) => {
      const run = await preview(rules, [dates]);
      return (await writesFor(run, await print(run))).notes.join();
    };
    expect(await notes("43861=-9")).toContain("dates show as day numbers");
    expect(await notes("43861=NA")).not.toContain("dates show as day numbers");
  });

  test("take the header that was asked for", async () => {
    expect(await added("1=2", [dates], { heading: "r_NAME" })).toMatchObject([{ header: "r_$&" }]);
  });

  test("of a split hold 1, 0 or a blank for each choice", async () => {
    expect(
      await added("", [["car; Bus", null, "car"]], { kind: "split", separator: ";", choices: ["bus", "car"] }),
    ).toMatchObject([
      { header: "x_bus", cells: [1, null, 0] },
      { header: "x_car", cells: [1, null, 1] },
    ]);
  });
});
