// The formulas that the pane writes, calculated by a real formula engine.
import { paneControls } from "../pane/support";
import { eventually, usePlayground } from "../support";

const app = usePlayground();
const pane = paneControls(app);

test("a formula whose rules use a name follows edits to that name's cell", async () => {
  await pane.open([["Age"], [20], [40], [999]]);
  await app.setCells("C1", [[30]]);
  await app.defineName("Cutoff", "Data!$C$1");
  await pane.typeRules("lo:Cutoff='low'; else='high'");
  await pane.previews(["20 | low | 1", "40 | high | 1", "999 | high | 1"]);
  await pane.apply("Formulas");
  await pane.holds("B2:B4", ["low", "high", "high"]);
  await app.setCells("D1", [[50]]);
  await pane.holds("B2:B4", ["low", "low", "high"]);
});

test("a formula looks values up in a named table, including a row that the pane has added", async () => {
  await pane.select("A:A", "Department");
  await pane.tab("Table");
  await pane.role("combobox", "Look values up in").selectOption("Departments");
  await pane.press('treat as "History"');
  await pane.holds("Tables!A10:B10", ["Histroy", "History"]);
  await pane.apply("Formulas");
  await pane.holds("B12", ["History"]);
});

test("formulas split multi-select answers into columns", async () => {
  await pane.open([["Travel"], ["bus;car"], ["car"], [null], ["bike;bus"]]);
  await pane.start("Split multi-select");
  await pane.press("Use these choices");
  await pane.role("textbox", /^Split into/).fill("bus\ncar");
  await pane.previews(["bus | 2", "car | 2"]);
  await pane.apply("Formulas");
  await pane.holds("B1:C5", ["Travel_bus", "Travel_car", 1, 1, 0, 1, null, null, 1, 0]);
});

test("formulas give the pane's answer column by column, with long rules put in cells", async () => {
  await pane.open(
    [
      ["P", "Q"],
      [1, 10],
      [2, 20],
      [3, null],
    ],
    "A:B",
  );
  await pane.typeRules(`# ${"A long remark. ".repeat(20)}\n\nlo:median(var)='low'\nelse='high'`);
  await app.pane.getByText("More options").click();
  await pane.role("textbox", "Blanks become").fill("none");
  await pane.apply("Formulas");
  await pane.holds("B2:B4", ["low", "low", "high"]);
  await pane.holds("D2:D4", ["low", "high", "none"]);
  expect(await app.formula("B2")).toBe('=RECODER.RECODE(A2:A4,Recoder_rules,,"none")');
  await pane.press("Undo");
  await eventually(async () => expect(await app.sheetNames()).not.toContain("Recoder_rules"));
});

test("rules are saved as a named range and a function, and described on audit and codebook sheets", async () => {
  await pane.open([["Answer"], ["no"], ["yes"], ["yes"]]);
  await pane.typeRules("no=0; yes=1");
  for (const report of ["Add audit", "Add codebook"]) {
    await pane.press("Save and document");
    await pane.press(report);
    await pane.shows("Added the sheet");
  }
  expect(await app.cells("Audit!A3:E3")).toEqual([["Answer", "yes", 1, 2, 2]]);
  expect(await app.cells("Codebook!A2:C2")).toEqual([["Answer_recoded", 0, "no"]]);

  for (const [kind, name] of [
    ["range", "Codes"],
    ["function", "AsCode"],
  ]) {
    await pane.press("Save and document");
    await pane.role("textbox", `Name of the ${kind}`).fill(name);
    await pane.press(`Save ${kind}`);
    await pane.shows(/^Saved/);
  }
  await app.setCells("Data!C2", [["=RECODER.RECODE(A2:A4, Codes)", "=AsCode(A2:A4)"]]);
  await pane.holds("Data!C2:D4", [0, 0, 1, 1, 1, 1]);
});

test("No add-in writes Excel's own formulas, with a lookup sheet for a big table", async () => {
  await pane.open([["Your answer"], ["yes"], [" YES "], [null], ["no"], ["maybe"]]);
  await pane.typeRules("'yes'=1; 'no'=0");
  await pane.apply("No add-in");
  await eventually(async () =>
    expect(await app.column("B1:B6")).toEqual(["Your answer_recoded", 1, 1, null, 0, "maybe"]),
  );
  expect(await app.formula("B3")).toMatch(/^=IF\(TRIM\(A3\)=/);
  expect(await app.formula("B3")).not.toContain("RECODER");
  await pane.press("Undo");
  await pane.shows("Undone");

  const many = Array.from({ length: 300 }, (_, index) => `'key ${index}'=${index}`);
  await pane.typeRules([...many, "'maybe'=777"].join("\n"));
  await pane.apply("No add-in");
  await pane.shows("need the new sheet Recoder lookup");
  expect(await app.formula("B6")).toContain("'Recoder lookup'!$A$2:");
  await eventually(async () => expect(await app.column("B5:B6")).toEqual(["no", 777]));
  await pane.press("Undo");
  await eventually(async () => expect(await app.sheetNames()).not.toContain("Recoder lookup"));
});
