import { counted, grouped, sameCell } from "../../../engine/cells";
import { sourceLabel } from "../../../excel";
import { hasRules, isRecode, type DraftSource } from "../edit/draft";
import type { ValueChange } from "./change";
import type { ColumnRecode, Preview } from "./preview";

/** What Apply would do, in a line. */
export function forecast({ draft, counts, program }: Preview): string {
  if (!hasRules(draft) && counts.changed === 0) return "";
  const effect = isRecode(draft)
    ? `${grouped(counts.changed)} of ${counted(counts.cells, "cell")} will change.`
    : `Makes ${counted(program.columns.filter(({ isNew }) => isNew).length, "column")}.`;
  const others = program.steps[0]!.where?.otherRows ? " The other rows become blank." : "";
  return effect + others + (counts.errors > 0 ? ` ${counted(counts.errors, "error")}.` : "");
}

/** Whether Apply would recode the results of an earlier one by any of the same rules, and so reverse a scale back, say. */
export function repeats({ draft, counts, recodes }: Preview, replaced: Preview | undefined): boolean {
  if (!replaced || !isRecode(draft) || !isRecode(replaced.draft)) return false;
  if (counts.changed === 0) return false;
  const earlier = new Set(replaced.recodes.flatMap(rulesInEffect));
  const repeating =
    draft.source === replaced.draft.source
      ? recodes
      : recodes.filter((recode) => rulesInEffect(recode).some((rule) => earlier.has(rule)));
  return repeating.some(({ column: { source: now } }) =>
    [...replaced.sources.values()].some(
      (then) =>
        now.sheetId === then.sheetId &&
        now.column === then.column &&
        now.row < then.row + then.cells.length &&
        then.row < now.row + now.cells.length,
    ),
  );
}

/** The rules that change a value of the column, as texts that are equal wherever the rule was typed. */
function rulesInEffect({ recoder, column, results, decisions }: ColumnRecode): string[] {
  const used = new Set(column.values.map((value, index) => !sameCell(value, results[index]!) && decisions[index]));
  return recoder.rules
    .filter((_, index) => used.has(index))
    .map((rule) => JSON.stringify(rule, (key, part) => (key === "span" ? undefined : part)));
}

/** Where a change happens, for a value whose result depends on the column. */
export function whereOf({ firstColumn, columns }: ValueChange): string {
  return columns > 1 ? `in ${firstColumn} and ${grouped(columns - 1)} more` : `in ${firstColumn}`;
}

export function sourceName(source: DraftSource): string {
  if (source.kind === "table") return source.from ? sourceLabel(source.from) : "a saved copy of a table";
  return source.kind === "built-in" ? `the built-in table ${source.name}` : "the rules";
}
