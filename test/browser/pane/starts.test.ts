import { usePane } from "./support";

const { app, pane } = usePane();
const column = (...cells) => cells.map((cell) => [cell]);

test("twenty Likert columns are coded in two clicks, an unused point keeping its place", async () => {
  const across = (cell) => Array(20).fill(cell);
  const answers = ["Strongly agree", "Agree", "Neutral", "Strongly disagree", "Don't know"];
  await pane.open([across().map((_, index) => `Q${index + 1}`), ...answers.map(across)], "A:T");
  await pane.press("Code 1 to 5");
  await pane.apply();
  expect(app.column("AN1:AN6")).toEqual(["Q20_recoded", 5, 4, 3, 1, null]);
});

test("integer codes follow the order given by dragging and by the arrows, and can then be labelled", async () => {
  await pane.open(column("Size", "small", "large", "medium", "small"));
  await pane.start("Number the values");
  const level = (name) => app.pane.getByRole("listitem").filter({ hasText: name });
  await level("small").dragTo(level("large"));
  await pane.press("Move medium up");
  await pane.press("Use these codes");
  await pane.tab("Rules");
  await pane.previews(["large | 3 | 1", "medium | 2 | 1", "small | 1 | 2"].toReversed());
  await pane.tab("Values");
  await pane.start("Show codes with labels");
  await pane.press("Use these labels");
  await pane.apply();
  expect(app.column("B1:B3")).toEqual(["Size <chr>", "[1] small", "[3] large"]);
});

test("a missing code is blanked, and stays so when the scale is reversed", async () => {
  await pane.open(column("Item", 1, 2, 4, 99));
  await pane.start("Blank missing codes");
  await pane.press("Make these blank");
  await pane.previews(["1 | 1 | 1", "2 | 2 | 1", "4 | 4 | 1", "99 | (blank) | 1"]);
  await pane.tab("Values");
  await pane.start("Reverse a scale");
  await pane.role("textbox", "Highest point").fill("5");
  await pane.press("Reverse");
  await pane.apply();
  expect(app.column("B2:B5")).toEqual([5, 4, 2, null]);
});

test("bands are cut and named over a histogram", async () => {
  await pane.open(column("Age", 17, 18, 64.5, 65, 999));
  await pane.start("Group into bands");
  await pane.role("img", "Histogram from 17 to 65").waitFor();
  await pane.role("textbox", "A new band starts at").fill("18, 65");
  await pane.role("textbox", "Name of the band Under 18").fill("Minor");
  await pane.press("Use these bands");
  await pane.apply();
  expect(app.column("B2:B6")).toEqual(["Minor", "18 to under 65", "18 to under 65", "65 and over", null]);
});

test("only approved spellings are merged", async () => {
  await pane.open(column("Region", "Northeast", "Northeast", "north east", "Northeastt", "Northwest", "north west"));
  await pane.press("Merge…");
  await pane.press("Tick all but the likely typos");
  await pane.press(/^Merge \d/);
  await pane.apply();
  expect(app.column("B4:B7")).toEqual(["Northeast", "Northeastt", "Northwest", "Northwest"]);
});

test("multi-select answers are split into columns", async () => {
  await pane.open(column("Travel", "bus;car", "car", null, "bike;bus"));
  await pane.start("Split multi-select");
  await pane.press("Use these choices");
  await pane.role("textbox", /^Split into/).fill("bus\ncar");
  await pane.previews(["bus | 2", "car | 2"]);
  await pane.apply();
  await pane.holds("B1:C5", ["Travel_bus", "Travel_car", 1, 1, 0, 1, null, null, 1, 0]);
});

test("the keyboard reaches Apply straight after an offer, and Escape leaves Quick starts", async () => {
  await pane.open(column("Trust", "Strongly agree", "Agree", "Neutral", "Disagree", -99));
  await pane.press("Quick starts");
  await pane.shows("Merge spellings");
  await app.page.keyboard.press("Escape");
  await pane.role("button", "Code 1 to 5").press("Enter");
  await pane.shows("5 of 5 cells will change");
  await app.page.keyboard.press("Enter");
  await pane.holds("B2:B6", [5, 4, 3, 2, null]);
});

test("an answer with no sure place is asked about before any codes are given", async () => {
  await pane.open(column("Trust", "Strongly agree", "Agree", "Purple", "Disagree", "Strongly disagree"));
  await pane.press("Code…");
  expect(await pane.role("button", "Use these codes").isDisabled()).toBe(true);
  await pane.role("combobox", /^Where does "Purple" go/).selectOption("After Disagree");
  await pane.isAccessible();
  await pane.press("Use these codes");
  await pane.apply();
  expect(app.column("B2:B6")).toEqual([5, 4, 3, 2, 1]);
});

test("a decimal separator that is guessed from the values can be corrected", async () => {
  await pane.open([["Price"], ["$1,200"], ["1,5"]]);
  await pane.start("Convert to numbers");
  await pane.role("combobox", /^Decimal separator/).selectOption("point");
  await pane.press("Convert");
  await pane.press("Apply");
  await pane.holds("B2:B3", [1200, "1,5"]);
});

test("amounts are converted to numbers, and rare answers in the next column are grouped with none of its options", async () => {
  await pane.open([
    ["Height", "Pet"],
    ["180 cm", "cat"],
    ["165cm", "cat"],
    ["6 ft", "eel"],
    [170, null],
  ]);
  await pane.press("Convert…");
  await pane.shows("another unit");
  await pane.press("Convert");
  await pane.apply("Replace in place");
  await pane.select("B:B", "Pet");
  await pane.start("Group rare answers");
  await pane.press("Group them");
  await pane.press("Apply");
  await pane.holds("A2:C5", [180, "cat", "cat", 165, "cat", "cat", "6 ft", "eel", "Other", 170, null, null]);
});
