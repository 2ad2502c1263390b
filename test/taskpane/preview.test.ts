import fc from "fast-check";
import { CellError } from "../../src/engine/cells/cell";
import { parseRules } from "../../src/engine/notation/parse";
import { savedSteps } from "../../src/engine/steps";
import { compileRules } from "../../src/engine/verbs/recode";
import { auditSheet, codebookSheet } from "../../src/taskpane/features/save/reports";
import { previewOf } from "../../src/taskpane/store/preview/preview";
import { reviewOf } from "../../src/taskpane/store/preview/review";
import { forecast } from "../../src/taskpane/store/preview/summaries";
import { narrowedTo } from "../../src/taskpane/store/selection/data";
import { column, preview, resultsOf } from "./support";

const CODEBOOK = [
  ["variable", "code", "label"],
  ["sex", 1, "Male"],
  [null, 2, "Female"],
  ["owns", 1, "Yes"],
];

describe("the preview", () => {
  test("gives the engine's answer for each whole column, though it looks only at distinct values", () => {
    const cell = fc.constantFrom(1, 2, 2.5, 9, "1", "a", "A ", " ", true, null, new CellError("#N/A"));
    const rules = fc.constantFrom(
      "lo:median(var)='low'; else='high'",
      "9=mean(rest); 'a'=1",
      "1='1'; 'a'='2'; TRUE=3",
      "(1/2=1) (missing=9) (nonmissing=0)",
      "c(1,2) ~ 10, .default = NA",
    );
    const columns = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1, maxLength: 3 });
    return fc.assert(
      fc.asyncProperty(rules, columns, async (text, cells) => {
        const expected = cells.map((values) => compileRules(parseRules(text)).recode(values));
        expect(resultsOf(await preview(text, cells))).toEqual(expected);
      }),
      { seed: 4 },
    );
  });

  test.each([
    ["last", "1"],
    ["7", 1],
  ])("converts a long column as a whole: with %j at its end, the first result is %j", async (last, first) => {
    const values = [...Array(20_000).keys(), last];
    const [results] = resultsOf(await preview("0='1'; 1=max(var)", [values]));
    expect(results.slice(0, 3)).toEqual([first, 19_999, 2]);
  });

  test("of a few values alone agrees with that of all", async () => {
    const whole = await preview("lo:median(var)='low'", [
      [1, 2, 3, 3],
      [3, 7, 9],
    ]);
    const three = whole.data.entries[2];
    const narrow = await previewOf({ ...whole, data: narrowedTo(whole.data, [three]) });
    expect(narrow.changes.flat().map(({ to }) => to)).toEqual(whole.changes[three.id].map(({ to }) => to));
  });

  test("counts what changes, what is unmatched and what becomes an error", async () => {
    const result = await preview("'a'=1; 'b'='b'", [["a", "a", "b", "c", null]], { options: "unmatched=error" });
    expect(result.counts).toEqual({ cells: 5, changed: 3, unmatched: 1, errors: 1 });
    expect(forecast(result)).toBe("3 of 5 cells will change. 1 error.");
  });

  test("leaves hidden rows out of the counts, but not out of a statistic", async () => {
    const result = await preview("1=max(var)", [column([1, 7, 1], { leftOut: new Set([1, 2]) })]);
    expect(result.changes).toMatchObject([[{ entry: { value: 1 }, to: 7, count: 1 }]]);
  });

  test("matches a codebook to the columns by header, and names those that it lacks", async () => {
    const columns = ["Sex ", "age", "owns"].map((name) => column([1], { name }));
    const result = await preview(CODEBOOK, columns);
    expect(resultsOf(result)).toEqual([["Male"], ["Yes"]]);
    expect(result.program.problems).toMatchObject([{ header: "age" }]);
    expect(result.changes[0]).toHaveLength(2);
  });

  test("refuses a codebook that covers no selected column", async () => {
    await expect(preview(CODEBOOK, [[1]])).rejects.toThrow('The codebook has no variable "x"');
  });

  test("reads rules that start with a no-break space", async () => {
    expect(resultsOf(await preview("\u00a01=2", [[1]]))).toEqual([[2]]);
  });

  test("takes a built-in table by name, and a header alone as a table with no rows yet", async () => {
    expect(resultsOf(await preview("yes_no", [["Y"]]))).toEqual([[1]]);
    expect(resultsOf(await preview([["from", "to"]], [["from"]]))).toEqual([["from"]]);
  });
});

describe("the review", () => {
  test("lists the commonest unmatched values first, with the key that each may be a typo of", async () => {
    const { unmatched } = await reviewOf(await preview("'History'=1", [["Histroy", "Art", "Art"]]));
    expect(unmatched).toMatchObject([
      { entry: { value: "Art" }, count: 2, nearest: undefined },
      { entry: { value: "Histroy" }, nearest: { key: "History", to: 1 } },
    ]);
  });

  test("calls a rule unused only if no selected column uses it", async () => {
    const { findings } = await reviewOf(await preview("1='a'; 2='b'; 3='c'", [[1], [2]]));
    expect(findings.map(({ problem }) => problem)).toEqual(["unused"]);
    expect(findings[0].message).toContain("Rule 3");
  });
});

describe("the reports", () => {
  test("the audit has a row for each column and value", async () => {
    expect(await auditSheet(await preview("1='a'", [[1, 1, 2]]))).toEqual([
      ["column", "from", "to", "count", "rule"],
      ["x", 1, "a", 2, 1],
      ["x", 2, 2, 1, "unmatched"],
    ]);
  });

  test("the codebook describes the new codes, unused points included", async () => {
    const result = await preview("'no'=1; 'maybe'=2; 'yes', 'yeah'=3", [["yes", "no", "yeah", null]]);
    expect(codebookSheet(savedSteps(result.report)).slice(1)).toEqual([
      ["x_recoded", 1, "no"],
      ["x_recoded", 2, "maybe"],
      ["x_recoded", 3, "yes or yeah"],
    ]);
  });

  test("the codebook describes the old codes where the rules give labels", async () => {
    expect(codebookSheet(savedSteps((await preview("1='Male'; 2='Female'", [[2, 1, 99]])).report)).slice(1)).toEqual([
      ["x", 1, "Male"],
      ["x", 2, "Female"],
    ]);
  });
});
