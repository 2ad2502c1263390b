import { yieldToPage } from "../../../async";
import type { Cell } from "../../../engine/cells";
import { isDate } from "../../../engine/rules";
import type { BoundColumn } from "../../../engine/steps";
import {
  dateFormatFor,
  isDateFormat,
  type ColumnWrite,
  type DataColumn,
  type FormulaColumn,
  type NewSheet,
} from "../../../excel";
import { operationsOf, resultColumns, type SheetRun } from "../run";

/** Formulas to write in the place of a run's values. */
export interface Formulas {
  /** One for each new column. */
  readonly columns: readonly FormulaColumn[];
  /** What they refer to, because it does not fit inside them. */
  readonly sheet?: NewSheet;
  /** What to tell the user once they are written. */
  readonly notes?: readonly string[];
}

const MIXED_DATES = "The results mix dates with other numbers, so the dates show as day numbers.";

/** The only way from results to the sheet. Columns that were only read are listed too, to be checked for changes. */
export async function writesFor(
  run: SheetRun,
  formulas?: Formulas,
  overwritten?: readonly number[],
): Promise<{ writes: ColumnWrite[]; notes: string[] }> {
  const writes: ColumnWrite[] = [...run.sources.values()].map((source) => ({ source }));
  const notes = new Set(formulas?.notes);
  for (const [index, column] of resultColumns(run.program).entries()) {
    await yieldToPage();
    const [source, cells, dates] = [run.sources.get(column.source)!, run.result.cells(column), givenDates(run, column)];
    if (!column.isNew) {
      writes.push({ source, replace: cells, dates });
      continue;
    }
    const { format, hasOtherNumbers } = findDates(source, cells, dates);
    // A column of formulas has one format, which must not turn codes into dates.
    if (formulas && format && hasOtherNumbers) notes.add(MIXED_DATES);
    const content = formulas ? { ...formulas.columns[index]!, expected: cells } : { cells, dates };
    writes.push({
      source,
      add: [
        {
          header: column.name,
          overwrite: overwritten?.[index],
          format: hasOtherNumbers ? undefined : format,
          ...content,
        },
      ],
    });
  }
  return { writes, notes: [...notes] };
}

/** The numbers that rules give as dates, in this column or in one that it comes from. */
function givenDates({ program }: SheetRun, column: BoundColumn): Set<Cell> {
  const dates = new Set<Cell>();
  let current: BoundColumn | undefined = column;
  for (const operation of operationsOf(program).toReversed()) {
    if (operation.outputs[0] !== current) continue;
    const rules = operation.kind === "recode" ? operation.recoder.rules : [];
    for (const { output } of rules) if (isDate(output)) dates.add(output.serial);
    current = operation.inputs[0];
  }
  return dates;
}

/** The format for the dates among some results, if there are any. A date that was kept gives its own. */
function findDates(
  source: DataColumn,
  cells: readonly Cell[],
  given: ReadonlySet<Cell>,
): { format?: string; hasOtherNumbers: boolean } {
  const dateFormats = new Set([...new Set(source.formats)].filter(isDateFormat));
  let kept: string | undefined;
  let made: string | undefined;
  let hasOtherNumbers = false;
  cells.forEach((cell, row) => {
    if (typeof cell !== "number") return;
    const format = source.formats[row]!;
    if (cell === source.cells[row] && dateFormats.has(format)) kept ??= format;
    else if (given.has(cell)) made ??= dateFormatFor(format);
    else hasOtherNumbers = true;
  });
  return { format: kept ?? made, hasOtherNumbers };
}
