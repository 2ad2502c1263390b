import fc from "fast-check";
import { recode } from "../../src/engine";
import { call, column } from "../functions/support";
import { transposed, useDoors } from "./doors";

const expectEverywhere = useDoors();

const rules = (text, more = {}) => ({ step: { source: { kind: "text", text }, ...more }, flags: ["--rules", text] });
const table = (grid) => ({ step: { source: { kind: "table", grid } }, table: grid, flags: ["--table", "table.csv"] });
const codes = (text) => ({ step: { kind: "codes", source: { kind: "text", text } } });
const under = (header, ...columns) => [header, ...transposed(columns)];

test.each([
  {
    name: "Qualtrics' three header rows",
    rows: [
      ["Q1", "Q2"],
      ["How old are you?", "How was it?"],
      ['{"ImportId":"QID1"}', '{"ImportId":"QID2"}'],
      [31, "Good"],
      [70, "Poor"],
    ],
    headerRows: 3,
    selected: [0],
    ...rules("lo:64=0; else=1"),
    inPlace: true,
    want: [[0, 1]],
  },
  {
    name: "a sub-header that repeats under two questions",
    rows: [
      ["Seen?", null, "Liked?", null],
      ["Film", "Book", "Film", "Book"],
      [1, 2, 2, 1],
      [1, 1, 3, 2],
    ],
    headerRows: 2,
    selected: [2],
    ...rules("2=20; 3=30"),
    want: [[20, 30]],
  },
  {
    name: "a codebook for one of two columns",
    rows: under(["sex", "kids"], [1, 2], [2, 1]),
    selected: [0, 1],
    ...table([
      ["variable", "code", "label"],
      ["sex", 1, "Male"],
      ["sex", 2, "Female"],
    ]),
    want: [["Male", "Female"]],
  },
  {
    name: "codes over two columns",
    rows: under(["first pet", "second pet"], ["cat", "dog", "dog"], ["dog", "eel", "eel"]),
    selected: [0, 1],
    ...codes("cat=1; dog=2; eel=3"),
    flags: ["--codes"],
    want: [
      [1, 2, 2],
      [2, 3, 3],
    ],
  },
  {
    name: "a curly apostrophe in a header",
    rows: under(["id", "What’s up"], [7, 8], [1, 2]),
    selected: [1],
    ...rules("1=0"),
    want: [[0, 2]],
  },
  {
    name: "a header #1",
    rows: under(["id", "#1"], [1, 2], [2, 1]),
    selected: [1],
    ...rules("1=0; 2=9"),
    inPlace: true,
    want: [[9, 0]],
  },
  {
    name: "no header",
    rows: [
      [5, 1],
      [6, 2],
      [5, 1],
    ],
    headerRows: 0,
    selected: [1],
    ...rules("1=0"),
    want: [[0, 2, 0]],
  },
  {
    name: "a when/then table that uses a workbook name",
    rows: under(["id", "age"], [1, 2], [10, 40]),
    selected: [1],
    names: { Adult: 18 },
    step: table([
      ["when", "then"],
      ["<Adult", 0],
      ["else", "Adult"],
    ]).step,
    want: [[0, 18]],
  },
  {
    name: "rules that start with a no-break space",
    rows: under(["id", "q"], [7, 8], [1, 2]),
    selected: [1],
    ...rules("\u00a01=0"),
    want: [[0, 2]],
  },
  {
    name: "a statistic in a codes step",
    rows: under(["id", "q"], [1, 2, 3, 4], [10, null, 30, 20]),
    selected: [1],
    ...codes("10=1; 20=2; 30=3; NA=median(var)"),
    want: [[1, 20, 3, 2]],
  },
  {
    name: "a codes step with 99 left out",
    rows: under(["id", "q"], [1, 2, 3], [10, 99, 20]),
    selected: [1],
    ...codes("10=1; 20=2"),
    want: [[1, 99, 2]],
  },
  {
    name: "labels in rules",
    rows: under(["id", "q"], [7, 8], [1, 3]),
    selected: [1],
    step: rules("1:2=1 [Low]; 3=2 [High]", { options: "show=labels" }).step,
    want: [["Low", "High"]],
  },
  {
    name: "a split",
    rows: under(["id", "travel"], [1, 2, 3], ["Bus; Tram", null, "tram"]),
    selected: [1],
    step: { kind: "split", separator: ";", choices: ["Bus", "Tram"] },
    want: [
      [1, null, 0],
      [1, null, 1],
    ],
  },
])("one answer for $name", expectEverywhere);

describe("one answer for random data", () => {
  const HEADER = ["id", "a", "b", "c"];
  const answers = fc.array(fc.option(fc.integer({ min: 1, max: 5 }), { freq: 5 }), { minLength: 9, maxLength: 9 });
  const tables = fc
    .tuple(answers, answers, answers)
    .map((columns) => [columns[0].map((_, row) => 101 + row), ...columns]);
  const ruleTexts = fc.constantFrom(
    "1:2=1; 3=NA; else=0",
    "1:5=6-var",
    "NA=median(var)",
    "(1 2=0) (missing=9)",
    "<mean(var)=0; >=4=1",
  );
  const conditions = fc.constantFrom("b > 2", "b = 1 | missing(c)", "not (b in (1, 2) & c <= 3)", "b >= median(c)");
  const samples = (...parts) => fc.sample(fc.tuple(tables, ...parts), { seed: 10, numRuns: 4 });
  /** Formulas give "" for a blank. */
  const cells = async (...args) => (await column(...args)).map((cell) => (cell === "" ? null : cell));

  test.each(samples(ruleTexts, fc.boolean()))("and rules %#", async (columns, text, inPlace) => {
    const want = [await cells("RECODE", columns[1], text), await cells("RECODE", columns[2], text)];
    expect(recode(columns[1], text)).toEqual(want[0]);
    await expectEverywhere({ rows: under(HEADER, ...columns), selected: [1, 2], ...rules(text), inPlace, want });
  });

  test.each(samples(ruleTexts, conditions))("and a condition %#", async (columns, text, where) => {
    const rows = under(HEADER, ...columns);
    const [results, met] = [await cells("RECODE", columns[1], text), await call("CASEWHEN", rows, `${where} ~ 1`)];
    const want = [results.map((result, row) => (met[row][0] === 1 ? result : columns[1][row]))];
    await expectEverywhere({
      rows,
      selected: [1],
      ...rules(text, { where }),
      flags: ["--rules", text, "--where", where],
      want,
    });
  });

  test.each(samples(conditions, conditions))("and a derived column %#", async (columns, first, second) => {
    const [rows, text] = [under(HEADER, ...columns), `${first} ~ a * 2; ${second} ~ 0`];
    const step = { kind: "derive", into: "d", rules: text };
    await expectEverywhere({ rows, selected: [1, 2, 3], step, want: [await cells("CASEWHEN", rows, text)] });
  });

  test.each(samples(fc.constantFrom("mean", "sum", "answered"), fc.integer({ min: 1, max: 3 })))(
    "and a score %#",
    async (columns, how, minimum) => {
      const step = { kind: "score", into: "s", items: HEADER.slice(1), how, minimum, reversed: [2], low: 1, high: 5 };
      const want = [await cells("SCORE", transposed(columns.slice(1)), how, minimum, 2, 1, 5)];
      await expectEverywhere({ rows: under(HEADER, ...columns), selected: [1, 2, 3], step, want });
    },
  );
});
