import { CellError } from "../../src/engine/cells/cell";
import { call, DIV, NA } from "./support";

const REF = new CellError("#REF!");
const CODEBOOK = [
  ["variable", "code", "label"],
  ["q1", 1, "Yes"],
  ["q2", 1, "Never"],
];
const TOWNS = [
  ["id", "town"],
  [1, "Oslo"],
];

const show = (arg) => JSON.stringify(arg, (_, cell) => (cell instanceof CellError ? cell.code : cell));
const brief = (text) => (text.length > 100 ? `${text.slice(0, 100)}…` : text);

/** Each call above what it says, for a person to read through. */
async function transcript(calls) {
  const entries = [];
  for (const [name, ...args] of calls) {
    const rows = await call(name, ...args);
    const said =
      name === "CHECK"
        ? rows.map((row) => row.join(": "))
        : rows
            .flat()
            .filter((cell) => cell?.message)
            .map((cell) => `${cell.code} ${cell.message}`);
    if (said.length === 0) throw new Error(`${name}(${args.map(show)}) says nothing.`);
    entries.push([brief(`${name}(${args.map(show).join(", ")})`), ...said.map((line) => `  ${line}`)].join("\n"));
  }
  return entries.join("\n");
}

const recoding = (texts) => texts.map((rules) => ["RECODE", 1, rules]);

test("mistakes in equals and tilde rules", async () => {
  const texts = [
    ...[
      " ; ",
      "1=2; 3",
      "1=2; 3=",
      "1 2=3",
      "0=1=0",
      "a=1 child",
      "1='low; 2=3",
      "1='low; 2='high'",
      "1=(2+3",
      "#N/A=0",
    ],
    ...["1=2\n3:1=0", "hi:5=0", "'c':'a'=0", ">5 & <3=0", ">1 & >2=0", ">1 & 5=0", "'a':5=0", "NA:5=0", "1.5:3 ~ 0"],
    ...["18-24=1", "1=18-24", "2020-01-31=1", "1/3=0", "1=007", ">=1,000='high'", "1=1e999", "1 ~ 2, 3=4", "!=1=0"],
    ...[
      "1:limit=0",
      "COVID-19=1",
      "1='a'+1",
      "1=medain(var)",
      "Other (specify)=9",
      "1=c(1,2)",
      "1=else",
      "var=1",
      "1/0+1=2",
    ],
    ...[
      "mean(rest)=1",
      "1=mean(5)",
      "1=max(var, 5)",
      "1=quantile(var, 25)",
      "1=quantile(var)",
      "1=abs(1, 2)",
      "1=abs(y=2)",
    ],
    ...[
      "date('31/01/2020')=1",
      "seq(1,9,-1)=0",
      "seq(1,1e7)=0",
      "contains('')=1",
      ".ptype=1",
      ".default=1; .default=2",
    ],
    ...['"1=7; 2=6"', "1=2 #note"],
    `1=${"(".repeat(65)}1${")".repeat(65)}`,
    `1=var${"+1".repeat(501)}`,
    "1=2;".repeat(250_001),
  ];
  const withVariables = (rules, variables) => ["RECODE", 1, rules, null, null, null, variables];
  const calls = [
    ...recoding(texts),
    withVariables("lo:cut=0", [["cut", "ten"]]),
    withVariables("code=0", [["code", DIV]]),
  ];
  expect(await transcript(calls)).toMatchSnapshot();
});

test("mistakes in brackets and commands", async () => {
  const texts = [
    ...[
      "(1 2)",
      "(1=2",
      "(1=2 3=4)",
      "(5/1=0)",
      "(18-24=1)",
      "(1st=1)",
      "(Strongly agree=5)",
      "('a' + b=1)",
      "(1=2) 3",
    ],
    ...[
      "recode x (1=2) if wave==1",
      "recode x (1=2) in 1/9, gen(y)",
      "by wave: recode x (1=2)",
      "DO IF a=1.\nRECODE x (1=2).",
    ],
    ...[
      "RECODE a (1=2).\nRECODE b (1=3).",
      "RECODE a (1=2) / b (1=3).",
      "gen y=x\nrecode y (1=2)",
      "recode x (1=2), 3=4",
      "recode x y",
    ],
  ];
  expect(await transcript(recoding(texts))).toMatchSnapshot();
});

test("mistakes in tables", async () => {
  const lookup = (table, ...rest) => ["LOOKUP", 1, table, null, ...rest];
  const calls = [
    ...recoding([
      "Regions",
      "contries",
      [[1, "a", 2]],
      ["1=2", DIV],
      [
        ["from", "to"],
        [null, null],
      ],
      [
        [REF, 1],
        [2, 3],
      ],
    ]),
    ...recoding([
      [
        ["min", "max", "to"],
        [5, 1, "a"],
      ],
      [
        ["min", "max", "to"],
        ["low", 1, "a"],
      ],
      [
        ["from", "to", "label"],
        [0, 17, "a"],
      ],
    ]),
    ...recoding([
      [
        ["when", "then"],
        ["18-24", 1],
      ],
      [
        ["when", "then"],
        [1, "a; b"],
      ],
    ]),
    ...["1=2", 5, CODEBOOK].map((table) => lookup(table)),
    lookup(CODEBOOK, null, null, "variable=q3"),
    lookup(TOWNS, null, null, "variable=q1"),
    lookup([
      ["min", "max", "label"],
      [0, 17, "a"],
    ]),
    lookup(
      [
        ["from", "to", "label"],
        [0, 17, "a"],
        [18, "+", "b"],
      ],
      "label",
    ),
    ...["city", 3, ["id", "town"], [["id", null]]].map((column) => lookup(TOWNS, column)),
    lookup("countries", "capital"),
    lookup("countries", null, "continent"),
    lookup(
      [
        ["a", 1],
        ["a", 2],
      ],
      null,
      null,
      "duplicates=error",
    ),
    ["LOOKUP", [[1, 2]], TOWNS, null, [["id", "town"]]],
    ["RULETABLE", "(nonmissing=1)"],
    ["RULETABLE", "(CONVERT)"],
  ];
  expect(await transcript(calls)).toMatchSnapshot();
});

