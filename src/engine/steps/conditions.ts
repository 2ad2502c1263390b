import { isError } from "../cells/cell";

import { parseCondition } from "../notation/cases";
import { printRowCondition } from "../notation/print-condition";
import type { Statistics } from "../rules/evaluate";
import { allOf, columnsUsed, statisticsUsed, type CaseSet } from "../rules/row-condition";
import type { IfClause, RowCondition } from "../rules/rule";
import { columnStatistics, compileCondition } from "../verbs/case-when";
import type { Verdict } from "../verbs/cell-tests";
import type { Frame, Pausing } from "./frame";
import { numbersIn, type BindContext, type RunContext } from "./kinds/kind";
import type { Where } from "./program";
import type { Step } from "./step";

/** A step's own condition, and its text with the headers that were found. */
export function readWhere(
  { where }: Step,
  { binder, options, variables }: BindContext,
): { condition: RowCondition; text: string } | undefined {
  if (!where?.trim()) return undefined;
  const columns = binder.columnList();
  const { condition } = parseCondition(where, { columns, options, variables });
  return { condition, text: columns.isRenamed ? printRowCondition(condition, columns.references) : where };
}

/** Joins a step's own condition and the `if` of a pasted Stata command. */
export function bindWhere(
  step: Step,
  own: RowCondition | undefined,
  clause: IfClause | undefined,
  { binder, options }: BindContext,
): Where | undefined {
  if (!own && !clause) return undefined;
  const withOwn = (other?: RowCondition) => allOf([own, other].filter((part) => part !== undefined));
  const condition = withOwn(clause?.condition);
  return {
    condition,
    ownReading: clause && withOwn(clause.ownReading),
    otherRows: step.otherRows ?? clause?.otherRows,
    inputs: columnsUsed(condition).map((id) => binder.versions[id]!),
    options,
  };
}

/** The statistics that a condition or some cases use, from a pass over the data if there are any. */
export function* findStatistics(source: RowCondition | CaseSet, scan: RunContext["scan"]): Pausing<Statistics> {
  const wanted = statisticsUsed(source);
  const numbers = new Map<number, Float64Array>();
  for (const id of new Set(wanted.map(({ column }) => column!))) numbers.set(id, yield* numbersIn(id, scan));
  return columnStatistics(wanted, (id) => numbers.get(id)!);
}

export type RowTest = (frame: Frame) => Verdict[];

export function* prepareCondition(
  condition: RowCondition,
  { options }: Where,
  scan: RunContext["scan"],
): Pausing<RowTest> {
  const test = compileCondition(condition, options, yield* findStatistics(condition, scan));
  return (frame) => test(frame.byId);
}

/** What a step's condition said of the rows that are not left out. */
export class WhereReport {
  met = 0;
  /** Because of blanks. */
  undecided = 0;
  /** A tested cell held an error, which became the result. */
  errors = 0;
  /** For a Stata `if`, the rows on which Recoder's own way with missing values would differ. */
  differently = 0;

  add(verdicts: readonly Verdict[], allowed?: Uint8Array, ownVerdicts?: readonly Verdict[]): void {
    verdicts.forEach((verdict, row) => {
      if (allowed?.[row] === 0) return;
      if (verdict === true) this.met++;
      else if (verdict === null) this.undecided++;
      else if (isError(verdict)) this.errors++;
      if (ownVerdicts && (ownVerdicts[row] === true) !== (verdict === true)) this.differently++;
    });
  }
}
