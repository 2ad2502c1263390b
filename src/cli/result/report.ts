import { counted, grouped, quoteCell, shorten, type Cell } from "../../engine/cells";
import { newValues, type OperationReport, type Report, type StepReport, type ValueReport } from "../../engine/steps";
import { Decision } from "../../engine/verbs";
import { DATE_FORMAT, isoText, showsDay } from "../../files/serial-date";
import type { DataBatch } from "../data/batch";
import { indented } from "../terminal";

/** The format of a value in a given column, if it is a date. */
export type DateFormatOf = (column: number, value: Cell) => string | undefined;

/** Remembers in which range of each column the numbers are dates, so that the report can show them as dates. */
export class DateValues {
  private readonly ranges = new Map<number, { low: number; high: number }>();

  constructor(private readonly columns: readonly number[]) {}

  add(batch: DataBatch): void {
    for (const column of this.columns) {
      for (const { cell, format } of batch.values(column)) {
        if (typeof cell !== "number" || format === undefined || !showsDay(format)) continue;
        const { low, high } = this.ranges.get(column) ?? { low: cell, high: cell };
        this.ranges.set(column, { low: Math.min(low, cell), high: Math.max(high, cell) });
      }
    }
  }

  readonly formatOf: DateFormatOf = (column, value) => {
    const range = this.ranges.get(column);
    return range && typeof value === "number" && value >= range.low && value <= range.high ? DATE_FORMAT : undefined;
  };
}

/** What each step did, in lines for standard error. */
export function reportLines({ steps, isFirstRun }: Report, dateFormatOf: DateFormatOf): string[] {
  return steps.flatMap((step) => [
    ...step.operations.flatMap((report) => operationLines(step, report, isFirstRun, dateFormatOf)),
    ...whereLines(step),
    ...codeLines(step, isFirstRun),
  ]);
}

function operationLines(
  { bound }: StepReport,
  report: OperationReport,
  isFirstRun: boolean,
  dateFormatOf: DateFormatOf,
): string[] {
  const { operation, counts, decisions, values, unlisted, firstError } = report;
  if (operation.kind === "label") return [];
  const isRecode = operation.kind === "recode";
  const count = (decision: number) => decisions.get(decision) ?? 0;
  const matched = [...decisions].reduce((sum, [decision, rows]) => (decision < 0 ? sum : sum + rows), 0);
  const filled = "missing" in bound.step && bound.step.missing === null ? 0 : count(Decision.missing);
  const parts: [number, string][] = [
    [count(Decision.default), "given the default"],
    [filled, "missing and filled in"],
    [count(Decision.kept) + count(Decision.missing) - filled, "left missing"],
    [count(Decision.tie), "not clear which rule matches"],
  ];
  const summary = [
    counted(counts.cells, "row") + (bound.where ? " picked by the condition" : ""),
    "columns" in bound.step
      ? `${grouped(matched)} recoded`
      : `${grouped(Math.max(matched - counts.errors, 0))} with a result`,
    ...parts.filter(([rows]) => rows > 0).map(([rows, what]) => `${grouped(rows)} ${what}`),
    ...(operation.kind === "score" ? [] : [`${grouped(counts.unmatched)} unmatched`]),
  ];
  const { name, source } = ("columns" in bound.step ? operation.inputs : operation.outputs)[0]!;

  const list = (title: string, items: readonly ValueReport[]) =>
    indented(
      items.toSorted((a, b) => b.count - a.count),
      ({ from, count }) => {
        const format = dateFormatOf(source, from);
        return `${title}: ${(format && isoText(from as number, format)) ?? quoteCell(from)} (${grouped(count)})`;
      },
    );
  const isUnmatched = ({ decision }: ValueReport) => isRecode && decision === Decision.unmatched;
  const unseen = isFirstRun ? [] : newValues(bound, report).filter((value) => !isUnmatched(value));
  const isListed = counts.unmatched > 0 || unseen.length > 0;
  return [
    `${shorten(name)}: ${summary.join(", ")}`,
    ...list("unmatched", values.filter(isUnmatched)),
    ...list("never seen before", unseen),
    ...(unlisted > 0 && isListed ? [`  and other values in ${counted(unlisted, "row")}`] : []),
    ...(firstError
      ? [`  ${counted(counts.errors, "error")}, the first ${firstError.code}: ${firstError.message ?? ""}`]
      : []),
  ];
}

function whereLines({ where }: StepReport): string[] {
  if (!where) return [];
  const lines: [number, string][] = [
    [where.undecided, "not picked, since a blank or text leaves the condition undecided"],
    [where.errors, "with an error in a cell that the condition tests, which became the result"],
    [
      where.differently,
      "picked or skipped only because Stata's if counts a missing value as larger than any number. Add & !missing(…) to leave such rows out.",
    ],
  ];
  return lines.filter(([rows]) => rows > 0).map(([rows, what]) => `  ${counted(rows, "row")} ${what}`);
}

function codeLines({ newCodes }: StepReport, isFirstRun: boolean): string[] {
  // Of the spellings that share a code, the commonest comes first.
  const codes = newCodes.filter(({ to }, index) => to !== newCodes[index - 1]?.to);
  return indented(codes, ({ from, to }) => `${isFirstRun ? "" : "new code: "}${String(to)} = ${quoteCell(from)}`);
}
