import { isError, sameCell, type Cell } from "../../../engine/cells";
import type { Variables } from "../../../engine/notation";
import { isDate } from "../../../engine/rules";
import {
  chooseConversion,
  compileRules,
  Decision,
  invitesConversion,
  type Recoder,
  type Trace,
} from "../../../engine/verbs";
import type { Data, Entry, TalliedColumn } from "../selection/data";
import type { Draft } from "../edit/draft";
import type { Pause } from "../../ui/pace";
import { rulesForColumns, type ColumnRules } from "./rule-sets";

/** What happens to one column. `results` runs parallel to its distinct values. */
export interface Outcome extends ColumnRules {
  readonly column: TalliedColumn;
  readonly recoder: Recoder;
  readonly results: readonly Cell[];
}

export interface Change {
  readonly entry: Entry;
  readonly to: Cell;
  /** The index of the rule that took the value, or one of the engine's negative decisions. */
  readonly decision: number;
  /** The name of the first column in which this happens, and the number of such columns. */
  readonly firstColumn: string;
  columns: number;
  count: number;
}

export interface Counts {
  cells: number;
  changed: number;
  /** Cells that are not missing and that nothing takes. */
  unmatched: number;
  /** Cells that the recode turns into errors. */
  errors: number;
}

/** What Apply would write. Apply writes these very results, so the two cannot differ. */
export interface Preview {
  readonly draft: Draft;
  readonly data: Data;
  readonly outcomes: readonly Outcome[];
  /** The names of the columns that a codebook does not cover. */
  readonly skipped: readonly string[];
  /** By entry id. A value has several changes where its result depends on the column. */
  readonly changes: readonly (readonly Change[] | undefined)[];
  readonly unmatched: readonly Change[];
  readonly counts: Readonly<Counts>;
}

/** Runs the engine column by column, as one formula for each column would. */
export async function previewOf(draft: Draft, data: Data, variables: Variables, pause: Pause): Promise<Preview> {
  const names = data.columns.map(({ source }) => source.name);
  const allRules = await rulesForColumns(draft, names, variables);
  const compiled = new Map<ColumnRules, Recoder>();
  const outcomes: Outcome[] = [];
  const totals: Totals = {
    changes: new Array(data.entries.length),
    unmatched: [],
    counts: { cells: 0, changed: 0, unmatched: 0, errors: 0 },
  };

  for (const [index, column] of data.columns.entries()) {
    const rules = allRules[index];
    if (!rules) continue;
    const recoder = compiled.get(rules) ?? compileRules(rules.ruleSet, rules.options);
    compiled.set(rules, recoder);
    const { results, decisions } = await pacedTrace(recoder, column, draft, pause);
    outcomes.push({ ...rules, column, recoder, results });
    await pause();
    record(totals, column, results, decisions);
    await pause();
  }
  return { draft, data, outcomes, skipped: names.filter((_, index) => !allRules[index]), ...totals };
}

const VALUES_BETWEEN_PAUSES = 8192;

/** The trace of a column's distinct values. Many are matched piece by piece, and only then converted as a whole. */
async function pacedTrace(
  recoder: Recoder,
  { source, distinct }: TalliedColumn,
  draft: Draft,
  pause: Pause,
): Promise<Trace> {
  if (distinct.length <= VALUES_BETWEEN_PAUSES) return recoder.forValues(source.cells).trace(distinct, draft);
  const { ruleSet, options } = recoder;
  const plain = compileRules(ruleSet, { ...options, type: "keep", blank: undefined }).forValues(source.cells);
  const results: Cell[] = [];
  const decisions = new Int32Array(distinct.length);
  for (let start = 0; start < distinct.length; start += VALUES_BETWEEN_PAUSES) {
    const piece = plain.trace(distinct.slice(start, start + VALUES_BETWEEN_PAUSES), draft);
    results.push(...piece.results);
    decisions.set(piece.decisions, start);
    await pause();
  }
  const convert = chooseConversion(results, options, invitesConversion(ruleSet));
  return { results: convert ? results.map(convert) : results, decisions };
}

interface Totals {
  readonly changes: (Change[] | undefined)[];
  readonly unmatched: Change[];
  readonly counts: Counts;
}

function record(totals: Totals, column: TalliedColumn, results: readonly Cell[], decisions: Int32Array): void {
  const { changes, unmatched, counts } = totals;
  column.entries.forEach((entry, place) => {
    if (!entry) return;
    const to = results[place] ?? null;
    const decision = decisions[place]!;
    const count = column.counts[place]!;
    const known = changes[entry.id];
    let change = known?.find((it) => sameCell(it.to, to) && it.decision < 0 === decision < 0);
    if (!change) {
      change = { entry, to, decision, firstColumn: column.source.name, columns: 0, count: 0 };
      changes[entry.id] = known ? [...known, change] : [change];
      if (isUnmatched(change)) unmatched.push(change);
    }
    change.columns++;
    change.count += count;
    counts.cells += count;
    if (!sameCell(entry.value, to)) counts.changed += count;
    if (isUnmatched(change)) counts.unmatched += count;
    if (isError(to) && !isError(entry.value)) counts.errors += count;
  });
}

export function isUnmatched({ decision }: Change): boolean {
  return decision === Decision.unmatched;
}

/** Whether a result is a date: one that was kept, or one that its rule gives. */
export function showsAsDate({ entry, to, decision }: Change, { outcomes }: Preview): boolean {
  return (entry.isDate && to === entry.value) || isDate(outcomes[0]?.recoder.rules[decision]?.output);
}
