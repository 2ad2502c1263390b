import { clusterSpellings } from "../../src/engine/advice/suggest/clusters";
import { readSource } from "../../src/engine/steps";
import { bandsOf, readCuts, rulesForBands, showCuts, suggestCuts } from "../../src/taskpane/features/starts/bands";
import { annotations } from "../../src/taskpane/features/starts/labels";
import { levelRules, levelsOf, moved, withStrays } from "../../src/taskpane/features/starts/levels";
import { offerFor } from "../../src/taskpane/features/starts/offers";
import { mergeAssignments } from "../../src/taskpane/features/starts/spellings";
import { startText, startValuesOf, startWith } from "../../src/taskpane/features/starts/start-values";
import { readReply } from "../../src/taskpane/features/values/one-by-one";
import { loadDraft } from "../../src/taskpane/store/edit/editing";
import { withAssignment } from "../../src/taskpane/store/edit/rule-text";
import { sortInPieces } from "../../src/taskpane/store/preview/sort";
import { listValues } from "../../src/taskpane/store/preview/value-list";
import { getState } from "../../src/taskpane/store/store";
import { boxText, readBox, showCell } from "../../src/taskpane/ui/cell-text";
import { locale } from "../../src/taskpane/ui/locale";
import { column, dataOf, draftOf, preview, resultsOf } from "./support";
import fc from "fast-check";

describe("the offer", () => {
  test.each([
    ["scale", ["Agree", "Disagree", "Strongly agree", "Neutral"]],
    ["scale", ["Agree", "Disagree", "Strongly agree", "Neutral", -99]],
    ["missing", ["Paris", "Rome", -99]],
    ["numbers", ["$1,200", "$950", "$20"]],
    ["missing", [20, 31, 45, 999]],
    ["missing", [1, 2, 5, "N/A"]],
    [undefined, [1, 2, 5, "Other"]],
    [undefined, ["N/A", "Paris", 3]],
    ["split", ["bus;car", "car", "bike;bus", "bike", "bus;car;bike"]],
    ["spellings", ["New York", "new york", "Boston"]],
    [undefined, [1, 2, 3]],
  ])("is %s for %j", async (kind, values) => expect(offerFor(await dataOf(values))?.kind).toBe(kind));
});

describe("integer codes", () => {
  test("are rules that round, merge spellings and follow the order given", async () => {
    const values = [0.11, 0.12, "b", "B ", "a"];
    const levels = moved(levelsOf((await dataOf(values)).entries, "sorted", 1), 2, 0);
    expect(resultsOf(await preview(startText([], levelRules(levels, 1)), [values]))).toEqual([[2, 2, 1, 1, 3]]);
  });

  test("keep together the spellings that the present rules merge, but start afresh from other codes", async () => {
    const values = ["Bio", "Biolgy", "Biology", "Art"];
    const codesAfter = async (rules) => {
      const present = await preview(rules, [values]);
      const { entries, spelling } = startValuesOf(present.data, present);
      const text = startText([], levelRules(levelsOf(entries, "sorted", undefined, spelling), 1));
      return resultsOf(await preview(text, [values]))[0];
    };
    expect(await codesAfter("Bio, Biolgy = 'Biology'")).toEqual([2, 2, 2, 1]);
    expect(await codesAfter("Bio, Art = 1")).toEqual([2, 3, 4, 1]);
  });

  test("leave out, and keep blank, what the present rules blank by name", async () => {
    const present = await preview("99=NA; else=NA", [[5, 99, null]]);
    const { entries, blanked } = startValuesOf(present.data, present);
    expect(startText(blanked, levelRules(levelsOf(entries, "sorted"), 1))).toBe("99 = NA\n5 = 1");
  });
});

describe("bands", () => {
  test("hold their lower ends", async () => {
    expect(bandsOf((await dataOf([17, 18, 18, "x"])).entries, [18], true, false)).toEqual([
      { label: "Under 18", count: 1 },
      { label: "18 and over", count: 2 },
    ]);
  });

  test.each([
    ["round", 2, ["2021-01-01"]],
    ["round", 5, ["2020-04-01", "2020-07-01", "2020-10-01", "2021-01-01"]],
    ["width", 3, ["2020-06-12", "2020-10-23"]],
  ])("of dates start on plain days (%s, %i)", async (by, bands, days) => {
    const { entries } = await dataOf(column([43861, 44259], { formats: ["d/m/yy", "d/m/yy"] }));
    expect(suggestCuts(entries, { low: 43861, high: 44259 }, by, bands).map((cut) => showCell(cut, true))).toEqual(
      days,
    );
  });

  test("of dates are written as dates, and part at midnight", async () => {
    const text = startText([], rulesForBands([43862], ["early", "late"], true));
    expect(text).toBe("<date('2020-02-01') = 'early'\ndate('2020-02-01'):hi = 'late'");
    expect(resultsOf(await preview(text, [[43861.9, 43862, 43862.5]]))).toEqual([["early", "late", "late"]]);
  });

  test("are cut at typed numbers or dates, but never at a guess", () => {
    expect(readCuts("65; 18; 2020-01-31")).toEqual([18, 65, 43861]);
    expect(() => readCuts("1,000")).toThrow("can be read in two ways");
    expect(() => readCuts("18, old")).toThrow('"old" is not a number');
  });
});

