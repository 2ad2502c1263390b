// The built pane in a browser, with the host in this process. As in Excel, the pane's thread then does only its own work.
/* global window */
import { loadSource } from "./source.mjs";

const { launchBrowser, openContext } = loadSource("../test/browser/support/browser");
const { ORIGIN, PlainExcel } = loadSource("../test/browser/support/plain-excel");

/**
 * Sends office.js's requests with `fetch`, and counts and measures them. The tests' own bridge copies megabytes on the
 * page's thread, which would count as the pane's work.
 */
async function watchTraffic({ page, host }) {
  const traffic = { syncs: 0, largestPayload: 0 };
  const measure = (text) => (traffic.largestPayload = Math.max(traffic.largestPayload, Buffer.byteLength(text ?? "")));
  const { connect } = host;
  let external;
  host.connect = () => (external = connect());
  await page.route(`${ORIGIN}execute`, async (route) => {
    const [method, parameters] = route.request().postDataJSON();
    const result = (await new Promise((reply) => external.Execute(method, parameters, reply))).toArray();
    traffic.syncs++;
    measure(parameters?.[0]?.[4]);
    measure(result[3]);
    await route.fulfill({ json: result });
  });
  await page.addInitScript(() => {
    window.external.Execute = async (method, parameters, reply) => {
      const response = await fetch("execute", { method: "POST", body: JSON.stringify([method, parameters]) });
      const result = await response.json();
      reply({ toArray: () => result });
    };
  });
  return traffic;
}

export async function startBrowser() {
  const browser = await launchBrowser();

  /** Opens the pane on a sheet with these rows. No data is selected until `grid.choose` is called. */
  async function openPane(rows, emptyCell = "Z1") {
    const { context } = await openContext(browser, ORIGIN, { viewport: { width: 320, height: 700 } });
    context.setDefaultTimeout(90_000);
    const excel = new PlainExcel();
    await excel.start(context);
    const traffic = await watchTraffic(excel);
    await excel.open({ sheets: [{ name: "Sheet1", rows }], selected: emptyCell });
    const { page, grid } = excel;
    await page.getByText("Select what to recode").waitFor();
    async function settled() {
      for (let seen; seen !== traffic.syncs; await page.waitForTimeout(1500)) seen = traffic.syncs;
    }
    // What the pane reads at start-up is not part of any job.
    await settled();
    return { page, grid, traffic, settled };
  }

  /** The most processor time, in ms, that any one task of the page's main thread took during `work`. */
  async function longestTask(page, work) {
    await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
    await work();
    const { traceEvents } = JSON.parse(await browser.stopTracing());
    const mains = traceEvents.filter(({ name, args }) => name === "thread_name" && args.name === "CrRendererMain");
    const tasks = traceEvents.filter(({ name, tid }) => name === "RunTask" && mains.some((main) => main.tid === tid));
    if (tasks.length === 0) throw new Error("The trace holds no tasks.");
    return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur), 0) / 1000;
  }

  return { openPane, longestTask, close: () => browser.close() };
}
