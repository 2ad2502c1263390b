import { sleep } from "../../async";
import { INVALID_VALUE, isError, sameCell, shorten, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Strip } from "../address";
import { readStrips, VALUES_ONLY } from "../read/cells";
import { reportProgress, type Task } from "../requests/task";
import { cellName } from "./patch";
import { writable } from "./preflight";

/** What the formulas in a strip should give. */
export interface FormulaCheck extends Strip {
  readonly expected: readonly Cell[];
  /** Indexes of cells that need not. */
  readonly skipped: ReadonlySet<number>;
}

const POLL_MS = 200;
const POLLS_WHILE_BUSY = 150;
/** A cell may show something else for a moment, as while the functions are being registered. */
const POLLS_WHILE_WRONG = 8;

const ADVICE: Record<string, string> = {
  "#NAME?": "Excel does not know one of the formula's functions or names. Reopen the workbook, or choose New column.",
  "#CALC!": "This Excel may not let a function read so many cells. Choose New column.",
  "#SPILL!": "The formula has no room for its results. Choose New column.",
};

/** A formula that has not been calculated yet may also read as blank. */
export function isCalculating(cell: Cell): boolean {
  return cell === null || (isError(cell) && ["#BUSY!", "#GETTING_DATA"].includes(cell.code));
}

/** Waits for new formulas, and throws unless they give what the preview showed. Gives a warning if Excel is too slow. */
export async function checkFormulaResults(checks: readonly FormulaCheck[], task: Task): Promise<string | undefined> {
  if (checks.length === 0) return undefined;
  // The top rows show when Excel is ready, and cost little to read again and again.
  const tops = checks.map((check) => ({ ...check, rows: Math.min(check.rows, 20) }));
  for (let polls = 0, wrong = 0; polls < POLLS_WHILE_BUSY; polls++) {
    reportProgress(task, 0.95);
    const difference = (await findDifference(tops)) ?? (await findDifference(checks));
    if (!difference) return undefined;
    const { cell, found, expected } = difference;
    if (!isCalculating(found) && ++wrong >= POLLS_WHILE_WRONG) {
      const advice = (isError(found) && ADVICE[found.code]) || "Choose New column.";
      throw new Mistake(
        `The formula gave ${describeCell(found)} in ${cell}, where the preview has ${describeCell(expected)}, ` +
          `so it was removed. ${advice}`,
      );
    }
    await sleep(POLL_MS);
  }
  return "Excel has not finished calculating, so Recoder could not compare the results with the preview. Check them.";
}

async function findDifference(checks: readonly FormulaCheck[]) {
  for (const [n, { cells }] of (await readStrips(checks, VALUES_ONLY)).entries()) {
    const { column, row, expected, skipped } = checks[n]!;
    const at = cells.findIndex((cell, index) => !skipped.has(index) && !isSameResult(writable(expected[index]), cell));
    if (at >= 0) return { cell: cellName(column, row + at), found: cells[at]!, expected: writable(expected[at]) };
  }
  return undefined;
}

/** Excel's own arithmetic may differ in the last digits, and a function returns most errors as #VALUE!. */
function isSameResult(expected: Cell, found: Cell): boolean {
  if (typeof expected === "number" && typeof found === "number") {
    return Math.abs(expected - found) <= 1e-12 * Math.max(1, Math.abs(expected));
  }
  return sameCell(expected, found) || (isError(expected) && isError(found) && found.code === INVALID_VALUE);
}

export function describeCell(cell: Cell = null): string {
  return cell === null ? "a blank" : typeof cell === "string" ? `“${shorten(cell)}”` : String(cell);
}
