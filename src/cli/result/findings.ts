import { check } from "../../engine/advice";
import { counted, type Cell } from "../../engine/cells";
import { countPlaces, detached, type Program, type RecodeOperation, type Result } from "../../engine/steps";
import type { Recoder } from "../../engine/verbs";

/** With more distinct values than this, only the rules themselves are checked. */
const MAX_VALUES = 10_000;
const MAX_FINDINGS = 8;

interface Checked {
  readonly operations: RecodeOperation[];
  readonly prefix: string;
  /** A rule that matches nothing is usual in a table, and in a recipe that was made for other data. */
  readonly reportsUnused: boolean;
  counts?: Map<Cell, number>;
}

/** Counts the values that each set of rules meets, to say what CHECK would say about them. */
export class RuleChecker {
  private readonly checked = new Map<Recoder, Checked>();

  constructor({ steps }: Program) {
    steps.forEach(({ step, operations }, index) => {
      if (step.kind !== "recode" || step.coded) return;
      for (const operation of operations as RecodeOperation[]) {
        const { recoder } = operation;
        const checked: Checked = this.checked.get(recoder) ?? {
          operations: [],
          prefix: steps.length > 1 ? `Step ${index + 1}: ` : "",
          reportsUnused: step.source.kind === "text" && !step.familiar,
          counts: recoder.readsColumn ? undefined : new Map(),
        };
        checked.operations.push(operation);
        this.checked.set(recoder, checked);
      }
    });
  }

  add(result: Result): void {
    for (const checked of this.checked.values()) {
      const { counts, operations } = checked;
      if (!counts) continue;
      for (const operation of operations) {
        const { outcome, written } = result.work.get(operation)!;
        countPlaces(outcome.values!.length, outcome.places, written).forEach((count, place) => {
          const value = outcome.values![place]!;
          if (count > 0) counts.set(counts.has(value) ? value : detached(value), (counts.get(value) ?? 0) + count);
        });
      }
      if (counts.size > MAX_VALUES) checked.counts = undefined;
    }
  }

  findings(): string[] {
    return [...this.checked.values()].flatMap(({ operations, prefix, reportsUnused, counts }) => {
      const { ruleSet, options, fallbacks } = operations[0]!;
      const data = counts?.size ? { values: [...counts.keys()], counts: [...counts.values()], fallbacks } : {};
      // The report lists the unmatched values itself.
      const messages = check(ruleSet, { options, ...data })
        .filter(({ problem }) => problem !== "unmatched" && (problem !== "unused" || reportsUnused))
        .map(({ message }) => message);
      const more = messages.length - MAX_FINDINGS;
      if (more > 0) messages.splice(MAX_FINDINGS, more, `${counted(more, "more warning")} not shown.`);
      return messages.map((message) => prefix + message);
    });
  }
}
