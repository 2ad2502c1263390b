import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export const TIMEOUT = 30_000;

const COMMANDS = ["google-chrome", "google-chrome-stable", "microsoft-edge", "chromium", "chromium-browser"];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS_APPS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

/** The browser's own background requests are not the page's, so they are stopped here, at the name look-up. */
const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1", "--disable-quic"];

function installedBrowsers() {
  const { PATH = "", PROGRAMFILES, "PROGRAMFILES(X86)": olderPrograms, LOCALAPPDATA } = process.env;
  const within = (folders, names) => names.flatMap((name) => folders.filter(Boolean).map((it) => join(it, name)));
  return [
    ...within(PATH.split(delimiter), COMMANDS),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...within([PROGRAMFILES, olderPrograms, LOCALAPPDATA], WINDOWS_APPS),
  ].filter((path) => existsSync(path));
}

/** The headless Chromium that a package ships for Linux. It needs half the processor time of a full browser. */
export async function packagedBrowsers() {
  if (process.platform !== "linux" || process.arch !== "x64") return [];
  return [await (await import("@sparticuz/chromium")).default.executablePath()];
}

/** Starts the browser at CHROME_PATH, else the packaged one, else an installed one. */
export async function launchBrowser() {
  const launch = (executablePath) => chromium.launch({ executablePath, args });
  if (process.env.CHROME_PATH) return launch(process.env.CHROME_PATH);
  const failures = [];
  for (const path of [...(await packagedBrowsers()), ...installedBrowsers()]) {
    // A browser may lack a system library, or be only a stub, as Ubuntu's chromium-browser is without its snap.
    const browser = await launch(path).catch((failure) => void failures.push(failure.message));
    if (browser) return browser;
  }
  throw new Error(
    ["The browser tests need Chrome, Edge or Chromium. Install one, or set CHROME_PATH.", ...failures].join("\n"),
  );
}

/**
 * A browser window that can reach only `origin`. `problems` lists each request that tried to go elsewhere, each
 * uncaught error and each violation of a content security policy.
 */
export async function openContext(browser, origin, options) {
  const problems = [];
  const context = await browser.newContext(options);
  context.setDefaultTimeout(TIMEOUT);
  await context.route(
    (url) => !url.href.startsWith(origin),
    (route) => {
      problems.push(`A request tried to leave for ${route.request().url()}`);
      return route.abort();
    },
  );
  context.on("weberror", (event) => problems.push(event.error().stack));
  context.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) problems.push(message.text());
  });
  return { context, problems };
}

/** The name and bytes of the file that `action` downloads. */
export async function download(page, action) {
  const [file] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
