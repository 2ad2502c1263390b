import { counted, listed, quoteCell, tidy } from "../../../engine/cells";
import { someRowsWarning, stepRules, type Step } from "../../../engine/recipes";
import type { ColumnWrite, DataColumn } from "../../../excel";
import { datesGivenBy } from "../edit/dates";
import type { ReplayPreview } from "./replay-preview";
import { inThisWorkbook, overwrittenBy } from "./steps";

/** One write for each column of the preview, in the sheet's order, in which a receipt lists the new headers too. */
export function writesFor({ recipe, columns }: ReplayPreview, sources: readonly DataColumn[]): ColumnWrite[] {
  const steps = recipe.steps.map(inThisWorkbook);
  const dates = datesGivenBy(steps.flatMap((step) => stepRules(step, step.columns[0]!.header).ruleSet.rules));
  return inWritingOrder(columns).map(({ header, cells, isNew, source: index }) => {
    const source = sources[index]!;
    return isNew ? { source, add: [{ header, cells, dates }] } : { source, replace: cells, dates };
  });
}

function inWritingOrder(columns: ReplayPreview["columns"]): ReplayPreview["columns"] {
  return columns.toSorted((a, b) => a.source - b.source);
}

/** The replayed steps for the history, under the headers that were really written. */
export function replayedSteps(
  { recipe, columns, stepPreviews }: ReplayPreview,
  sources: readonly DataColumn[],
  written: readonly string[],
): Step[] {
  const sheet = sources[0]!.sheetName;
  const someRows = sources.some(({ hidden }) => hidden.size > 0) || undefined;
  const made = inWritingOrder(columns).filter(({ isNew }) => isNew);
  const unclaimed = made.map((column, index) => ({ column, header: written[index]! }));
  const renamed = new Map<string, string>();
  const claim = (into: string): string => {
    const index = unclaimed.findIndex(({ column }) => column.header === into);
    return index < 0 ? into : unclaimed.splice(index, 1)[0]!.header;
  };
  return recipe.steps.map((step, index) => {
    const stepColumns = step.columns.map(({ header, into }) => ({
      header: renamed.get(tidy(header)) ?? header,
      into: into === undefined || step.source.kind === "split" ? into : claim(into),
    }));
    step.columns.forEach(({ into }, at) => {
      if (into !== undefined && step.source.kind !== "split") renamed.set(tidy(into), stepColumns[at]!.into!);
    });
    const applied = { sheet, target: "replay", someRows, ...stepPreviews[index]!.counts };
    return { ...step, columns: stepColumns, applied };
  });
}

/** What the user should know of this sheet before the recipe is written to it. */
export function cautions(
  { recipe, columns }: ReplayPreview,
  sources: readonly DataColumn[],
  history: readonly Step[],
): string[] {
  const touched = [...new Set(columns.map(({ source }) => sources[source]!))];
  if (touched.length === 0) return [];
  const overwritten = overwrittenBy(history.filter(({ applied }) => applied?.sheet === touched[0]!.sheetName));
  const again = touched.filter(({ name }) => overwritten.has(tidy(name))).map(({ name }) => quoteCell(name));
  const hidden = Math.max(...touched.map((source) => source.hidden.size));
  const formulas = columns.reduce((sum, { isNew, source }) => sum + (isNew ? 0 : sources[source]!.computed.size), 0);
  return [
    someRowsWarning(recipe),
    again.length > 0 &&
      `Already recoded in place on this sheet: ${listed(again, "and", 3)}. A replay recodes the results again.`,
    hidden > 0 && `${counted(hidden, "hidden or filtered-out row")} will be left alone. Show all rows to include them.`,
    formulas > 0 && `${counted(formulas, "formula cell")} will be left alone.`,
  ].filter((caution) => typeof caution === "string");
}
