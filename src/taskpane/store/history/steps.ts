import { counted, grouped, listed, shorten } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import type { Applied, Step } from "../../../engine/steps";
import { isRecode } from "../edit/draft";

interface Sheet {
  readonly id: string;
  readonly name: string;
}

/** When a step was applied, which also identifies it in the history. */
export function timeOf({ applied }: Step): string {
  return applied?.at ?? "";
}

/** The sheet that a step was applied to, unless it is gone. Older steps have only its name, and ids may not last. */
export function sheetOf({ applied }: Step, sheets: readonly Sheet[]): Sheet | undefined {
  return sheets.find(({ id }) => id === applied?.sheetId) ?? sheets.find(({ name }) => name === applied?.sheet);
}

/** A marker for a step that cannot be stored: a table with no rows. */
export function withoutRules(step: Step): Step {
  if (!isRecode(step)) return step;
  const { columns, source, applied } = step;
  return {
    kind: "recode",
    columns,
    source: { kind: "table", name: "name" in source ? source.name : undefined, grid: [] },
    applied,
  };
}

export function lacksRules(step: Step): boolean {
  return isRecode(step) && step.source.kind === "table" && step.source.grid.length === 0;
}

/** What to say of a recipe that has such markers. */
export function describeGaps(steps: readonly Step[]): string | undefined {
  const gaps = steps.flatMap((step, index) => (lacksRules(step) ? [`step ${index + 1} (${stepTitle(step)})`] : []));
  if (gaps.length === 0) return undefined;
  return (
    `This recipe is missing the rules of ${listed(gaps)}, which could not be saved in the workbook. ` +
    "Leave that out, or apply it again and save the recipe before you close the workbook."
  );
}

export function requireAllRules(steps: readonly Step[]): void {
  const gaps = describeGaps(steps);
  if (gaps) throw new Mistake(gaps);
}

/** The headers that may have been recoded in place on a sheet. A step whose sheet is gone may be from it, renamed. */
export function recodedInPlace(steps: readonly Step[], sheets: readonly Sheet[], sheetId: string): string[] {
  return steps
    .filter((step) => (sheetOf(step, sheets)?.id ?? sheetId) === sheetId)
    .flatMap((step) => (isRecode(step) ? step.columns : []))
    .flatMap(({ header, into }) => (into === undefined ? header : []));
}

/** "Age → Age_recoded", "Q1, Q2 and 3 more, in place". */
export function stepTitle(step: Step): string {
  if (!("columns" in step)) return shorten(step.into);
  const { columns } = step;
  const headers = listed(
    columns.map(({ header }) => shorten(header)),
    "and",
    2,
  );
  const { into } = columns[0]!;
  if (step.kind === "split") return `${headers}, split`;
  if (into === undefined) return `${headers}, in place`;
  return columns.length === 1 ? `${headers} → ${shorten(into)}` : `${headers} → new columns`;
}

/** The start of what a step does. */
export function stepSummary(step: Step): string {
  const oneLine = (text: string): string =>
    shorten(
      text
        .slice(0, 500)
        .trim()
        .replace(/;?\s*\n\s*/g, "; "),
    );
  if (step.kind === "split") return shorten(step.choices.join(", "));
  if (step.kind === "derive") return oneLine(step.rules);
  if (step.kind === "score") {
    const reversed = step.reversed?.length ? `, ${step.reversed.length} reversed,` : "";
    return shorten(`${step.how ?? "mean"}${reversed} of ${step.items.join(", ")}`);
  }
  if (step.kind === "label") return "Values stay as they are";
  const { source, additions = [] } = step;
  const added = additions.length > 0 ? ` (+ ${counted(additions.length, "value")} coded in a replay)` : "";
  if (source.kind === "text") return oneLine(source.text) + added;
  if (source.kind === "built-in") return `Built-in table ${source.name}${added}`;
  return `${source.name ?? "A table"}${lacksRules(step) ? "" : `, ${counted(source.grid.length, "row")}`}${added}`;
}

export function describeCounts({ cells, changed, unmatched }: Applied, step: Step, isDone = true): string {
  if (!isRecode(step))
    return "columns" in step
      ? `${counted(cells, "cell")} ${step.kind === "split" ? "split" : "kept"}`
      : counted(cells, "row");
  const changes = `${grouped(changed)} of ${counted(cells, "cell")} ${isDone ? "changed" : "will change"}`;
  return unmatched > 0 ? `${changes}, ${grouped(unmatched)} unmatched` : changes;
}

export function describeTime(step: Step): string {
  const time = new Date(timeOf(step));
  return Number.isNaN(time.getTime())
    ? ""
    : time.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
