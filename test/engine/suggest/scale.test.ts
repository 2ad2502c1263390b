import fc from "fast-check";
import { readFileSync } from "node:fs";
import { CellError } from "../../../src/engine/cells/cell";
import { LANGUAGES } from "../../../src/engine/advice/suggest/scales/words";
import { closestScale, recogniseScale } from "../../../src/engine/advice/suggest/scale";

const list = (text) => text.split("; ");
const labels = (values) => recogniseScale(values)?.points.map((point) => point.label);

const SCALES = [
  "Strongly disagree; Disagree; Neutral; Agree; Strongly agree",
  "Strongly disagree; Disagree; Agree; Strongly agree",
  "Strongly disagree; Disagree; Somewhat disagree; Neither agree nor disagree; Somewhat agree; Agree; Strongly agree",
  "Disagree strongly; Disagree moderately; Disagree a little; Neither; Agree a little; Agree moderately; Agree strongly",
  "Strongly disagree; Tend to disagree; Undecided; Tend to agree; Strongly agree",
  "Disagree; Neutral; Agree",
  "Very dissatisfied; Dissatisfied; Neither satisfied nor dissatisfied; Satisfied; Very satisfied",
  "Extremely dissatisfied; Somewhat dissatisfied; Neutral; Somewhat satisfied; Extremely satisfied",
  "Not at all satisfied; Slightly satisfied; Moderately satisfied; Very satisfied; Extremely satisfied",
  "Very unfavourable; Somewhat unfavourable; Neither (neutral); Somewhat favourable; Very favourable",
  "Very unlikely; Unlikely; Neutral; Likely; Very likely",
  "Not at all likely; Not very likely; Somewhat likely; Very likely",
  "Definitely not; Probably not; Might or might not; Probably yes; Definitely yes",
  "Not important; Slightly important; Moderately important; Important; Very important",
  "Unimportant; Slightly important; Moderately important; Important; Very important",
  "Very unimportant; Unimportant; Neutral; Important; Very important",
  "Very uncomfortable; Uncomfortable; Comfortable; Very comfortable",
  "No, not at all noisy; Yes, somewhat noisy; Yes, very noisy",
  "Not at all difficult; Somewhat difficult; Very difficult",
  "Very difficult; Difficult; Neutral; Easy; Very easy",
  "Strongly oppose; Somewhat oppose; Somewhat favor; Strongly favor",
  "Much worse; Somewhat worse; About the same; Somewhat better; Much better",
  "Never; Rarely; Sometimes; Often; Always",
  "Never; Seldom; Occasionally; Frequently; Almost always",
  "Never; Once a year or less; Once a month or less; A few times per month; A few times per week; Every day",
  "Never; Less than once a month; Monthly; 2-3 times a month; Weekly; Daily; Several times a day",
  "Poor; Fair; Good; Very good; Excellent",
  "Very poor; Poor; Average; Good; Very good",
  "Not at all; Not much; Some; A lot",
  "Low; Medium; High",
  "No; Maybe; Yes",
  "Novice; Intermediate; Advanced; Expert",
  "Less than high school; High school; Some college; Bachelor's degree; Master's degree; PhD",
  "1 - Poor; 2; 3; 4; 5 - Excellent",
  "1 = Strongly agree; 2 = Agree; 3 = Disagree",
  "Under 18; 18-29; 30 to 44; 45–60; > 60",
  "17 or younger; 18-24 years old; 25-64 years old; 65 years or older",
  "$0 - $24,999; $25,000 - $49,999; $50,000 - $99,999; $100,000 - $149,999; $150,000+",
  "Less than £500; £500-1k; £1k-25k; £25-50k; Over £1 million",
  "Less than 6 months; 6 months to 1 year; 1-2 years; More than 2 years",
  "None; 1; 2; 3-5; 6 or more",
  "Once; Twice; Three times; More than five times",
  "0-9%; 10-49%; 50-100%",
  "Below -10; -10 to -1; 0 to 9; 10 and over",
].map(list);

test.each(SCALES.map((scale) => [scale]))("%j is put in order", (scale) => {
  expect(labels([...scale].sort())).toEqual(scale);
});

test("any part of a scale, in any order, is given in the right order or not at all", () => {
  const parts = fc.constantFrom(...SCALES).chain((scale) => fc.tuple(fc.constant(scale), fc.shuffledSubarray(scale)));
  const keepsOrder = ([scale, part]) => {
    const found = recogniseScale(part)?.points.flatMap((point) => point.values) ?? [];
    expect(found).toEqual(scale.filter((answer) => found.includes(answer)));
  };
  fc.assert(fc.property(parts, keepsOrder), { seed: 1, numRuns: 400 });
});

