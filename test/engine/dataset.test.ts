import { describeColumns, findHeader } from "../../src/engine/dataset/header";
import { findColumns, referenceTo } from "../../src/engine/dataset/names";

/** Rows as "a,b|c,d". */
const grid = (text) =>
  text.split("|").map((row) => row.split(",").map((cell) => (cell === "" ? null : isNaN(cell) ? cell : +cell)));

test.each([
  ["text over numbers", "Age|18|20", [0, 1]],
  ["numbers alone", "18|20", null],
  ["an answer that recurs", "yes|no|yes", null],
  ["mixed data", "Ann,f,23|Bo,m,31", null],
  ["years over amounts", "Town,2020,2021|Ely,5,6", [0, 1]],
  ["item numbers", "person,1,2,3|Ann,4,5,3|Bo,1,2,2", [0, 1]],
  ["item numbers beside ids", "id,1,2|1,4,3|2,1,1", [0, 1]],
  ["item numbers over words", "1,2|Agree,Disagree|Agree,Agree", [0, 1]],
  ["answers that happen to rise", "Ann,1,2,5|Bo,2,2,1", null],
  ["an unnamed first column", ",Pet,Town|a,cat,Ely|b,dog,Rye", [0, 1]],
  ["an unnamed second column", "Age,|18,call back|20,", [0, 1]],
  ["a title", "Wave 2,,|,,|id,a,b|1,2,3", [2, 1]],
  ["a stray first answer", "Q1|Banana|Agree|Disagree|Strongly agree", [0, 1]],
  ["a first row of n/a", "A,B|n/a,n/a|1,2", [0, 1]],
  ["names, then questions", "Q1,Q2|Age?,Pets?|18,2", [0, 2]],
  ["tick boxes", "Fan?,Seen?,|Response,I,II|Yes,I,|No,,II", [0, 2]],
  ["Qualtrics", 'Q1|Age?|{"ImportId":"QID1"}|18', [0, 3]],
])("the header of %s", (_, text, found) => {
  expect(findHeader(grid(text))).toEqual(found && { row: found[0], rows: found[1] });
});

test("a wanted name finds a header that looks like data, but not a row of data", () => {
  expect(findHeader(grid("yes|no|yes"), ["yes"])).toEqual({ row: 0, rows: 1 });
  expect(findHeader(grid("Made,today,|id,a,b|1,2,3|2,3,4"), ["id"])?.row).not.toBe(2);
  expect(findHeader(grid("id,pet|1,cat|2,dog|3,eel"), ["dog"])).toEqual({ row: 0, rows: 1 });
});

test("every column has a name that finds it alone", () => {
  const columns = describeColumns(grid("Fan?,Seen?,,Liked?,,It’s,#1,a,a,|Response,I,Other,I,Other,,,,,"), 10);
  const names = columns.map((_, index) => referenceTo(columns, index));
  expect(names).toEqual([
    "Fan?",
    "Seen? - I",
    "Seen? - Other",
    "Liked? - I",
    "Liked? - Other",
    "It’s",
    "#1",
    "a #1",
    "a #2",
    "Column J",
  ]);
  expect(names.map((name) => findColumns(columns, name))).toEqual(names.map((_, index) => [index]));
  expect(["IT'S", "Other", "Liked?", "#2"].map((name) => findColumns(columns, name))).toEqual([[5], [2, 4], [3], []]);
});
