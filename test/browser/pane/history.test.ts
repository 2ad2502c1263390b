import { useFolder } from "../../cli/support";
import { eventually } from "../support";
import { usePages } from "./pages-support";

const folder = useFolder();
const { app, role, press, shows, select, typeRules, apply, chooseFile, copied, isAccessible } = usePages();

const steps = () => app.pane.getByRole("list", { name: "Steps" }).locator("> li");
const WAVE_1 = [
  ["Fruit", "Score"],
  ["pear", 1],
  ["apple", 2],
  ["pear", 5],
];
const recipeOf = (...steps) => JSON.stringify({ format: "recoder-recipe", version: 1, steps });
const expectSteps = (...texts) =>
  eventually(async () => expect(await steps().allInnerTexts()).toEqual(texts.map((it) => expect.stringContaining(it))));

test("steps are listed, outlive the pane, and can be undone, reopened, removed and cleared", async () => {
  app.newSheet(WAVE_1);
  await press("History");
  await shows("No steps yet");
  await isAccessible();
  await press("Back");

  await select("B:B", "Score");
  for (const rules of ["1:2='low'", "5='top'", "1=0"]) {
    await typeRules(rules);
    await apply();
  }
  await press("Undo", "History");
  await expectSteps("Score → Score_recoded", "Score → Score_recoded_2");
  await shows("2 of 3 cells changed, 1 unmatched");
  await shows("old values may appear");
  await isAccessible();

  await app.page.evaluate(() => void setTimeout(() => location.reload()));
  await press("History", "Edit step 1");
  expect(await app.pane.getByRole("textbox", { name: "Rules" }).inputValue()).toBe("1:2='low'");

  await press("History", "Remove step 1");
  await expectSteps("1. Score → Score_recoded_2");
  await press("Clear history", "Clear permanently");
  await shows("No steps yet");
  expect(app.cells("B1:D1")).toEqual([["Score", "Score_recoded_2", "Score_recoded"]]);
});

test("a saved recipe replays on the next wave as the command does, and keeps what it learns", async () => {
  app.newSheet(WAVE_1);
  await select("B:B", "Score");
  await typeRules("1:5=6-var");
  await apply("Replace in place");
  await select("A:A", "Fruit");
  await app.pane.getByRole("tab", { name: "Values" }).click();
  await press("Quick starts");
  await app.pane.getByRole("button", { name: "Number the values" }).click();
  await press("Reverse order", "Use these codes");
  await apply();
  await press("History", "Save recipe");
  await isAccessible();
  const saved = await app.download(() => press("Download"));
  expect(await copied("Copy")).toBe(saved.bytes.toString());
  await press("Back", "Clear history", "Clear permanently");

  const wave2 = [
    [" score", "FRUIT"],
    [4, "Apple"],
    [99, "banana"],
    [1, "pear"],
  ];
  app.newSheet(wave2, "Wave 2");
  await press("Open a recipe");
  await isAccessible();
  await chooseFile("Choose a recipe file", saved.name, saved.bytes);
  await shows("2 new values");
  expect(await app.pane.getByLabel("banana becomes").getAttribute("placeholder")).toBe("3");
  await app.pane.getByLabel("99 becomes").fill("(blank)");
  await isAccessible();
  expect(app.cells("A1:C4")).toEqual(wave2.map((row) => [...row, null]));

  await press("Write to the sheet");
  await shows("Replayed on Wave 2");
  await isAccessible();
  const replayed = [
    [" score", "FRUIT", "Fruit_recoded"],
    [2, "Apple", 2],
    [null, "banana", 3],
    [5, "pear", 1],
  ];
  expect(app.cells("A1:C4")).toEqual(replayed);

  await press("Undo");
  await role("button", "Write to the sheet").waitFor();
  expect(app.cells("A1:C4")).toEqual(wave2.map((row) => [...row, null]));
  await press("Write to the sheet", "Save the updated recipe");
  const updated = await app.download(() => press("Download"));
  expect(JSON.parse(updated.bytes).steps.map(({ additions }) => additions)).toEqual([
    [{ from: 99, to: null }],
    [{ from: "banana", to: 3 }],
  ]);

  folder.write("recipe.json", updated.bytes);
  const { stdout } = await folder.apply(wave2.join("\n"), "--recipe", "recipe.json");
  expect(stdout.trimEnd().split(/\r?\n/).slice(1)).toEqual(replayed.slice(1).map(String));

  await press("Back");
  await expectSteps("score, in place", "FRUIT → Fruit_recoded");
  await press("Replay");
  await shows("Already recoded in place on this sheet");
});

test("a pasted recipe shows its missing columns, and a damaged or newer one is refused", async () => {
  app.newSheet(WAVE_1);
  await press("History", "Open a recipe");
  const paste = async (text) => {
    await app.pane.getByLabel("Or paste a recipe").fill(text);
    await press("Open the pasted recipe");
  };
  const columns = ["Age", "Score"].map((header) => ({ header, into: `${header}2` }));
  const recipe = recipeOf({ columns, source: { kind: "text", lines: ["1:5='007'"] } });

  await paste(recipe.slice(0, -5));
  await shows("is not complete JSON");
  await paste(recipe.replace('"version":1', '"version":3'));
  await shows("from a newer Recoder");
  await paste(recipe);
  await shows('"Age" is not on this sheet');

  app.setCells("B2", [[3]]);
  await press("Write to the sheet");
  await shows("after the preview, so nothing was written");
  await press("Write to the sheet");
  await shows("Replayed on Data");
  expect(app.column("C1:C3")).toEqual(["Score2", "007", "007"]);
});
