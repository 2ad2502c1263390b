import fc from "fast-check";
import { fullAddress, parseAddress } from "../../src/excel/address";
import { isDateFormat, showDate } from "../../src/excel/formats";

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
