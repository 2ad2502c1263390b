import fc from "fast-check";
import { CellError, recode, recode2int } from "../../../src/engine";
import { bind, inputColumns } from "../../../src/engine/steps/bind";
import { codebook } from "../../../src/engine/steps/codebook";
import { parseRecipe, printRecipe } from "../../../src/engine/steps/format";
import { run } from "../../../src/engine/steps/run";
import { runSteps, step } from "./support";

const codes = (text, more = {}) => step(text, { kind: "codes", ...more });
const y = (one, x, settings = {}) => runSteps([one], { x }, settings).results.y;
const inPlace = (header, text, more = {}) => step(text, { columns: [{ header }], ...more });
const FIRST = { isFirstRun: true };

describe("codes", () => {
  test("saved codes stay, new values follow them, and the next wave gets the same", () => {
    const { results, saved } = runSteps([codes("'b'=1; 'd'=2")], { x: ["d", "c", "a", "A ", "B", null] });
    expect(results.y).toEqual([2, 4, 3, 3, 1, null]);
    expect(y(parseRecipe(printRecipe({ steps: saved })).steps[0], ["0", "c"])).toEqual([5, 4]);
  });

  test("a new number that rounds to a saved level gets its code", () => {
    expect(y(codes("1.01, 1.02=1; 2.5=2", { precision: 1 }), [1.04, 3, 2.96])).toEqual([1, 3, 3]);
  });

  test("a value that was left without a code on purpose stays so", () => {
    const { results, saved } = runSteps([codes("'yes'=1")], { x: ["yes", 99] }, FIRST);
    expect(results.y).toEqual([1, 99]);
    expect(y(saved[0], [99, "no"])).toEqual([99, 2]);
  });

  test("columns share one set", () => {
    const both = codes("", { columns: [{ header: "a" }, { header: "b" }] });
    expect(runSteps([both], { a: ["cat", "dog"], b: ["dog", "eel"] }, FIRST).results).toEqual({ a: [1, 2], b: [2, 3] });
  });
});

describe("new values", () => {
  test("one that else would hide is shown, and the old ones are not stored as typed", () => {
    const { saved } = runSteps([step("'bus'=1; else=0")], { x: ["bus", "Jo Example", null] }, FIRST);
    expect(printRecipe({ steps: saved })).not.toMatch(/example/i);
    expect(runSteps(saved, { x: ["jo example", "tram", "tram", "BUS"] }).newValues).toEqual([["tram"]]);
  });

  test("a result given during a replay comes before else, and is not asked for again", () => {
    const answered = step("'bus'=1; else=0", { additions: [{ from: "tram", to: 2 }] });
    expect(runSteps([answered], { x: ["Tram"] })).toMatchObject({ results: { y: [2] }, newValues: [[]] });
  });
});

