import { isError, type Cell } from "../cells/cell";
import { Mistake } from "../mistake";
import type { Verdict } from "../verbs/cell-tests";
import { prepareCondition, WhereReport, type RowTest } from "./conditions";
import { Frame, type Batch, type Pausing } from "./frame";
import type { Kind, Outcome, RunContext } from "./kinds/kind";
import { kindOf } from "./kinds/kinds";
import type { BoundColumn, BoundStep, Operation, Program, Where } from "./program";
import { OperationReport, type Report, type StepReport } from "./report";
import type { Addition, Step } from "./step";

export interface RunSettings {
  /** The steps were made for this very data, so none of its values is new to them. */
  readonly isFirstRun?: boolean;
  /** The report lists every distinct value, and not only those that no rule names. */
  readonly allValues?: boolean;
}

/** What an operation did to a batch. */
export interface Work {
  readonly outcome: Outcome;
  /** 1 for each row that the batch lets it write; absent if all. */
  readonly allowed?: Uint8Array;
  /** What the step's condition says of each row. */
  readonly verdicts?: readonly Verdict[];
  /** 1 for each row that got its result, being allowed and meeting the condition; absent if all did. */
  readonly written?: Uint8Array;
}

/** A batch with every step done. */
export class Result<Rows extends Batch = Batch> extends Frame<Rows> {
  readonly work = new Map<Operation, Work>();
}

/**
 * Runs a program on rows that come in batches, and gives a result for each batch. What depends on a whole column is
 * found in a pass of its own when it is first needed, so `batches` may be called again, even during another pass. The
 * size of a batch never changes a result. Between results it yields `undefined`, so that the caller can pause.
 */
export function* run<Rows extends Batch>(
  program: Program,
  batches: () => Iterable<Rows>,
  { isFirstRun = false, allValues = false }: RunSettings = {},
): Generator<Result<Rows> | undefined, Report, void> {
  const mistake = program.problems.find(({ code }) => code === "mistake");
  if (mistake) throw new Mistake(mistake.message, mistake.span);
  const makers = new Map<BoundColumn, Runner>();
  const runners = program.steps.map((bound) => {
    const { operations, where } = bound;
    const inputs = operations.flatMap(({ inputs, outputs }) => [
      ...inputs,
      ...outputs.flatMap((it) => it.replaces ?? []),
    ]);
    const needs = new Set([...inputs, ...(where?.inputs ?? [])].flatMap((input) => makers.get(input) ?? []));
    const runner = new Runner(bound, [...needs], batches, isFirstRun);
    for (const { outputs } of operations) for (const output of outputs) makers.set(output, runner);
    return runner;
  });
  const steps = runners.map(({ bound, newCodes }): StepReport => {
    const operations = bound.operations.map((operation) => new OperationReport(operation, allValues));
    return { bound, newCodes, operations, where: bound.where && new WhereReport() };
  });

  for (const batch of batches()) {
    const result = new Result(batch);
    for (const [index, runner] of runners.entries()) yield* runner.fill(result, steps[index]);
    yield result;
  }
  return { steps, isFirstRun };
}

/** One step during one run. */
class Runner {
  readonly newCodes: Addition[] = [];
  private readonly outcomeOf?: ReturnType<Kind<Step, Operation>["start"]>;
  private test?: RowTest;
  private ownTest?: RowTest;

  constructor(
    readonly bound: BoundStep,
    /** The steps that make the columns that it reads. */
    private readonly needs: readonly Runner[],
    private readonly batches: () => Iterable<Batch>,
    isFirstRun: boolean,
  ) {
    const { step, operations } = bound;
    const context: RunContext = { isFirstRun, newCodes: this.newCodes, scan: this.scan.bind(this) };
    if (operations.length > 0) this.outcomeOf = kindOf(step).start(step, operations, context);
  }

  /** Adds the step's columns to the batch, if they are not there yet. */
  *fill(result: Result, report?: StepReport): Pausing<void> {
    const { operations, where } = this.bound;
    if (operations.length === 0 || result.work.has(operations[0]!)) return;
    for (const runner of this.needs) yield* runner.fill(result);
    if (where && !this.test) {
      const scan = this.scan.bind(this);
      this.ownTest = where.ownReading && (yield* prepareCondition(where.ownReading, where, scan));
      this.test = yield* prepareCondition(where.condition, where, scan);
    }
    const verdicts = this.test?.(result);
    report?.where?.add(verdicts!, allowedRows(operations[0]!, result.batch), this.ownTest?.(result));

    for (const [index, operation] of operations.entries()) {
      const started = this.outcomeOf!(operation, result);
      const outcome = "results" in started ? started : yield* started;
      const allowed = allowedRows(operation, result.batch);
      const work = { outcome, allowed, verdicts, written: writtenRows(allowed, verdicts) };
      result.work.set(operation, work);
      setOutputs(result, operation, work, where);
      yield;
      report?.operations[index]!.add(outcome, work.written);
    }
  }

  private *scan(see: Parameters<RunContext["scan"]>[0]): Pausing<void> {
    for (const batch of this.batches()) {
      const result = new Result(batch);
      for (const runner of this.needs) yield* runner.fill(result);
      let verdicts: Verdict[] | undefined;
      see(result, (operation) => writtenRows(allowedRows(operation, batch), (verdicts ??= this.test?.(result))));
      yield;
    }
  }
}

function allowedRows({ inputs, outputs }: Operation, batch: Batch): Uint8Array | undefined {
  const { isNew, source } = outputs[0]!;
  const sources = new Set([source, ...inputs.map((input) => input.source)]);
  const excluded = [...sources].map((column) => batch.leftOut?.(column));
  if (!isNew) excluded.push(batch.locked?.(source));
  if (!excluded.some((rows) => rows?.size)) return undefined;
  const allowed = new Uint8Array(batch.rows).fill(1);
  for (const rows of excluded) for (const row of rows ?? []) allowed[row] = 0;
  return allowed;
}

function writtenRows(allowed?: Uint8Array, verdicts?: readonly Verdict[]): Uint8Array | undefined {
  if (!verdicts) return allowed;
  const written = new Uint8Array(verdicts.length);
  for (let row = 0; row < written.length; row++) if (verdicts[row] === true) written[row] = allowed?.[row] ?? 1;
  return written;
}

function setOutputs(result: Result, operation: Operation, work: Work, where?: Where): void {
  const { outcome, written, allowed, verdicts } = work;
  const { places } = outcome;
  const hasOwnValue = operation.kind === "recode" || operation.kind === "label";
  operation.outputs.forEach((output, index) => {
    const values = outcome.results[index]!;
    if (!written) return result.set(output, values, places);
    const untouched = allowed && output.replaces && result.cells(output.replaces);
    const others = where && !where.otherRows && hasOwnValue ? result.cells(operation.inputs[0]!) : undefined;
    const cells = new Array<Cell>(written.length);
    for (let row = 0; row < cells.length; row++) {
      const verdict = verdicts?.[row];
      if (written[row]) cells[row] = values[places ? places[row]! : row]!;
      else if (allowed?.[row] === 0) cells[row] = untouched?.[row] ?? null;
      else cells[row] = isError(verdict) ? verdict : (others?.[row] ?? null);
    }
    result.set(output, cells);
  });
}
