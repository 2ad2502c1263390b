import { columnLetters } from "../../engine/dataset";
import { SHEET_ROWS, sheetPrefix } from "../address";
import { GENERAL } from "../formats";
import type { DataColumn } from "../read/columns";
import type { SheetAddition } from "./change";
import { isPerRow, referencesFor, type Addressing, type NewColumn, type FormulaReferences } from "./column-patches";
import type { FormulaCheck } from "./formula-results";
import { addToPatch, emptyPatch, type Patch } from "./patch";
import { writableFormula } from "./preflight";
import type { SheetNamer } from "./sheets";

/**
 * Where a formula cannot spill, as in a Table, each row has its own. If that reads the whole column, every row would
 * send the whole column. So it is calculated once, on this sheet, and each row fetches its result from here.
 */
export class HelperSheet {
  readonly checks: FormulaCheck[] = [];
  private readonly fills: Patch[] = [];
  private names: ReturnType<SheetNamer> | undefined;

  constructor(
    private readonly namer: SheetNamer,
    private readonly addressing: Addressing,
  ) {}

  /** Gives the column to write in place of `output`. */
  adapt(source: DataColumn, output: NewColumn): NewColumn {
    if (!("formula" in output && output.readsColumn && isPerRow(source, output))) return output;
    const { name: sheet } = (this.names ??= this.namer("Recoder results"));
    const column = this.fills.length;
    const formula = output.formula(referencesFor(source, this.addressing, undefined, sheetPrefix(source.sheetName)));
    this.fills.push(emptyPatch(sheet, column));
    addToPatch(this.fills[column]!, 0, null, GENERAL, writableFormula(formula), GENERAL);
    const { expected } = output;
    if (expected) this.checks.push({ sheet, column, row: 0, rows: expected.length, expected, skipped: source.leftOut });

    const results = `${sheetPrefix(sheet)}$${columnLetters(column)}:$${columnLetters(column)}`;
    const fetch = ({ values, column: all }: FormulaReferences) => {
      const result = `INDEX(${results},ROW(${values})-ROW(${all.split(":")[0]})+1)`;
      // If the formula there fails, the cells under it are empty, and would read as 0.
      return `=IF(ISBLANK(${result}),NA(),${result})`;
    };
    return { ...output, formula: fetch };
  }

  sheets(): SheetAddition[] {
    const area = { row: 0, rows: SHEET_ROWS, column: 0, columns: this.fills.length };
    return this.names ? [{ ...this.names, area, fills: this.fills }] : [];
  }
}
