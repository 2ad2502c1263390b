import { sameCell, tidy } from "../../../engine/cells";
import type { Variables } from "../../../engine/notation";
import { parseOptions } from "../../../engine/options";
import { inputColumns, requireBound, type RecodeOperation, type Step, type StepColumn } from "../../../engine/steps";
import { findLayout } from "../../../engine/tables";
import { bindToSheet, operationsOf } from "../run";
import { withRuleText } from "./as-rule-text";
import { DEFAULT_HEADING, isRecode, type Draft } from "./draft";
import { isEditableTable, tableRow } from "./table-edits";

/** A draft that does what a saved step did, in a workbook whose names now have these values. */
export function reopenedDraft(saved: Step, names: Variables): Draft {
  const changed = saved.variables?.filter(
    ([name, value]) => !names.has(tidy(name)) || !sameCell(names.get(tidy(name))!, value),
  );
  const variables = changed?.length ? changed.map(([name, value]) => [tidy(name), value] as const) : undefined;
  const reset = { applied: undefined, variables };
  if (!("columns" in saved)) return { ...saved, ...reset };
  if (!isRecode(saved)) return { ...saved, ...reset, columns: [] };

  // Labels that were given for the saved codes would not follow an edit of the rules.
  const draft = {
    ...saved,
    ...reset,
    columns: [],
    labels: undefined,
    additions: undefined,
    heading: headingOf(saved.columns[0]!),
  };
  const { source, additions = [] } = saved;
  if (additions.length === 0 && !variables) return draft;
  if (source.kind === "table" && !variables && isEditableTable(source)) {
    const layout = findLayout(source.grid, { ...source, options: parseOptions(saved.options ?? "") });
    const { variable } = parseOptions(saved.options ?? "");
    if (layout.maxColumn === undefined) {
      const rows = additions.map(({ from, to, column }) =>
        tableRow(source.grid, layout, { value: from, isDate: false }, to, variable ?? column),
      );
      return { ...draft, source: { ...source, grid: [...source.grid, ...rows] } };
    }
  }
  // What was coded in a replay, and old values of names, are written into the rules, where they can be seen.
  const program = requireBound(bindToSheet([saved], { columns: inputColumns([saved]) }), false);
  return withRuleText(
    { ...draft, variables: saved.where ? variables : undefined },
    program,
    (operationsOf(program)[0] as RecodeOperation).ruleSet,
  );
}

function headingOf({ header, into }: StepColumn): string | undefined {
  const heading = into?.startsWith(header) ? `NAME${into.slice(header.length)}` : into;
  return heading?.replace(/_\d+$/, "") === DEFAULT_HEADING ? undefined : heading;
}
