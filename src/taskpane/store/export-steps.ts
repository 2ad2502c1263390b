import type { Cell } from "../../engine/cells";
import { findColumns, type Column } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import type { Step } from "../../engine/steps";
import {
  exportStep,
  exportSteps,
  nativeFormula,
  type Exported,
  type ExportSettings,
  type ExportStep,
  type NativeFormula as OneColumnFormula,
} from "../../export";
import { recipeSteps } from "../../export/recipe";

export type ExportColumn = Column & { readonly cells?: readonly Cell[] };

export interface NativeFormula extends Pick<OneColumnFormula, "lookup"> {
  formulaAt(place: { cell(index: number): string; column(index: number): string; lookup?: string }): string;
}

export const EXTENSIONS = { excel: "txt", r: "R", spss: "sps", stata: "do", pandas: "py", sql: "sql" };

function recodings(steps: readonly Step[], columns: readonly ExportColumn[]): ExportStep[] {
  const named = (header: string): ExportColumn | undefined => columns[findColumns(columns, header)[0]!];
  const recipe = steps.map((step) => {
    if (step.where === undefined && step.kind === "split") return { ...step, source: step };
    if (step.where !== undefined || !("source" in step)) throw new Mistake("This kind of step cannot be exported.");
    return { ...step, codes: step.kind === "codes" ? { precision: step.precision } : undefined };
  });
  return recipeSteps(
    { steps: recipe },
    (header) => named(header)?.cells,
    (header) => named(header)?.isDate ?? false,
  );
}

export function exportCode(steps: readonly Step[], columns: readonly ExportColumn[], chosen: ExportSettings): Exported {
  const [all, settings] = [recodings(steps, columns), { ...chosen, adaptNames: true }];
  return all.length === 1 ? exportStep(all[0]!, settings) : exportSteps(all, settings);
}

export function nativeFormulas(
  step: Step,
  columns: readonly ExportColumn[],
): { formulas: NativeFormula[]; notes: string[] } {
  const made = recodings([step], columns).map((it) => ({
    ...nativeFormula(it),
    index: findColumns(columns, it.source)[0]!,
  }));
  const formulas = made.map(({ lookup, formulaAt, index }): NativeFormula => ({
    lookup,
    formulaAt: (place) => formulaAt({ ...place, cell: place.cell(index), column: place.column(index) }),
  }));
  return { formulas, notes: made.flatMap(({ notes }) => notes) };
}