test.each([
  ["Agree; Strongly agree", "Strongly disagree; Disagree; Neither agree nor disagree; Agree; Strongly agree"],
  ["Disagree; Neutral; Agree; Strongly agree", "Strongly disagree; Disagree; Neutral; Agree; Strongly agree"],
  ["Often; Rarely", "Never; Rarely; Sometimes; Often; Always"],
  ["Good; Excellent; Fair", "Poor; Fair; Good; Very good; Excellent"],
  [
    "Very useful; Slightly useful",
    "Not at all useful; Slightly useful; Moderately useful; Very useful; Extremely useful",
  ],
  ["2 - Low; 4 - High", "1; 2 - Low; 3; 4 - High"],
])("the points that %j leaves unused are included", (seen, whole) => {
  expect(labels(list(seen))).toEqual(list(whole));
});

test("spellings of one point stay together, and blanks and errors are ignored", () => {
  const scale = recogniseScale(["Yes", null, "no", " YES", new CellError("#N/A"), "N", " "]);
  expect(scale).toMatchObject({
    firstCode: 0,
    strays: [],
    points: [{ values: ["no", "N"] }, { values: ["Yes", " YES"] }],
  });
});

test("non-answers and strays are set apart", () => {
  const nonAnswers = ["Unfamiliar (N/A)", "Don’t know", "N/A", "Prefer not to say", "Not sure / no opinion", -99];
  const values = [...nonAnswers, "Never", "Rarely", "Often", "Always"];
  expect(recogniseScale(values)).toMatchObject({ name: "Frequency", nonAnswers, strays: [] });
  expect(recogniseScale([...values, "asdf"])).toBeUndefined();
  expect(closestScale([...values, "asdf"])).toMatchObject({ nonAnswers, strays: ["asdf"] });
});

test("a number that continues the bands is one of them", () => {
  expect(labels([50000, "$0 - $24,999", "$25,000 - $49,999"])).toEqual(["$0 - $24,999", "$25,000 - $49,999", "50000"]);
});

test.each([
  ["categories", list("Red; Green; Blue")],
  ["two categories", list("Married; Not married")],
  ["opposite categories", list("Employed; Unemployed")],
  ["plain numbers", [1, 2, 3, "N/A"]],
  ["points whose order is a matter of opinion", list("Never; Occasionally; Sometimes; Always")],
  ["a point that cannot be placed", list("Strongly disagree; Disagree; Vaguely agree; Agree; Strongly agree")],
  ["two scales at once", list("Agree; Disagree; Strongly agree; Satisfied; Dissatisfied; Very satisfied")],
  ["numbers that would merge with codes", ["Never", "Rarely", "Often", "Always", 3]],
  ["answers told apart only by a remark", list("Yes (at work); Yes (at home); No")],
  ["overlapping bands", list("18-30; 25-40; 41-50")],
  ["bands in different units", list("1-5 kg; 6-10 lb")],
  ["times of day", list("9-11am; 1-3pm")],
  ["a band that Excel turned into a date", [46027, "6-10", "11-20"]],
  ["scores", list("1-0; 2-1; 3-4")],
])("there is no scale in %s", (_, values) => {
  expect(recogniseScale(values)).toBeUndefined();
});

/** Made-up sets of answers, one a line. A `~` marks a non-answer. */
const sets = (file) =>
  readFileSync(`${__dirname}/fixtures/${file}`, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(" | "));

test("scales in five languages come out in order, from either end, with their non-answers apart", () => {
  const failed = sets("scales.txt").filter((set) => {
    const points = set.filter((answer) => !answer.startsWith("~"));
    const found = recogniseScale(set.map((answer) => answer.replace(/^~/, "")).sort())?.points;
    return ![points, points.toReversed()].some(
      (order) => order.join() === found?.flatMap(({ values }) => values).join(),
    );
  });
  expect(failed).toEqual([]);
});

test("categories, codes, times and free text are given no order", () => {
  expect(sets("not-scales.txt").filter((set) => recogniseScale(set))).toEqual([]);
});

test("every usual scale is read in the order in which it is written", () => {
  const literal = LANGUAGES.flatMap(({ usualScales }) => usualScales.filter((scale) => !/[#~]/.test(scale)));
  expect(literal.map((scale) => labels(scale.split(", ").reverse())?.join(", "))).toEqual(literal);
});

test("answers keep their own numbers, below zero too", () => {
  expect(recogniseScale(["oppose (-1)", "support (1)", "neutral (0)", "9 - No sabe"])).toMatchObject({
    firstCode: -1,
    points: [{ label: "oppose (-1)" }, { label: "neutral (0)" }, { label: "support (1)" }],
    nonAnswers: ["9 - No sabe"],
  });
});

test("an answer that may be the scale's zero or a reason to skip it is a stray", () => {
  expect(closestScale(["Daily", "Weekly", "Monthly", "I do not use a car"]).strays).toEqual(["I do not use a car"]);
  expect(closestScale(["Under 1 year", "1-2 years", "3+ years", "Never"]).strays).toEqual(["Never"]);
});
