import { readData } from "../../../src/files";
import { SAMPLE } from "../../../src/playground/sample";
import { eventually } from "../support";
import { usePane } from "./support";

describe.each(["light", "dark"])("in the %s theme", (colorScheme) => {
  const { app, pane } = usePane({ colorScheme });

  test("two clicks code the sample, every view is accessible, and Undo removes both sheets", async () => {
    await app.open(SAMPLE);
    await pane.select("A:Q", /^17 columns/);
    await pane.shows("Is this a survey?");
    await pane.isAccessible();
    await pane.press("Code the whole survey");
    await pane.shows('not clear where to put "I use the machine"');
    await pane.isAccessible();
    await pane.role("button", "Add a score").first().click();
    await pane.shows("looks reversed");
    expect((await app.pane.getByText("looks reversed").boundingBox()).y).toBeLessThan(600);
    await pane.isAccessible();
    await pane.press("Remove the score");

    await pane.press("Apply");
    await pane.shows("Your survey is coded");
    await pane.isAccessible();
    expect(app.sheetNames().slice(3)).toEqual(["Coded", "Codebook"]);
    expect(app.cells("Coded!A2:D2")).toEqual([[11402000, 45719, 3, 5]]);
    await pane.press("Undo");
    await pane.shows("Needs a look");
    expect(app.sheetNames()).toHaveLength(3);
  });
});

describe("a card", () => {
  const { app, pane } = usePane();
  const PETS = [["pet"], ["cat"], ["dog"], ["fish"], ["cat"], ["dog"], ["fish"]];

  async function openCard() {
    await pane.open(PETS);
    await pane.press("Code the whole survey");
    await pane.press("pet Categories");
  }

  test("is renamed, and ordered by dragging and with the keyboard", async () => {
    await openCard();
    await pane.role("textbox", "Name").fill("my pet");
    await pane.shows("use only the letters");
    await pane.role("textbox", "Name").fill("animal");
    await pane.role("combobox", "Kind").focus();
    await pane.role("combobox", "Kind").selectOption("Scale");
    const rows = pane.role("list", "Answers").getByRole("listitem");
    await rows.nth(2).dragTo(rows.nth(0), { sourcePosition: { x: 8, y: 8 } });
    await pane.role("button", "Move fish down").focus();
    await app.page.keyboard.press("Enter");
    await app.page.keyboard.press("Enter");
    await pane.role("button", "Move dog up").press("Enter");
    await app.page.keyboard.press("Escape");
    await pane.role("button", "animal Scale").and(app.pane.locator(":focus")).waitFor();
    await pane.press("Apply");
    await pane.shows("Your survey is coded");
    expect(app.column("Coded!A1:A4")).toEqual(["animal", 2, 1, 3]);
  });

  test("reaches the SPSS file with its labels, beside dates", async () => {
    await app.open(SAMPLE);
    await pane.press("Code the whole survey");
    await pane.role("switch", "Keep non-answers as negative codes").check();
    await pane.press("Apply");
    const { name, bytes } = await app.download(() => pane.press(/^Save as an SPSS file/));
    const [data, book] = (await readData(bytes, name)).sheets;
    expect(data.rows).toEqual(app.cells("Coded!A1:Q121"));
    expect(data.formats[1][1]).toBe("yyyy-mm-dd");
    expect(book.rows).toContainEqual(["age", expect.any(Number), "Prefer not to say", expect.anything(), true]);
  });

  test("goes to the full editor and comes back with its rules, wherever the selection moves", async () => {
    await openCard();
    await pane.press("Full editor");
    await pane.box("fish").fill("9");
    await pane.box("fish").press("Enter");
    app.select("F9");
    await pane.isAccessible();
    await pane.press("Use in the survey");
    await pane.shows("Your own rules");
    await pane.press("Apply");
    await eventually(() => expect(app.column("Coded!A1:A4")).toEqual(["pet", 1, 2, 9]));
  });
});
