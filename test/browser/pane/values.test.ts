import { eventually } from "../support";
import { usePane } from "./support";

const { app, pane } = usePane();
const column = (...cells) => cells.map((cell) => [cell]);

test("what is typed beside a value is a rule, and a rule shows beside its value", async () => {
  await pane.open(column("Pet", "cat", "dog ", "5", "cat"));
  await pane.shows("ends with a space");
  await pane.shows("number stored as text");
  await pane.box("cat").fill("Feline");
  await app.pane.locator("datalist option[value=Feline]").waitFor({ state: "attached" });
  await pane.tab("Rules");
  expect(await pane.role("textbox", "Rules").inputValue()).toBe("'cat' = 'Feline'");
  await pane.typeRules("# pets\ncat=1; dog=2");
  await pane.tab("Values");
  expect(await pane.box("dog").inputValue()).toBe("2");
  await pane.box("cat").fill("(blank)");
  await pane.apply();
  expect(app.column("B2:B5")).toEqual([null, 2, 5, null]);
  await pane.tab("Rules");
  expect(await pane.role("textbox", "Rules").inputValue()).toBe("# pets\n'cat' = NA; dog=2");
});

test("a long list draws only what is in view, and can be searched, sorted and grouped", async () => {
  const ids = Array.from({ length: 3000 }, (_, index) => `id ${index}`);
  await pane.open(column("Id", ...ids, "id 2999"));
  await pane.shows("3,000 values");
  const rows = pane.role("list", "Distinct values").getByRole("listitem");
  expect(await rows.count()).toBeLessThan(40);
  expect(await rows.first().innerText()).toContain("id 2999");
  await pane.role("combobox", "Sort").selectOption("In order");
  await pane.box("id 0").waitFor();
  await pane.role("searchbox", "Search").fill("ID 299");
  await pane.shows(/^11 values$/);
  await pane.role("checkbox", "Select all that are listed").check();
  await pane.role("combobox", "Name of the group").fill("late");
  await pane.press("Group");
  await pane.shows("12 of 3,001 cells will change.");
});

test("keyboard mode picks, makes, keeps and skips", async () => {
  await pane.open(column("Job", "nurse", "nurse", "Nurse", "doctor", "pilot", "poet"));
  await pane.press("One by one");
  for (const [value, reply] of [
    ["nurse", "Health"],
    ["doctor", "1"],
    ["pilot", "0"],
    ["poet", ""],
  ]) {
    await pane.shows(new RegExp(`^${value}$`));
    await app.page.keyboard.type(`${reply}\n`);
  }
  await pane.shows("You skipped 1 value.");
  await pane.apply();
  expect(app.column("B2:B7")).toEqual(["Health", "Health", "Health", "Health", "pilot", "poet"]);
});

test("a named table is previewed, fixed with the nearest key, added to at once, and used in formulas", async () => {
  await pane.select("A:A", "Department");
  await pane.tab("Table");
  await pane.role("combobox", "Look values up in").selectOption("Departments");
  await pane.press('treat as "History"');
  await pane.holds("Tables!A10:B10", ["Histroy", "History"]);
  await pane.tab("Rules");
  await eventually(async () =>
    expect(await pane.role("textbox", "Rules").inputValue()).toContain("'Histroy' = 'History'"),
  );
  await pane.tab("Values");
  await pane.press("One by one");
  await pane.shows(/^Psycology$/);
  await app.page.keyboard.type("4\n");
  await pane.holds("Tables!A11:B11", ["Psycology", "Psychology"]);
  await pane.apply("Formulas");
  expect(app.formula("B2")).toBe("=RECODER.RECODE(A2:A25,Departments)");
});

test("a picked codebook is matched by header, and a broken name cannot be chosen", async () => {
  app.newSheet(
    [
      ["variable", "code", "label"],
      ["sex", 1, "Male"],
      ["owns", 1, "Yes"],
    ],
    "Book",
  );
  app.defineName("Gone", "#REF!");
  await pane.open(
    [
      ["sex", "age", "owns"],
      [1, 1, 1],
    ],
    "A:C",
  );
  await pane.tab("Table");
  expect(await app.pane.locator("option", { hasText: "Gone (broken)" }).isDisabled()).toBe(true);
  await pane.press("Pick a range");
  app.select("Book!A2");
  await pane.press("Use this range");
  await pane.shows("Not in the codebook, so skipped: age.");
  await pane.apply("Replace in place");
  expect(app.column("Data!A2:C2")).toEqual(["Male", 1, "Yes"]);
});

test("a built-in table gives the column that is chosen", async () => {
  await pane.open(column("Country", "Deutschland", "FR"));
  await pane.tab("Table");
  await pane.role("combobox", "Look values up in").selectOption("countries");
  await pane.role("combobox", "New values in").selectOption("iso3");
  await pane.previews(["Deutschland | DEU | 1", "FR | FRA | 1"]);
  await pane.apply("Formulas");
  await pane.holds("B2:B3", ["DEU", "FRA"]);
});

test("long values that differ only at the end show their ends", async () => {
  const start = "The service that I received at the front desk was";
  await pane.open(column("Opinion", `${start} good`, `${start} poor`));
  const ending = app.pane.getByText(/^[^T]*poor$/);
  const [box, row] = [await ending.boundingBox(), await ending.locator("../..").boundingBox()];
  expect(box.x + box.width).toBeLessThanOrEqual(row.x + row.width + 1);
  expect(box.y + box.height).toBeLessThanOrEqual(row.y + row.height + 1);
});

test("rows below an empty row can be included, and a correction can update its column", async () => {
  await pane.open(
    [
      ["Score", "Id"],
      [1, 1],
      [null, null],
      [1, 2],
    ],
    "A2",
  );
  await pane.press("Include them");
  await pane.shows("3 rows in");
  await pane.box("1").fill("5");
  await pane.apply();
  await pane.box("1").fill("6");
  await pane.role("checkbox", "Update Score_recoded instead of adding a column").check();
  await pane.apply();
  expect(app.column("B1:C4")).toEqual(["Score_recoded", "Id", 6, 1, null, null, 6, 2]);
});
