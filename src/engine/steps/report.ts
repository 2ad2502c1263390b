import { isError, sameCell, type Cell, type CellError, type Value } from "../cells/cell";
import { CellMap } from "../cells/tally";
import { Decision } from "../verbs/decision";
import type { WhereReport } from "./conditions";
import { familiarTest, familiarWith } from "./familiar";
import { countPlaces, detached } from "./frame";
import type { Outcome } from "./kinds/kind";
import type { BoundStep, Operation } from "./program";
import type { Addition, Step } from "./step";

/** Unless all are asked for, values are told apart up to this many for a column, so that memory stays bounded. */
const MOST_VALUES = 10_000;

/** A distinct value of an operation's input. Of a split, it is an answer that is not among the choices. */
export interface ValueReport {
  readonly from: Cell;
  readonly to: Cell;
  /** The index of the rule that matched, or a `Decision`. */
  readonly decision: number;
  /** Whether it is not missing, and no rule but a catch-all names it. */
  readonly isUnnamed: boolean;
  count: number;
}

/** What happened in the rows that an operation wrote. */
export class OperationReport {
  readonly counts = { cells: 0, changed: 0, unmatched: 0, errors: 0 };
  /** The number of rows for each rule's index and each `Decision`. */
  readonly decisions = new Map<number, number>();
  /** As first seen. Only the unnamed ones, unless the run was asked for all. */
  readonly values: ValueReport[] = [];
  /** The rows whose unnamed values did not fit in that list. */
  unlisted = 0;
  firstError?: CellError;
  private readonly seen = new CellMap<ValueReport>();

  constructor(
    readonly operation: Operation,
    private readonly listsAll: boolean,
  ) {}

  add({ values, places, results, decisions, isUnnamed, unnamedParts }: Outcome, written?: Uint8Array): void {
    const { counts } = this;
    const rows = countPlaces(decisions.length, places, written);
    let [decision, run] = [0, 0];
    const endRun = () => run > 0 && this.decisions.set(decision, (this.decisions.get(decision) ?? 0) + run);
    for (let place = 0; place < rows.length; place++) {
      const count = rows[place]!;
      if (count === 0) continue;
      if (decisions[place] !== decision) {
        endRun();
        [decision, run] = [decisions[place]!, 0];
      }
      run += count;
      counts.cells += count;
      if (decision === Decision.unmatched) counts.unmatched += count;
      const to = results[0]![place]!;
      const from = values ? values[place]! : this.operation.kind === "label" ? to : null;
      if (!sameCell(from, to)) counts.changed += count;
      if (isError(to) && !isError(from)) {
        counts.errors += count;
        this.firstError ??= to;
      }
      if (isUnnamed) this.list(from, to, decision, isUnnamed(place), count);
    }
    endRun();
    for (const { value, count } of unnamedParts?.(rows) ?? []) this.list(value, null, Decision.unmatched, true, count);
  }

  private list(from: Cell, to: Cell, decision: number, isUnnamed: boolean, count: number): void {
    if (!isUnnamed && !this.listsAll) return;
    const known = this.seen.get(from);
    if (known) known.count += count;
    else if (!this.listsAll && this.values.length >= MOST_VALUES) this.unlisted += count;
    else {
      const own = this.listsAll ? from : detached(from);
      const value = { from: own, to: to === from ? own : to, decision, isUnnamed, count };
      this.seen.set(own, value);
      this.values.push(value);
    }
  }
}

export interface StepReport {
  readonly bound: BoundStep;
  readonly operations: readonly OperationReport[];
  /** The codes that a codes step gave to new values. */
  readonly newCodes: readonly Addition[];
  /** If the step has a condition. */
  readonly where?: WhereReport;
}

export interface Report {
  readonly steps: readonly StepReport[];
  readonly isFirstRun: boolean;
}

/** The values that no rule names and that were not there when the step was made. */
export function newValues({ step }: BoundStep, { values }: OperationReport): ValueReport[] {
  const isFamiliar = familiarTest("familiar" in step ? step.familiar : undefined);
  return values.filter(({ from, isUnnamed }) => isUnnamed && !isFamiliar(from as Value));
}

/** The steps to keep after a run, so that the next data gets the same codes and only its new values are shown. */
export function savedSteps({ steps, isFirstRun }: Report): Step[] {
  return steps.map(({ bound: { step }, operations, newCodes }) => {
    if (step.kind !== "recode" && step.kind !== "codes" && step.kind !== "split") return step;
    const coded = newCodes.length > 0 && {
      additions: [...((step.kind === "codes" && step.additions) || []), ...newCodes],
    };
    if (!isFirstRun) return { ...step, ...coded };
    const unnamed = operations.flatMap(({ values }) =>
      values.filter((it) => it.isUnnamed).map(({ from }) => from as Value),
    );
    return { ...step, ...coded, familiar: familiarWith(unnamed) };
  });
}
