import { amountValue, readAmount } from "../../src/engine/cells/amounts";
import { numberIn } from "../../src/engine/cells/numbers";
import { splitOutsideBrackets } from "../../src/engine/cells/text";
import { tidy, tidyForFingerprint } from "../../src/engine/cells/tidy";
import { readTypedNumbers } from "../../src/engine/cells/typed-numbers";
import { parseRules } from "../../src/engine/notation/parse";
import { bin } from "../../src/engine/verbs/bin";
import { findLevels } from "../../src/engine/verbs/levels";
import { notate } from "../../src/engine/verbs/notate";
import { compileRules } from "../../src/engine/verbs/recode";

const COMMA = { decimal: "comma" };

test("ß and the Turkish i's are ignored like letter case, but not in stored fingerprints", () => {
  const texts = ["Weiß", "STRAẞE", "İZMİR", "hayır", "Ab\u00adsage", "\u00ad5"];
  expect(texts.map(tidy)).toEqual(["weiss", "strasse", "izmir", "hayir", "absage", "\u00ad5"]);
  expect(texts.map(tidyForFingerprint)).toEqual(["weiß", "straße", "i̇zmi̇r", "hayır", "absage", "5"]);
});

test.each([
  ["٢٥", 25],
  ["-۷٫۵", -7.5],
  ["१९", 19],
  ["๐๙", 9],
  ["𑁧𑁨", 12],
  ["١٢٣٤٥٦٧٨٩٠١٢٣٤٥٦", undefined],
  ["\u00ad.5", undefined],
  ["18\u00ad24", undefined],
  ["5\u00ad", 5],
  ["2,5", undefined],
])("the numeral %j is %j", (text, number) => expect(numberIn(text)).toBe(number));

test("with a decimal comma, 2.5 is still a numeral and 2.500 is not", () => {
  const numbers = ["2,5", "2.5", "2.500", "0.125", "1,2,3"].map((text) => numberIn(text, "comma"));
  expect(numbers).toEqual([2.5, 2.5, undefined, 0.125, undefined]);
});

test("decimal=comma reaches arithmetic, conversions, levels and bands", () => {
  const recode = (values, rules, more = {}) => compileRules(parseRules(rules), { ...COMMA, ...more }).recode(values);
  expect(recode(["2,5", "2.500"], "else=var*2").map(String)).toEqual(["5", "#VALUE!"]);
  expect(recode(["2,5", "x"], "x=0")).toEqual([2.5, 0]);
  expect(recode(["1.234,5 €", "2.500", "12,5 %"], "x=0", { type: "number" })).toEqual([1234.5, 2500, 0.125]);
  expect(findLevels(["10,5", "2,5", 2.5], { options: COMMA }).levels).toEqual([2.5, 10.5]);
  expect(bin(["18,4", "18,5"], ["18,5"], undefined, COMMA)).toEqual([1, 2]);
});

test.each([
  ["$1,200.50", 1200.5],
  ["-$5", -5],
  ["$-5", -5],
  ["($1,200)", -1200],
  ["R$ 7", 7],
  ["1\u202f200 €", 1200],
  ["1'200", 1200],
  ["₹12,34,567", 1234567],
  ["1.1%", 0.011],
  ["٥٠٪", 0.5],
])("the amount %j is %j", (text, number) => expect(amountValue(text)).toBe(number));

test.each([
  "2,5",
  "0,123",
  "1,23,4",
  "1 2",
  "1.234,56",
  "10-20",
  "$5%",
  "--5",
  "-$-5",
  "(5)",
  "5 kg",
  "$5k",
  "10²%",
  "\u00ad$5",
])("%j is not read as a plain amount", (text) => expect(amountValue(text)).toBeUndefined());

test("an amount's unit is tidied", () => {
  expect(["180 CM", "12m²", "-3 °C"].map((text) => readAmount(text).unit)).toEqual(["cm", "m2", "°c"]);
});