test("the size of a batch never changes a result", () => {
  const cells = fc.array(fc.constantFrom(1, 2, 2.5, 7, 99, "1", "007", "7", "a", "A", "b", " ", null, true), {
    maxLength: 12,
  });
  const rules = fc.constantFrom(
    "NA=median(var)",
    "1='2'; 2=3",
    "'a'=1; 'b'=2; 99=NA",
    "<mean(var)=0; else=1",
    "99=max(rest)",
  );
  const order = fc.constantFrom("sorted", "frequency", "appearance", "descending");
  fc.assert(
    fc.property(cells, rules, rules, order, fc.integer({ min: 1, max: 5 }), (x, first, second, order, batchRows) => {
      const steps = [
        step(first),
        inPlace("y", second),
        codes("", { columns: [{ header: "y", into: "z" }], options: `order=${order}` }),
        codes(first, { columns: [{ header: "x", into: "w" }] }),
      ];
      const { results } = runSteps(steps, { x }, { batchRows });
      expect(results).toEqual(runSteps(steps, { x }).results);
      expect(results.y).toEqual(recode(recode(x, first), second));
      expect(results.z).toEqual(recode2int(results.y, { order }));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("data is read once unless a result depends on a whole column", () => {
  const passes = (one) => {
    let count = 0;
    const batches = () => (count++, [{ rows: 2, cells: () => [1, 2] }]);
    Array.from(run(bind([one], [{ name: "x" }]), batches));
    return count;
  };
  expect([step("1=0"), codes("1=1; 2=2"), step("NA=mean(var)"), step("1='5'; 2=6"), codes("")].map(passes)).toEqual([
    1, 1, 2, 2, 2,
  ]);
});

test("a formula that cannot be replaced keeps its value for later steps, and rows that are left out are blank", () => {
  const program = bind([inPlace("x", "1=5"), step("5=50")], [{ name: "x" }]);
  const batch = { rows: 3, cells: () => [1, 1, 1], locked: () => new Set([1]), leftOut: () => new Set([2]) };
  const result = [...run(program, () => [batch])].find(Boolean);
  expect(program.columns.map((column) => result.cells(column))).toEqual([
    [5, 1, 1],
    [50, 1, null],
  ]);
});

describe("bind", () => {
  test("a missing column is reported, and so are those that depend on it", () => {
    const steps = [step("1=0"), inPlace("y", "0=1"), inPlace("z", "0=1")];
    expect(bind(steps, [{ name: "z" }]).problems).toMatchObject([
      { code: "missing-column", header: "x", step: 0 },
      { code: "missing-column", header: "y", step: 1 },
    ]);
    expect(inputColumns(steps)).toEqual([{ name: "x" }, { name: "z" }]);
  });

  test("a missing column can be mapped to a renamed one, which the saved step then names", () => {
    const { results, saved } = runSteps([step("1=0")], { x2: [1] }, { renamed: new Map([["x", "x2"]]) });
    expect([results, saved[0].columns]).toEqual([{ y: [0] }, [{ header: "x2", into: "y" }]]);
  });

  test("a new header that is in use gets a number, and later steps mean the new column", () => {
    const { results, saved } = runSteps([step("1=2"), inPlace("y", "2=3")], { x: [1], y: [2] });
    expect([results, saved[1].columns]).toEqual([{ y_2: [3] }, [{ header: "y_2" }]]);
    expect(runSteps([step("1=7")], { x: [1], y: [2] }, { overwrite: true }).results).toEqual({ y: [7] });
  });

  test("a step keeps only the variables that it uses, in a table too", () => {
    const source = {
      kind: "table",
      grid: [
        ["when", "then"],
        ["<Adult", "child"],
      ],
    };
    const { saved } = runSteps(
      [
        step("", {
          source,
          variables: [
            ["adult", 18],
            ["salary", 1],
          ],
        }),
      ],
      { x: [1] },
    );
    expect(saved[0].variables).toEqual([["adult", 18]]);
  });

  test("a codebook labels only the columns that it names", () => {
    const source = {
      kind: "table",
      grid: [
        ["variable", "code", "label"],
        ["sex", 1, "Male"],
      ],
    };
    const both = step("", { source, columns: [{ header: "Sex" }, { header: "kids" }] });
    const { results, program } = runSteps([both], { Sex: [1], kids: [1] });
    expect([results, program.problems]).toMatchObject([
      { Sex: ["Male"] },
      [{ code: "not-in-codebook", header: "kids" }],
    ]);
    expect(() => y(step("", { source }), [1])).toThrow('no variable "x"');
    expect(y(step("", { source, options: "variable=sex" }), [1])).toEqual(["Male"]);
    const mapped = runSteps(
      [{ ...both, columns: [{ header: "sex" }] }],
      { gender: [1] },
      { renamed: new Map([["sex", "gender"]]) },
    );
    expect(runSteps(mapped.saved, { gender: [1] }).results).toEqual({ gender: ["Male"] });
  });
});

describe("the codebook", () => {
  const book = (...steps) =>
    codebook(bind(steps, inputColumns(steps)))
      .slice(1)
      .map((row) => row.join(" "));
  const SCALE = step("Disagree=1; Neutral=2; Agree, agree=3");

  test.each([
    ["reversed in place", [SCALE, inPlace("y", "1:3=4-var")], ["y 1 Agree", "y 2 Neutral", "y 3 Disagree"]],
    ["swapped", [SCALE, inPlace("y", "1=3; 3=1")], ["y 1 Agree", "y 2 Neutral", "y 3 Disagree"]],
    ["merged", [SCALE, inPlace("y", "1:2=0; 3=1")], ["y 0 Disagree or Neutral", "y 1 Agree"]],
    ["with one blanked", [SCALE, inPlace("y", "2=NA")], ["y 1 Disagree", "y 3 Agree"]],
    ["labelled in the rules", [step("1:2=0 [Low]; 3=1 [High]")], ["y 0 Low", "y 1 High"]],
    ["labelled in a pasted command", [step("RECODE x (1 2=0) INTO y.\nVALUE LABELS y 0 'Low'.")], ["y 0 Low"]],
    ["made from bands", [step("lo:17=1; 18:64=2; 65:hi=3")], ["y 1 17 or less", "y 2 18 to 64", "y 3 65 or more"]],
    ["turned into words", [step("1=Male; 2=Female")], ["x 1 Male", "x 2 Female"]],
  ])("follows codes that are %s", (_, steps, rows) => expect(book(...steps)).toEqual(rows));

  test("says nothing of codes that a later step has replaced", () => {
    expect(book(step("1=Male; 2=Female"), inPlace("x", "1=2 [Man]; 2=1 [Woman]"))).toEqual(["x 1 Woman", "x 2 Man"]);
    expect(book(step("1=Male; 2=Female"), inPlace("x", "1:2=3-var"))).not.toContain("x 1 Male");
  });

  test("keeps apart columns that share a name", () => {
    const columns = ["Seen?", "Liked?"].map((group) => ({ name: "Other", group }));
    const steps = [inPlace("Seen? - Other", "Yes=1"), inPlace("Liked? - Other", "No=1")];
    expect(codebook(bind(steps, columns)).slice(1)).toEqual([
      ["Seen? - Other", 1, "Yes"],
      ["Liked? - Other", 1, "No"],
    ]);
  });

  test("of a coded survey has every variable, under names that the raw table may have too", () => {
    const steps = [
      { kind: "label", columns: [{ header: "id", into: "id" }], coded: true, variableKind: "kept" },
      step("No=0; Yes=1", { columns: [{ header: "Pets?", into: "pets" }], coded: true, variableKind: "yes-no" }),
    ];
    expect(book(...steps)).toEqual(["id   id kept 1", "pets 0 No Pets? yes-no 2", "pets 1 Yes Pets? yes-no 2"]);
  });
});

describe("a name that both the raw table and the coded survey have", () => {
  const survey = step("1=10; 2=20", { columns: [{ header: "x", into: "x" }], coded: true, applied: { sheet: "Raw" } });
  const score = { kind: "score", into: "y", items: ["x"] };

  test.each([
    ["coded column to a later step", step("10=5"), [5, 20]],
    ["raw column to a step made on the raw sheet", { ...score, applied: { sheet: "Raw" } }, [1, 2]],
    ["raw column to a step that codes it again", step("1=5", { coded: true }), [5, 2]],
    ["coded column to the survey's own score", { ...score, coded: true }, [10, 20]],
    ["coded column to a step made on the coded sheet", { ...score, applied: { sheet: "Coded" } }, [10, 20]],
  ])("means the %s", (_, later, y) => expect(runSteps([survey, later], { x: [1, 2] }).results.y).toEqual(y));

  test("means the coded column if the survey made it, and then a step changed the raw one", () => {
    const steps = [survey, step("1=5", { columns: [{ header: "x", into: "X" }] }), { ...score, coded: true }];
    expect(runSteps(steps, { x: [1, 2] }).results.y).toEqual([10, 20]);
  });
});

test("new codes after saved ones are in sorted order, whatever order the saved ones had", () => {
  const codes = step("z=1", { kind: "codes", options: "order=descending" });
  expect(runSteps([codes], { x: ["z", "a", "b"] }).results.y).toEqual([1, 2, 3]);
});

test("a score skips codes that are declared missing", () => {
  const steps = [
    inPlace("a", "DK=-8", { missingCodes: [-8] }),
    { kind: "score", into: "s", items: ["a", "b"], low: 1, high: 5, reversed: [2] },
  ];
  expect(runSteps(steps, { a: [1, "DK"], b: [3, 2] }).results.s).toEqual([2, 4]);
});

describe("a condition", () => {
  const DATA = { smokes: ["No", "Yes", null, new CellError("#REF!")], x: [0, 12, 5, 3] };
  const REF = expect.objectContaining({ code: "#REF!" });

  test("leaves other rows their value, and counts those that it cannot decide", () => {
    const { results, report } = runSteps([step("else=NA", { where: "smokes = 'no'" })], DATA);
    expect(results.y).toEqual([null, 12, 5, REF]);
    expect(report.steps[0].where).toMatchObject({ met: 1, undecided: 1, errors: 1 });
  });

  test("can blank them instead", () => {
    expect(runSteps([inPlace("x", "12=1", { where: "x > 4", otherRows: "blank" })], DATA).results.x).toEqual([
      null,
      1,
      5,
      null,
    ]);
  });

  test("is tested before the step changes any of its columns, with statistics of whole columns", () => {
    const both = step("else=0", { columns: [{ header: "a" }, { header: "b" }], where: "a > mean(a)" });
    expect(runSteps([both], { a: [1, 2, 9], b: [5, 5, 5] }, { batchRows: 1 }).results).toEqual({
      a: [1, 2, 0],
      b: [5, 5, 0],
    });
  });

  test("gives codes only to the values in its rows", () => {
    expect(runSteps([codes("", { where: "n > 1" })], { n: [1, 2], x: ["a", "b"] }).results.y).toEqual(["a", 1]);
  });

  test("from a Stata if reads missing as large, and says where that matters", () => {
    const { results, report } = runSteps([step("recode x (1=9) if a > 2, gen(y)")], { a: [1, 5, null], x: [1, 1, 1] });
    expect([results.y, report.steps[0].where.differently]).toEqual([[null, 9, 9], 1]);
  });

  test("keeps the labels of the rows that it leaves", () => {
    const { program } = runSteps([step("No=0; Yes=1"), inPlace("y", "else=NA", { where: "n = 1" })], { x: [], n: [] });
    expect(program.columns[2].labels.map(({ label }) => label)).toEqual(["No", "Yes"]);
  });

  test("names columns that a recipe needs, and follows one that is renamed", () => {
    const steps = [step("1=0", { where: "a = 1 & [b c] < top", variables: [["top", 3]] })];
    expect(inputColumns(steps).map(({ name }) => name)).toEqual(["a", "b c", "x"]);
    expect(bind(steps, [{ name: "x" }])).toMatchObject({
      steps: [{ operations: [] }],
      problems: [{ code: "missing-column", header: "a" }],
    });
    const { saved } = runSteps(steps, { x: [1], A2: [1], "b c": [1] }, { renamed: new Map([["a", "A2"]]) });
    expect(saved[0].where).toBe("A2 = 1 and [b c] < 3");
  });
});

test("a derive step reads what earlier steps made, and counts the rows of each rule", () => {
  const derive = { kind: "derive", into: "z", rules: "y > median(y) ~ 1 [High]; x = 1 ~ 0 [Low]" };
  const { results, report, program } = runSteps([step("1:9=var*2"), derive], { x: [1, 2, 3, null] }, { batchRows: 2 });
  expect(results.z).toEqual([0, null, 1, null]);
  expect(Object.fromEntries(report.steps[1].operations[0].decisions)).toEqual({ 0: 1, 1: 1, "-3": 2 });
  expect(codebook(program).slice(-2)).toEqual([
    ["z", 0, "Low"],
    ["z", 1, "High"],
  ]);
});
