import { createQueue } from "../../async";
import { toCell, type Cell, type Grid } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { areaAddress, fullAddress, parseAddress, rowAfter, stripsOf, type Place } from "../address";
import { formatFor } from "../formats";
import { readStrips } from "../read/cells";
import { namesOf } from "../read/names";
import { readSpills } from "../read/row-flags";
import { usedWithin } from "../read/sheet-layout";
import { locateSource, readFormula, sourceLabel, type TableSource } from "../read/sources";
import { rangeAt, send, withRetry } from "../requests/request";
import { writePatches } from "./cells";
import { addToPatch, cellName, emptyPatch, type Patch } from "./patch";
import { restorePatches } from "./restore";

const enqueue = createQueue();

/** Adds rows under the last one in use, and gives the source grown to hold them. */
export function appendRows(source: TableSource, rows: Grid): Promise<TableSource> {
  return enqueue(async () => {
    if (rows.length === 0) return source;
    if (source.kind !== "table" || !source.hasTotals) return append(source, rows);
    // The totals row stands where the new rows go. Excel remembers it while it is off.
    const showTotals = (isShown: boolean) =>
      send((workbook) => (workbook.tables.getItem(source.name).showTotals = isShown));
    const { whole } = await locateSource(source);
    await checkEmptyBelow(source, { ...whole, rows: whole.rows + 1 }, rows.length);
    try {
      await showTotals(false);
      return await append(source, rows);
    } finally {
      await withRetry(() => showTotals(true));
    }
  });
}

async function append(source: TableSource, rows: Grid): Promise<TableSource> {
  const { whole, filled } = await locateSource(source);
  const target = { ...whole, row: rowAfter(filled), rows: rows.length, columns: rows[0]!.length };
  if (target.columns > whole.columns) {
    throw new Mistake(`${sourceLabel(source)} is too narrow: its rows need ${target.columns} columns.`);
  }
  const missingRows = rowAfter(target) - rowAfter(whole);
  if (missingRows > 0) await checkEmptyBelow(source, whole, missingRows);
  const patches = await planPatches(target, rows);
  if (missingRows <= 0) return writeOrRestore(patches).then(() => source);

  const grown = { ...whole, rows: whole.rows + missingRows };
  if (source.kind === "name") return growName(source, grown, patches);
  if (source.kind === "range") return writeOrRestore(patches).then(() => ({ ...source, place: grown }));
  // Microsoft advises writing under a Table, since `rows.add` conflicts with co-authors. It may then grow by itself.
  await writeOrRestore(patches, () =>
    send((workbook) => workbook.tables.getItem(source.name).resize(rangeAt(workbook, grown.sheetId, grown))),
  );
  return source;
}

async function checkEmptyBelow(source: TableSource, place: Place, rows: number): Promise<void> {
  const obstacle = await usedWithin(place.sheetId, { ...place, row: rowAfter(place), rows });
  if (!obstacle) return;
  throw new Mistake(
    `${sourceLabel(source)} cannot grow, because ${areaAddress(obstacle)} under it is not empty. ` +
      "Insert some rows there, then try again.",
  );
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

async function growName(source: TableSource & { kind: "name" }, grown: Place, patches: Patch[]): Promise<TableSource> {
  const formula = await readFormula(source);
  if (!parseAddress(formula)) {
    throw new Mistake(`${sourceLabel(source)} is defined by a formula, so Recoder cannot add rows to it.`);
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
  const contents = await readStrips(strips);
  const spills = await readSpills(strips, contents);
  return contents.map(({ cells, formats, formulas }, offset) => {
    const patch = emptyPatch(target.sheetId, target.column + offset);
    cells.forEach((old, line) => {
      const [cell, format] = [toCell(rows[line]![offset]), formats[line]!];
      if (!formulas.has(line) && !spills[offset]!.has(line)) {
        if (old !== null || cell !== null)
          addToPatch(patch, target.row + line, old, format, cell, formatFor(cell, format));
      } else if (cell !== null || target.columns === 1) {
        throw new Mistake(`${cellName(patch.column, target.row + line)} has a formula. Change it in the sheet.`);
      }
    });
    return patch;
  });
}

async function writeOrRestore(patches: Patch[], finish?: () => Promise<void>): Promise<void> {
  try {
    await writePatches(patches);
    if (finish) await withRetry(finish);
  } catch (error) {
    await withRetry(() => restorePatches(patches));
    throw error;
  }
}
