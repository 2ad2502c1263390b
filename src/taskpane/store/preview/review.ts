import { keyFinder, type Finding } from "../../../engine/advice";
import { isError, type Cell } from "../../../engine/cells";
import { isComputation, isTest, type RuleSet } from "../../../engine/rules";
import { checkInWorker } from "./check-in-worker";
import type { Entry } from "../selection/data";
import { pacedSort, type Pause } from "../../ui/pace";
import type { Change, Outcome, Preview } from "./preview";

/** A value that nothing takes, with the key that it may be a slip for. */
export interface UnmatchedValue {
  readonly entry: Entry;
  readonly count: number;
  readonly nearest?: { readonly key: string; readonly to: Cell };
}

/** The slower half of a preview, worked out once typing pauses. */
export interface Review {
  readonly findings: readonly Finding[];
  /** The commonest unmatched values. */
  readonly strays: readonly UnmatchedValue[];
  /** A header that a rule names as it would a value, so that it may well be data. */
  readonly doubtfulHeader?: string;
}

const MOST_STRAYS = 8;

export async function reviewOf(preview: Preview, pause: Pause): Promise<Review> {
  const commonest = (await pacedSort(preview.unmatched, (a, b) => b.count - a.count, pause)).slice(0, MOST_STRAYS);
  const strays = withNearestKeys(commonest, preview.outcomes);
  const fallbacks = { default: preview.draft.default, missing: preview.draft.missing };
  const findings = new Map<string, Finding>();
  for (const [ruleSet, outcomes] of byRuleSet(preview.outcomes)) {
    await pause();
    const columns = outcomes.map(({ column }) => column);
    for (const finding of await checkInWorker(columns, { ruleSet, options: outcomes[0]!.options, fallbacks }, pause)) {
      // The strays say the same, with a fix.
      if (finding.problem !== "unmatched") findings.set(finding.message, finding);
    }
  }
  const doubtfulHeader = preview.outcomes.find(hasHeaderAsKey)?.column.source.name;
  return { findings: [...findings.values()], strays, doubtfulHeader };
}

function hasHeaderAsKey({ recoder, column: { source } }: Outcome): boolean {
  if (source.header === undefined || source.table !== undefined) return false;
  const rule = recoder.rules[recoder.forValues(source.cells).trace([source.name]).decisions[0]!];
  return rule !== undefined && !rule.conditions.every(isTest);
}

function byRuleSet(outcomes: readonly Outcome[]): Map<RuleSet, Outcome[]> {
  const groups = new Map<RuleSet, Outcome[]>();
  for (const outcome of outcomes) groups.set(outcome.ruleSet, [...(groups.get(outcome.ruleSet) ?? []), outcome]);
  return groups;
}

function withNearestKeys(changes: readonly Change[], outcomes: readonly Outcome[]): UnmatchedValue[] {
  const outputs = new Map<string, Cell>();
  // Under a codebook, another column's key would be no fix.
  const shared = changes.length > 0 && byRuleSet(outcomes).size === 1;
  for (const { conditions, output } of shared ? outcomes[0]!.recoder.rules : []) {
    if (isComputation(output) || isError(output)) continue;
    for (const key of conditions) if (typeof key === "string" && !outputs.has(key)) outputs.set(key, output);
  }
  const nearestTo = keyFinder(outputs.keys());
  return changes.map(({ entry, count }) => {
    const key = nearestTo(entry.value);
    return { entry, count, nearest: key === undefined ? undefined : { key, to: outputs.get(key) ?? null } };
  });
}
