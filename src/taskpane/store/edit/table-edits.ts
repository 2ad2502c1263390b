import { cellText, isMissing, quoteCell, sameCell, tidy, type Cell, type Grid } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { printCondition, printExpression } from "../../../engine/notation";
import { findLayout, type Layout } from "../../../engine/tables";
import type { GridSource } from "./draft";
import type { Outcome, Preview } from "../preview/preview";
import { canAnswer, conditionFor, type Assignment } from "./rule-text";

/** What an answer does to a table: outputs corrected in rows that it has, and rows added below. */
export interface TableEdit {
  readonly corrections: { readonly row: number; readonly column: number; readonly cell: Cell }[];
  readonly rows: Cell[][];
}

/** Pairs in one row or column, and rule text in cells, have no rows to add to. */
export function takesAnswers({ grid }: GridSource): boolean {
  const width = grid[0]?.length ?? 0;
  return width > 1 && (grid.length > 1 || width === 2 || findLayout(grid).header !== undefined);
}

export function tableEditFor(source: GridSource, { outcomes }: Preview, answers: readonly Assignment[]): TableEdit {
  const { grid, key, column } = source;
  const layout = findLayout(grid, { options: outcomes[0]?.options, key, column });
  const { keyColumn, maxColumn, outputColumn, variableColumn } = layout;
  const edit: TableEdit = { corrections: [], rows: [] };

  for (const outcome of new Map(outcomes.map((it) => [it.recoder, it])).values()) {
    const variable = outcome.options.variable ?? firstVariable(grid, layout);
    const rowsByKey = keyRows(grid, layout, variable);
    for (const [item, to] of answers.flatMap(({ values, to }) => values.map((item) => [item, to] as const))) {
      const value = isMissing(item.value) ? null : item.value;
      if (!canAnswer(item.value) || (outcome.variable && !outcome.column.distinct.includes(item.value))) continue;
      // A withdrawn answer keeps its row, which then gives the value back as it is.
      const output = to === undefined ? value : to;
      const cell = layout.outputsAreRules ? printExpression(output) : output;
      const keyCell = layout.keysAreRules ? printCondition(conditionFor(item)) : value;
      const row = rowsByKey.get(keyCell);
      if (row !== undefined) {
        if (!sameCell(grid[row]![outputColumn] ?? null, cell))
          edit.corrections.push({ row, column: outputColumn, cell });
      } else if (to !== undefined || isTaken(value, outcome)) {
        requireReachable(value, layout, outcome);
        const added: Cell[] = grid[0]!.map(() => null);
        added[keyColumn] = keyCell;
        added[outputColumn] = cell;
        if (maxColumn !== undefined) added[maxColumn] = value;
        if (variableColumn !== undefined) added[variableColumn] = variable ?? null;
        edit.rows.push(added);
      }
    }
  }
  return edit;
}

export function withTableEdit(grid: Grid, { corrections, rows }: TableEdit): Grid {
  const edited = [...grid, ...rows];
  for (const { row, column, cell } of corrections) edited[row] = edited[row]!.with(column, cell);
  return edited;
}

function firstVariable(grid: Grid, { dataRows: [row], variableColumn }: Layout): string | undefined {
  return row === undefined || variableColumn === undefined ? undefined : cellText(grid[row]![variableColumn] ?? null);
}

/** The first row for each key. In a codebook, a row with no variable belongs to the one above. */
function keyRows(grid: Grid, layout: Layout, variable: string | undefined): Map<Cell, number> {
  const { dataRows, keyColumn, maxColumn, outputColumn, variableColumn } = layout;
  const rows = new Map<Cell, number>();
  let current = "";
  for (const index of dataRows) {
    const row = grid[index]!;
    const key = row[keyColumn] ?? null;
    if (variableColumn !== undefined) current = tidy(cellText(row[variableColumn] ?? null)) || current;
    if (variableColumn !== undefined && current !== tidy(variable ?? "")) continue;
    const isBand = maxColumn !== undefined && (key === null || row[maxColumn] !== key);
    const isNote = key === null && row[outputColumn] === null;
    if (!isBand && !isNote && !rows.has(key)) rows.set(key, index);
  }
  return rows;
}

/** A row at the bottom would never be reached if a band or a rule above takes the value. */
function requireReachable(value: Cell, { maxColumn, keysAreRules }: Layout, outcome: Outcome): void {
  if (maxColumn === undefined && !keysAreRules) return;
  if (maxColumn !== undefined && typeof value !== "number") {
    throw new Mistake(`A table of min and max takes only numbers, so ${quoteCell(value)} cannot be added to it.`);
  }
  if (isTaken(value, outcome)) {
    throw new Mistake(`A row of the table already takes ${quoteCell(value)}. Change that row on its sheet.`);
  }
}

function isTaken(value: Cell, { recoder, column }: Outcome): boolean {
  return recoder.forValues(column.source.cells).trace([value]).decisions[0]! >= 0;
}
