import { yieldToPage } from "../../../async";
import { audit, auditTable } from "../../../engine/advice";
import type { Cell, Grid } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { codebook, inputColumns, type Step } from "../../../engine/steps";
import { requireAllRules } from "../../store/history/steps";
import type { Preview } from "../../store/preview/preview";
import { bindToSheet } from "../../store/run";
import { showCell } from "../../ui/cell-text";

/** AUDIT's table for each column, one under the other. */
export async function auditSheet({ recodes }: Preview, signal?: AbortSignal): Promise<Grid> {
  const rows: Cell[][] = [["column", "from", "to", "count", "rule"]];
  for (const { column, results, decisions, counts, options } of recodes) {
    const { source, values, entries } = column;
    const places = [...counts].flatMap((count, place) => Array<number>(count).fill(place));
    const trace = {
      results: places.map((at) => results[at]!),
      decisions: Int32Array.from(places, (at) => decisions[at]!),
    };
    const dates = new Set(entries.filter((entry) => entry?.isDate).map((entry) => entry!.value));
    for (const [from = null, ...rest] of auditTable(
      audit(
        places.map((at) => values[at]!),
        trace,
        options,
      ),
    ).slice(1)) {
      rows.push([source.name, dates.has(from) ? showCell(from, true) : from, ...rest]);
    }
    await yieldToPage(signal);
  }
  return rows;
}

/** What the codes mean after all these steps. A column that was deleted and made again keeps its name. */
export function codebookSheet(steps: readonly Step[]): Grid {
  requireAllRules(steps);
  const rows = codebook(bindToSheet(steps, { columns: inputColumns(steps) }, { overwrite: true }));
  if (rows.length === 1) throw new Mistake("No step on this sheet gives codes or labels yet. Recode a column first.");
  return rows;
}
