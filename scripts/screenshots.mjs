// Usage: npm run build && node scripts/screenshots.mjs. Remakes docs/images from the playground's made-up survey.
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadSource } from "../bench/support/source.mjs";

const { servePlayground } = loadSource("../lib/serve.js");
const { launchBrowser, openContext } = loadSource("../test/browser/support/browser");
const { Playground } = loadSource("../test/browser/support/playground");

const folder = fileURLToPath(new URL("../docs/images/", import.meta.url));
mkdirSync(folder, { recursive: true });

const [server, browser] = await Promise.all([servePlayground(0), launchBrowser()]);
const app = new Playground();
const press = (name) => app.pane.getByRole("button", { name }).click();
const openTab = (name) => app.pane.getByRole("tab", { name }).click();

async function select(address, header) {
  await app.select(address);
  await app.pane.getByRole("heading", { name: header }).waitFor();
}

/** Waits for some text and for animations to end, then takes a screenshot of the pane, or of `subject`. */
async function screenshot(name, text, subject = app.page.locator("iframe")) {
  await app.pane.getByText(text).first().waitFor();
  await app.page.mouse.move(0, 0);
  await app.page.waitForTimeout(1000);
  await subject.screenshot({ path: `${folder}${name}.png`, caret: "hide" });
}

try {
  const { context } = await openContext(browser, server.url, { viewport: { width: 1280, height: 640 } });
  await app.start(context, server.url);

  await select("C:E", "3 columns");
  await screenshot("pane-offer", "Code 1 to 5");
  await press("Code 1 to 5");
  await screenshot("pane-coded", "will change");
  await screenshot("playground", "will change", app.page);

  await press("Start over");
  await select("B:B", "Age");
  await press("Quick starts");
  await press("Group into bands");
  await screenshot("pane-bands", "A new band starts at");
  await press("Back");
  await openTab("Rules");
  await app.pane
    .getByRole("textbox", { name: "Rules" })
    .fill("lo:24 = 'Under 25'\n25:49 = '25 to 49'\n50:hi = '50 and over'");
  await screenshot("pane-rules", "far from the other values");

  await press("Start over");
  await select("A:A", "Department");
  await openTab("Values");
  await press("Merge…");
  await press("Tick all but the likely typos");
  await screenshot("pane-spellings", "typo?");
  await press("Back");
  await openTab("Table");
  await app.pane.getByRole("combobox", { name: "Look values up in" }).selectOption("Departments");
  await screenshot("pane-table", "treat as");
  await openTab("Values");
  await press("One by one");
  await screenshot("pane-keyboard", "Keep as it is");
} finally {
  await browser.close();
  server.close();
}
