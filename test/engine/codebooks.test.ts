import { readDictionary } from "../../src/engine/tables/dictionary";
import { readCodebook } from "../../src/engine/tables/table";
import { lookup } from "../../src/engine";

const CHOICES = [
  ["list name", "name", "label::English (en)", "label::Français (fr)"],
  ["yn", "1", "Yes", "Oui"],
  ["roof", "1", "Tile", "Tuile"],
  ["roof", "tin", "Tin", "Tôle"],
];
const FORM = [
  ["type", "name", "label::English (en)"],
  ["begin group", "house", "House"],
  ["select_multiple roof or_other", "cover", "Roof?"],
  ["end", "end", null],
];
const REDCAP = [
  ["Variable / Field Name", "Form Name", "Field Type", "Field Label", "Choices, Calculations, OR Slider Labels"],
  ["trip", "a", "radio", "Travel", "1, Walk | 2, Bus, tram or train|-9,Refused"],
  ["owns", "a", "yesno", "Owner?", null],
  ["days", "a", "checkbox", "Days", "A, Monday | -1, None"],
  ["bmi", "a", "calc", "BMI", "1, 2"],
];

test("an XLSForm's choices are a codebook, in any of its languages", () => {
  expect(lookup([1, "tin"], CHOICES, { variable: "roof" })).toEqual(["Tile", "Tin"]);
  expect(lookup([1], CHOICES, { variable: "yn", column: "label::Français (fr)" })).toEqual(["Oui"]);
  expect(() => lookup([1], CHOICES)).toThrow(/"yn" and "roof"/);
});

test("a REDCap dictionary is a codebook, both ways, and its own columns can still be looked up", () => {
  expect([...readCodebook(REDCAP).keys()]).toEqual(["trip", "owns", "days", "days___a", "days____1"]);
  expect(lookup([2, -9], REDCAP, { variable: "trip" })).toEqual(["Bus, tram or train", "Refused"]);
  expect(lookup(["no"], REDCAP, { variable: "owns", key: "label" })).toEqual([0]);
  expect(lookup(["bmi"], REDCAP, { column: "Field Label" })).toEqual(["BMI"]);
});

test("a dictionary gives each question its wording and choices", () => {
  const roofs = [
    { code: 1, label: "Tile" },
    { code: "tin", label: "Tin" },
  ];
  expect(readDictionary([FORM, CHOICES, []])).toEqual([
    { name: "cover", wording: "Roof?", type: "select_multiple", multiple: true, choices: roofs },
    { name: "end", wording: "", type: "end", multiple: false, choices: [] },
  ]);
  expect(readDictionary([REDCAP])[2]).toMatchObject({ name: "days", wording: "Days", multiple: true });
  const codebook = [
    ["variable", "code", "label", "question"],
    ["age", null, null, "How old?"],
  ];
  expect(readDictionary([codebook])).toMatchObject([{ name: "age", wording: "How old?", choices: [] }]);
  expect(readDictionary([[["a", "b"]]])).toEqual([]);
});

test("the ISCO table's name says how to get it", () => {
  expect(() => lookup([1], "ISCO88_isco08")).toThrow(/import/);
});
