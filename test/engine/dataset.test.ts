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
  ["item numbers over a first row that is the same", "person,1,2,3|Ann,1,2,3|Bo,2,3,1", [0, 1]],
  ["item numbers beside ids", "id,1,2|1,4,3|2,1,1", [0, 1]],
  ["item numbers over words", "1,2|Agree,Disagree|Agree,Agree", [0, 1]],
  ["answers that happen to rise", "Ann,1,2,5|Bo,2,2,1", null],
  ["an unnamed first column", ",Pet,Town|a,cat,Ely|b,dog,Rye", [0, 1]],
  ["an unnamed second column", "Age,|18,call back|20,", [0, 1]],
  ["a title", "Wave 2,,|,,|id,a,b|1,2,3", [2, 1]],
  ["a stray first answer", "Q1|Banana|Agree|Disagree|Strongly agree", [0, 1]],
  ["a first row of n/a", "A,B|n/a,n/a|1,2", [0, 1]],
  ["a first row with words for two numbers", "name,age,kg|Ann,forty,not weighed|Bo,30,70|Cy,31,80", [0, 1]],
  ["a first row under the limit of detection", "lead,zinc,tin,iron|<5,<2,<1,<3|10,12,4,5|7,9,4,4", [0, 1]],
  ["a first row with one word throughout", "a,b,c,d|absent,absent,absent,absent|1,2,3,4|2,2,1,1", [0, 1]],
  ["a long first answer among numbers", "age|old enough to know better|30|41", [0, 1]],
  ["a first row of rare answers", "a,b,c,d|Oslo,eel,tea,red|Ely,cat,gin,tan|Ely,cat,gin,tan", [0, 1]],
  ["an index with no header", ",pet|first,cat|1,dog|2,eel", [0, 1]],
  ["names, then labels", "V1,V2,V3,V4|Age,Income,Height,Weight|31,900,170,60", [0, 2]],
  ["a name, then a question", "Q1|How old are you?|31|70", [0, 2]],
  ["names, then questions", "Q1,Q2|Age?,Pets?|18,2", [0, 2]],
  ["tick boxes", "Fan?,Seen?,|Response,I,II|Yes,I,|No,,II", [0, 2]],
  ["Qualtrics with single quotes", "Q1|Age?|{'ImportId': 'QID1'}|18", [0, 3]],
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

test.each(["a,a,a #2", "a,a ,b"])("no two of the columns %s answer to one name", (header) => {
  const columns = describeColumns(grid(header), 3);
  expect(columns.map((_, index) => findColumns(columns, referenceTo(columns, index)))).toEqual([[0], [1], [2]]);
});

test("headers that differ only in outer spaces are found as typed", () => {
  const columns = describeColumns([["a ", "a", " b"]], 3);
  expect(["a ", "a", "b"].map((name) => findColumns(columns, name))).toEqual([[0], [1], [2]]);
  expect(findColumns(describeColumns([["A", "a "]], 2), "a ")).toEqual([1]);
});

test("an empty header finds the column that has none", () => {
  expect(findColumns(describeColumns([[null, "a"]], 2), "")).toEqual([0]);
});
