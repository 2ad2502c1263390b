import { counted, grouped } from "../../../engine/cells";
import { sourceLabel } from "../../../excel";
import { hasRules, isRecode, type DraftSource } from "../edit/draft";
import type { ValueChange } from "./change";
import type { Preview } from "./preview";

/** What Apply would do, in a line. */
export function forecast({ draft, counts, program }: Preview): string {
  if (!hasRules(draft) && counts.changed === 0) return "";
  const effect = isRecode(draft)
    ? `${grouped(counts.changed)} of ${counted(counts.cells, "cell")} will change.`
    : `Makes ${counted(program.columns.filter(({ isNew }) => isNew).length, "column")}.`;
  const others = program.steps[0]!.where?.otherRows ? " The other rows become blank." : "";
  return effect + others + (counts.errors > 0 ? ` ${counted(counts.errors, "error")}.` : "");
}

/** Whether Apply would recode the results of an earlier one by the same rules, and so reverse a scale back, say. */
export function repeats({ draft, counts, recodes }: Preview, replaced: Preview | undefined): boolean {
  if (!replaced || !isRecode(draft) || !isRecode(replaced.draft)) return false;
  if (draft.source !== replaced.draft.source || counts.changed === 0) return false;
  return recodes.some(({ column: { source: now } }) =>
    [...replaced.sources.values()].some(
      (then) =>
        now.sheetId === then.sheetId &&
        now.column === then.column &&
        now.row < then.row + then.cells.length &&
        then.row < now.row + now.cells.length,
    ),
  );
}

/** Where a change happens, for a value whose result depends on the column. */
export function whereOf({ firstColumn, columns }: ValueChange): string {
  return columns > 1 ? `in ${firstColumn} and ${grouped(columns - 1)} more` : `in ${firstColumn}`;
}

export function sourceName(source: DraftSource): string {
  if (source.kind === "table") return source.from ? sourceLabel(source.from) : "a saved copy of a table";
  return source.kind === "built-in" ? `the built-in table ${source.name}` : "the rules";
}