test.each([
  [["-20 C", "-5 C", "0 C", "3 C"]],
  [["-$2,000", "-$5", "$0.25", "$0.5", "$500", "$2,000"]],
  [["0.25 mg", "0.5 mg", "1.25 mg", "1.5 mg", "10 mg"]],
  [["$500-$999", "$1,000-$1,999", "$10,000+"]],
  [["5-9", "5-10", "18-24", "100-120"]],
  [["A-1", "A-2", "a-10", "B-1"]],
  [["Q1.2", "Q1.10", "Q1.100", "Q2"]],
  [["Dose 0.25", "Dose 0.5"]],
  [["1.1 a", "1.2 a", "1.2.1 a", "1.10 a"]],
  [["2020-01-31", "2020-02-01", "2021-01-01"]],
])("natural order: %j", (levels) => {
  expect(findLevels(levels.toReversed(), { options: { order: "natural" } }).levels).toEqual(levels);
});

describe("typed numbers", () => {
  test.each([
    ["18,5; 25", "comma", [18.5, 25]],
    ["18,5 25", "comma", [18.5, 25]],
    ["18, 25,", "comma", [18, 25]],
    ["1 000,5; 2 000", "comma", [1000.5, 2000]],
    ["1,500", "comma", [1.5]],
    ["18.5", "comma", [18.5]],
    ["18.5, 25", "point", [18.5, 25]],
    ["18,30,65", "point", [18, 30, 65]],
    ["-1 50% $3", "point", [-1, 0.5, 3]],
    [" ", "point", []],
  ])("%j with a decimal %s is %j", (text, decimal, numbers) => {
    expect(readTypedNumbers(text, decimal)).toEqual(numbers);
  });

  test.each([
    ["18,5; 25", "point", /"18,5" is not a number/],
    ["100,200", "point", /two ways/],
    ["100,200,300", "point", /two ways/],
    ["1.500", "comma", /two ways/],
    ["1 000", "comma", /"000" is not/],
    ["18,30,65", "comma", /18,5; 25/],
  ])("%j with a decimal %s is refused", (text, decimal, message) => {
    expect(() => readTypedNumbers(text, decimal)).toThrow(message);
  });

  test("other kinds of item can be allowed", () => {
    expect(readTypedNumbers("ten, 20", "point", (item) => (item === "ten" ? 10 : undefined))).toEqual([10, 20]);
  });
});

test("quantiles that leave a band empty are refused, with a way that works", () => {
  const mostlyZeros = [0, 0, 0, 0, 0, 0, 2, 4, 7, 15];
  expect(() => bin(mostlyZeros, [2], undefined, { by: "quantile" })).toThrow(/empty.*closed=right/);
  expect(bin(mostlyZeros, [2], undefined, { by: "quantile", closed: "right" })).toEqual([1, 1, 1, 1, 1, 1, 2, 2, 2, 2]);
  expect(() => bin([1, 5, 5], [2], undefined, { by: "quantile", closed: "right" })).toThrow(/closed=left/);
  expect(() => bin([1, 2], [5], undefined, { by: "quantile" })).toThrow(/Use 2 bands/);
});

test.each([
  ["Bus, Bike (own, (old, new)), Car [a, b]", ["Bus", "Bike (own, (old, new))", "Car [a, b]"]],
  ["a) Bus, b) Car", ["a) Bus", "b) Car"]],
  ["sad :(, Bike (a, b), Car", ["sad :(", "Bike (a, b)", "Car"]],
])("%j splits outside its brackets", (text, parts) => expect(splitOutsideBrackets(text, ", ")).toEqual(parts));

test("NOTATE follows its options", () => {
  expect(notate(["Q10", "Q2"], undefined, { order: "natural" })).toEqual(["[2] Q10", "[1] Q2"]);
  const labels = [
    ["a", "Tin"],
    ["b", "Tile"],
  ];
  const strict = { match: "exact", unmatched: "error", blank: "na" };
  expect(notate(["a", "A", null], labels, strict).map(String)).toEqual(["[a] Tin", "#N/A", "#N/A"]);
});
