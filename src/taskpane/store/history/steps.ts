import { counted, grouped, listed, shorten, tidy } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import type { Recipe, Step } from "../../../engine/recipes";
import { withDateSystem } from "../../ui/date-system";

/** When a step was applied, which also identifies it in the history. */
export function timeOf({ applied }: Step): string {
  return applied?.at ?? "";
}

/** Stands in for a step that is too large to store: a table with no rows. */
export function withoutRules({ columns, source, applied }: Step): Step {
  return { columns, source: { kind: "table", name: "name" in source ? source.name : undefined, grid: [] }, applied };
}

export function lacksRules({ source }: Step): boolean {
  return source.kind === "table" && source.grid.length === 0;
}

/** What to tell of a recipe that has such steps. */
export function gapIn({ steps }: Recipe): string | undefined {
  const gaps = steps.flatMap((step, index) => (lacksRules(step) ? [`step ${index + 1} (${stepTitle(step)})`] : []));
  if (gaps.length === 0) return undefined;
  return (
    `This recipe lacks the rules of ${listed(gaps)}, which the workbook had no room for. ` +
    "Leave that out, or do it again and save the recipe before closing the workbook."
  );
}

export function requireWhole(recipe: Recipe): void {
  const gap = gapIn(recipe);
  if (gap) throw new Mistake(gap);
}

/** A recipe runs on one sheet, so it starts as the steps of the sheet that was last worked on. */
export function stepsOfLatestSheet(steps: readonly Step[]): Step[] {
  return steps.filter(({ applied }) => applied?.sheet === steps.at(-1)!.applied?.sheet);
}

/** The tidied headers that these steps recoded in place. */
export function overwrittenBy(steps: readonly Step[]): Set<string> {
  const inPlace = steps.flatMap(({ columns }) => columns.filter(({ into }) => into === undefined));
  return new Set(inPlace.map(({ header }) => tidy(header)));
}

/** "Age → Age_recoded", "Q1, Q2 and 3 more, in place". */
export function stepTitle({ columns, source }: Step): string {
  const headers = listed(
    columns.map(({ header }) => shorten(header)),
    "and",
    2,
  );
  const { into } = columns[0]!;
  if (source.kind === "split") return `${headers}, split`;
  if (into === undefined) return `${headers}, in place`;
  return columns.length === 1 ? `${headers} → ${shorten(into)}` : `${headers} → new columns`;
}

/** The start of the rules. */
export function stepSummary(step: Step): string {
  const { source, additions = [] } = step;
  const added = additions.length > 0 ? ` (+ ${counted(additions.length, "value")} coded in a replay)` : "";
  if (source.kind === "text")
    return (
      shorten(
        source.text
          .slice(0, 500)
          .trim()
          .replace(/;?\s*\n\s*/g, "; "),
      ) + added
    );
  if (source.kind === "split") return shorten(source.choices.join(", "));
  if (source.kind === "built-in") return `Built-in table ${source.name}${added}`;
  return `${source.name ?? "A table"}${lacksRules(step) ? "" : `, ${counted(source.grid.length, "row")}`}${added}`;
}

export function describeCounts({ cells, changed, unmatched }: NonNullable<Step["applied"]>, { source }: Step): string {
  if (source.kind === "split") return `${counted(cells, "cell")} split`;
  const changes = `${grouped(changed)} of ${counted(cells, "cell")} changed`;
  return unmatched > 0 ? `${changes}, ${grouped(unmatched)} unmatched` : changes;
}

export function describeTime(step: Step): string {
  const time = new Date(timeOf(step));
  return Number.isNaN(time.getTime())
    ? ""
    : time.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** The step with its dates counted as this workbook counts them. */
export function inThisWorkbook(step: Step): Step {
  return { ...step, options: withDateSystem(step.options ?? "") || undefined };
}
