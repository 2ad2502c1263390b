import { readFileSync } from "node:fs";
import { CellError } from "../../src/engine/cells/cell";
import { startExcel } from "../support/excel";
import { asMatrix, DIV, NA } from "./support";

const { functions } = JSON.parse(readFileSync("dist/functions.json", "utf8"));

let excel;
beforeAll(async () => (excel = await startExcel({ scripts: ["dist/functions.js"] })));
afterAll(() => excel.close());

/** Calls the built function through Microsoft's own runtime, with its arguments laid out as functions.json declares. */
function call(id, args, site?) {
  const given = args.map((arg) => (arg === null ? null : asMatrix(arg)));
  const { parameters } = functions.find((declared) => declared.id === id);
  const values = parameters.map(({ repeating }, index) => (repeating ? given.slice(index) : (given[index] ?? null)));
  return excel.host.callFunction(id, values, site);
}

const CALLS = {
  RECODE: [
    [[1, 2, null], "1='a'"],
    ["a", 2, null],
  ],
  LOOKUP: [[["de"], "countries"], ["Germany"]],
  RECODE2INT: [[["b", "a"]], [2, 1]],
  CASES: [
    [[1, 2, 3], [[1, 2]], "low", "other"],
    ["low", "low", "other"],
  ],
  BYPOSITION: [[[2], ["a", "b"]], ["b"]],
  CHAIN: [[[1], "1=2", "2=3"], [3]],
  LEVELS: [
    [[1, 2], "2='b'; 1='a'"],
    ["b", "a"],
  ],
  AUDIT: [
    [[1], "1='a'"],
    [
      ["from", "to", "count", "rule"],
      [1, "a", 1, 1],
    ],
  ],
  CHECK: [["1='a'", [1]], [["ok", expect.any(String)]]],
  RULETABLE: [
    ["1='a'"],
    [
      ["from", "to"],
      [1, "a"],
    ],
  ],
  NOTATE: [[["a"]], ["[1] a"]],
  CASEWHEN: [[["n", 1], "n > 1 ~ 0", 5, "type=text", [["k", 1]]], ["5"]],
  SCORE: [[[[1, 2]], "sum", null, 1, 1, 5], [7]],
  REVERSE: [[[2], 1, 5], [4]],
  BIN: [
    [[17, 18], 18],
    [1, 2],
  ],
  DUMMIES: [
    [["a", "b"]],
    [
      ["a", "b"],
      [1, 0],
      [0, 1],
    ],
  ],
  SAMPLE: [
    [[7], 2, true],
    [7, 7],
  ],
  SEQ: [
    [1, 2],
    [1, 2],
  ],
  SINGLEVALUE: [[["a", null], true], ["a"]],
};

test("every function answers through office.js", async () => {
  expect(Object.keys(CALLS).sort()).toEqual(functions.map(({ id }) => id).sort());
  const cases = Object.entries(CALLS);
  const results = await Promise.all(cases.map(([id, [args]]) => call(id, args)));
  expect(results).toEqual(cases.map(([, [, expected]]) => asMatrix(expected)));
});

test("errors go in and come out cell by cell", async () => {
  const result = await call("RECODE", [[NA, DIV, new CellError("#NAME?"), "x"], "NA=0", null, null, "unmatched=error"]);
  expect(result.flat()).toEqual([
    0,
    expect.objectContaining({ code: "#DIV/0!" }),
    expect.objectContaining({ code: "#VALUE!", message: expect.stringContaining("#NAME?") }),
    expect.objectContaining({ code: "#N/A", message: expect.stringContaining('"x"') }),
  ]);
});

test("a mistake is one #VALUE! that keeps its message", async () => {
  expect(await call("RECODE", [[1, 2], "5:1=0"])).toEqual([[new CellError("#VALUE!", expect.stringContaining("1:5"))]]);
});

test("where Excel sends a blank as 0, the blank is still not 0", async () => {
  excel.grid.fill("A1", [[0], [null], [1]]);
  const sheet = excel.grid.sheets()[0].name;
  const site = { parameterAddresses: [`${sheet}!A1:A3`, ""] };
  const result = await excel.host.callFunction(
    "RECODE",
    [[[0], [0], [1]], [["0='no'; 1='yes'"]], null, null, null, null],
    site,
  );
  expect(result).toEqual([["no"], [null], ["yes"]]);
});

// Last, because a blank that arrives as null tells the add-in that this Excel never sends 0.
test("a skipped default that arrives as a blank is not taken for a blank cell", async () => {
  const withAddress = (address) => call("RECODE", [[5], "1=2", [null]], { parameterAddresses: ["", "", address] });
  expect(await Promise.all([withAddress(""), withAddress("Sheet1!Z9")])).toEqual([[[5]], [[null]]]);
});
