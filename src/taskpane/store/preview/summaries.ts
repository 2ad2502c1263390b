import { counted, grouped, listed, sameCell } from "../../../engine/cells";
import { sourceLabel, type DataColumn, type Receipt } from "../../../excel";
import { hasRules, type DraftSource } from "../edit/draft";
import type { Change, Outcome, Preview } from "./preview";
import type { WriteModeId } from "../write/write-modes";

/** What Apply would do, in a line. */
export function forecast({ draft, counts, outcomes }: Preview, mode: WriteModeId): string {
  const { source } = draft;
  if (source.kind === "split") return `Makes ${counted(source.choices.length * outcomes.length, "column")} of 1 and 0.`;
  if (!hasRules(draft) && counts.changed === 0) return "";
  const spared = mode === "replace" ? outcomes.reduce((sum, outcome) => sum + sparedFormulas(outcome), 0) : 0;
  const changes = `${grouped(counts.changed - spared)} of ${counted(counts.cells, "cell")} will change.`;
  return counts.errors > 0 ? `${changes} ${counted(counts.errors, "error")}.` : changes;
}

/** The formula cells that would change, were they not left alone. */
function sparedFormulas({ column: { source, places }, results }: Outcome): number {
  const changes = (row: number): boolean => !sameCell(source.cells[row]!, results[places[row]!]!);
  return [...source.computed].filter((row) => !source.leftOut.has(row) && changes(row)).length;
}

/** Whether Apply would recode the results of an earlier one by the same rules, and so reverse a scale back, say. */
export function repeats(preview: Preview, replaced: Preview | undefined): boolean {
  if (preview.draft.source !== replaced?.draft.source || preview.counts.changed === 0) return false;
  const overlap = (a: DataColumn, b: DataColumn): boolean =>
    a.sheetId === b.sheetId &&
    a.column === b.column &&
    a.row < b.row + b.cells.length &&
    b.row < a.row + a.cells.length;
  return preview.data.columns.some((now) => replaced.data.columns.some((then) => overlap(now.source, then.source)));
}

/** Where a change happens, for a value whose result depends on the column. */
export function whereOf({ firstColumn, columns }: Change): string {
  return columns > 1 ? `in ${firstColumn} and ${grouped(columns - 1)} more` : `in ${firstColumn}`;
}

/** What Apply did, and what it left alone. */
export function summary({ written, headers, places, keptFormulas, keptHidden, warning }: Receipt): string {
  const added = headers.length > 2 ? counted(headers.length, "column") : listed(headers);
  const inPlace = written === 0 ? "No cell needed changing." : `Changed ${counted(written, "cell")}.`;
  return [
    places.length === 0 && headers.length === 0 ? inPlace : `Added ${added || counted(places.length, "column")}.`,
    keptFormulas > 0 && `Left ${counted(keptFormulas, "formula cell")} alone.`,
    keptHidden > 0 && `Left ${counted(keptHidden, "cell")} in hidden or filtered-out rows alone.`,
    warning,
  ]
    .filter(Boolean)
    .join(" ");
}

export function sourceName(source: DraftSource): string {
  if (source.kind === "table") return source.from ? sourceLabel(source.from) : "a saved copy of a table";
  return source.kind === "built-in" ? `the built-in table ${source.name}` : "the rules";
}
