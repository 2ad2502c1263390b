// Usage: node scripts/screenshot-pane.mjs DATA_FILE OUT.png [ADDRESS [CONTROL ...]] [--dark] [--height PIXELS]
// Takes a screenshot of the built pane at 320 px, with ADDRESS selected, after clicking each named button, tab or
// option. A CONTROL such as "Rules=1=2" fills in the box of that name.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { loadSource } from "../bench/support/source.mjs";

const { readFile } = loadSource("files");
const { launchBrowser, openContext } = loadSource("../test/browser/support/browser");
const { ORIGIN, PlainExcel } = loadSource("../test/browser/support/plain-excel");

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { dark: { type: "boolean" }, height: { type: "string", default: "720" } },
});
const [file, path, selected = "A:A", ...controls] = positionals;
const { sheets } = await readFile(readFileSync(file), basename(file));

const browser = await launchBrowser();
try {
  const { context, problems } = await openContext(browser, ORIGIN, {
    viewport: { width: 320, height: Number(values.height) },
    colorScheme: values.dark ? "dark" : "light",
  });
  const excel = new PlainExcel();
  await excel.start(context);
  await excel.open({ sheets, selected });
  const { page } = excel;
  for (const control of controls) {
    const [name, text] = control.split(/=(.*)/s);
    const withRole = (role) => page.getByRole(role, { name });
    if (text !== undefined) await withRole("textbox").or(withRole("combobox")).first().fill(text);
    else await withRole("button").or(withRole("tab")).or(withRole("radio")).or(withRole("checkbox")).first().click();
  }
  await page.waitForTimeout(2000);
  await page.screenshot({ path });
  console.log([await page.locator("body").innerText(), ...problems].join("\n"));
} finally {
  await browser.close();
}
