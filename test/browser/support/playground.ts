import type { Page } from "playwright-core";
import { download } from "./browser";

/**
 * The playground's page, as a test drives it. Addresses are on the active sheet unless they name one ("Tables!A1").
 * A blank is null, an error is its text, and text written with a leading "=" is a formula.
 */
export class Playground {
  page: Page;
  /** What the page has asked since the sample was opened, and whether the next question gets OK or Cancel. */
  questions = [];
  answer: "accept" | "dismiss" = "accept";

  async start(context, url) {
    this.page = await context.newPage();
    this.page.on("dialog", (dialog) => {
      this.questions.push(dialog.message() || dialog.type());
      void dialog[this.answer]();
    });
    await this.page.goto(url);
    await this.ready();
  }

  async openSample() {
    this.answer = "accept";
    const restarted = this.page.waitForEvent("framenavigated");
    await this.page.getByRole("button", { name: "Open the sample" }).click();
    await restarted;
    await this.ready();
    this.questions = [];
  }

  /** For locators inside the pane. */
  get pane() {
    return this.page.frameLocator('iframe[title="Recoder"]');
  }

  /** For running scripts inside the pane. */
  get paneFrame() {
    return this.page.frames().find((frame) => frame.url().endsWith("/taskpane.html"));
  }

  /** Waits until the grid is drawn, the pane has loaded and formulas have their results. */
  async ready() {
    await this.page.waitForFunction(() => {
      const api = window.univerAPI;
      const pane = document.querySelector("iframe")?.contentWindow;
      return api?.getCurrentLifecycleStage() >= api?.Enum.LifecycleStages.Rendered && pane.Office?.context?.host;
    });
    await this.calculated();
  }

  calculated() {
    return this.page.evaluate(() => window.univerAPI.getFormula().onCalculationResultApplied());
  }

  /** Adds a sheet with these rows from A1, and selects A1 on it. */
  async newSheet(rows = [], name = "Data") {
    const size = [rows.length + 1000, (rows[0]?.length ?? 0) + 52];
    await this.page.evaluate((given) => void window.univerAPI.getActiveWorkbook().create(...given), [name, ...size]);
    if (rows.length > 0) await this.setCells("A1", rows);
    await this.select("A1");
  }

  /** Writes rows of values from a top left cell, exactly: "007" stays text. */
  setCells(address, rows) {
    // JSON crosses to the page far faster than Playwright's own encoding.
    return this.withRange(
      address,
      (range, sheet, json) => {
        const types = { string: 1, number: 2, boolean: 3 };
        const cell = (v) => (/^=./.test(v) ? { f: v } : { v, t: types[typeof v], f: null });
        const cells = JSON.parse(json).map((row) => row.map(cell));
        sheet.getRange(range.getRow(), range.getColumn(), cells.length, cells[0].length).setValues(cells);
      },
      JSON.stringify(rows),
    );
  }

  /** Rows of what the cells hold, spills included. */
  async cells(address) {
    const json = await this.withRange(address, (range, sheet) => {
      const read = (row, column) => {
        const spilled = sheet.getSheet().getCell(row, column);
        const { v = null, t } =
          (spilled?.isInArrayFormulaRange ? spilled : sheet.getSheet().getCellRaw(row, column)) ?? {};
        return v === "" ? null : t === 3 ? Boolean(v) : v;
      };
      const count = (length) => [...Array(length).keys()];
      const rows = count(range.getHeight()).map((row) =>
        count(range.getWidth()).map((column) => read(range.getRow() + row, range.getColumn() + column)),
      );
      return JSON.stringify(rows);
    });
    return JSON.parse(json);
  }

  async column(address) {
    return (await this.cells(address)).flat();
  }

  formula(address) {
    return this.withRange(address, (range) => range.getFormula());
  }

  /** Selects one area or several on a sheet. */
  select(first, ...others) {
    return this.withRange(
      first,
      (range, sheet, others) => {
        range.activate();
        if (others.length === 0) return;
        const selections = [range, ...others.map((it) => sheet.getRange(it))].map((it) => ({ range: it.getRange() }));
        const where = { unitId: sheet.getWorkbook().getUnitId(), subUnitId: sheet.getSheetId() };
        window.univerAPI.syncExecuteCommand("sheet.operation.set-selections", { ...where, selections });
      },
      others,
    );
  }

  /** Types into a cell at the keyboard, and presses Enter. */
  async type(address, text) {
    const nameBox = this.page.locator('[data-u-comp="defined-name"] input');
    await this.select(address);
    await nameBox.click();
    await nameBox.press("Enter");
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  /** Such as `defineName("Codes", "Data!$D$1:$E$4")`. */
  defineName(name, reference) {
    return this.page.evaluate(
      (given) => void window.univerAPI.getActiveWorkbook().insertDefinedName(...given),
      [name, reference],
    );
  }

  sheetNames() {
    return this.page.evaluate(() =>
      window.univerAPI
        .getActiveWorkbook()
        .getSheets()
        .map((it) => it.getSheetName()),
    );
  }

  chooseFile(name, content) {
    const file = { name, mimeType: "", buffer: Buffer.from(content) };
    return this.page.locator("header input[type=file]").setInputFiles(file);
  }

  /** Opens a file with this name and content (text or bytes), and returns what the playground says about it. */
  async openFile(name, content) {
    await this.chooseFile(name, content);
    const report = this.page.getByLabel("File", { exact: true }).filter({ hasText: name, hasNotText: "Opening" });
    const said = await report.innerText();
    await this.ready();
    return said;
  }

  download(action) {
    return download(this.page, action);
  }

  /** Runs `action(range, sheet, argument)` in the page, with Univer's range and sheet. */
  async withRange(address, action, argument?) {
    const found = await this.page.evaluateHandle((address) => {
      const [cells, sheetName] = address.split("!").reverse();
      const workbook = window.univerAPI.getActiveWorkbook();
      const sheet = sheetName ? workbook.getSheetByName(sheetName) : workbook.getActiveSheet();
      return [sheet.getRange(cells), sheet];
    }, address);
    const run = await this.page.evaluateHandle(`[${action}]`);
    return this.page.evaluate(([[run], found, argument]) => run(...found, argument), [run, found, argument]);
  }
}
