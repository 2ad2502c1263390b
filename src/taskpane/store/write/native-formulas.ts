import type { Cell } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import {
  fullAddress,
  holdsDates,
  unusedSheetName,
  type Area,
  type ColumnWrite,
  type NewColumn,
  type NewSheet,
  type References,
} from "../../../excel";
import { nativeFormula, type NativeFormula } from "../../../export";
import type { Outcome, Preview } from "../preview/preview";

/** Stands for the row's cell, at its longest, so that a formula is printed once for a whole column. */
const OWN_CELL = "\ue000".repeat("XFD1048576".length);

/** New columns of Excel's own functions, which go on working where Recoder is not installed. */
export async function planNativeFormulas(
  { draft, outcomes }: Preview,
  headed: (outcome: Outcome) => Pick<NewColumn, "header" | "format">,
): Promise<{ writes: ColumnWrite[]; sheet?: NewSheet; notes: string[] }> {
  if (draft.source.kind === "split") throw new Mistake("A split cannot be written this way. Choose New column.");
  const formulas = outcomes.map(({ ruleSet: rules, options, column: { source } }) => {
    const data = { values: source.cells, dates: holdsDates(source) || undefined };
    return nativeFormula({ rules, options, default: draft.default, missing: draft.missing, ...data });
  });
  const { cells, areas } = layOutLookups(formulas);
  const sheet = cells.length > 0 ? { name: await unusedSheetName("Recoder lookup"), cells, header: true } : undefined;

  const writes = outcomes.map((outcome, index): ColumnWrite => {
    const area = areas[index];
    const lookup = area && fullAddress(sheet!.name, area);
    let pieces: string[] | undefined;
    const formula = ({ values, column }: References): string =>
      (pieces ??= formulas[index]!.formulaAt({ cell: OWN_CELL, column, lookup }).split(OWN_CELL)).join(values);
    return { source: outcome.column.source, add: [{ ...headed(outcome), formula, perRow: true }] };
  });
  const notes = [...new Set(formulas.flatMap(({ notes }) => notes))];
  return { writes, sheet, notes: sheet ? [`The formulas need the new sheet ${sheet.name}.`, ...notes] : notes };
}

/** Each different lookup once, side by side with a column between, and for each formula where its rows are. */
function layOutLookups(formulas: readonly NativeFormula[]): { cells: Cell[][]; areas: (Area | undefined)[] } {
  const placed = new Map<string, { area: Area; lines: Cell[][] }>();
  let width = 0;
  const areas = formulas.map(({ lookup }) => {
    if (!lookup) return undefined;
    const key = JSON.stringify(lookup);
    if (!placed.has(key)) {
      const area = { row: 1, rows: lookup.rows.length, column: width && width + 1, columns: lookup.header.length };
      placed.set(key, { area, lines: [lookup.header, ...lookup.rows] });
      width = area.column + area.columns;
    }
    return placed.get(key)!.area;
  });
  const cells: Cell[][] = [];
  for (const { area, lines } of placed.values()) {
    lines.forEach((line, row) =>
      (cells[row] ??= Array<Cell>(width).fill(null)).splice(area.column, line.length, ...line),
    );
  }
  return { cells, areas };
}
