import { usePane } from "./support";

const SMOKING = [
  ["Smokes", "Age", "Cigarettes"],
  ["No", 17, 99],
  ["Yes", 30, 10],
  ["no ", 45, 0],
  [null, 70, 5],
];

describe("in the light theme", () => {
  const { pane } = usePane();

  test("a follow-up is blanked where the filter says No, with no typing", async () => {
    await pane.open(SMOKING, "C:C");
    await pane.start("Blank some rows");
    await pane.role("combobox", "Column").selectOption("Smokes");
    await pane.role("checkbox", "No").check();
    await pane.shows("2 of 4 rows match. 1 cannot be decided because of blanks");

    await pane.press("Or…");
    await pane.role("combobox", "Column").last().selectOption("Age");
    await pane.role("combobox", "Kind of test").last().selectOption("is between");
    await pane.role("textbox", "From").fill("65");
    await pane.shows("3 of 4 rows match.");
    expect(await pane.role("textbox", "Condition").inputValue()).toBe("Smokes = 'No' or Age >= 65");
    await pane.isAccessible();

    await pane.role("textbox", "Condition").fill("Smokes = 'No' or Age >= 80");
    expect(await pane.role("textbox", "From").inputValue()).toBe("80");
    await pane.apply("Replace in place");
    await pane.holds("C2:C5", [null, 10, null, 5]);
  });

  test("items that are words are coded, checked and scored", async () => {
    const [low, mid, high] = ["Disagree", "Neutral", "Agree"];
    await pane.open([
      ["Q1", "Q2", "Q3"],
      [low, low, high],
      [mid, high, mid],
      [high, high, low],
      [high, null, null],
    ]);
    await pane.select("A:C", "3 columns");
    await pane.press("Scale score");
    await pane.press("Code the answers first");
    await pane.press(/^Use these/);
    await pane.apply();
    await pane.press("Make a scale score from these 3 columns");
    await pane.shows("Q3_recoded looks reversed");
    await pane.isAccessible();
    await pane.role("checkbox", "Reverse Q3_recoded").check();
    await pane.shows("Cronbach's alpha: 0.96");
    await pane.shows("3 of 4 rows get a score. Too few answers: 1.");
    await pane.role("combobox", "Score").selectOption("Sum");
    await pane.apply();
    await pane.holds("G1:G5", ["Score", 3, 7, 9, null]);
  });
});

describe("in the dark theme", () => {
  const { app, pane } = usePane({ colorScheme: "dark" });

  test("columns are combined in boxes and in rules, from the keyboard", async () => {
    await pane.open(SMOKING);
    await pane.select("A:B", "2 columns");
    await pane.press("Combine columns");
    await pane.box("No and 17").focus();
    await app.page.keyboard.type("young\nadult");
    await pane.shows("No rule matches 2 rows.");
    await pane.isAccessible();

    await pane.tab("Rules");
    await pane.role("textbox", "Rules").press("Control+End");
    await app.page.keyboard.type("\nag");
    await app.page.keyboard.press("Tab");
    await app.page.keyboard.type("\n > 60 ~ 'old'");
    await pane.previews([
      "Smokes = 'No' and Age = 17 ~ 'young' | 1",
      "Smokes = 'No' and Age = 45 ~ 'adult' | 1",
      "Age > 60 ~ 'old' | 1",
    ]);
    await pane.isAccessible();
    await pane.apply();
    await pane.holds("C1:C5", ["Combined", "young", null, "adult", "old"]);
  });
});
