import { eventually } from "../support";
import { usePages } from "./pages-support";

const { app, role, press, shows, select, typeRules, apply, copied, isAccessible } = usePages();

const ANSWERS = [["Your answer"], ["yes"], [" YES "], [null], ["no"], ["maybe"]];
const code = () => app.pane.getByRole("textbox", { name: "Code" }).inputValue();

async function expectCode(language, ...parts) {
  await app.pane.getByLabel("Language").selectOption({ label: language });
  await eventually(async () => {
    const shown = await code();
    for (const part of parts) expect(shown).toContain(part);
  });
}

test("the present rules export with the data's spellings, and copy where the clipboard is blocked", async () => {
  app.newSheet(ANSWERS);
  await select("A:A", "Your answer");
  await typeRules("'yes'=1; 'no'=0; else=NA");
  await press("Save and document", "Export code");
  await expectCode("Excel", "=IF(", "A2", '"yes"');
  await expectCode("R", "df", '"yes"');
  await expectCode("SPSS", "Your_answer_recoded");
  await expectCode("Stata", "Your_answer_recoded");
  await expectCode("pandas", "df[");
  await expectCode("SQL", "CASE", '"Your answer"');
  await app.pane.getByLabel("Dialect").selectOption({ label: "BigQuery" });
  await expectCode("SQL", "`Your answer`");
  await isAccessible();
  expect(await copied("Copy")).toBe(await code());

  await app.page.evaluate(() => void (document.execCommand = () => false));
  await press("Copy");
  await shows("press Ctrl+C");
  const selected = await app.page.evaluate(() => {
    const { value, selectionStart, selectionEnd } = document.activeElement;
    return value.slice(selectionStart, selectionEnd);
  });
  expect(selected).toBe(await code());
});

test("a step and a whole recipe export from the history, and a refusal gives its reason", async () => {
  app.newSheet(ANSWERS);
  await select("A:A", "Your answer");
  await typeRules("'yes'=1; 'no'=0; else=NA");
  await apply();
  await typeRules("'no'='never'");
  await apply();

  await press("History", "Export step 1");
  await expectCode("SQL", "CASE", "'yes'");
  expect(await code()).not.toContain("SELECT");

  await press("Back", "Back");
  await typeRules("'a':'m'='early'");
  await apply("Replace in place");
  await press("History", "Export code");
  await shows("a range of text needs the data");
  await press("Back");
  await app.pane.getByRole("checkbox", { name: "3. " }).uncheck();
  await press("Export code");
  await expectCode("SQL", "SELECT", "Your answer_recoded_2");
  expect((await app.download(() => press("Download"))).name).toBe("recode.sql");
});

test("Whole script reads the workbook, and the language is remembered when the pane restarts", async () => {
  const openExport = async () => {
    await typeRules("Bio=1");
    await press("Save and document", "Export code");
  };
  await openExport();
  await role("combobox", "Language").selectOption("pandas");
  await role("checkbox", "Whole script").check();
  await role("textbox", "Name of the saved workbook").fill("wave 1.xlsx");
  await eventually(async () =>
    expect(await role("textbox", "Code").inputValue()).toMatch(/read_excel\(\s*"wave 1.xlsx"/),
  );
  await app.page.reload();
  await openExport();
  expect(await role("combobox", "Language").inputValue()).toBe("pandas");
});
