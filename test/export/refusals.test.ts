import { parseDialect, parseTarget } from "../../src/export";
import { exported, manyRules, recode, refusal } from "./support";

const split = { kind: "split", columns: [{ header: "x" }], separator: ",", choices: ["salt", "salt, pepper"] };
const csv = { name: "data.csv", kind: "csv", skip: 1 };

test.each([
  ["no steps", [], { to: "r" }],
  ["a range of text without the data", recode("'a':'m'=1"), { to: "r" }],
  ["codes without the data", { ...recode(""), kind: "codes" }, { to: "r" }],
  ["a choice that is part of another, without the data", split, { to: "r" }],
  ["a number and a text that would look alike", recode("5=1; '5'=2"), { to: "r" }, { x: [5, "5"] }],
  ["keys that differ by a trailing space", recode("'a'=1; 'a '=2"), { to: "spss" }],
  ["dates and text in one column", recode("date('2020-01-31')=1; unknown=2"), { to: "sql" }],
  ["a statistic over numbers stored as text", recode("NA=mean(var)"), { to: "spss" }, { x: [1, "2"] }],
  ["a median with no table to name", recode("NA=median(var)"), { to: "sql" }],
  ["a step of seq() that depends on the data", recode("seq(1, 9, min(var))=0"), { to: "r" }],
  ["arithmetic that has to be TRUE or FALSE", recode("1:2=var-1", { options: "type=logical" }), { to: "r" }],
  ["sjmisc's rev", recode("rec(x, rec = 'rev')"), { to: "r" }],
  [
    "errors that a later step would take for blanks",
    [recode("else=1/var"), recode("NA=0", { header: "y", into: "z" })],
    { to: "r" },
    { x: [0, 1] },
  ],
  [
    "columns that are equal only once tidied",
    { kind: "derive", into: "y", rules: "a = b ~ 1" },
    { to: "r" },
    { a: ["it's"], b: ["it’s"] },
  ],
  ["a range of text in a condition", recode("1=2", { where: "t in ('a':'m')" }), { to: "r" }],
  ["a null character", recode("1=a", { default: "a\0b" }), { to: "sql" }],
  ["text that is too long", recode(`1='${"é".repeat(20_000)}'`), { to: "spss" }],
  ["missing codes that are no range", recode("1=1", { missingCodes: [1, 3, 5, 7] }), { to: "spss" }, { x: [2] }],
  ["a formula that is too long", recode(manyRules(400, (index) => `contains('w${index}')=${index}`)), { to: "excel" }],
  ["a cell that is not one", recode("1=2"), { to: "excel", cell: "A1)+1" }],
  ["a table that is not one", recode("1=2"), { to: "sql", table: "a..b" }],
  ["a script for Excel", recode("1=2"), { to: "excel", script: csv }],
  ["a script for BigQuery", recode("1=2"), { to: "sql", dialect: "bigquery", script: csv }],
  [
    "a script that SQLite cannot decode",
    recode("1=2"),
    { to: "sql", dialect: "sqlite", script: { ...csv, encoding: "windows-1252" } },
  ],
])("refuses %s", (_, steps, settings, data = undefined) => {
  expect(refusal(() => exported(steps, settings, data))).toMatchSnapshot();
});

test("a refusal among several steps names its step", () => {
  const steps = [recode("1=2"), recode("'a':'m'=1", { header: "town", into: "z" })];
  expect(refusal(() => exported(steps, { to: "r" }))).toMatch(/^Step 2: R sorts text/);
});

test("targets and dialects are read by any usual name, and an unknown one lists the choices", () => {
  const names = [parseTarget("R"), parseTarget("Python"), parseDialect("Spark SQL"), parseDialect("postgres")];
  expect(names).toEqual(["r", "pandas", "spark", "postgresql"]);
  expect([refusal(() => parseTarget("sas")), refusal(() => parseDialect("mysql"))]).toMatchSnapshot();
});
