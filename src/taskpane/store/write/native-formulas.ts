import type { Cell } from "../../../engine/cells";
import { fullAddress, unusedSheetName, type Area, type FormulaReferences } from "../../../excel";
import { nativeFormulas, type NativeFormula } from "../../../export";
import { locale } from "../../ui/locale";
import type { Preview } from "../preview/preview";
import { exportColumns } from "../run";
import type { Formulas } from "./writes";

/** Formulas of Excel's own functions, which keep working where Recoder is not installed. */
export async function plainFormulas({ program, sources, data }: Preview): Promise<Formulas> {
  const { formulas, notes } = nativeFormulas(program.steps[0]!.step, exportColumns(data!.table, sources), {
    is1904: locale.is1904,
  });
  const { cells, areas } = layOutLookups(formulas);
  const sheet = cells.length > 0 ? { name: await unusedSheetName("Recoder lookup"), cells, header: true } : undefined;
  const columns = formulas.map(({ formulaAt }, index) => {
    const lookup = areas[index] && fullAddress(sheet!.name, areas[index]);
    let pieces: string[] | undefined;
    const formula = ({ to }: FormulaReferences): string => {
      // Printed once for the whole column, with marks where each row's cells go.
      pieces ??= formulaAt({ cell: mark, column: (at) => to(sources.get(at)!).column, lookup }).split(MARK);
      return pieces.map((piece, at) => (at % 2 ? to(sources.get(Number(piece))!).values : piece)).join("");
    };
    return { formula, perRow: true };
  });
  return { columns, sheet, notes: sheet ? [`The formulas need the new sheet ${sheet.name}.`, ...notes] : notes };
}

const MARK = /\ue000(\d{8})\ue000/;
/** As long as the longest address, XFD1048576, so that the check of a formula's length holds. */
const mark = (index: number): string => `\ue000${String(index).padStart(8, "0")}\ue000`;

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
