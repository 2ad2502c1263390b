import { columnType, typeTag } from "../../../src/engine/advice/suggest/column-type";
import { guessHeaderRows } from "../../../src/engine/dataset/header-rows";
import { invisibleDifferences, revealInvisibles } from "../../../src/engine/advice/suggest/invisibles";
import { guessSeparator } from "../../../src/engine/advice/suggest/separator";
import { CellError } from "../../../src/engine/cells/cell";
import { tally } from "../../../src/engine/cells/tally";

test.each([
  [["TV; Radio", "TV", "Web; Print"], ";"],
  [["TV|Radio", "Radio|Web"], "|"],
  [["TV\nRadio", "Radio"], "\n"],
  [["TV, Radio", "Radio, Web", "TV", "Web"], ","],
  [["Yes, often; No", "No", "Yes, often"], ";"],
  [["1,2", "2,3", 1, "1,2,3"], ","],
  [["1 3", "3 4", "1 4", 2], " "],
  [["Bus/Train", "Train", "Bus"], "/"],
  [["Yes, somewhat", "Yes, very", "No, not at all"], undefined],
  [["Austin, TX", "Dallas, TX", "Austin, MN", "Dallas"], undefined],
  [["Strongly agree", "Agree", "Strongly disagree", "Disagree"], undefined],
  [["1/2/2020", "2/1/2020", "2/2/2020"], undefined],
  [["1,5", "5,1", "1,1", "5"], undefined],
  [["$1,000", "$2,000", "N/A"], undefined],
  [[1.5, null], undefined],
  [[..."abcdefghijklmnop"].concat("a/b"), undefined],
])("the separator in %j is %j", (values, separator) => {
  expect(guessSeparator(tally(values))).toBe(separator);
});

test.each([
  [[1, 2, null, new CellError("#N/A")], {}, "<int>"],
  [[1, 2.5], {}, "<dbl>"],
  [[45000, 45000.5], { isDate: true }, "<date>"],
  [["a", "1"], {}, "<chr>"],
  [[true], {}, "<lgl>"],
  [[1, "a"], {}, "<mixed>"],
  [[null], {}, "<empty>"],
])("a column of %j with %j is %s", (values, format, tag) => {
  expect(typeTag(columnType(values, format))).toBe(tag);
});

describe("header rows", () => {
  const ratings = ["Agree", "Disagree", "Agree", "Strongly agree", "Agree", "Disagree"];
  const pets = ["cat", "dog", "cat", "cat", "dog", "dog"];
  const ages = [23, 41, 35, 29, 52, 60];

  test.each([
    ["text above numbers", [["Age", ...ages]], 1],
    ["numbers alone", [ages], 0],
    ["a name above repeated text", [["Pet", ...pets]], 1],
    ["repeated text alone", [pets], 0],
    ["a point of the scale that is seen only at the top", [["Strongly disagree", ...ratings]], 0],
    ["codes of one shape", [["AB-1", "CD-22", "EF-3"]], 0],
    ["a name above codes", [["Q1", "AB-1", "CD-22", "EF-3"]], 1],
    ["text that is all different", [["Name", "Ann", "Bo", "Cy"]], 1],
    [
      "years above figures",
      [
        ["Town", "Ash", "Elm"],
        [2023, 5, 7],
        [2024, 6, 8],
      ],
      1,
    ],
    ["years alone", [[1990, 1985, 2001]], 0],
    [
      "one odd answer among columns of data",
      [
        ["fish", ...pets],
        [30, ...ages],
      ],
      0,
    ],
    ["a rare first answer", [["Pet", "fish", ...pets]], 1],
    ["a first answer in words", [["Age", "twenty", ...ages]], 1],
    [
      "a first answer that is a non-answer",
      [
        ["Q1", "Don't know", ...ratings],
        ["Q2", "N/A", ...ages],
      ],
      1,
    ],
    ["a first answer that is misspelt", [["Q1", "Agre", ...ratings]], 1],
    [
      "a question above its items",
      [
        ["Do you agree?", "Tea is good", ...ratings],
        [null, "So is jam", ...ratings],
      ],
      2,
    ],
    ["one item of a question", [[null, "So is jam", ...ratings]], 2],
    ["a question above a placeholder", [["Which pet?", "Response", ...pets]], 2],
    ["names above questions", [["Q1", "How old are you, in whole years?", ...ages]], 2],
    ["nothing", [[]], 0],
  ])("are counted in %s", (_, columns, rows) => {
    expect(guessHeaderRows(columns)).toBe(rows);
  });
});

test.each([
  ["New York", [], "New York"],
  [" a  b ", ["starts with a space", "ends with a space", "has two spaces in a row"], "␣a␣␣b␣"],
  ["  ", ["has only spaces"], "␣␣"],
  ["a\u00a0b", ["has a no-break space"], "a⍽b"],
  ["a\u200bb", ["has a zero-width character"], "a◌b"],
  ["a\r\nb\t", ["has a tab", "has a line break"], "a↵b→"],
  ["007", ["number stored as text"], "007"],
  ["TRUE", ["TRUE stored as text"], "TRUE"],
  ["👩\u200d🔬", [], "👩\u200d🔬"],
])("%j is described as %j and shown as %j", (value, descriptions, shown) => {
  expect(invisibleDifferences(value).map((difference) => difference.description)).toEqual(descriptions);
  expect(revealInvisibles(value)).toBe(shown);
});
