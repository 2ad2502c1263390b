// Formulas that read several columns, calculated by a real formula engine.
import { paneControls } from "../pane/support";
import { usePlayground } from "../support";

const app = usePlayground();
const pane = paneControls(app);

const HEADER = ["Q1", "Note", "Q2"];
const ROWS = [
  [1, "a", 5],
  [null, "b", 2],
  [4, "c", null],
  [3, "d", 4],
];

async function onlyWhere(condition) {
  await pane.press("Only where…");
  await pane.role("textbox", "Condition").fill(condition);
}

test("formulas keep blanks, follow the data, and work under two header rows", async () => {
  await pane.open([HEADER, ["How happy are you?", "Your notes", "How sad are you?"], ...ROWS]);
  await pane.role("combobox", "Header row").selectOption("Header: rows 1–2");
  await app.select("A:A", "C:C");
  await pane.press("Scale score");
  await onlyWhere("Q1 < max(Q1) or missing(Q1)");
  await pane.apply("Formulas");
  await pane.holds("D3:D6", [3, 2, null, 3.5]);
  await app.setCells("A6", [[5]]);
  await pane.holds("D3:D6", [3, 2, 4, null]);
});

// A selection with a gap gets a formula in each row, as a Table does.
test.each([
  ["Formulas", /^=IF\(RECODER.CASEWHEN\(CHOOSE/],
  ["No add-in", /^=(?!.*RECODER)/s],
])("%s in each row give the previewed results", async (mode, formula) => {
  await pane.open([HEADER, ...ROWS, [2, "e", 2]]);
  await app.select("C2:C4", "C6:C6");
  await pane.shows("4 rows in");
  await pane.typeRules("recode Q2 (2 = 20) (5 = 50) if Q1 > 1");
  await pane.apply(mode);
  await pane.holds("D2:D6", [5, 20, null, null, 20]);
  expect(await app.formula("D2")).toMatch(formula);

  await app.select("A2:B4", "A6:B6");
  await pane.press("Combine columns");
  await pane.typeRules("Q1 > mean(Q1) ~ 'high'; missing(Q1) ~ Note");
  await pane.apply(mode);
  await pane.holds("C2:C6", [null, "b", "high", null, null]);
});