test("merging spellings changes the approved ones and no others", async () => {
  const values = ["Boston", "Boston", "boston", "BOSTON", "Bostno"];
  const clusters = clusterSpellings((await dataOf(values)).entries);
  const text = mergeAssignments(clusters, { approved: new Set(["boston"]), names: new Map() }).reduce(
    (before, answer) =>
      withAssignment(before, readSource({ kind: "text", text: before }, { variables: new Map() }), answer),
    "",
  );
  expect(resultsOf(await preview(text, [values]))).toEqual([["Boston", "Boston", "Boston", "BOSTON", "Bostno"]]);
});

test.each([
  ["labels for codes", "1='Male'", [1, 2], ["[1] Male", "[2]"]],
  ["codes for labels", "'No'=0; 'Yes'=1", ["Yes", "No"], ["[1] Yes", "[0] No"]],
  ["no rules", "", ["b", "a"], ["[2] b", "[1] a"]],
])("annotations work from %s", async (_, rules, values, expected) => {
  const result = await preview(rules, [values]);
  expect(annotations(result.data.entries, result)).toEqual(expected);
});

describe("the list of values", () => {
  async function listed(values, sort, search = "", rules = "") {
    const result = await preview(rules, [values]);
    return (await listValues(result.data, { sort, search, preview: result })).map(({ value }) => value);
  }

  test("shows a scale in its own order", async () => {
    expect(await listed(["Agree", null, "Neutral", "Disagree"], "value")).toEqual([
      "Disagree",
      "Neutral",
      "Agree",
      null,
    ]);
  });

  test("is searched without regard to case, and can put uncoded values first", async () => {
    expect(await listed(["Ab", "Ab", "c", "bb"], "uncoded", "B", "Ab=1")).toEqual(["bb", "Ab"]);
  });

  test("sorts a long list in pieces as it would in one", async () => {
    const items = fc.sample(fc.nat(50), { seed: 1, numRuns: 10_000 }).map((key, index) => ({ key, index }));
    const byKey = (a, b) => a.key - b.key;
    expect(await sortInPieces(items, byKey)).toEqual(items.toSorted(byKey));
  });
});

describe("an answer with no sure place on a scale", () => {
  const values = ["Strongly agree", "Agree", "Disagree", "Strongly disagree", "Purple"];

  test("stops the offer of codes", async () => {
    expect(offerFor(await dataOf(values))).toMatchObject({ kind: "strays", entries: [{ value: "Purple" }] });
  });

  test.each([
    ["after 1", [3, 1, 4, 2]],
    ["with 0", [1, 1, 3, 2]],
    ["keep", ["c", 1, 3, 2]],
  ])("goes where the user says: %s", async (place, codes) => {
    const cells = ["c", "a", "d", "b"];
    const [stray, ...rest] = (await dataOf(cells)).entries;
    const levels = withStrays(levelsOf(rest, "sorted"), new Map([[stray, place]]));
    expect(resultsOf(await preview(startText([], levelRules(levels, 1)), [cells]))).toEqual([codes]);
  });
});

describe("where Excel has a decimal comma", () => {
  beforeAll(() => void (locale.decimal = "comma"));
  afterAll(() => void (locale.decimal = "point"));

  test("cut points are read and shown with it", () => {
    expect(readCuts("18,5; 25")).toEqual([18.5, 25]);
    expect(showCuts([18.5, 25], false)).toBe("18,5; 25");
  });

  test("so is a value in a box, and 1.000 never becomes 1", () => {
    expect([readBox("2,5"), boxText(2.5), boxText("2,5"), readBox("1.000")]).toEqual([2.5, "2,5", "'2,5", "1.000"]);
    expect(readReply("=2,5", "it", [])).toEqual({ kind: "answer", to: 2.5 });
  });
});

test("a quick start drops the type that an earlier one set, and keeps other options", () => {
  loadDraft(draftOf("else=copy", { options: "type=number, unmatched=error" }));
  jest.useFakeTimers();
  startWith([], [{ conditions: [1], output: "low" }], "values");
  jest.useRealTimers();
  expect(getState().draft.options).toBe("unmatched=error");
});
