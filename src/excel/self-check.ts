import { CellError, NOT_AVAILABLE, type Cell } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { readVariables, removeNames, unusedName } from "./read/names";
import { readHiddenRows, readSpills } from "./read/row-flags";
import { uses1904 } from "./read/settings";
import { readSheetNames } from "./read/sheet-layout";
import { listSources } from "./read/sources";
import { rangeAt, send, withRetry } from "./requests/request";
import { Cancelled, reportProgress, type Task } from "./requests/task";
import { ScratchSheet } from "./scratch-sheet";
import { loadDocument, removeDocument, saveDocument } from "./storage/documents";
import { setFormat } from "./write/cells";
import { writeColumns } from "./write/columns";
import { CellFormula } from "./write/patch";
import { unusedSheetName } from "./write/sheets";
import { undo } from "./write/undo";

export interface CheckResult {
  readonly title: string;
  readonly passed: boolean;
  /** What went wrong or, if nothing did, what Recoder had to work around. */
  readonly detail: string;
}

const LARGE_SPILL = 20_000;

/** Each throws if it fails, and may give a note. The filter comes last, as it hides rows of every column. */
const CHECKS: Record<string, (scratch: ScratchSheet) => Promise<string | void>> = {
  async "Text stays text"(scratch) {
    const texts = ["007", "3-6", "=1+1", "TRUE", "'x", "#N/A", "1e3", "10%", "+1", "2020-01-31"];
    await scratch.expect((await scratch.add(texts)).area.column, texts);
  },

  async "Blanks reach functions as blanks"(scratch) {
    const { address } = await scratch.add([0, undefined, 1]);
    await scratch.expectSpill(`=RECODER.RECODE(${address},"0='zero'; 1='one'; NA='blank'")`, ["zero", "blank", "one"]);
  },

  async "A skipped argument counts as left out"(scratch) {
    const { address } = await scratch.add([1, 2]);
    await scratch.expectSpill(`=RECODER.RECODE(${address},"1='one'",,"none")`, ["one", 2]);
  },

  async "An error in a spill stays in its cell"(scratch) {
    const error = new CellError(NOT_AVAILABLE);
    const { address } = await scratch.add([1, error, 1]);
    await scratch.expectSpill(`=RECODER.RECODE(${address},"1='one'")`, ["one", error, "one"]);
  },

  async "A named LAMBDA can call Recoder"(scratch) {
    const { address } = await scratch.add([1, 2]);
    await send((workbook) =>
      workbook.names.add(scratch.lambdaName, `=LAMBDA(answers,RECODER.RECODE(answers,"1='one'"))`),
    );
    await scratch.expectSpill(`=${scratch.lambdaName}(${address})`, ["one", 2]);
  },

  async "Names can be listed"() {
    await listSources();
    await readVariables();
    const loadsAll = await succeeds((workbook) => workbook.names.load("items/type"));
    if (!loadsAll) return "Excel cannot give the type of every name at once, so Recoder asks one by one.";
  },

  async "A date shows which date system is used"(scratch) {
    const { area } = await scratch.add(["Date", 43_861]);
    await send((workbook) => {
      const range = rangeAt(workbook, scratch.sheet, area);
      setFormat(range, "d/m/yy");
      range.format.autofitColumns();
    });
    const [shown, calculated] = [(await scratch.read(area)).is1904, await uses1904()];
    if (shown === undefined || shown !== calculated)
      throw new Mistake("A date did not show whether days count from 1904.");
  },

  async "Spilled cells can be recognised"(scratch) {
    const { area } = await scratch.add([new CellFormula("=RECODER.SEQ(1,2)"), undefined, 9]);
    await scratch.expect(area.column, [1, 2, 9]);
    const [spilled] = await readSpills([{ ...area, sheet: scratch.sheet }], [{ maySpill: true }]);
    if (spilled!.size !== 2 || spilled!.has(2))
      throw new Mistake("Excel did not say which cells a formula spills into.");
  },

  async "The workbook keeps a backup"() {
    const [key, text] = ["check", "<é> & more ".repeat(60_000)];
    try {
      await saveDocument(key, text);
      if ((await loadDocument(key)) !== text) throw new Mistake("The stored text came back changed.");
    } finally {
      await removeDocument(key);
    }
  },

  async "A new column can be added and undone"(scratch) {
    const { area } = await scratch.add(["Answer", "no", "yes"]);
    await scratch.add(["Neighbour"]);
    const receipt = await writeColumns([{ source: await scratch.read(area), add: [{ cells: [0, 1] }] }]);
    await scratch.expect(area.column + 1, ["Answer_recoded", 0, 1]);
    await undo(receipt);
    await scratch.expect(area.column + 1, ["Neighbour"]);
  },

  async "40 columns can be added and undone"(scratch) {
    const { area } = await scratch.add(["Many", 1]);
    const add = Array.from({ length: 40 }, (_, index) => ({ cells: [index] }));
    const receipt = await writeColumns([{ source: await scratch.read(area), add }]);
    await scratch.expect(area.column + 40, ["Many_recoded_40", 39]);
    await undo(receipt);
    const empty = { ...area, column: area.column + 1, columns: 32 };
    if (await succeeds((workbook) => rangeAt(workbook, scratch.sheet, empty).getEntireColumn().insert("Right"))) return;
    return "Excel refuses 32 columns at once, so Recoder adds fewer at a time.";
  },

  async "A function can read and spill 20,000 cells"(scratch) {
    const { address } = await scratch.add(Array<Cell>(LARGE_SPILL).fill(1));
    await scratch.expectSpill(`=RECODER.RECODE(${address},"1='one'")`, Array<Cell>(LARGE_SPILL).fill("one"));
  },

  async "Writes skip filtered rows"(scratch) {
    const { area } = await scratch.add(["Filter", "in", "out", "in", "in", "out", "in"]);
    await scratch.filter(area);
    const hidden = (await readHiddenRows([{ ...area, sheet: scratch.sheet }])).get(scratch.sheet)!;
    if ([...hidden].join() !== "2,5") throw new Mistake("Excel did not say which rows its filter hides.");
    await scratch.add([undefined, 1, undefined, 2, 3, undefined, 4], area.column);
    await scratch.expect(area.column, ["Filter", 1, "out", 2, 3, "out", 4]);
  },

  async "A new column becomes part of a filter"(scratch) {
    await send((workbook) => workbook.worksheets.getItem(scratch.sheet).autoFilter.remove());
    const { area } = await scratch.add(["Sorted", "in", "out"]);
    await scratch.filter(area);
    const { warning } = await writeColumns([{ source: await scratch.read(area), add: [{ cells: [1, 2] }] }]);
    if (warning) throw new Mistake(warning);
  },
};

