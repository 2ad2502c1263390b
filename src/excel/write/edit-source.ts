import { createQueue } from "../../async";
import { toCell, type Cell, type Grid } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { areaAddress, fullAddress, parseAddress, rowAfter, type Place } from "../address";
import { formatFor } from "../formats";
import { namesOf } from "../read/names";
import { addToPatch, cellName, emptyPatch, type Patch } from "./patch";
import { readSpills, readStrips, stripsOf } from "../read/cells";
import { withRetry, send } from "../requests/request";
import { restorePatches } from "./revert";
import { usedWithin } from "../read/selection";
import { locateSource, readFormula, sourceLabel, type TableSource } from "../read/sources";
import { writePatches } from "./cells";

const enqueue = createQueue();

/** Adds rows under the last one in use, and gives the source grown to hold them. */
export function appendRows(source: TableSource, rows: Grid): Promise<TableSource> {
  return enqueue(async () => {
    if (rows.length === 0) return source;
    const { whole, filled } = await locateSource(source);
    const target = { ...whole, row: rowAfter(filled), rows: rows.length, columns: rows[0]!.length };
    if (target.columns > whole.columns) {
      throw new Mistake(`${sourceLabel(source)} is too narrow: its rows need ${target.columns} columns.`);
    }
    const missingRows = rowAfter(target) - rowAfter(whole);
    if (missingRows > 0 && source.kind === "table") await addTableRows(source.name, missingRows);
    if (missingRows <= 0 || source.kind === "table") {
      await writeOrRestore(await planPatches(target, rows));
      return source;
    }

    const grown = { ...whole, rows: whole.rows + missingRows };
    const obstacle = await usedWithin(whole.sheetId, { ...whole, row: rowAfter(whole), rows: missingRows });
    if (obstacle) {
      throw new Mistake(
        `${sourceLabel(source)} cannot grow, because ${areaAddress(obstacle)} under it is not empty. ` +
          "Insert some rows there, then try again.",
      );
    }
    const patches = await planPatches(target, rows);
    if (source.kind === "name") return growName(source, grown, patches);
    await writeOrRestore(patches);
    return { ...source, place: grown };
  });
}

/** Changes one cell. `row` and `column` count within what `readSource` gives. */
export function setSourceCell(source: TableSource, row: number, column: number, cell: Cell): Promise<void> {
  return enqueue(async () => {
    const { whole } = await locateSource(source);
    if (row >= whole.rows || column >= whole.columns) {
      throw new Mistake(`${sourceLabel(source)} has become smaller. Choose it again.`);
    }
    const target = { ...whole, row: whole.row + row, column: whole.column + column, rows: 1, columns: 1 };
    await writeOrRestore(await planPatches(target, [[cell]]));
  });
}

function addTableRows(name: string, count: number): Promise<void> {
  return send((workbook) => {
    const { rows } = workbook.tables.getItem(name);
    for (let added = 0; added < count; added++) rows.add();
  });
}

async function growName(source: TableSource & { kind: "name" }, grown: Place, patches: Patch[]): Promise<TableSource> {
  const formula = await readFormula(source);
  if (!parseAddress(formula)) {
    throw new Mistake(`${sourceLabel(source)} is worked out by a formula, so Recoder cannot add rows to it.`);
  }
  const define = (text: string) =>
    send((workbook) => (namesOf(workbook, source.sheetName).getItem(source.name).formula = text));
  try {
    await define(`=${fullAddress(grown.sheetName, grown)}`);
    await writeOrRestore(patches);
  } catch (error) {
    await withRetry(() => define(formula));
    throw error;
  }
  return source;
}

/** A blank leaves a formula alone, as in a Table's calculated column; anything else refuses to replace one. */
async function planPatches(target: Place, rows: Grid): Promise<Patch[]> {
  const strips = stripsOf(target.sheetId, target);
  const spills = await readSpills(strips);
  return (await readStrips(strips)).map(({ cells, formats, formulas }, offset) => {
    const patch = emptyPatch(target.sheetId, target.column + offset);
    cells.forEach((old, line) => {
      const [cell, format] = [toCell(rows[line]![offset]), formats[line]!];
      if (!formulas.has(line) && !spills[offset]!.has(line)) {
        addToPatch(patch, target.row + line, old, format, cell, formatFor(cell, format));
      } else if (cell !== null || target.columns === 1) {
        throw new Mistake(
          `${cellName(patch.column, target.row + line)} is worked out by a formula. Change it in the sheet.`,
        );
      }
    });
    return patch;
  });
}

async function writeOrRestore(patches: Patch[]): Promise<void> {
  try {
    await writePatches(patches);
  } catch (error) {
    await withRetry(() => restorePatches(patches));
    throw error;
  }
}
