import { eventually } from "../support";
import { usePane } from "./support";

const { app, pane } = usePane();

test("typed rules are previewed, written into a new column with text as text, and undone", async () => {
  await pane.open([
    ["Code", "Next"],
    [1, "a"],
    [2, "b"],
    [3, "c"],
    [1, "d"],
    [4, "e"],
  ]);
  await pane.typeRules("1='007'; 2='=1+1'; 3='3-6'");
  await pane.previews(["1 | 007 | 2", "2 | =1+1 | 1", "3 | 3-6 | 1", "4 | 4 | 1"]);
  await pane.shows("No rule matches 1 value");
  await pane.role("button", "Apply").dblclick();
  await pane.shows("Added Code_recoded.");
  expect(app.column("B1:B6")).toEqual(["Code_recoded", "007", "=1+1", "3-6", "007", 4]);
  expect(app.column("C1:C2")).toEqual(["Next", "a"]);
  await pane.press("Undo");
  await pane.holds("B1:B2", ["Next", "a"]);
});

test("the pane follows the selection, and the header can be changed", async () => {
  app.newSheet([
    ["A", "B", "C"],
    [1, 1, 2],
    [1, 2, 2],
  ]);
  app.select("H9");
  await pane.shows("Select what to recode");
  app.select("A:A", "C:C");
  await pane.shows("2 columns: A, C");
  await pane.typeRules("1=5");
  await pane.previews(["1 | 5 | 2", "2 | 2 | 2"]);
  await pane.select("B2", "B");
  await pane.role("combobox", "Header row").selectOption("No header");
  await pane.previews(["1 | 5 | 1", "2 | 2 | 1", "B | B | 1"]);
  app.setCells("B3", [[1]]);
  await pane.previews(["1 | 5 | 2", "B | B | 1"]);
});

test("a mistake is marked where it stands and blocks Apply; examples, findings and names help", async () => {
  await pane.open([
    ["Age", null, 30],
    [20, null, null],
    [40, null, null],
    [999, null, null],
  ]);
  await pane.typeRules("1=2\n18-24='young'");
  await eventually(async () => expect(await app.pane.locator("mark").textContent()).toBe("18-24"));
  expect(await pane.role("button", "Apply").isDisabled()).toBe(true);

  await pane.press("Start over");
  await app.pane.getByText("Examples to insert").click();
  await pane.press(/^An open range/);
  expect(await pane.role("textbox", "Rules").inputValue()).toBe(">=65 = 'Senior'");
  await pane.shows(/999.*no answer/);

  app.defineName("Cutoff", "Data!$C$1");
  await pane.tab("Values");
  await pane.typeRules("lo:Cutoff='low'; else='high'");
  await pane.previews(["20 | low | 1", "40 | high | 1", "999 | high | 1"]);
});

test("replacing in place leaves formulas alone, and Undo refuses to overwrite a later edit", async () => {
  app.newSheet([["Score"], [1], [null], [2]]);
  app.grid.fill("Data!A3", [[{ value: 1, formula: "=0+1" }]]);
  await pane.select("A:A", "Score");
  await pane.typeRules("1:5=6-var");
  await pane.apply("Replace in place");
  await pane.shows("Skipped 1 formula cell.");
  expect(app.column("A2:A4")).toEqual([5, 1, 4]);
  app.setCells("A4", [[9]]);
  await pane.press("Undo");
  await pane.shows(/A4/);
  expect(app.column("A2:A4")).toEqual([5, 1, 9]);
  await pane.press("Restore the rest");
  await pane.holds("A2:A4", [1, 1, 9]);
});

test("dates show as dates", async () => {
  app.newSheet([["Day"]]);
  app.grid.fill(
    "Data!A2",
    [43861, 43900].map((value) => [{ value, format: "dd/mm/yyyy" }]),
  );
  await pane.select("A:A", "Day");
  await pane.typeRules("lo:date('2020-01-31')=1");
  await pane.previews(["2020-01-31 | 1 | 1", "2020-03-10 | 2020-03-10 | 1"]);
});

test("a large selection is checked in a worker", async () => {
  await pane.open([["Age"], ...Array.from({ length: 21_000 }, (_, row) => [row === 0 ? 999 : 20 + (row % 50)])]);
  const started = app.page.waitForEvent("worker");
  await pane.typeRules("lo:39='young'; 40:hi='old'");
  await started;
  await pane.shows("999 (1 cell)");
});

test("names defined between one Apply and the next are known at once", async () => {
  await pane.open([
    ["A", "B"],
    [1, 1],
    [9, 9],
  ]);
  await pane.typeRules("1=2");
  await pane.apply("Replace in place");
  app.setCells("F1", [[5]]);
  app.defineName("Cutoff", "Data!$F$1");
  await pane.select("B:B", "B");
  await pane.typeRules("lo:Cutoff=Cutoff");
  await pane.apply("Replace in place");
  await pane.holds("B2:B3", [5, 9]);
});

test("the pane names the column where results differ, and warns of recoding in place twice", async () => {
  await pane.open(
    [
      ["A", "B"],
      [1, 1],
      [2, 3],
    ],
    "A:B",
  );
  await pane.typeRules("1=hi; 2:3=1");
  await pane.shows("in B");
  await pane.apply("Replace in place");
  app.select("A:A");
  await pane.press("Use the last rules again");
  await pane.shows("already recoded this column in place");
});

test("the pane says that a spilled formula fills hidden rows, and that a header may be data", async () => {
  await pane.open([["red"], ["green"], ["blue"], ["pink"]]);
  app.grid.sheet("Data").hiddenRows.add(2);
  app.select("A1:A4");
  await pane.typeRules("red=1; green=2");
  await pane.shows('A rule names "red", which is used as the header');
  await pane.shows("hidden or filtered-out rows will be skipped");
  await pane.role("radio", "Formulas").check();
  await pane.shows("hidden or filtered-out rows will be recoded too");
});