function succeeds(prepare: (workbook: Excel.Workbook) => void): Promise<boolean> {
  return send(prepare).then(
    () => true,
    () => false,
  );
}

/** Tries each behaviour that Recoder relies on, on a sheet that it adds and then removes. */
export async function checkExcel(task: Task = {}): Promise<{ checks: CheckResult[]; text: string }> {
  const scratch = new ScratchSheet(await unusedSheetName("Recoder check"), await unusedName("Recoder_check"));
  const checks: CheckResult[] = [];
  try {
    await send((workbook) => workbook.worksheets.add(scratch.sheet));
    for (const [title, check] of Object.entries(CHECKS)) {
      reportProgress(task, checks.length / Object.keys(CHECKS).length);
      checks.push(
        await check(scratch).then(
          (note) => ({ title, passed: true, detail: note ?? "" }),
          (error: unknown) => ({ title, passed: false, detail: explain(error) }),
        ),
      );
    }
  } finally {
    await removeNames((name) => name === scratch.lambdaName);
    await withRetry(async () => {
      if (!(await readSheetNames()).includes(scratch.sheet)) return;
      await send((workbook) => workbook.worksheets.getItem(scratch.sheet).delete());
    });
  }
  const lines = checks.map(
    ({ title, passed, detail }) => `${passed ? "PASS" : "FAIL"}  ${title}${detail && `: ${detail}`}`,
  );
  return { checks, text: [`Recoder checked ${describeExcel()}`, ...lines].join("\n") };
}

function explain(error: unknown): string {
  if (error instanceof Mistake && !(error instanceof Cancelled)) return error.message;
  throw error;
}

function describeExcel(): string {
  const { requirements, diagnostics } = Office.context;
  let newest = 1;
  while (requirements.isSetSupported("ExcelApi", `1.${newest + 1}`)) newest++;
  return `Excel ${diagnostics?.version ?? ""} on ${diagnostics?.platform ?? "an unknown platform"}, ExcelApi 1.${newest}`;
}
