import fc from "fast-check";
import { check } from "../../../src/engine/advice/check";
import { CellError } from "../../../src/engine/cells/cell";
import { Mistake } from "../../../src/engine/mistake";
import { parseCases, parseCondition } from "../../../src/engine/notation/cases";
import { parseRules } from "../../../src/engine/notation/parse";
import { printCases } from "../../../src/engine/notation/print-condition";
import { caseWhen, compileCondition } from "../../../src/engine/verbs/case-when";
import { compileRules } from "../../../src/engine/verbs/recode";
import { tableOf } from "./support";

const VALUES = [
  1,
  2,
  2.5,
  9,
  -1e308,
  "a",
  "B",
  "7",
  ".a",
  " ",
  true,
  null,
  new CellError("#N/A"),
  new CellError("#NUM!"),
];
const headers = ["x", "b", "Age (years)"];
const context = { columns: { headers }, variables: new Map([["k", 4]]) };
const batch = { rows: VALUES.length, cells: (column) => (column === 0 ? VALUES : VALUES.toReversed()) };

const CASES = [
  "x >= 2 & ( b = 'a' | missing ( b ) ) ~ 1 [One] ; not x in ( 1 , 5 : 9 , 'a' ) ~ b * 2 \n else ~ NA",
  "between ( [Age (years)] , 1 , k ) or contains ( x , 'a' ) ~ round ( x / mean ( b ) , 1 ) , .default = x",
  "y <- ifelse ( df$x %in% c ( 1 , NA ) , 0 , if_else ( b < as.Date ( '2020-01-31' ) , 1 , 2 , missing = 3 ) )",
];
const STATEMENTS = [
  `y <- car::recode ( x , "lo:2='a';9=k" , as.factor = TRUE , levels = c ( "a" , 1 : 4 ) )`,
  'recode( x , a = "A" , !!! c ( `1` = "\\u00e9" ) , .default = levels ( x ) , .missing = "m" )',
  "df %>% mutate ( y = case_match ( x , c ( 1 , NA ) ~ 0 , seq ( 2 , 9 , by = 7 ) ~ x * 2 , .default = k ) )",
  "recode_values( x , from = list ( 1 : 2 , 9 ) , to = c ( 1 , 2 ) , default = NA )",
  'fct_collapse( x , a = c ( "B" , "7" ) , other_level = "rest" )',
  'rec( x , rec = "1:2=1;else=0" , val.labels = c ( "no" , "yes" ) )',
  'case_when( x < 2 | x == "a" ~ 1 , ! x %in% 2 : 9 ~ x , x > median ( x ) ~ 3 , TRUE ~ NA )',
  'qui recode x ( 1 = 2 ) if b > 1 & ! mi ( x ) | inrange ( x , 1 , . ) , gen ( y ) \n label define t 2 "Two"',
  "STRING y ( A8 ) . \n RECODE x ( 1 = 'a' + 'b' ) INTO y . \n VAR LAB y 'Q' . \n VALUE LABELS y 'ab' 'AB' / b 1 'x' .",
  "1 , Walk | 2 , Bus",
];
const STRAYS = [
  "",
  "",
  "",
  "()",
  "NULL",
  "Inf",
  "1e999",
  "'",
  "`",
  "[",
  "\\",
  "#",
  "///",
  "%%",
  "\ud83d",
  "__proto__",
  "constructor",
];

/** Sound texts, with a few of their tokens replaced by others. */
function mutated(texts) {
  const piece = fc.constantFrom(...STRAYS, ...texts.flatMap((text) => text.split(" ")));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { maxLength: 2 });
  return fc.tuple(fc.constantFrom(...texts), edits).map(([text, changes]) => {
    const tokens = text.split(" ");
    for (const [at, cut, put] of changes) tokens.splice(at % tokens.length, cut, put);
    return tokens.join(" ");
  });
}

/** Every text ends in cells or in a mistake that says where, and both are common. */
function fuzz(texts, run) {
  const outcomes = { accepted: 0, refused: 0 };
  const property = fc.property(mutated(texts), (text) => {
    try {
      const isCell = (cell) =>
        cell === null || cell instanceof CellError || /string|boolean/.test(typeof cell) || Number.isFinite(cell);
      expect(run(text).filter((cell) => !isCell(cell))).toEqual([]);
      outcomes.accepted++;
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      expect(thrown.message).toMatch(/character \d+\): \S|no rules/);
      outcomes.refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 800, unbiased: true });
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(160);
}

test("any cases give cells or a mistake, and give the same once printed", () => {
  fuzz(CASES, (text) => {
    const results = caseWhen(tableOf(headers, batch), text, undefined, context);
    const printed = printCases(parseCases(text, context).rules, headers);
    expect(() => expect(caseWhen(tableOf(headers, batch), printed, undefined, context)).toEqual(results)).not.toThrow();
    return results;
  });
});

test("any pasted statement gives cells or a mistake", () => {
  fuzz(STATEMENTS, (text) => {
    const ruleSet = parseRules(text, context);
    expect(check(ruleSet, { values: VALUES }).filter(({ problem }) => problem === "syntax")).toEqual([]);
    return [
      ...compileRules(ruleSet).recode(VALUES),
      ...(ruleSet.where ? compileCondition(ruleSet.where.condition)(batch) : []),
    ];
  });
});

test("a case_when on one column gives the same in RECODE as in CASEWHEN", () => {
  const constant = fc.constantFrom(-1, 0, 1, 2, 2.5, 9);
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(fc.constantFrom("<", "<=", ">", ">=", "==", "!="), constant)
        .map(([sign, number]) => `x ${sign} ${number}`),
      fc.constantFrom("is.na(x)", "x == 'a'", "x != 'b'", "x %in% c(1:3, 'a')", "x %in% c(NA, 9)", "x == '7'"),
      fc.tuple(tie("condition"), fc.constantFrom("&", "|"), tie("condition")).map((parts) => `(${parts.join(" ")})`),
      tie("condition").map((inner) => `!(${inner})`),
    ),
  }));
  const values = [...VALUES.slice(0, -2), 0, -0.5, 1.5, 3, "2"];
  fc.assert(
    fc.property(
      fc.array(fc.oneof(condition, condition, fc.constant("TRUE")), { maxLength: 3 }),
      condition,
      (rest, first) => {
        const call = `case_when(${[first, ...rest].map((when, index) => `${when} ~ ${index}`)})`;
        const expected = caseWhen(tableOf(["x"], { rows: values.length, cells: () => values }), call, undefined, {});
        expect(compileRules(parseRules(call)).recode(values)).toEqual(expected);
      },
    ),
    { seed: 2, numRuns: 600 },
  );
});

test("long and deep text is read or refused, and never overflows the stack", () => {
  expect(parseCondition(Array(10_000).fill("x = 1").join(" | "), context).condition.parts).toHaveLength(10_000);
  for (const text of ["(".repeat(9999), "!".repeat(9999), "x+".repeat(9999), "x=".repeat(9999), "abs(".repeat(9999)]) {
    expect(() => parseCondition(`${text}1`, context)).toThrow(/more than (64 deep|500 steps)/);
  }
  expect(() => parseRules(`recode(x${" %>% f()".repeat(9999)}, a = 1)`)).toThrow("500 steps");
});
