import { cellText, isMissing, quoteCell, sameCell, tidy, type Cell, type Grid } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { printCondition, printExpression } from "../../../engine/notation";
import { parseOptions } from "../../../engine/options";
import { findLayout, redcapFields, type Layout } from "../../../engine/tables";
import type { ColumnRecode, Preview } from "../preview/preview";
import type { GridSource } from "./draft";
import { canAssign, conditionFor, type Assignment } from "./rule-text";

/** What assignments do to a table: outputs corrected in rows that it has, and rows added below. */
export interface TableEdit {
  readonly corrections: { readonly row: number; readonly column: number; readonly cell: Cell }[];
  readonly rows: Cell[][];
}

/** Pairs in one row or column, rule text in cells and REDCap dictionaries have no rows to add to. */
export function isEditableTable({ grid }: GridSource): boolean {
  const width = grid[0]?.length ?? 0;
  if (width < 2) return false;
  const { headerRow } = findLayout(grid);
  return (grid.length > 1 || width === 2 || headerRow !== undefined) && !redcapFields(grid, headerRow);
}

export function tableEditFor(
  source: GridSource,
  { draft, recodes }: Preview,
  assignments: readonly Assignment[],
): TableEdit {
  const { grid, key, column } = source;
  const layout = findLayout(grid, { options: recodes[0]?.options, key, column });
  const { keyColumn, outputColumn } = layout;
  const isByColumn = layout.variableColumn !== undefined && parseOptions(draft.options ?? "").variable === undefined;
  const edit: TableEdit = { corrections: [], rows: [] };

  for (const recode of new Map(recodes.map((it) => [it.recoder, it])).values()) {
    const variable = recode.options.variable ?? firstVariable(grid, layout);
    const rowsByKey = keyRows(grid, layout, variable);
    for (const [item, to] of assignments.flatMap(({ values, to }) => values.map((item) => [item, to] as const))) {
      const value = isMissing(item.value) ? null : item.value;
      if (!canAssign(item.value) || (isByColumn && !recode.column.values.includes(item.value))) continue;
      // A removed assignment keeps its row, which then gives the value back as it is.
      const added = tableRow(grid, layout, item, to === undefined ? value : to, variable);
      const [row, cell] = [rowsByKey.get(added[keyColumn]!), added[outputColumn]!];
      if (row !== undefined) {
        if (!sameCell(grid[row]![outputColumn] ?? null, cell))
          edit.corrections.push({ row, column: outputColumn, cell });
      } else if (to !== undefined || isMatched(value, recode)) {
        requireReachable(value, layout, recode);
        edit.rows.push(added);
      }
    }
  }
  return edit;
}

/** A row of this table that turns a value into `to`. */
export function tableRow(
  grid: Grid,
  layout: Layout,
  item: Assignment["values"][number],
  to: Cell,
  variable?: string,
): Cell[] {
  const value = isMissing(item.value) ? null : item.value;
  const row: Cell[] = grid[0]!.map(() => null);
  row[layout.keyColumn] = layout.keysAreRules ? printCondition(conditionFor(item)) : value;
  row[layout.outputColumn] = layout.outputsAreRules ? printExpression(to) : to;
  if (layout.maxColumn !== undefined) row[layout.maxColumn] = value;
  if (layout.variableColumn !== undefined) row[layout.variableColumn] = variable ?? null;
  return row;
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

/** A row at the bottom would never be reached if a band or a rule above matches the value. */
function requireReachable(value: Cell, { maxColumn, keysAreRules }: Layout, recode: ColumnRecode): void {
  if (maxColumn === undefined && !keysAreRules) return;
  if (maxColumn !== undefined && typeof value !== "number") {
    throw new Mistake(`A table of min and max matches only numbers, so ${quoteCell(value)} cannot be added to it.`);
  }
  if (isMatched(value, recode)) {
    throw new Mistake(`A row of the table already matches ${quoteCell(value)}. Change that row on its sheet.`);
  }
}

function isMatched(value: Cell, { recoder, column }: ColumnRecode): boolean {
  return recoder.forValues(column.source.cells).trace([value]).decisions[0]! >= 0;
}
