import fc from "fast-check";
import { check } from "../../../src/engine/advice/check";
import { parseRules } from "../../../src/engine/notation/parse";
import { printRules } from "../../../src/engine/notation/print";
import { printRowCondition } from "../../../src/engine/notation/print-condition";
import { readRules } from "../../../src/engine/tables/source";
import { compileCondition, rowsPickedDifferently } from "../../../src/engine/verbs/case-when";
import { FORMULAS } from "../../../src/functions/formulas";
import { mistakes } from "./support";

const headers = ["a", "b"];
const parse = (text) => parseRules(text, { columns: { headers } });
const printed = (ruleSet) => printRules(ruleSet).replaceAll("\n", "; ");
const batchOf = (...columns) => ({ rows: columns[0].length, cells: (column) => columns[column] });

test.each([
  ["STRING y (A8).\nRECODE x (1='a') INTO y.\nEXECUTE.", "1 = 'a'; else = NA", { target: "y" }],
  [
    "* Size.\nRECODE x (1=2) INTO y\nVAR LAB x 'Old' /y 'Shop' + ' size'.\nVALUE LABELS x 1 'no'\n /y\n 2 'Two' 3 'Three'.\nEXE.",
    "1 = 2 [Two]; else = NA",
    {
      question: "Shop size",
      labels: [
        { code: 2, label: "Two" },
        { code: 3, label: "Three" },
      ],
    },
  ],
  ["+ RECODE x\n+   (1='a'\n+ 'b')\n+ (2='c').", "1 = 'ab'; 2 = 'c'", { target: undefined }],
  ["RECODE a b (1=2) INTO c\nd e.", "1 = 2; else = NA", { target: undefined }],
  ["RECODE (1=2)", "1 = 2", {}],
  ["RECODE x (8=SYSMISS) (9=sys) (1 THR 3 EQ 0) (ELS=COP).", "8 = NA; 9 = NA; 1:3 = 0; else = copy", {}],
  ["(1=sys) (2=cop)", "1 = 'sys'; 2 = 'cop'", {}],
  ["RECODE x (1=2).\nVARIABLE WIDTH x (5).", "1 = 2", {}],
  ["1, Bus\n2, Rail, or tram\n", "1 = 'Bus'; 2 = 'Rail, or tram'", { origin: "labels" }],
  [
    `. recode x (1=2), g(y)\nlabel variable y "Size"\nlab def t 2 "Two" .a Refused, modify\nlabel values y t`,
    "1 = 2 [Two]",
    { target: "y", question: "Size", labels: [{ code: 2 }, { code: ".a", label: "Refused" }] },
  ],
  [`label define t 2 "Two"\nlabel values z t\nqui recode x 1=2, pre(r_)`, "1 = 2", { target: "r_x" }],
  ["recode x (1=2) /// one\n (3=4) // no more ///", "1 = 2; 3 = 4", {}],
  ["VALUE LABELS q1 TO q5\n-9 'a=b'\n'x' \"Ex\".", "-9 = 'a=b'; 'x' = 'Ex'", { origin: "labels" }],
  ["value labels /sex 1 'M'", "1 = 'M'", {}],
  ["label define t 1 Owns 2 Rents", "1 = 'Owns'; 2 = 'Rents'", {}],
  ["1, <=5 | 02, Don't know | x, 1 = Never", "1 = '<=5'; '02' = \"Don't know\"; 'x' = '1 = Never'", {}],
  ["1, 2='a | 3, b'", "1, 2 = 'a | 3, b'", { origin: "equals" }],
  ["Value labels=1; Label define=2", "'Value labels' = 1; 'Label define' = 2", { origin: "equals" }],
])("%j", (text, rules, facts) => {
  const ruleSet = readRules([[text]]);
  expect(printed(ruleSet)).toBe(rules);
  expect(ruleSet).toMatchObject(facts);
});

test("the option variable picks one of several lists of labels", () => {
  expect(printed(parseRules("VALUE LABELS a 1 'A' /b 1 'B'.", { options: { variable: "B" } }))).toBe("1 = 'B'");
});

test.each([
  [
    [
      ["* note.", null],
      ["RECODE x", "(1=2)"],
      [null, "INTO y."],
    ],
    "1 = 2; else = NA",
  ],
  [[["recode", "x", "(1=2)", "(3=4)"]], "1 = 2; 3 = 4"],
  [
    [
      ["VALUE LABELS q1", null, null],
      [null, 1, "Owns 2 homes"],
      [null, 2, "'Rents'."],
    ],
    "1 = 'Owns 2 homes'; 2 = 'Rents'",
  ],
  [[["VALUE LABELS q1"], ["1 'a'"], ["2 'b'."]], "1 = 'a'; 2 = 'b'"],
  [
    [
      ["recode", "label"],
      ["<=5", "Other (say)"],
    ],
    "'recode' = 'label'; '<=5' = 'Other (say)'",
  ],
  [
    [
      ["Value label", "Code"],
      ["Yes", 1],
    ],
    "'Value label' = 'Code'; 'Yes' = 1",
  ],
  [
    [
      ["Value labels", "to"],
      [1, "Yes"],
    ],
    "'Value labels' = 'to'; 1 = 'Yes'",
  ],
])("the cells %j", (grid, rules) => expect(printed(readRules(grid))).toBe(rules));

