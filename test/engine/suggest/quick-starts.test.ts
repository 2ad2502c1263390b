import { groupRareAnswers } from "../../../src/engine/advice/suggest/rare-answers";
import { suggestNumbers } from "../../../src/engine/advice/suggest/to-numbers";
import { tally } from "../../../src/engine/cells/tally";
import { parseRules } from "../../../src/engine/notation/parse";
import { printRules } from "../../../src/engine/notation/print";
import { compileRules } from "../../../src/engine/verbs/recode";

/** Through rule text, as the pane applies them. */
function apply(values, { rules, options = {} }) {
  if (rules.length === 0) return values;
  return compileRules(parseRules(printRules({ origin: "equals", rules }), { options }), options).recode(values);
}

describe("Convert to numbers", () => {
  test.each([
    [
      ["$1,200", "$30", 5, null],
      [1200, 30, 5, null],
    ],
    [
      ["180 cm", "175cm", "169", "5 ft", "10-20", "Refused"],
      [180, 175, 169, "5 ft", "10-20", "Refused"],
    ],
    [
      ["1 year", "3 Years", 2],
      [1, 3, 2],
    ],
    [
      ["12%", "5 %", 0.3],
      [0.12, 0.05, 0.3],
    ],
    [
      ["12%", "7%", 30],
      [12, 7, 30],
    ],
    [
      ["$5", "$6", "€7", "$8k"],
      [5, 6, "€7", "$8k"],
    ],
    [
      ["5k", "2 million", "1e3", "5 pm"],
      ["5k", "2 million", "1e3", "5 pm"],
    ],
    [
      [175, 180, "1.8 m"],
      [175, 180, "1.8 m"],
    ],
    [
      ["1.200,50 €", "3,5 €", "1.500 €"],
      [1200.5, 3.5, 1500],
    ],
    [
      ["€1.200", "€30"],
      ["€1.200", 30],
    ],
    [
      ["1.250 kg", "2.5 kg"],
      [1.25, 2.5],
    ],
    [
      ["1,200", "3,400", "1,2"],
      ["1,200", "3,400", 1.2],
    ],
    [
      ["1,200", "2,5", "2.5", "3.5"],
      ["1,200", "2,5", 2.5, 3.5],
    ],
  ])("%j becomes %j", (values, results) => {
    expect(apply(values, suggestNumbers(tally(values)))).toEqual(results);
  });

  test("what is left has a reason", () => {
    const { left, units } = suggestNumbers(tally(["1 kg", "2 kg", "3 lbs", "10–20", "65+", "1.500 kg", "lots", " "]));
    expect(units).toEqual(["kg", "lb"]);
    expect(left.map(({ reason }) => reason)).toEqual([
      "other-unit",
      "range",
      "range",
      "unclear-separator",
      "not-a-number",
    ]);
  });

  test("the user's decimal mark and choices settle doubts", () => {
    const numbers = (values, ...rest) => apply(values, suggestNumbers(tally(values), ...rest));
    expect(numbers(["1.200", "1,200"], "comma")).toEqual([1200, "1,200"]);
    expect(numbers(["1.200 kg", "3 lb"], "point", { decimal: "point", unit: "kg" })).toEqual([1.2, "3 lb"]);
    expect(numbers(["7%"], "point", { percent: "points" })).toEqual([7]);
  });

  test("a clean column ends in an option, which also converts later values", () => {
    expect(apply(["$9,000"], suggestNumbers(tally(["$1,200"])))).toEqual([9000]);
  });
});

test("Group rare answers counts spellings together, and keeps blanks and non-answers", () => {
  const values = ["Bus", "bus ", "Car", "Car", "Horse", "other", "Refused", -99, null];
  const grouped = groupRareAnswers(tally(values));
  expect(grouped.rare.map(({ value }) => value)).toEqual(["Horse", "other"]);
  expect(apply([...values, "Boat"], grouped)).toEqual([
    "Bus",
    "bus ",
    "Car",
    "Car",
    "Other",
    "Other",
    "Refused",
    -99,
    null,
    "Other",
  ]);
  expect(apply([1, 1, 1, 2, 2], groupRareAnswers(tally([1, 1, 1, 2, 2]), 3, 9))).toEqual([1, 1, 1, 9, 9]);
});
