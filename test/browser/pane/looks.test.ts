import { eventually } from "../support";
import { usePane } from "./support";

describe.each(["light", "dark"])("at 320 px in the %s theme", (colorScheme) => {
  const { app, pane } = usePane({ colorScheme });

  test("the tabs are accessible and fit", async () => {
    await pane.shows("similar spellings");
    expect(await app.pane.locator(".pane").evaluate((root) => root.style.colorScheme)).toBe(colorScheme);
    await pane.role("checkbox", "Select Bio").check();
    await pane.isAccessible();
    await pane.typeRules("'History'=1; 'Bio'=2; 'Bio'=3; 'Law'=4");
    await app.pane.getByText("Examples to insert").click();
    await app.pane.getByText("More options").click();
    await pane.shows("treat as");
    await pane.isAccessible();
    await pane.typeRules("1:");
    await pane.shows("Show me");
    await pane.isAccessible();
    await pane.tab("Table");
    await pane.role("combobox", "Look values up in").selectOption("Departments");
    await pane.apply();
    await pane.isAccessible();
    app.select("Z90");
    await pane.shows("Select what to recode");
    await pane.isAccessible();
  });

  test("the pages are accessible and fit", async () => {
    const pages = [
      ["A:A", "Department", ["Merge spellings", "Split multi", "Show codes"]],
      ["B:B", "Age", ["Group into", "Blank missing", "Reverse a"]],
      ["C:C", "Staff help", ["Code an answer", "Number the"]],
    ];
    for (const [address, header, starts] of pages) {
      await pane.select(address, header);
      for (const start of starts) {
        await pane.start(start);
        await pane.shows("before anything is written");
        await pane.isAccessible();
        await pane.press("Back");
      }
    }
    await pane.box("Agree").fill("4");
    for (const [door, text] of [
      ["Quick starts", "Merge spellings"],
      ["One by one", "Keep as it is"],
      ["Save and document", "As a named range"],
    ]) {
      await pane.press(door);
      await pane.shows(text);
      await pane.isAccessible();
      await pane.press("Back");
    }
  });
});

describe("the pane", () => {
  const { app, pane } = usePane();

  test("recodes by keyboard alone", async () => {
    await pane.open([["Answer"], ["p"], ["q"]]);
    await pane.role("tab", "Values").focus();
    const tabTo = async (control) => {
      for (let presses = 0; !(await control.evaluate((it) => it === document.activeElement)); presses++) {
        expect(presses).toBeLessThan(12);
        await app.page.keyboard.press("Tab");
      }
    };
    await tabTo(pane.box("p"));
    await app.page.keyboard.type("1\n2");
    await tabTo(pane.role("button", "Apply"));
    await app.page.keyboard.press("Enter");
    await pane.holds("B2:B3", [1, 2]);
    await pane.role("tab", "Values").press("ArrowRight");
    expect(await pane.role("textbox", "Rules").inputValue()).toBe("'p' = 1\n'q' = 2");
  });

  test("shows a failure of its own with a way on, and keeps the rules", async () => {
    await pane.typeRules("Bio=1");
    await pane.shows("will change");
    await app.page.route("**/taskpane/*.js*", (route) => route.abort());
    await pane.press("Save and document");
    await pane.shows("The pane has a problem");
    await app.page.unrouteAll();
    await pane.press("Continue");
    expect(await pane.role("textbox", "Rules").inputValue()).toBe("Bio=1");
  });

  test("offers to restore a write that it died in", async () => {
    await pane.open([["Score"], [1], [2]]);
    await pane.typeRules("1=9");
    // The pane goes silent once the first cell has changed, as if it had been closed.
    await app.page.exposeFunction("hasChanged", () => app.column("Data!A2")[0] === 9);
    await app.page.evaluate(() => {
      const { prototype } = window.OfficeExtension.ClientRequestContext;
      const { sync } = prototype;
      prototype.sync = async function (...given) {
        return (await window.hasChanged()) ? new Promise(() => {}) : sync.apply(this, given);
      };
    });
    await pane.role("radio", "Replace in place").check();
    await pane.press("Apply");
    await pane.holds("A2:A3", [9, 2]);
    await pane.role("button", "Cancel").waitFor();
    await app.page.evaluate(() => location.reload());
    await pane.press("Restore");
    await pane.holds("A2:A3", [1, 2]);
    await eventually(() => expect(app.sheetNames()).toEqual(["Survey", "Tables", "Data"]));
  });
});
