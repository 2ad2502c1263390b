import { CellError } from "../../src/engine/cells/cell";
import { EVERYWHERE, exported, recode } from "./support";

// The snapshots are for reading. test/peers runs such code in the real programs.

const DATA = {
  trust: ["Agree", " DISAGREE", "Don’t know", null],
  "Age (years)": [5, 100, null, 999],
  sex: [1, 2, 2, null],
  fruit: ["tea; milk", "milk", null, "Tea"],
  q1: [1, 2, 5, null],
  q2: [4, null, 5, 3],
};

const RECIPE = [
  recode("Disagree=2; Agree=4; Don't know=NA", { header: "trust", into: "trust_n" }),
  recode("999=NA", { header: "Age (years)", into: null }),
  recode("<18='child'; <65='adult'; >=65='older'", { header: "Age (years)", into: "band" }),
  recode("1:5=6-var", { header: "q1", into: "q1_r", where: "sex = 1 & not ([Age (years)] < 18)" }),
  { kind: "split", columns: [{ header: "fruit" }], separator: ";", choices: ["tea"] },
  { kind: "derive", into: "group", rules: "sex = 1 & q1 > 3 ~ 1 [Keen men]\nq2 != 5 ~ 2" },
  { kind: "score", into: "score", items: ["q1", "q2"], reversed: [2], low: 1, high: 5 },
];

const WITHOUT_DATA = {
  "ranges that give text": recode("1:2='low'; 3='mid'; 4:hi='high'; else=NA"),
  "hostile text": recode("'it''s \"$x\" `y`'='a\\b\nc'; contains('%_*')='${z}'; else=NA"),
  dates: recode("date('2020-01-01'):date('2020-06-30')=1; >date('2020-06-30')=2; else=NA"),
  statistics: recode("99=median(rest); NA=quantile(var, 0.25)"),
};

describe.each(EVERYWHERE)("%s", (_, settings) => {
  test("a step of each kind", () => {
    expect(exported(RECIPE, settings, DATA).code).toMatchSnapshot();
  });

  test("single steps without the data", () => {
    const codes = Object.values(WITHOUT_DATA).map((step) => exported(step, { ...settings, table: "survey" }).code);
    expect(codes.join("\n\n-----\n")).toMatchSnapshot();
  });
});

test.each(EVERYWHERE.filter(([name]) => name !== "excel" && name !== "bigquery"))("%s reads a file", (_, settings) => {
  const columns = [
    { name: "x", cells: [1.5], fields: ["1,5"] },
    { name: "day", cells: [43861], fields: ["31/01/2020"] },
    { name: "zip code", cells: ["007"], fields: ["007"] },
  ];
  const script = {
    name: "wave 1.csv",
    kind: "csv",
    skip: 1,
    separator: ";",
    firstRow: columns.map(({ name }) => name),
  };
  expect(exported(recode("1.5=1"), { ...settings, script }, columns).code).toMatchSnapshot();
});

