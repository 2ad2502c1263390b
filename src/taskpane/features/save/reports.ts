import { audit, auditTable } from "../../../engine/advice";
import { compareCells, isError, listed, type Cell, type Grid } from "../../../engine/cells";
import { showCell } from "../../ui/cell-text";
import { headingFor } from "../../store/edit/draft";
import type { Pause } from "../../ui/pace";
import type { Outcome, Preview } from "../../store/preview/preview";

/** AUDIT's table for each column, one under the other. */
export async function auditSheet({ draft, outcomes }: Preview, pause: Pause): Promise<Grid> {
  const rows: Cell[][] = [["column", "from", "to", "count", "rule"]];
  for (const { column, recoder, options } of outcomes) {
    const values = column.source.cells.filter((_, row) => !column.source.leftOut.has(row));
    const dates = new Set(column.entries.filter((entry) => entry?.isDate).map((entry) => entry!.value));
    const trace = recoder.forValues(column.source.cells).trace(values, draft);
    for (const [from = null, ...rest] of auditTable(audit(values, trace, options)).slice(1)) {
      rows.push([column.source.name, dates.has(from) ? showCell(from, true) : from, ...rest]);
    }
    await pause();
  }
  return rows;
}

/** A `variable, code, label` table. The codes are whichever side of the recode holds the numbers. */
export function codebookSheet({ draft, outcomes }: Preview, inPlace: boolean): Grid {
  const rows = outcomes.flatMap((outcome) => {
    const { name } = outcome.column.source;
    const pairs = pairsOf(outcome);
    const changed = pairs.filter(([from, to]) => from !== to);
    const labelsCodes =
      changed.length > 0 && changed.every(([from, to]) => typeof from === "number" && typeof to === "string");
    if (labelsCodes) return sortedByCode(changed).map((pair) => [name, ...pair]);
    const labels = new Map<Cell, string[]>();
    for (const [from, to] of pairs) {
      if (!labels.has(to)) labels.set(to, []);
      labels.get(to)!.push(showCell(from));
    }
    const codes = [...labels].map(([code, names]): Pair => [code, listed(names, "or")]);
    return sortedByCode(codes).map((pair) => [inPlace ? name : headingFor(draft, name), ...pair]);
  });
  return [["variable", "code", "label"], ...rows];
}

type Pair = [Cell, Cell];

/** Old and new: the values seen, then the keys of written rules that no one chose, such as a scale's unused point. */
function pairsOf({ column, results, recoder, ruleSet }: Outcome): Pair[] {
  const seen = column.entries.flatMap((entry, place): Pair[] => {
    const to = results[place] ?? null;
    if (!entry || entry.value === null || to === null || isError(to)) return [];
    return [[entry.isDate ? showCell(entry.value, true) : entry.value, to]];
  });
  const given = new Set(seen.map(([, to]) => to));
  const unused = (ruleSet.origin === "built-in" ? [] : recoder.rules).flatMap(
    ({ conditions: [key], output }): Pair[] =>
      typeof key === "object" || key === undefined || typeof output === "object" || given.has(output)
        ? []
        : [[key, output]],
  );
  return [...seen, ...unused];
}

function sortedByCode(pairs: Pair[]): Pair[] {
  return pairs.sort(([a], [b]) => compareCells(a, b));
}
