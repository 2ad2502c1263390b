import { check } from "../../src/engine/advice/check";
import { likelyMissingCodes } from "../../src/engine/advice/missing-codes";
import { readRules } from "../../src/engine/tables/source";

const problems = (rules, values?, options = {}) =>
  check(() => readRules([[rules]], { options }), { values, options }).map(({ problem }) => problem);

test.each([
  ["<18=1; <65=2; <=90=3; else=4"],
  [">=65=3; >=18=2; lo:hi=1"],
  ["lo:17=1; lo:64=2; 65:hi=3"],
  ["<'g'=1; <'p'=2; else=3"],
  ["'a':'m'=1; starts('m')=1; else=2", ["Abel", "Moss", "Nye"]],
  ["<'n'=1; else=2", ["Moss", "Nye"]],
  ["'$30'=30; lo:99=0; else=1", ["$30", 4, "Refused", "10-20", "120"]],
  ["lo:9=0; else=1", ["2,5", "12,5"], { decimal: "comma" }],
  ["agree5", ["Strongly agree", "AGREE STRONGLY", "agree", "Agree "]],
  ["agree7", ["Agree", "Somewhat agree"]],
  ["yes_no", ["Y", "Yes"]],
  ["NA=0; 'na'=1", ["NA", null]],
  ["1:4=1; >6=9", [1, 2, 3, 4, 7, 8, 9]],
  ["0=0; 1:hi=1", [0, 1, 2, 3, 4, 5, 7, 8]],
])("%s is sound", (...call) => expect(problems(...call)).toEqual([]));

test.each([
  ["overlap", "<18=1; <65=2; >=60=3", undefined],
  ["overlap", "<18=1; 10:30=2", undefined],
  ["overlap", ">=65=3; >=18=2; 10:20=1", undefined],
  ["unreachable", "<65=2; <18=1", undefined],
  ["gap", "'a':'m'=1; else=2", ["Abel", "Moss"]],
  ["number-text", "lo:9=0; else=1", [1, "180 cm"]],
  ["na-text", "NA=0; 'a':'z'=1", ["NA", "b"]],
  ["missing-code", "1:3=0; 4:hi=1", [1, 2, 3, 4, 5, 8]],
])("%s: %s", (problem, rules, values) => expect(problems(rules, values)).toEqual([problem]));

test("values may come as a tally", () => {
  const [finding] = check(readRules([["1=0"]]), { values: [1, 2], counts: [5, 1200] });
  expect(finding.message).toContain("2 (1,200 cells)");
});

test.each([
  [["Agree", "Disagree", -99], [-99]],
  [
    ["Yes", "No", "-99", -1, 98],
    [-99, -1, 98],
  ],
  [["Ten", 8, 9, -99], [-99]],
  [["Refused", 55, 88], []],
  [[-99, null], [-99]],
  [[99, 98], []],
  [
    [1, 2, 7, 9],
    [7, 9],
  ],
  [
    [1, 2, 3, 4, 5, 7, 8, 9, -99],
    [-99, 7, 8, 9],
  ],
  [[1, 2, 3, 4, 5, 7], []],
  [[1, 2, 3, 7, 8, 9, 10], []],
  [[2, 3, 7, 8], []],
  [[0, 1, 2, 3, 4, 5, 6, 9], []],
])("the missing codes among %j are %j", (values, codes) => expect(likelyMissingCodes(values)).toEqual(codes));