test.each([
  ["if a > 2", "mi(a) or a > 2", undefined],
  ["if a < . & ///\n b != 1, gen(y)", "not mi(a) and not (not mi(b) and b = 1)", "blank"],
  [`if !missing(a) & b == "", gen(y) copy`, "not mi(a) and missing(b)", undefined],
])("recode x (1=2) %j", (clause, condition, otherRows) => {
  const { where } = parse(`recode x (1=2) ${clause}`);
  expect([printRowCondition(where.condition, headers), where.otherRows]).toEqual([condition, otherRows]);
});

test("a Stata if treats missing values as the largest numbers", () => {
  const size = (value) => ({ null: 100, ".": 100, ".a": 101, ".b": 102 })[value] ?? value;
  const signs = {
    "==": (d) => d === 0,
    "!=": (d) => d !== 0,
    "<": (d) => d < 0,
    "<=": (d) => d <= 0,
    ">": (d) => d > 0,
    ">=": (d) => d >= 0,
  };
  const [cell, side] = [fc.constantFrom(1, 2, 3, null), fc.constantFrom("b", 2, ".", ".a")];
  fc.assert(
    fc.property(
      fc.oneof(cell, fc.constantFrom(".a", ".b")),
      cell,
      side,
      fc.constantFrom(...Object.keys(signs)),
      fc.boolean(),
      (a, b, other, sign, swap) => {
        // Two columns are compared as if their missing values were all one.
        fc.pre(!(other === "b" && b === null && typeof a === "string"));
        const { condition } = parse(`recode x (1=2) if ${swap ? `${other} ${sign} a` : `a ${sign} ${other}`}`).where;
        const difference = size(a) - size(other === "b" ? b : other);
        expect(compileCondition(condition)(batchOf([a], [b]))).toEqual([signs[sign](swap ? -difference : difference)]);
      },
    ),
    { seed: 1, numRuns: 800 },
  );
});

test.each([
  ["a > 2", [2]],
  ["a != 1", [2]],
  ["a > 2 & a < .", []],
  ["inrange(a, 2, 9) | inlist(a, 1, .)", []],
  ["a", [2]],
])("our own reading of if %s differs in the rows %j", (clause, rows) => {
  expect(rowsPickedDifferently(parse(`recode x (1=2) if ${clause}`).where, batchOf([1, 5, null]))).toEqual(rows);
});

test("mistakes in commands", () => {
  const texts = [
    "recode x (1=2) /// more\n",
    "recode x (1=2) if c > 1",
    "recode x (1=2) if !a > 1",
    "recode x (1=2) if a > 1 in 1/5",
    "recode x (1=2), gen(y) if a > 1",
    "recode x (1=2) if",
    "RECODE x (1=2) INTO y\nMISSING VALUES y (2).",
    "RECODE x (1=2).\nFREQUENCIES x.",
    "STRING y (A8)\nCOMPUTE x = 1.\nRECODE x (1=2).",
    "VALUE LABELS a 1 'A' /b 1 'B'.",
    "RECODE x (1=2) STRING (3=4).",
    "VALUE LABELS a 1 'A' 2.",
    "label define t 1 Very good 2 Bad",
  ];
  expect(mistakes(texts, parse)).toMatchSnapshot();
});

test("CHAIN gives only advice that can be followed", () => {
  const codebook = [
    ["variable", "code", "label"],
    ["a", 1, "x"],
    ["b", 1, "y"],
  ];
  expect(() => FORMULAS.CHAIN([[1]], codebook)).toThrow(/variables "a" and "b"\. CHAIN has no options, so use RECODE/);
  expect(() => FORMULAS.CHAIN([[1]], [["1:top=0"]])).toThrow(/write '1:top'\.$/);
});

test.each([
  ['1 ~ "a", 2 ~ b', undefined, true],
  ["1 ~ a, 2 ~ b", undefined, false],
  ["1='a'; 2=b", undefined, false],
  ['lowest:3 ~ "a", .default = x', undefined, false],
  ["18,5:24,9=1", [20.1], true],
  [">-2,5=1", ["0,3"], true],
  ["(1,5/7=1)", [2.2], true],
  ["1,5=0", [1.5], true],
  ["1,5=0; c(1,2:4)=1; 7=1,8:9=2", [2.5], false],
  ["<2, 5=0", [2.5], false],
])("CHECK doubts how %s was read, with %j: %s", (text, values, doubts) => {
  const problems = check(parseRules(text), { values }).map(({ problem }) => problem);
  expect(problems.includes(values ? "decimal-comma" : "bare-word")).toBe(doubts);
});

test.each([`a > ""`, `"m" <= a`])("Stata's if %s, which sorts text, is refused", (condition) =>
  expect(() => parse(`recode x (1=2) if ${condition}`)).toThrow("text cannot be compared"),
);
