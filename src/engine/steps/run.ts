import { Mistake } from "../mistake";
import { cellsOf, Frame, type Batch, type Pausing } from "./frame";
import type { Outcome, RunContext } from "./kinds/kind";
import { kindOf } from "./kinds/kinds";
import type { BoundColumn, BoundStep, Operation, Program } from "./program";
import { OperationReport, type Report, type StepReport } from "./report";
import type { Addition } from "./step";

export interface RunSettings {
  /** The steps were made for this very data, so none of its values is new to them. */
  readonly isFirstRun?: boolean;
  /** The report lists every distinct value, and not only those that no rule names. */
  readonly allValues?: boolean;
}

/** What an operation did to a batch. */
export interface Work {
  readonly outcome: Outcome;
  /** 1 for each row that got its result; absent if all did. */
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
    const needs = new Set(bound.operations.flatMap(({ inputs }) => inputs).flatMap((input) => makers.get(input) ?? []));
    const runner = new Runner(bound, [...needs], batches, isFirstRun);
    for (const { outputs } of bound.operations) for (const output of outputs) makers.set(output, runner);
    return runner;
  });
  const steps = runners.map(({ bound, newCodes }): StepReport => {
    return {
      bound,
      newCodes,
      undecided: 0,
      operations: bound.operations.map((it) => new OperationReport(it, allValues)),
    };
  });

  for (const batch of batches()) {
    const result = new Result(batch);
    for (const [index, runner] of runners.entries()) {
      yield* runner.fill(result);
      for (const report of steps[index]!.operations) {
        const { outcome, written } = result.work.get(report.operation)!;
        report.add(outcome, written);
        yield;
      }
    }
    yield result;
  }
  return { steps, isFirstRun };
}

/** One step during one run. */
class Runner {
  readonly newCodes: Addition[] = [];
  private readonly outcomeOf: ReturnType<ReturnType<typeof kindOf>["start"]> | undefined;

  constructor(
    readonly bound: BoundStep,
    /** The steps that make its inputs. */
    private readonly needs: readonly Runner[],
    private readonly batches: () => Iterable<Batch>,
    isFirstRun: boolean,
  ) {
    const { step, operations } = bound;
    const context: RunContext = { isFirstRun, newCodes: this.newCodes, scan: (see) => this.scan(see) };
    this.outcomeOf = operations.length > 0 ? kindOf(step).start(step, operations, context) : undefined;
  }

  /** Adds the step's columns to the batch, if they are not there yet. */
  *fill(result: Result): Pausing<void> {
    const { operations } = this.bound;
    if (operations.length === 0 || result.work.has(operations[0]!)) return;
    for (const runner of this.needs) yield* runner.fill(result);
    for (const operation of operations) {
      const started = this.outcomeOf!(operation, result);
      const outcome = "results" in started ? started : yield* started;
      const written = writtenRows(operation, result.batch);
      result.work.set(operation, { outcome, written });
      operation.outputs.forEach((output, index) => {
        const values = outcome.results[index]!;
        if (!written) return result.set(output, values, outcome.places);
        const cells = outcome.places ? cellsOf({ values, places: outcome.places }) : values;
        const kept = output.replaces && result.cells(output.replaces);
        result.set(
          output,
          cells.map((cell, row) => (written[row] ? cell : kept ? kept[row]! : null)),
        );
      });
      yield;
    }
  }

  private *scan(see: Parameters<RunContext["scan"]>[0]): Pausing<void> {
    for (const batch of this.batches()) {
      const result = new Result(batch);
      for (const runner of this.needs) yield* runner.fill(result);
      see(result, (operation) => writtenRows(operation, batch));
      yield;
    }
  }
}

function writtenRows({ inputs, outputs }: Operation, batch: Batch): Uint8Array | undefined {
  const { isNew, source } = outputs[0]!;
  const sources = new Set([source, ...inputs.map((input) => input.source)]);
  const excluded = [...sources].map((column) => batch.leftOut?.(column));
  if (!isNew) excluded.push(batch.locked?.(source));
  if (!excluded.some((rows) => rows?.size)) return undefined;
  const written = new Uint8Array(batch.rows).fill(1);
  for (const rows of excluded) for (const row of rows ?? []) written[row] = 0;
  return written;
}
