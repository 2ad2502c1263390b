import fc from "fast-check";
import { fullAddress, parseAddress } from "../../src/excel/address";
import { isDateFormat, showDate } from "../../src/excel/formats";
import { guessHeader } from "../../src/excel/read/header";

test("a printed address parses back", () => {
  const size = fc.integer({ min: 1, max: 300 });
  const area = fc.record({ row: fc.nat(1_000_000), column: fc.nat(16_000), rows: size, columns: size });
  const sheetName = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom("Q1", "R1C1", "It's", "Données"));
  fc.assert(
    fc.property(sheetName, area, (sheetName, area) => {
      expect(parseAddress(fullAddress(sheetName, area))).toEqual({ sheetName, area });
    }),
    { seed: 1 },
  );
});

test.each(["=18", "=Codes", "=#REF!", "=Sheet1!#REF!", "=OFFSET(A1,0,0)", "=A1,B2", "=A1+Sheet1!B2", "=ZZZ1"])(
  "%s is not a plain address",
  (text) => expect(parseAddress(text)).toBeUndefined(),
);

test.each([
  ["text over numbers", [["Age"], [18], [20]], { row: 0, rows: 1 }],
  ["numbers alone", [[18], [20]], null],
  ["an answer that recurs", [["yes"], ["no"], ["yes"]], null],
  [
    "mixed data",
    [
      ["Ann", "f", 23],
      ["Bo", "m", 31],
    ],
    null,
  ],
  [
    "years over amounts",
    [
      ["Town", 2020, 2021],
      ["Ely", 5, 6],
    ],
    { row: 0, rows: 1 },
  ],
  [
    "an unnamed first column",
    [
      [null, "Pet", "Town"],
      ["a", "cat", "Ely"],
      ["b", "dog", "Rye"],
    ],
    { row: 0, rows: 1 },
  ],
  [
    "a first row of n/a",
    [
      ["A", "B"],
      ["n/a", "n/a"],
      [1, 2],
    ],
    { row: 0, rows: 1 },
  ],
  [
    "names, then questions",
    [
      ["Q1", "Q2"],
      ["Age?", "Pets?"],
      [18, 2],
    ],
    { row: 0, rows: 2 },
  ],
  [
    "tick boxes",
    [
      ["Fan?", "Seen?", null],
      ["Response", "I", "II"],
      ["Yes", "I", null],
      ["No", null, "II"],
    ],
    { row: 0, rows: 2 },
  ],
  ["Qualtrics", [["Q1"], ["Age?"], ['{"ImportId":"QID1"}'], [18]], { row: 0, rows: 3 }],
])("the header guess for %s", (_, rows, expected) => expect(guessHeader(rows)).toEqual(expected));

test("date formats are told from others that hold the same letters", () => {
  const dates = ["m/d/yyyy", "[$-409]d-mmm;@", "h:mm", "[h]:mm:ss"];
  const others = ["General", "0%", '0 "days"', "[Red]0.00", "0.0E+00", "#,##0\\ \\m", "[$CHF] 0", "@"];
  expect([...dates, ...others].filter(isDateFormat)).toEqual(dates);
});

test.each([
  [43831, "2020-01-01"],
  [43831.5, "2020-01-01 12:00"],
  [0.25 + 1 / 86_400, "06:00:01"],
  [1, "1900-01-01"],
  [61, "1900-03-01"],
  [-99, "-99"],
])("the date %d shows as %s", (serial, text) => expect(showDate(serial)).toBe(text));
