import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { BrowserContext, Page } from "playwright-core";
import { isError } from "../../../src/engine/cells";
import { createHost } from "../../../src/playground/host";
import { LIKELY_QUIRKS } from "../../../src/playground/host/quirks";
import { EXAMPLES } from "../../../src/playground/sample";
import { calculateFormulas, LIKELY_CALCULATION } from "../../support/excel-formulas";
import { PlainGrid } from "../../support/excel-grid";
import { download } from "./browser";
import { connectHost } from "./host-bridge";

/** Nothing listens here: the page's requests are answered from disk. */
export const ORIGIN = "http://localhost:3000/";
const CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const OFFICE_JS = dirname(require.resolve("@microsoft/office-js/dist/office.js"));

/**
 * The built pane in a page of its own, with the host and a plain grid in this process. Addresses are on the active
 * sheet unless they name one ("Tables!A1"). A blank is null, an error is its text, and text that starts with "=" is a
 * formula. For anything else that a user does to a workbook, use `grid` and `host`.
 */
export class PlainExcel {
  readonly grid = new PlainGrid();
  /** How this Excel behaves. A test may change it. */
  readonly quirks = { ...LIKELY_QUIRKS, ...LIKELY_CALCULATION };
  readonly host = createHost(this.grid, this.quirks);
  page: Page;

  /** For locators. */
  get pane() {
    return this.page;
  }

  async start(context: BrowserContext) {
    calculateFormulas(this.grid, this.host, this.quirks);
    await context.route(`${ORIGIN}**`, answerFromDisk);
    this.page = await context.newPage();
    await connectHost(this.page, this.host);
  }

  /** Replaces the workbook, by default with the playground's examples, and starts the pane again. */
  async open({ sheets, names = {}, selected = "A1" } = EXAMPLES) {
    await this.page.goto("about:blank");
    this.host.connect();
    this.host.reset();
    Object.assign(this.quirks, LIKELY_QUIRKS, LIKELY_CALCULATION);
    this.grid.clear();
    this.grid.sheets()[0].name = sheets[0].name;
    for (const { name } of sheets.slice(1)) this.grid.addSheet(name);
    for (const { name, rows, formats } of sheets) {
      const cells = rows.map((row, r) => row.map((value, c) => ({ value, format: formats?.[r]?.[c] })));
      this.grid.fill(`${quote(name)}!A1`, cells);
    }
    for (const [name, formula] of Object.entries(names)) this.grid.setName({ name, formula });
    this.select(selected);
    await this.page.goto(`${ORIGIN}taskpane.html`);
    await this.host.functionsReady();
  }

  /** Adds a sheet with these rows from A1, and selects A1 on it. */
  newSheet(rows = [], name = "Data") {
    this.grid.addSheet(name);
    this.setCells(`${quote(name)}!A1`, rows);
    this.select(`${quote(name)}!A1`);
  }

  /** Writes rows of values from a top left cell, exactly: "007" stays text. */
  setCells(address, rows) {
    const { sheet, area } = this.grid.find(this.qualify(address));
    const edits = rows.flatMap((cells, r) =>
      cells.map((cell, c) => ({
        row: area.row + r,
        column: area.column + c,
        ...(/^=./.test(cell) ? { formula: cell } : { value: cell }),
      })),
    );
    this.grid.write(sheet.id, edits);
  }

  cells(address) {
    const shown = (cell) => (isError(cell) ? cell.code : cell === "" ? null : cell);
    return this.grid.values(this.qualify(address)).map((row) => row.map(shown));
  }

  column(address) {
    return this.cells(address).flat();
  }

  formula(address) {
    return this.grid.formulas(this.qualify(address))[0] ?? "";
  }

  /** Selects one area or several. */
  select(...addresses) {
    this.grid.choose(...addresses.map((address) => this.qualify(address)));
  }

  /** Such as `defineName("Codes", "Data!$D$1:$E$4")`. */
  defineName(name, reference) {
    this.grid.setName({ name, formula: `=${reference}` });
  }

  sheetNames() {
    return this.grid.sheets().map(({ name }) => name);
  }

  download(action) {
    return download(this.page, action);
  }

  private qualify(address) {
    return address.includes("!") ? address : `${quote(this.grid.sheet(this.grid.selection().sheetId).name)}!${address}`;
  }
}

const quote = (sheetName) => `'${sheetName.replaceAll("'", "''")}'`;

/** Serves `dist` as it is built, except that office.js comes from node_modules. */
async function answerFromDisk(route) {
  const { pathname } = new URL(route.request().url());
  const path = pathname.startsWith("/office-js/") ? join(OFFICE_JS, pathname.slice(11)) : join("dist", pathname);
  if (!existsSync(path)) return route.fulfill({ status: 404, body: `${path} is missing. Run "npm run build".` });
  if (pathname !== "/taskpane.html") return route.fulfill({ path });
  return route.fulfill({ contentType: "text/html", body: readFileSync(path, "utf8").replace(CDN, "/office-js/") });
}
