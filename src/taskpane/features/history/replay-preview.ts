import { compareCells, counted, listed, quoteCell, type Cell, type Value } from "../../../engine/cells";
import { findColumns } from "../../../engine/dataset";
import { parseOptions } from "../../../engine/options";
import { newValues, someRowsWarning, type Step } from "../../../engine/steps";
import type { SheetTable } from "../../../excel";
import { isRecode } from "../../store/edit/draft";
import { resultColumns, withoutSkipped, type SheetRun } from "../../store/run";

/** A value that a step has never seen. */
export interface NewValue {
  readonly value: Value;
  /** Set where each of the step's columns has its own rules. */
  readonly column?: string;
  /** What it becomes as things are now. */
  readonly result: Cell;
  readonly isDate?: boolean;
  readonly count: number;
}

/** What the user says that a new value becomes. In a split, it gets a column whatever `to` is. */
export interface NewValueChoice extends NewValue {
  readonly step: number;
  readonly to: Cell;
}

export function newValueKey({ value, column }: Pick<NewValue, "value" | "column">): string {
  return JSON.stringify([value, column]);
}

export function withChoices(steps: readonly Step[], choices: readonly NewValueChoice[]): Step[] {
  return steps.map((step, index) => {
    const added = choices.flatMap(({ step, value: from, to, column }) => (step === index ? { from, to, column } : []));
    if (added.length === 0) return step;
    if (step.kind === "split") return { ...step, choices: [...step.choices, ...added.map(({ from }) => from)] };
    return isRecode(step) ? { ...step, additions: [...(step.additions ?? []), ...added] } : step;
  });
}

/** Each is listed once for all of a step's columns. Those with a choice stay listed, so that it can be changed. */
export function newValuesOf(
  { program, report }: SheetRun,
  step: Step,
  index: number,
  choices: readonly NewValueChoice[],
): NewValue[] {
  const { bound, operations, newCodes } = report.steps[index]!;
  if (!isRecode(step) && step.kind !== "split") return [];
  const headers = withoutSkipped(program, step, index).columns.map(({ header }) => header);
  const coded = new Set<Cell>(newCodes.map(({ from }) => from));
  const isOneVariable = parseOptions(step.options ?? "").variable !== undefined;
  const found = new Map<string, NewValue>();
  for (const [at, done] of operations.entries()) {
    const { operation } = done;
    const hasOwnRules = operation.kind === "recode" && operation.options.variable !== undefined && !isOneVariable;
    const { isDate } = operation.inputs[0]!;
    const column = hasOwnRules ? headers[at] : undefined;
    for (const { from, to, count } of [...newValues(bound, done), ...done.values.filter((it) => coded.has(it.from))]) {
      const key = newValueKey({ value: from as Value, column });
      found.set(key, { value: from as Value, column, result: to, isDate, count: count + (found.get(key)?.count ?? 0) });
    }
  }
  for (const choice of choices) if (choice.step === index) found.set(newValueKey(choice), choice);
  return [...found.values()].sort((a, b) => b.count - a.count || compareCells(a.value, b.value));
}

/** What the user should know before a recipe is written. `recoded` lists the headers already recoded in place. */
export function replayWarnings(
  { program, sources }: SheetRun,
  table: SheetTable,
  recoded: readonly string[],
): string[] {
  const again = new Set(
    recoded.flatMap((header) => findColumns(table.columns, header)).filter((it) => sources.has(it)),
  );
  const names = [...again].map((index) => quoteCell(table.columns[index]!.name));
  const hidden = Math.max(0, ...[...sources.values()].map((source) => source.hidden.size));
  const replaced = resultColumns(program).filter(({ isNew }) => !isNew);
  const formulas = replaced.reduce((sum, { source }) => sum + sources.get(source)!.computed.size, 0);
  return [
    someRowsWarning(program.steps.map(({ step }) => step)),
    names.length > 0 &&
      `Already recoded in place on this sheet: ${listed(names, "and", 3)}. A replay recodes the results again.`,
    hidden > 0 &&
      program.coded.length === 0 &&
      `${counted(hidden, "hidden or filtered-out row")} will be skipped. Show all rows to include them.`,
    formulas > 0 && `${counted(formulas, "formula cell")} will be skipped.`,
  ].filter((warning) => typeof warning === "string");
}
