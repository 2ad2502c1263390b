// Usage: npm run build && node scripts/screenshots.mjs [wholeSurvey | singleColumns | recipe]
// Remakes docs/images from the playground's sample.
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
const press = (name) => app.pane.getByRole("button", { name }).first().click();
const openTab = (name) => app.pane.getByRole("tab", { name }).click();

async function select(address, header) {
  await app.select(address);
  await app.pane.getByRole("heading", { name: header }).waitFor();
}

/** Goes to a sheet, and sets the widths of its first columns. */
async function widen(address, widths) {
  await app.select(address);
  await app.withRange(address, (_, sheet, all) => all.forEach((width, at) => sheet.setColumnWidth(at, width)), widths);
}

async function apply() {
  await app.pane.getByText("will change").waitFor();
  await press("Apply");
  await app.pane.getByText("Select other cells or change the rules").waitFor();
}

/** Waits for some text and for animations to end, then takes a screenshot of the pane, or of `subject`. */
async function screenshot(name, text, subject = app.page.locator("iframe")) {
  await app.pane.getByText(text).first().waitFor();
  await app.page.mouse.move(0, 0);
  await app.page.waitForTimeout(1000);
  await subject.screenshot({ path: `${folder}${name}.png`, caret: "hide" });
}

async function wholeSurvey() {
  await screenshot("survey-raw", "Code 1 to 5", app.page);
  await press("Code the whole survey");
  await screenshot("playground", "Needs a look", app.page);
  await screenshot("survey-review", "Needs a look");
  await press("wait");
  await press("Count I use the machine as no answer");
  await app.pane.getByRole("combobox", { name: "Kind" }).selectOption("Scale");
  await screenshot("survey-card", "Answers in order");
  await press("Add a score");
  await screenshot("survey-score", "looks reversed");
  await app.pane.getByRole("checkbox", { name: "It is too noisy" }).check();
  await press("Apply");
  await app.pane.getByText("Your survey is coded").waitFor();
  await widen("Coded!A1", [112, 92, 96, 126, 156, 146, 166]);
  await screenshot("survey-coded", "Your survey is coded", app.page);
  await widen("Codebook!A1", [160, 48, 136, 370, 64, 64]);
  await screenshot("survey-codebook", "Your survey is coded", app.page);
}

async function singleColumns() {
  await select("Survey!C:E", "3 columns");
  await screenshot("pane-offer", "Code 1 to 5");
  await press("Code 1 to 5");
  await screenshot("pane-coded", "will change");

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
  await screenshot("pane-rules", "If that means no answer");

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
}

async function recipe() {
  await select("Survey!B:B", "Age");
  await openTab("Rules");
  await app.pane.getByRole("textbox", { name: "Rules" }).fill("999 = NA; lo:49 = 'Under 50'; 50:hi = '50 and over'");
  await apply();
  await select("D:F", "3 columns");
  await openTab("Values");
  await press("Code 1 to 5");
  await apply();
  await press("History");
  await screenshot("history", "A recipe of 2 steps");
  const header = ["Age", "Staff help", "Easy to find", "Too noisy"];
  await app.newSheet([header, [30, "Agree", "Unsure", "Neutral"], [64, "Agree a lot", "Agree", "Disagree"]], "Wave 2");
  await press("Replay");
  await screenshot("replay", /new values?/);
}

try {
  const { context } = await openContext(browser, server.url, { viewport: { width: 1280, height: 720 } });
  context.setDefaultTimeout(60_000);
  await app.start(context, server.url);
  for (const takePictures of [wholeSurvey, singleColumns, recipe]) {
    if (process.argv[2] && process.argv[2] !== takePictures.name) continue;
    await app.openSample();
    await takePictures();
  }
} finally {
  await browser.close();
  server.close();
}
