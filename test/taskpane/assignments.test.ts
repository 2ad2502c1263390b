import { readSource } from "../../src/engine/steps";
import { readReply } from "../../src/taskpane/features/values/one-by-one";
import { asRuleText } from "../../src/taskpane/store/edit/as-rule-text";
import { withAssignment } from "../../src/taskpane/store/edit/rule-text";
import { tableEditFor, withTableEdit } from "../../src/taskpane/store/edit/table-edits";
import { boxText, readBox } from "../../src/taskpane/ui/cell-text";
import { column, preview, resultsOf } from "./support";
import fc from "fast-check";

const assignment = (values, to, isDate = false) => ({ values: values.map((value) => ({ value, isDate })), to });
const answered = (text, given, variables = new Map()) =>
  withAssignment(text, readSource({ kind: "text", text: text }, { variables: variables }), given);

describe("an assignment in rule text", () => {
  test.each([
    ["starts the rules", "", ["a"], 1, "'a' = 1"],
    ["joins a rule with the same output", "a=1\nb=2", ["c"], 1, "'a', 'c' = 1\nb=2"],
    ["changes a rule where it stands", "a=1 # first\nb=2", ["a"], 3, "'a' = 3 # first\nb=2"],
    ["leaves the rule that it shared", "a, b = 1", ["a"], 2, "'b' = 1\n'a' = 2"],
    ["goes ahead of ranges and else", "# ages\n1:9='x'; else=NA", [5], "y", "# ages\n5 = 'y'\n1:9='x'; else=NA"],
    ["keeps the label of the rule that it leaves", "a, b = 1 [Low]", ["a"], 2, "'b' = 1 [Low]\n'a' = 2"],
    ["keeps the label of the rule that it joins", "a=1 [Low]", ["b"], 1, "'a', 'b' = 1 [Low]"],
    ["takes its label to a new code", "a=1 [Low]", ["a"], 0, "'a' = 0 [Low]"],
    ["can be withdrawn", "a=1\nb=2\nc=3", ["b"], undefined, "a=1\nc=3"],
    ["names blanks as NA", "", [null], 0, "NA = 0"],
    ["keeps a numeral apart from its number", "7=1", ["007"], 2, "7=1\n'007' = 2"],
  ])("%s", (_, text, values, to, expected) => {
    expect(answered(text, assignment(values, to))).toBe(expected);
  });

  test("writes a date as a date, and finds it again", () => {
    const text = answered("", assignment([43861], "a", true));
    expect(text).toBe("date('2020-01-31') = 'a'");
    expect(answered(text, assignment([43861], undefined, true))).toBe("");
  });

  test("keeps a workbook name a name", () => {
    expect(answered("1=top", assignment([2], 9), new Map([["top", 9]]))).toBe("1=top\n2 = 9");
  });

  test("always takes effect, and changes no other value's result", () => {
    const values = [1, 2, 5, "a", "it's", 'say "x"', "a=b; #", "two\nlines", "NA", "else", true, null];
    const start = fc.constantFrom("", "1:3='r'; a='s', else=NA", "# note\n2, 4:6 = 'r' # why\nNA='s';", "1='s' 2='r'");
    const step = fc.tuple(fc.subarray(values, { minLength: 1, maxLength: 3 }), fc.constantFrom("r", "s", "007", null));
    return fc.assert(
      fc.asyncProperty(start, fc.array(step, { maxLength: 6 }), async (first, steps) => {
        let text = first;
        let [expected] = resultsOf(await preview(text, [values]));
        for (const [chosen, to] of steps) {
          text = answered(text, assignment(chosen, to));
          expected = expected.map((result, index) => (chosen.includes(values[index]) ? to : result));
          expect(resultsOf(await preview(text, [values]))).toEqual([expected]);
        }
      }),
      { seed: 7, numRuns: 200 },
    );
  });
});

describe("other sources as rule text", () => {
  test.each([
    [
      "a table",
      [
        ["a", "1"],
        ["b", "2"],
      ],
      ["a", "b"],
    ],
    [
      "a table beside numerals that it does not take",
      [
        ["a", 1],
        ["b", 2],
      ],
      ["a", "5"],
    ],
    ["an SPSS command", "RECODE x (1 THRU 2=1) INTO y.", [1, 3]],
    ["Stata's labels", "(1/2=1 'Low') (3=2 'High')", [1, 3]],
    ["a built-in table", { kind: "built-in", name: "countries", column: "iso2" }, ["France", "Atlantis"]],
  ])("%s gives the same results", async (_, source, values) => {
    const before = await preview(source, [values]);
    const draft = asRuleText(before);
    expect(resultsOf(await preview(draft.source, [values], draft))).toEqual(resultsOf(before));
    expect(draft.source.text.includes("[Low]")).toBe(String(source).includes("Low"));
  });
});

describe("an assignment in a table", () => {
  async function edited(grid, columns, given) {
    const result = await preview(grid, columns);
    return withTableEdit(grid, tableEditFor(result.draft.source, result, [given]));
  }

  test("adds a row under the right headers, or corrects the row that is there", async () => {
    const grid = [
      ["note", "to", "from"],
      ["hi", 1, "a"],
    ];
    expect(await edited(grid, [["a", "b"]], assignment(["a", "b"], 2))).toEqual([
      grid[0],
      ["hi", 2, "a"],
      [null, 2, "b"],
    ]);
  });

  test("names the variable of each codebook column that holds the value", async () => {
    const grid = [
      ["variable", "code", "label"],
      ["q1", 1, "a"],
      ["q2", 1, "b"],
    ];
    const columns = [column([1], { name: "q1" }), column([9], { name: "q2" })];
    expect(await edited(grid, columns, assignment([9], "c"))).toEqual([...grid, ["q2", 9, "c"]]);
  });

  test("is quoted under when and then", async () => {
    const grid = [
      ["when", "then"],
      ["1:2", "low"],
    ];
    expect((await edited(grid, [["3-6"]], assignment(["3-6"], "else"))).at(-1)).toEqual(["'3-6'", "'else'"]);
  });

  test("is refused where a band above would hide it", async () => {
    const grid = [
      ["min", "max", "to"],
      [1, 9, "low"],
    ];
    await expect(edited(grid, [[5]], assignment([5], "x"))).rejects.toThrow("A row of the table already matches 5.");
  });
});

describe("a box", () => {
  test.each([
    ["5", 5],
    ["007", "007"],
    ["1.50", 1.5],
    ["0.5", 0.5],
    ["'1.50", "1.50"],
    ["1234567890123456", "1234567890123456"],
    ["'5", "5"],
    [" TRUE ", true],
    ["(Blank)", null],
    ["=1+1", "=1+1"],
    [" ", undefined],
  ])("reads %j as %j", (typed, cell) => expect(readBox(typed)).toBe(cell));

  test("reads back what it shows", () => {
    for (const cell of ["5", "'x", " a ", "(blank)", "TRUE", -2.5, false, null])
      expect(readBox(boxText(cell))).toBe(cell);
  });
});

describe("a reply in keyboard mode", () => {
  test.each([
    ["2", { kind: "answer", to: "Arts" }],
    ["0", { kind: "answer", to: "it" }],
    ["Law", { kind: "answer", to: "Law" }],
    ["=0", { kind: "answer", to: 0 }],
    ["", { kind: "skip" }],
    ["3", { kind: "unclear", message: "No category has the number 3. For the value 3, type =3." }],
  ])("%j", (typed, reply) => expect(readReply(typed, "it", ["Science", "Arts"])).toEqual(reply));
});
