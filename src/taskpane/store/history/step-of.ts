import { numbersOf, tidy, type Cell } from "../../../engine/cells";
import type { Variables } from "../../../engine/notation";
import { rememberValues, type Step, type StepSource } from "../../../engine/recipes";
import { findLayout } from "../../../engine/tables";
import { sourceLabel, type DataColumn } from "../../../excel";
import { headingFor, type DraftSource } from "../edit/draft";
import type { Outcome, Preview } from "../preview/preview";
import type { WriteModeId } from "../write/write-modes";
import type { Applied } from "../write/applying";

/** A finished Apply, as the history keeps it. */
export function appliedStep({ preview, mode, receipt }: Applied, variables: Variables): Step {
  const { outcomes, counts } = preview;
  const { cells, changed, unmatched } = counts;
  const step = draftStep(preview, mode, variables, receipt.headers);
  const sources = outcomes.map(({ column }) => column.source);
  const someRows = sources.some(leavesOutRows) || undefined;
  return { ...step, applied: { sheet: sources[0]!.sheetName, target: mode, someRows, cells, changed, unmatched } };
}

/** Whether rows were hidden, or not selected. */
function leavesOutRows({ hidden, isWholeColumn }: DataColumn): boolean {
  return hidden.size > 0 || !isWholeColumn;
}

/** What a preview would do. `written` holds the headers of its new columns, once they have been made unique. */
export function draftStep(
  preview: Preview,
  mode: WriteModeId,
  variables: Variables,
  written: readonly string[] = [],
): Step {
  const { draft, outcomes } = preview;
  const intoFor = (header: string, index: number): string | undefined => {
    if (draft.source.kind === "split") return header;
    return mode === "replace" ? undefined : (written[index] ?? headingFor(draft, header));
  };
  const used = variablesUsed(preview, variables);
  const step = {
    columns: outcomes.map(({ column: { source } }, at) => ({ header: source.name, into: intoFor(source.name, at) })),
    source: wholeSource(draft.source),
    variables: used.length > 0 ? used : undefined,
    options: draft.options.trim() || undefined,
    default: draft.default,
    missing: draft.missing,
    codes: givesCodes(preview) ? draft.codes : undefined,
  };
  return rememberValues(step, outcomes.map(valuesSeen));
}

const MOST_REMEMBERED = 10_000;

/**
 * Rules with a statistic need every cell to tell which values they name. Of very many values, the first and the two
 * extreme numbers will do: one that is forgotten is only shown as new at a replay.
 */
function valuesSeen({ column, recoder }: Outcome): readonly Cell[] {
  const { source, distinct } = column;
  if (recoder.readsColumn) return source.cells;
  if (distinct.length <= MOST_REMEMBERED) return distinct;
  const rising = numbersOf(distinct).sort();
  return [...distinct.slice(0, MOST_REMEMBERED), ...rising.slice(0, 1), ...rising.slice(-1)];
}

function wholeSource(source: DraftSource): StepSource {
  if (source.kind !== "table") return source;
  const { from, ...table } = source;
  return { ...table, name: from && sourceLabel(from) };
}

function variablesUsed({ draft: { source }, outcomes }: Preview, variables: Variables): [string, Cell][] {
  const { ruleSet, options } = outcomes[0]!;
  if (ruleSet.origin !== "table" || source.kind !== "table" || variables.size === 0) {
    return [...variables].filter(([name]) => ruleSet.variables?.includes(name));
  }
  // A table does not list the variables that its `when` and `then` cells use.
  const { keysAreRules, outputsAreRules } = findLayout(source.grid, { ...source, options });
  const text = keysAreRules || outputsAreRules ? tidy(source.grid.join()) : "";
  return [...variables].filter(([name]) => text.includes(name));
}

/** Rules that began as integer codes stay so through edits, unless they have been typed over with something else. */
function givesCodes({ outcomes }: Preview): boolean {
  const outputs = outcomes[0]!.ruleSet.rules.map(({ output }) => output).filter((output) => output !== null);
  return outputs.length > 0 && 2 * outputs.filter(Number.isInteger).length >= outputs.length;
}
