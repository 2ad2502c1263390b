import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { JSDOM } from "jsdom";

const parse = (path) => new JSDOM(readFileSync(path, "utf8")).window.document;
const gzipped = (file) => gzipSync(readFileSync(`dist/${file.split("?")[0]}`)).length;
const pane = parse("dist/taskpane.html");
const scripts = [...pane.scripts].map((script) => script.getAttribute("src"));
const { functions } = JSON.parse(readFileSync("dist/functions.json", "utf8"));

function leadsSomewhere(link, page) {
  const url = new URL(link, pathToFileURL(page));
  if (url.protocol !== "file:") return true;
  const path = fileURLToPath(url);
  return (
    existsSync(path) &&
    (!url.hash || readFileSync(path, "utf8").includes(`id="${decodeURIComponent(url.hash.slice(1))}"`))
  );
}

describe("start-up", () => {
  test("functions.js is under 90 kB gzipped", () => {
    expect(gzipped("functions.js")).toBeLessThan(90_000);
  });

  test("the pane's first load is under 250 kB gzipped", () => {
    const styles = [...pane.querySelectorAll("link[rel=stylesheet]")].map((link) => link.getAttribute("href"));
    const own = ["taskpane.html", ...scripts.slice(2), ...styles];
    expect(own.reduce((total, file) => total + gzipped(file), 0)).toBeLessThan(250_000);
  });

  test("the page runs Microsoft's office.js, then the functions, and only then the pane", () => {
    expect(scripts).toEqual([
      "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
      "functions.js",
      expect.stringMatching(/^taskpane\.js/),
    ]);
    expect([...pane.scripts].map((script) => script.defer)).toEqual([false, false, true]);
  });

  test("the page has a content security policy that allows no inline or generated script", () => {
    const { content } = pane.querySelector('meta[http-equiv="Content-Security-Policy"]');
    expect(/script-src[^;]*/.exec(content)[0]).not.toMatch(/unsafe|\*/);
  });
});

describe("the manual", () => {
  test("has an entry at every function's help link", () => {
    const links = functions.map(({ helpUrl }) => helpUrl.replace("https://localhost:3000/", ""));
    expect(links).toContain("docs/functions.html#recode2int");
    expect(links.filter((link) => !leadsSomewhere(link, "dist/taskpane.html"))).toEqual([]);
  });

  test.each(readdirSync("dist/docs").filter((file) => file.endsWith(".html")))(
    "%s has no broken link or image",
    (file) => {
      const page = `dist/docs/${file}`;
      const links = [...parse(page).querySelectorAll("[href], [src]")].map(
        (it) => it.getAttribute("href") ?? it.getAttribute("src"),
      );
      expect(links.filter((link) => !leadsSomewhere(link, page))).toEqual([]);
    },
  );
});

test.each([
  ["dist/licences/taskpane.txt", /^react \d[^]*Permission is hereby granted/m],
  ["dist/licences/functions.txt", /^countries-list \d[^]*^i18n-iso-countries \d[^]*^states-us \d/m],
  ["lib/playground/licences/playground.txt", /^@univerjs\/core \d[^]*Apache License/m],
])("%s holds the licences of the packages bundled", (path, notice) => {
  expect(readFileSync(path, "utf8")).toMatch(notice);
});

test("office.js, whose licence forbids it, is copied into neither dist nor lib", () => {
  const files = ["dist", "lib"].flatMap((folder) => readdirSync(folder, { recursive: true }));
  expect(files.filter((file) => /office(\.debug)?\.js$|excel-win32/.test(file))).toEqual([]);
});
