import { sleep } from "../async";
import { sameCell, type Cell } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { areaAddress, type Area } from "./address";
import { GENERAL } from "./formats";
import { readStrips } from "./read/cells";
import { readColumns, type DataColumn } from "./read/columns";
import { resolveSelection } from "./read/selection";
import { rangeAt, send } from "./requests/request";
import { writePatches } from "./write/cells";
import { describeCell, isCalculating } from "./write/formula-results";
import { addToPatch, CellFormula, emptyPatch, type CellContent } from "./write/patch";

const CALCULATION_POLLS = 100;

/** Columns of the sheet that Check this Excel works on, each written from the top. */
export class ScratchSheet {
  private columnsUsed = 0;

  constructor(
    readonly sheet: string,
    readonly lambdaName: string,
  ) {}

  /** Writes a new column as every write of ours is made. Undefined leaves a row out. */
  async add(
    contents: readonly (CellContent | undefined)[],
    column = this.columnsUsed++,
  ): Promise<{ area: Area; address: string }> {
    const patch = emptyPatch(this.sheet, column);
    contents.forEach(
      (content, row) => content === undefined || addToPatch(patch, row, null, GENERAL, content, GENERAL),
    );
    await writePatches([patch]);
    const area = { row: 0, rows: contents.length, column, columns: 1 };
    return { area, address: areaAddress(area) };
  }

  /** Waits for Excel to calculate, then throws unless the column holds `expected`. */
  async expect(column: number, expected: readonly Cell[]): Promise<void> {
    const read = async (rows: number) => (await readStrips([{ sheet: this.sheet, column, row: 0, rows }]))[0]!.cells;
    for (let polls = 0; polls < CALCULATION_POLLS && isCalculating((await read(1))[0]!); polls++) await sleep(200);
    const found = await read(expected.length);
    const row = expected.findIndex((cell, index) => !sameCell(cell, found[index]!));
    if (row >= 0)
      throw new Mistake(
        `Row ${row + 1} should hold ${describeCell(expected[row])}, but holds ${describeCell(found[row])}.`,
      );
  }

  /** Reads a column whose first cell is its header, as the pane would. */
  async read(area: Area): Promise<DataColumn> {
    return (
      await readColumns(await resolveSelection({ sheetId: this.sheet, areas: [area], header: { row: 0, rows: 1 } }))
    )[0]!;
  }

  /** Shows only the rows that hold "in". */
  filter(area: Area): Promise<void> {
    return send((workbook) => {
      const range = rangeAt(workbook, this.sheet, area);
      workbook.worksheets.getItem(this.sheet).autoFilter.apply(range, 0, { filterOn: "Values", values: ["in"] });
    });
  }

  async expectSpill(formula: string, expected: readonly Cell[]): Promise<void> {
    await this.expect((await this.add([new CellFormula(formula)])).area.column, expected);
  }
}
