import { isError, type Cell, type Value } from "../../cells/cell";
import { numbersOf } from "../../cells/numbers";
import type { Count } from "../../cells/tally";
import { quoteCell } from "../../cells/text";
import { Mistake } from "../../mistake";
import type { Variables } from "../../notation/variables";
import type { Options } from "../../options";
import { requireOneType } from "../../verbs/convert";
import type { Binder } from "../binder";
import type { Frame, Pausing } from "../frame";
import type { BoundColumn, BoundStep, Operation } from "../program";
import type { Addition, Step, StepColumn } from "../step";

/** What makes a kind of step. Conditions, rows that are left out, and counting are the same for all kinds. */
export interface Kind<Own extends Step, Part extends Operation> {
  bind(step: Own, context: BindContext): BoundStep;
  /** Called once for a run. What it returns is called for each operation and each batch. */
  start(
    step: Own,
    operations: readonly Part[],
    context: RunContext,
  ): (operation: Part, frame: Frame) => Outcome | Pausing<Outcome>;
}

export interface BindContext {
  readonly binder: Binder;
  readonly options: Options;
  readonly variables: Variables;
}

export interface RunContext {
  readonly isFirstRun: boolean;
  /** Reads all the data in a pass of its own, for a result that depends on a whole column. */
  scan(see: (frame: Frame, written: (operation: Operation) => Uint8Array | undefined) => void): Pausing<void>;
  /** The step puts here the codes that it gives to new values. */
  readonly newCodes: Addition[];
}

/** What an operation makes of a batch, before rows are left out. The lists run parallel to each other. */
export interface Outcome {
  /** For each row, its place in the lists. Without it they have an item for each row. */
  readonly places?: Int32Array;
  /** The input's values, where there is one input. */
  readonly values?: readonly Cell[];
  /** A list for each output. */
  readonly results: readonly (readonly Cell[])[];
  /** The index of the rule that matched, or a `Decision`. */
  readonly decisions: ArrayLike<number>;
  /** Whether a value is not missing, and no rule but a catch-all names it. */
  isUnnamed?(place: number): boolean;
  /** For values that hold several answers: those that are not among the choices, given each value's count. */
  unnamedParts?(counts: Int32Array): readonly (Count & { readonly value: Value })[];
}

/** Binds a step that treats each of its columns alone. Columns that are not there are passed over. */
export function bindColumns<Own extends Step & { readonly columns: readonly StepColumn[] }>(
  step: Own,
  binder: Binder,
  bindOne: (input: BoundColumn, column: StepColumn) => Operation | undefined,
): BoundStep & { readonly step: Own } {
  // All are found first, so that none means a column that this very step makes.
  const inputs = step.columns.map(({ header }) => binder.find(header));
  const seen = new Set<BoundColumn>();
  const operations: Operation[] = [];
  const columns = step.columns.map((column, index) => {
    const input = inputs[index];
    if (!input) return column;
    if (column.into === undefined && seen.size === seen.add(input).size) {
      throw new Mistake(`The column ${quoteCell(input.name)} is given twice. Remove one.`);
    }
    const operation = bindOne(input, column);
    if (!operation) return column;
    operations.push(operation);
    const keepsInto = column.into === undefined || operation.kind === "split";
    return { ...column, header: binder.referenceTo(input), into: keepsInto ? column.into : operation.outputs[0]!.name };
  });
  return { step: { ...step, columns }, operations };
}

/** `type=same` for one column, across its batches. */
export function sameTypeCheck(): (results: readonly Cell[]) => void {
  let first: Cell | undefined;
  return (results) => {
    first ??= results.find((result) => result !== null && !isError(result));
    requireOneType([first ?? null, ...results]);
  };
}

/** Past this many, holding a column's numbers twice costs more than reading them twice. */
const MOST_GATHERED = 2_000_000;

/** All the numbers of a column, for a statistic. */
export function* numbersIn(id: number, scan: RunContext["scan"]): Pausing<Float64Array> {
  const pieces: Float64Array[] = [];
  let count = 0;
  yield* scan((frame) => {
    const piece = numbersOf(frame.cells({ id }));
    if ((count += piece.length) <= MOST_GATHERED) pieces.push(piece);
    else pieces.length = 0;
  });
  const numbers = new Float64Array(count);
  let end = 0;
  const add = (piece: Float64Array) => numbers.set(piece, (end += piece.length) - piece.length);
  if (count <= MOST_GATHERED) pieces.forEach(add);
  else yield* scan((frame) => add(numbersOf(frame.cells({ id }))));
  return numbers;
}