test("mistakes in arguments and options", async () => {
  const options = [
    "macth=exact",
    "match=fuzzy",
    "exact",
    "variable=",
    "type=text, type=number",
    "type=same",
    "x".repeat(2001),
  ];
  const variables = [
    ["a", "b"],
    [[1, 2]],
    [
      ["a", 1],
      ["A", 2],
    ],
  ];
  const calls = [
    ...options.map((text) => ["RECODE", [1, "a"], "1=2", null, null, text]),
    ...variables.map((range) => ["RECODE", 1, "1=2", null, null, null, range]),
    ["RECODE", [1, 2, 3], "1=2", [1, 2]],
    ["RECODE", 1, ".default=1", 2],
    ...[[1.5], ["two"], [[1, 2]], [DIV], [null, [null]], [null, [DIV]], [null, null, "mode"]].map((rest) => [
      "RECODE2INT",
      1,
      ...rest,
    ]),
    ...[[], [DIV, 1]].map((rest) => ["CASES", 1, ...rest]),
    ...[[], ["1=2", "2="]].map((rest) => ["CHAIN", 1, ...rest]),
    ...[
      [5, 1],
      [[null], 5],
    ].map((ends) => ["REVERSE", 1, ...ends]),
    ...[
      [[null]],
      ["x"],
      [[5, 2]],
      [
        [1, 2],
        ["a", "b"],
      ],
      [[1, 2], null, "by=width"],
      [0, null, "by=width"],
      [4, null, "by=quantile"],
    ].map((rest) => ["BIN", [1, 1, 1, 1, 2], ...rest]),
    ...[[[[1, 2]]], [[...Array(16_385).keys()]], [[...Array(3000).keys()]]].map((args) => ["DUMMIES", ...args]),
    ...[
      [-1],
      [2e6, true],
      [3],
      [1, "maybe"],
      [1, false, [1]],
      [1, false, [1, -1]],
      [1, false, [0, 0]],
      [2, false, [1, 0]],
    ].map((rest) => ["SAMPLE", [1, 2], ...rest]),
    ["SAMPLE", [null], 1],
    ...[
      [3, 0],
      [1, 2.5],
      [1, 1e12],
      [1e17, 1e17],
    ].map((ends) => ["SEQ", ...ends]),
    ...[["fig", "pear"], [1, null], [null]].map((values) => ["SINGLEVALUE", values]),
  ];
  expect(await transcript(calls)).toMatchSnapshot();
});

test("problems with one value", async () => {
  const calls = [
    ["RECODE", "yes", "'Yes'=1; 'YES'=2"],
    ["RECODE", "tram", "bus=1", null, null, "unmatched=error"],
    ["RECODE", "x", "else=var*2"],
    ["RECODE", "1", "lo:mean(var)=0"],
    ["RECODE", [NA], "NA=mean(var)"],
    ["RECODE", "x", "1=2", null, null, "type=number"],
    ["RECODE", 5, "1=2", null, null, "type=logical"],
    ["RECODE", [REF], "1=2"],
    ["RECODE", [{}], "1=2"],
    ["LOOKUP", "Korea", "countries"],
    ["RECODE2INT", "odd", null, ["a", "b"]],
    ["RECODE2INT", [null], null, null, "median"],
  ];
  expect(await transcript(calls)).toMatchSnapshot();
});

test("what CHECK says", async () => {
  const calls = [
    ["1=2"],
    ["1=2", 1],
    ["-1:-9=NA"],
    ["'a':'m'=1; 'k':'z'=2"],
    ["1:5=0; 3=1; else=2; 9=3"],
    ["30:40='a'; 40:50='b'; 45:hi='c'; >60='d'; <0='e'; <10='f'"],
    [
      [
        ["a", 1],
        ["a", 2],
      ],
    ],
    ["'Yes'=1; 'YES'=2", ["yes", "yes", "Yes", "YES"]],
    ["0:17='child'; 18:64='adult'", [5, 17.5, 17.5, 30, 70]],
    ["1='a'; 2='b'; 3='c'", [1, 4, 4, 5, 6, 7, 8, 9]],
    ["RECODE x (1=0) INTO y.", [1, 2]],
    ["yes_no", ["yes", "maybe"]],
    ["1=1; else=0", [1, 2, null, null]],
    ["lo:64=0; 65:hi=1", [31, 45, 70, 999, 999]],
    ["'North'='N'; 'South'='S'", ["N", "S"]],
    ["NA=North America; EU=Europe", ["NA", "EU"]],
    ["'a':'m'=1; else=2", ["Abel", "Moss", "Nye"]],
    ["lo:9=0; else=1", [1, "$30", "12%"]],
    ["lo:9=0; else=1", [1, "2,5"]],
    ["agree5", ["Agree", "Somewhat agree"]],
  ];
  expect(await transcript(calls.map((args) => ["CHECK", ...args]))).toMatchSnapshot();
});
