import { callWorker, yieldToPage } from "../../../async";
import { keyFinder, type Finding } from "../../../engine/advice";
import { isError, type Cell } from "../../../engine/cells";
import { isComputation, isTest } from "../../../engine/rules";
import type { Entry } from "../selection/data";
import type { ValueChange } from "./change";
import { checkColumns } from "./check";
import type { ColumnRecode, Preview } from "./preview";
import { sortInPieces } from "./sort";

/** A value that no rule matches, with the key that it may be a typo of. */
export interface UnmatchedValue {
  readonly entry: Entry;
  readonly count: number;
  readonly nearest?: { readonly key: string; readonly to: Cell };
}

/** The slower half of a preview, worked out once typing pauses. */
export interface Review {
  readonly findings: readonly Finding[];
  /** The most common ones. */
  readonly unmatched: readonly UnmatchedValue[];
  /** A header that a rule names as it would a value, so that it may be data. */
  readonly doubtfulHeader?: string;
}

const MAX_UNMATCHED = 8;
/** Up to here, CHECK is too quick to delay typing. */
const FEW_CELLS = 20_000;

export async function reviewOf({ recodes, unmatched, counts }: Preview, signal?: AbortSignal): Promise<Review> {
  const mostCommon = (await sortInPieces(unmatched, (a, b) => b.count - a.count, signal)).slice(0, MAX_UNMATCHED);
  const ruleSets = new Map(recodes.map((recode) => [recode.ruleSet, recode]));
  const findings = new Map<string, Finding>();
  for (const [ruleSet, { options, fallbacks }] of ruleSets) {
    await yieldToPage(signal);
    const rules = { ruleSet, options, fallbacks };
    const columns = recodes.flatMap((it) =>
      it.ruleSet === ruleSet ? { values: it.column.values, counts: it.counts } : [],
    );
    const start = (): Worker => new Worker(new URL("./check-worker", import.meta.url));
    const found =
      counts.cells > FEW_CELLS ? await callWorker<Finding[]>(start, [rules, ...columns], signal) : undefined;
    for (const finding of found ?? checkColumns(rules, ...columns)) {
      // The list of unmatched values says the same, with a fix.
      if (finding.problem !== "unmatched") findings.set(finding.message, finding);
    }
  }
  return {
    findings: [...findings.values()],
    // With a codebook, another column's key would not be a fix.
    unmatched: withNearestKeys(mostCommon, ruleSets.size === 1 && mostCommon.length > 0 ? recodes[0] : undefined),
    doubtfulHeader: recodes.find(hasHeaderAsKey)?.column.source.name,
  };
}

function hasHeaderAsKey({ recoder, column: { source } }: ColumnRecode): boolean {
  if (source.header === undefined || source.table !== undefined) return false;
  const rule = recoder.rules[recoder.forValues(source.cells).trace([source.name]).decisions[0]!];
  return rule !== undefined && !rule.conditions.every(isTest);
}

function withNearestKeys(changes: readonly ValueChange[], recode: ColumnRecode | undefined): UnmatchedValue[] {
  const outputs = new Map<string, Cell>();
  for (const { conditions, output } of recode?.recoder.rules ?? []) {
    if (isComputation(output) || isError(output)) continue;
    for (const key of conditions) if (typeof key === "string" && !outputs.has(key)) outputs.set(key, output);
  }
  const nearestTo = keyFinder(outputs.keys());
  return changes.map(({ entry, count }) => {
    const key = nearestTo(entry.value);
    return { entry, count, nearest: key === undefined ? undefined : { key, to: outputs.get(key) ?? null } };
  });
}
