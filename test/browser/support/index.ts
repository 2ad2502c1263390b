import { setTimeout as sleep } from "node:timers/promises";
import { servePlayground } from "../../../src/cli/serve";
import { launchBrowser, openContext, TIMEOUT } from "./browser";
import { ORIGIN, PlainExcel } from "./plain-excel";
import { Playground } from "./playground";

/**
 * Gives each test the built pane, newly started at 320 px, over the sample workbook in a plain grid. `contextOptions` go
 * to Playwright, such as `{ colorScheme: "dark" }`.
 */
export function usePlainExcel(contextOptions = {}) {
  const excel = new PlainExcel();
  useBrowser(
    () => ORIGIN,
    { viewport: { width: 320, height: 720 }, reducedMotion: "reduce", ...contextOptions },
    (context) => excel.start(context),
  );
  beforeEach(() => excel.open());
  return excel;
}

/** Gives each test the playground, on the sample's sheet Survey. Univer is slow, so use this only where a test needs it. */
export function usePlayground(contextOptions = {}) {
  const playground = new Playground();
  let server;
  beforeAll(async () => void (server = await servePlayground(0)));
  useBrowser(
    () => server.url,
    { viewport: { width: 1360, height: 800 }, colorScheme: null, ...contextOptions },
    (context) => playground.start(context, server.url),
  );
  beforeEach(async () => {
    await playground.openSample();
    await playground.select("Survey!A2");
  });
  afterAll(() => server?.close());
  return playground;
}

/** One browser for all tests of a file or a `describe`. A test fails if its page has any of `openContext`'s problems. */
function useBrowser(origin, options, setUp) {
  let browser, context, problems;
  beforeAll(async () => {
    browser = await launchBrowser();
    ({ context, problems } = await openContext(browser, origin(), options));
    await setUp(context);
  });
  afterEach(async () => {
    await Promise.all(context.pages().map((page) => page.unrouteAll()));
    expect(problems.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());
}

/** Runs `check` until it stops throwing, for what happens a moment after an action. */
export async function eventually(check) {
  const deadline = Date.now() + TIMEOUT;
  for (;;) {
    try {
      return await check();
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
      await sleep(30);
    }
  }
}