test.each(EVERYWHERE.slice(1))(
  "in %s, a line break in a name stays inside the comment that mentions it",
  (_, settings) => {
    const { code } = exported(recode("1=2", { into: "a\nSTRAY\r*/ b" }), settings);
    expect(code).toMatch(/^ *(#|\*|--) .*a STRAY/m);
    expect(code).not.toMatch(/^ *(#|\*|--) .*\ba\nSTRAY/m);
  },
);

test.each(["r", "pandas", "spss", "stata"])("%s reads a sheet", (to) => {
  const script = { name: "Wave 1.xlsx", kind: "xlsx", sheet: "Data", skip: 2, firstColumn: 1 };
  expect(exported(recode("1=2"), { to, script }, { x: [1], "Your town": ["Ely"] }).code).toMatchSnapshot();
});

describe("codes", () => {
  const codes = (more) => ({ ...recode("low=1; high=2"), kind: "codes", ...more });

  test("carry their levels as labels, and a new level in the data gets the next code", () => {
    const { code } = exported(codes({}), { to: "spss" }, { x: ["high", "top"] });
    expect(code).toContain("('top' = 3)");
    expect(code).toContain("VALUE LABELS y 1 'low' 2 'high' 3 'top'.");
  });

  test("leave a value as it is that the step was made without", () => {
    const step = codes({ source: { kind: "text", text: "5=1; 7=2" } });
    const { code } = exported(step, { to: "spss", isFirstRun: true }, { x: [5, 7, 99] });
    expect(code).toContain("(99 = 99)");
    expect(code).toContain("No rule matches");
  });
});

test("labels follow a column through a step in place", () => {
  const steps = [recode("low=1; high=2"), recode("1:2=3-var", { header: "y", into: null })];
  expect(exported(steps, { to: "spss" }, { x: ["low"] }).code).toMatch(
    /'low' 2 'high'[^]*VALUE LABELS y 1 'high' 2 'low'/,
  );
});

test("only the rows of a big table that the data uses are written, unless all are asked for", () => {
  const step = { ...recode(""), source: { kind: "built-in", name: "cnt_cnt2" } };
  const code = (wholeTable) => exported(step, { to: "r", wholeTable }, { x: ["France", "Peru"] }).code;
  expect(code(false)).toContain('codes <- c("france" = "FR", "peru" = "PE")\nstopifnot(');
  expect(code(true)).toContain('"japan" = "JP"');
});

test("keys that differ only in letter case are compared as they are", () => {
  expect(exported(recode("'a'=1; 'A'=2"), { to: "pandas" }).code).toMatch(
    /codes = \{"a": 1, "A": 2\}\nanswer = as_text\(df\["x"\]\)\n/,
  );
});

test("dplyr's recode blanks what is of another type than its results", () => {
  expect(exported(recode("dplyr::recode(x, `1` = 'a')"), { to: "spss" }).code).toContain("(1 = 'a') (ELSE = '')");
});

describe("SPSS", () => {
  const code = (step, data?) => exported(step, { to: "spss" }, data).code;

  test("changes numbers inside their variable, which keeps its missing values", () => {
    expect(code(recode("1:5=6-var", { into: null }))).toMatch(/COMPUTE x = #result1\.\nVALUE LABELS x\.\nEXECUTE\.$/);
    expect(code(recode("9=NA", { into: null }))).toMatch(/\nRECODE x \(9 = SYSMIS\)\.\nEXECUTE\.$/);
  });

  test("keeps MISSING apart from SYSMIS", () => {
    expect(code(recode("(1=2) (MISSING=9)"))).toContain("(1 = 2) (MISSING = 9)");
  });

  test("gives SYSMIS only a variable's name", () => {
    const step = { kind: "derive", into: "y", rules: "missing(a + b) ~ 1" };
    expect(code(step).match(/SYSMIS\(.*?\)/g)).toEqual(["SYSMIS(#value)"]);
  });
});

describe("Stata", () => {
  const code = (step) => exported(step, { to: "stata" }).code;

  test("rounds what it compares with a float variable, and stores fractions as doubles", () => {
    expect(code(recode("0.1=0.7; >0.3=1"))).toMatchSnapshot();
  });

  test("keeps .a to .z as missing codes in a column of numbers", () => {
    expect(code(recode("(.a=.b) (9=.c) (missing=0)"))).toContain(
      "recode x (.a = .b) (9 = .c) (missing = 0), generate(y)",
    );
  });

  test("never lets a missing value pass for a large one, unless the pasted command does", () => {
    expect(code(recode("1=2", { where: "not (a < 5) | b != 1" }))).toContain(
      "= a >= 5 & !missing(a) | (!missing(b) & !(b == 1))",
    );
    expect(code(recode("recode x (1=2) if a > 5"))).toMatch(/rows' = .*(\| missing\(a\)|missing\(a\) \|)/);
  });
});

test("notes say what the code assumes and what it changes", () => {
  const notes = (step, data?) => exported(step, { to: "sql" }, data).notes;
  expect(notes(recode("1=2"), { x: [1, 5] })).toEqual([]);
  expect([
    notes(recode("a=b")),
    notes(recode("a=1"), { x: ["a", "b"] }),
    notes(recode("else=1"), { x: [new CellError("#REF!"), 1] }),
  ]).toMatchSnapshot();
});
