// The pane's budgets, on 100,000 rows: a keystroke, then a preview and Apply of five columns. Then a whole survey,
// and the first load.
/* global window, document, requestAnimationFrame, addEventListener */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { median, report } from "./support/measure.mjs";
import { startBrowser } from "./support/pane-page.mjs";

const ROWS = 100_000;
const SCALE = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"];

/** Each kind of data has rules whose last output is being typed, and which match the first cell. */
const KINDS = {
  "5 answers": { cell: (n) => SCALE[n % 5], rules: "Agree=4; Neutral=3; Strongly disagree=" },
  "distinct numbers": { cell: (n) => ((n * 7919) % 1_000_003) / 1000, rules: "500:hi=2; <500=" },
  "distinct texts": { cell: (n) => `Answer ${(n * 7919) % 1_000_003}`, rules: "ends('7')=2; 'answer 0'=" },
};

function sheet(cell, columns) {
  const row = (make) => Array.from({ length: columns }, (_, column) => make(column));
  const body = Array.from({ length: ROWS }, (_, n) => row((column) => cell(n + column * ROWS)));
  return [row((column) => `Q${column + 1}`), ...body];
}

async function typeRules(page, text) {
  await page.getByRole("tab", { name: "Rules" }).click();
  await page.getByRole("textbox", { name: "Rules" }).fill(text);
  await page.getByRole("table", { name: "Preview" }).waitFor();
  await page.getByText("will change").waitFor();
}

/** From the key's event until the frame that shows its result in the preview's rows. The totals may come later. */
async function timeKeystroke(page, key, shown) {
  await page.evaluate((text) => {
    window.timed = new Promise((resolve) => {
      const watch = ({ timeStamp }) => {
        const check = () =>
          document.querySelector("tbody td:nth-child(2)")?.textContent === text
            ? setTimeout(() => resolve(performance.now() - timeStamp))
            : requestAnimationFrame(check);
        requestAnimationFrame(check);
      };
      addEventListener("keydown", watch, { once: true });
    });
  }, shown);
  await page.keyboard.press(key);
  return page.evaluate(() => window.timed);
}

/** Every ten columns are a grid of four, three tick boxes, a number, yes or no, and free text. */
function surveySheet(rows, columns) {
  const cell = (n, column) => {
    const [mixed, kind] = [Math.imul(n + 1, column * 7919 + 104_729) >>> 7, column % 10];
    if (kind < 4) return SCALE[mixed % 5];
    if (kind < 7) return mixed % 3 === 0 ? `Choice ${kind}` : null;
    return kind === 7 ? mixed % 80 : kind === 8 ? ["No", "Yes"][mixed % 2] : mixed % 4 ? null : `A comment, ${mixed}`;
  };
  const header = (column) => `Q${Math.floor(column / 10)}${"aaaabbbcde"[column % 10]}_${(column % 10) + 1}`;
  const row = (make) => Array.from({ length: columns }, (_, column) => make(column));
  return [row(header), ...Array.from({ length: rows }, (_, n) => row((column) => cell(n, column)))];
}

async function codeSurvey() {
  const { page, grid, traffic } = await openPane(surveySheet(10_000, 500), "SZ1");
  const press = (name) => page.getByRole("button", { name }).first().click();
  const stages = {
    review: () => press("Code the whole survey").then(() => page.getByText("Writes 500 variables").waitFor()),
    "an edit": () => press(/Scale$/).then(() => press("Reverse order")),
    Apply: () => press("Apply").then(() => page.getByText("Your survey is coded").waitFor()),
    ".sav": () => Promise.all([page.waitForEvent("download"), press("Save as an SPSS file")]),
  };
  page.setDefaultTimeout(900_000);
  for (const [stage, work] of Object.entries(stages)) {
    const [started, syncsBefore] = [performance.now(), traffic.syncs];
    const longest = await longestTask(page, work);
    const cost = `${((performance.now() - started) / 1000).toFixed(0)} s, ${traffic.syncs - syncsBefore} syncs`;
    report(`survey of 500 x 10,000, ${stage}`, `${cost}, ${longest.toFixed(0)} ms (target 200 ms)`, longest <= 200);
  }
  assert.equal(typeof grid.values("Coded!A10001")[0][0], "number", "The last row was not coded.");
  await page.close();
}

const { openPane, longestTask, close } = await startBrowser();
try {
  for (const [kind, { cell, rules }] of Object.entries(KINDS)) {
    const { page, grid, traffic } = await openPane(sheet(cell, 1));
    grid.choose("A:A");
    await typeRules(page, `${rules}1`);
    const times = [];
    const syncsBefore = traffic.syncs;
    for (let digits = 2; digits <= 10; digits++) times.push(await timeKeystroke(page, "1", "1".repeat(digits)));
    const [time, reads] = [median(times), traffic.syncs - syncsBefore];
    report(`keystroke, ${kind}`, `${time.toFixed(0)} ms, ${reads} reads (target 100 ms, 0)`, time < 100 && !reads);
    await page.close();
  }

  for (const [kind, { cell, rules }] of Object.entries(KINDS)) {
    const { page, grid, traffic, settled } = await openPane(sheet(cell, 5));
    const syncsBefore = traffic.syncs;
    const longest = await longestTask(page, async () => {
      grid.choose("A:E");
      await page.getByRole("list", { name: "Distinct values" }).waitFor();
      await typeRules(page, `${rules}1`);
      await page.locator('[role=tabpanel][aria-busy="false"]').waitFor();
      await page.getByRole("button", { name: "Apply" }).click();
      await page.getByText("Added 5 columns").waitFor();
      await settled();
    });
    assert.deepEqual(grid.values("B1:B2").flat(), ["Q1_recoded", 1]);
    assert.equal(
      grid
        .values(`J2:J${ROWS + 1}`)
        .flat()
        .indexOf(null),
      -1,
      "The last new column has a gap.",
    );
    const [syncs, megabytes] = [traffic.syncs - syncsBefore, traffic.largestPayload / 1e6];
    // Values that all differ need more bytes, so the limit on requests is for survey answers only.
    const mostSyncs = kind === "5 answers" ? 60 : Infinity;
    report(
      `5 columns, ${kind}`,
      `${syncs} syncs, ${megabytes.toFixed(1)} MB, ${longest.toFixed(0)} ms (target ${mostSyncs === Infinity ? "none" : mostSyncs}, 4 MB, 200 ms)`,
      syncs <= mostSyncs && megabytes <= 4 && longest <= 200,
    );
    await page.close();
  }

  await codeSurvey();

  const { page, grid } = await openPane([["Answer"], ...SCALE.map((point) => [point])]);
  grid.choose("A:A");
  await page.getByRole("button", { name: "Code 1 to 5" }).waitFor();
  const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const files = ["/taskpane.html", ...urls.map((url) => new URL(url).pathname).filter((it) => /^\/taskpane/.test(it))];
  const size = (file) => gzipSync(readFileSync(new URL(`../dist${file}`, import.meta.url))).length / 1000;
  const total = files.reduce((sum, file) => sum + size(file), 0);
  report("first load, up to the first offer", `${total.toFixed(1)} kB gzipped (target 250 kB)`, total < 250);
} finally {
  await close();
}
