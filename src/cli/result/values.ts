import { sameCell, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { isDate } from "../../engine/rules";
import type { BoundColumn, DeriveOperation, Operation, Program, Result } from "../../engine/steps";
import { Decision } from "../../engine/verbs";
import type { FormattedCell } from "../../files/contents";
import { DATE_FORMAT, showsDay } from "../../files/serial-date";
import type { DataBatch } from "../data/batch";

/** What a row of a column holds: a new value, or the index of the file's column whose field it still is. */
export type Origin = (row: number) => FormattedCell | number;

/** Separates the results that steps made from the fields that they left alone, which keep their spelling and format. */
export class ResultValues {
  private readonly makers = new Map<BoundColumn, Operation>();

  constructor(
    program: Program,
    private readonly tableFormats?: ReadonlyMap<Cell, string>,
  ) {
    for (const operation of program.steps.flatMap(({ operations }) => operations)) {
      for (const output of operation.outputs) this.makers.set(output, operation);
    }
  }

  /** The index of the file's column that this one is a plain copy of, if it is. */
  copied(column: BoundColumn): number | undefined {
    const operation = this.makers.get(column);
    if (!operation) return column.id;
    return operation.kind === "label" ? this.copied(operation.inputs[0]!) : undefined;
  }

  of(column: BoundColumn, result: Result<DataBatch>): Origin {
    const copied = this.copied(column);
    if (copied !== undefined) return () => copied;
    const operation = this.makers.get(column)!;
    const cells = result.cells(column);
    if (operation.kind === "derive") return this.derived(operation, cells, result);
    if (operation.kind !== "recode") return (row) => ({ cell: cells[row]! });

    const { recoder, ruleSet, options, inputs } = operation;
    const [before, earlier] = [result.cells(inputs[0]!), this.of(inputs[0]!, result)];
    if (options.dates === "1904") refuseDates(result.batch, earlier);
    const { outcome, written } = result.work.get(operation)!;
    const outputOf = (decision: number) =>
      decision === Decision.default
        ? ruleSet.default
        : decision === Decision.missing
          ? ruleSet.missing
          : recoder.rules[decision]?.output;

    return (row) => {
      const cell = cells[row]!;
      const decision = written?.[row] === 0 ? Decision.kept : outcome.decisions[outcome.places?.[row] ?? row]!;
      if (sameCell(cell, before[row]!)) {
        const output = outputOf(decision);
        // A rule that names its result, as in 1=1, spells it in the same way for every row of a new column.
        const isSpelledByRule =
          column.replaces === undefined && decision >= 0 && (output === undefined || output === cell);
        if (!isSpelledByRule || isDateIn(result.batch, earlier, row)) return earlier(row);
      }
      if (typeof cell !== "number") return { cell };
      return { cell, format: isDate(outputOf(decision)) ? DATE_FORMAT : this.tableFormats?.get(cell) };
    };
  }

  /** A result is a date if its rule says so, or if it repeats a date in one of the rule's columns. */
  private derived(operation: DeriveOperation, cells: readonly Cell[], result: Result<DataBatch>): Origin {
    const { decisions } = result.work.get(operation)!.outcome;
    const inputs = operation.inputs.map((input) => ({ cells: result.cells(input), origin: this.of(input, result) }));
    return (row) => {
      const [cell, output] = [cells[row]!, operation.cases.rules[decisions[row]!]?.output];
      if (typeof cell !== "number" || cell === output) return { cell };
      if (isDate(output)) return { cell, format: DATE_FORMAT };
      const copied = inputs.find((input) => input.cells[row] === cell && isDateIn(result.batch, input.origin, row));
      return copied?.origin(row) ?? { cell };
    };
  }
}

function isDateIn(batch: DataBatch, origin: Origin, row: number): boolean {
  const value = origin(row);
  return showsDay((typeof value === "number" ? batch.value(row, value) : value).format ?? "");
}

function refuseDates(batch: DataBatch, origin: Origin): void {
  if (!batch.picked.some((_, row) => isDateIn(batch, origin, row))) return;
  throw new Mistake(
    "The dates in a file do not need dates=1904, which would shift them by four years. Remove it from --options or the recipe.",
  );
}
