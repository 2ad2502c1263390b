import { sleep } from "../async";
import { CellError, isError, NOT_AVAILABLE, sameCell, type Cell } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { areaAddress } from "./address";
import { GENERAL } from "./formats";
import { readStrips } from "./read/cells";
import { readColumns } from "./read/columns";
import { removeNames, unusedName } from "./read/names";
import { readHiddenRows, readSpills } from "./read/row-flags";
import { resolveSelection } from "./read/selection";
import { readSheetNames } from "./read/sheet-layout";
import { rangeAt, send, withRetry } from "./requests/request";
import { Cancelled, reportProgress, type Task } from "./requests/task";
import { loadDocument, removeDocument, saveDocument } from "./storage/documents";
import { writePatches } from "./write/cells";
import { writeColumns } from "./write/columns";
import { addToPatch, CellFormula, emptyPatch, type CellContent } from "./write/patch";
import { unusedSheetName } from "./write/sheets";
import { undo } from "./write/transaction";

export interface CheckResult {
  readonly title: string;
  readonly passed: boolean;
  /** What went wrong; empty if nothing did. */
  readonly detail: string;
}

const LARGE_SPILL = 20_000;
const CALCULATION_POLLS = 100;
const STILL_CALCULATING = ["#BUSY!", "#GETTING_DATA"];

/** Columns of the scratch sheet, each written from the top. */
class Scratch {
  private columnsUsed = 0;

  constructor(
    readonly sheet: string,
    readonly lambdaName: string,
  ) {}

  /** Writes a new column as every write of ours is made. Undefined leaves a row out. */
  async add(contents: readonly (CellContent | undefined)[], column = this.columnsUsed++) {
    const patch = emptyPatch(this.sheet, column);
    contents.forEach(
      (content, row) => content === undefined || addToPatch(patch, row, null, GENERAL, content, GENERAL),
    );
    await writePatches([patch]);
    const area = { row: 0, rows: contents.length, column, columns: 1 };
    return { area, address: areaAddress(area) };
  }

  /** Waits for Excel to calculate, then throws unless the column holds `expected`. */
  async expect(column: number, expected: readonly Cell[]): Promise<void> {
    const read = async (rows: number) => (await readStrips([{ sheet: this.sheet, column, row: 0, rows }]))[0]!.cells;
    const isBusy = ([cell]: Cell[]) => cell === null || (isError(cell) && STILL_CALCULATING.includes(cell.code));
    for (let polls = 0; polls < CALCULATION_POLLS && isBusy(await read(1)); polls++) await sleep(200);
    const found = await read(expected.length);
    const row = expected.findIndex((cell, index) => !sameCell(cell, found[index]!));
    if (row >= 0)
      throw new Mistake(`Row ${row + 1} should hold ${show(expected[row])}, but holds ${show(found[row])}.`);
  }

  async expectSpill(formula: string, expected: readonly Cell[]): Promise<void> {
    await this.expect((await this.add([new CellFormula(formula)])).area.column, expected);
  }
}

const show = (cell: Cell = null) => (cell === null ? "a blank" : typeof cell === "string" ? `“${cell}”` : String(cell));

/** The filter comes last, as it hides rows of every column. */
const CHECKS: Record<string, (scratch: Scratch) => Promise<void>> = {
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

  async "A formula takes and spills 20,000 cells"(scratch) {
    const { address } = await scratch.add(Array<Cell>(LARGE_SPILL).fill(1));
    await scratch.expectSpill(`=RECODER.RECODE(${address},"1='one'")`, Array<Cell>(LARGE_SPILL).fill("one"));
  },

  async "A named LAMBDA can call Recoder"(scratch) {
    const { address } = await scratch.add([1, 2]);
    await send((workbook) =>
      workbook.names.add(scratch.lambdaName, `=LAMBDA(answers,RECODER.RECODE(answers,"1='one'"))`),
    );
    await scratch.expectSpill(`=${scratch.lambdaName}(${address})`, ["one", 2]);
  },

  async "Spilled cells can be told from others"(scratch) {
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
    const header = { row: 0, rows: 1 };
    const [source] = await readColumns(await resolveSelection({ sheetId: scratch.sheet, areas: [area], header }));
    const receipt = await writeColumns([{ source: source!, add: [{ cells: [0, 1] }] }]);
    await scratch.expect(area.column + 1, ["Answer_recoded", 0, 1]);
    await undo(receipt);
    await scratch.expect(area.column + 1, ["Neighbour"]);
  },

  async "Writes pass by filtered rows"(scratch) {
    const { area } = await scratch.add(["Filter", "in", "out", "in", "in", "out", "in"]);
    await send((workbook) => {
      const range = rangeAt(workbook, scratch.sheet, area);
      workbook.worksheets.getItem(scratch.sheet).autoFilter.apply(range, 0, { filterOn: "Values", values: ["in"] });
    });
    const hidden = (await readHiddenRows([{ ...area, sheet: scratch.sheet }])).get(scratch.sheet)!;
    if ([...hidden].join() !== "2,5") throw new Mistake("Excel did not say which rows its filter hides.");
    await scratch.add([undefined, 1, undefined, 2, 3, undefined, 4], area.column);
    await scratch.expect(area.column, ["Filter", 1, "out", 2, 3, "out", 4]);
  },
};

/** Tries each behaviour that Recoder counts on, on a sheet that it adds and then removes. */
export async function checkExcel(task: Task = {}): Promise<{ checks: CheckResult[]; text: string }> {
  const scratch = new Scratch(await unusedSheetName("Recoder check"), await unusedName("Recoder_check"));
  const checks: CheckResult[] = [];
  try {
    await send((workbook) => workbook.worksheets.add(scratch.sheet));
    for (const [title, check] of Object.entries(CHECKS)) {
      reportProgress(task, checks.length / Object.keys(CHECKS).length);
      const detail = await check(scratch).then(() => "", explain);
      checks.push({ title, passed: detail === "", detail });
    }
  } finally {
    await removeNames((name) => name === scratch.lambdaName);
    await withRetry(async () => {
      if (!(await readSheetNames()).includes(scratch.sheet)) return;
      await send((workbook) => workbook.worksheets.getItem(scratch.sheet).delete());
    });
  }
  const lines = checks.map(({ title, passed, detail }) => (passed ? `PASS  ${title}` : `FAIL  ${title}: ${detail}`));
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
