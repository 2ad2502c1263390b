import { isoToSerial, type Cell } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { isBlankText } from "../../../engine/notation";
import { parseOptions } from "../../../engine/options";
import { isCatchAll, THE_CELL, type Expression, type RuleSet } from "../../../engine/rules";
import { readSource } from "../../../engine/steps";
import { compileRules, type Recoder } from "../../../engine/verbs";
import { locale } from "../../ui/locale";
import type { Preview } from "../preview/preview";
import { sourceName } from "../preview/summaries";
import type { Data } from "../selection/data";
import { asRuleText, printsWhole } from "./as-rule-text";
import { asDate } from "./dates";
import { asRecode, withOption, type RecodeDraft } from "./draft";
import { spellsNumber, withAssignment, type Assignment } from "./rule-text";
import { isEditableTable, tableEditFor, withTableEdit, type TableEdit } from "./table-edits";

/** The draft with assignments added to its table or, if it has none that can be edited, to its rule text. */
export function withAssignments(
  draft: RecodeDraft,
  preview: Preview,
  assignments: readonly Assignment[],
): { draft: RecodeDraft; isRewritten?: boolean; tableEdit?: TableEdit } {
  const { source } = draft;
  if (source.kind !== "table" || !isEditableTable(source)) return withTextAssignments(draft, preview, assignments);
  const tableEdit = tableEditFor(source, preview, assignments);
  return { draft: { ...draft, source: { ...source, grid: withTableEdit(source.grid, tableEdit) } }, tableEdit };
}

/** Rules of another form are first rewritten as equals text. */
function withTextAssignments(
  draft: RecodeDraft,
  preview: Preview,
  assignments: readonly Assignment[],
): { draft: RecodeDraft; isRewritten: boolean } {
  const options = preview.recodes[0]!.options;
  const rulesOf = (text: string): RuleSet =>
    readSource({ kind: "text", text }, { options, variables: preview.variables });
  const { source } = draft;
  // The preview may be from before an earlier assignment, which has rewritten the rules already.
  const originOf = (text: string): string =>
    (source === asRecode(preview.draft).source ? preview.recodes[0]!.ruleSet : rulesOf(text)).origin;
  const isEditable = source.kind === "text" && (isBlankText(source.text) || originOf(source.text) === "equals");
  const base = isEditable ? draft : asRuleText({ ...preview, draft });
  if (base?.source.kind !== "text") throw new Mistake("These rules differ by column. Change them on their sheet.");

  let { text } = base.source;
  if (!isEditable && !printsWhole(preview))
    text = `# From ${sourceName(source)}, for the selected values only\n${text}`;
  for (const { values, to } of assignments) {
    text = withAssignment(text, rulesOf(text), { values, to: outputFor(to, preview.data!) }, options.show === "labels");
    if (to !== undefined) continue;
    // An emptied box means that the value stays, even where a range or another spelling would match it.
    const rest = rulesOf(text);
    const matched = stillMatched(values, compileRules(rest, options), preview.data!);
    text = withAssignment(text, rest, { values: matched, to: THE_CELL });
  }
  const mustKeep = assignments.some(({ to }) => spellsNumber(to)) && !parseOptions(base.options ?? "").type;
  const kept = mustKeep ? withOption(base.options, "type=keep") : base.options;
  return { draft: { ...base, source: { kind: "text", text }, options: kept }, isRewritten: !isEditable };
}

/** Among dates, a result such as 2020-01-31 is a date too. */
function outputFor(to: Cell | undefined, { entries }: Data): Expression | undefined {
  const serial = typeof to === "string" ? isoToSerial(to, locale.is1904) : undefined;
  return serial !== undefined && entries.some(({ isDate }) => isDate) ? asDate(serial) : to;
}

/** The values that a rule other than a catch-all matches in some column. */
function stillMatched(values: Assignment["values"], recoder: Recoder, { columns }: Data): Assignment["values"] {
  const cells = values.map(({ value }) => value);
  const traces = columns.map(({ source }) => recoder.forValues(source.cells).trace(cells));
  return values.filter((_, index) =>
    traces.some(({ decisions }) => {
      const rule = recoder.rules[decisions[index]!];
      return rule !== undefined && !isCatchAll(rule);
    }),
  );
}
