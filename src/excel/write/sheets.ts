import type { Grid } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { SHEET_COLUMNS, SHEET_ROWS } from "../address";
import { GENERAL } from "../formats";
import { checkNameIsFree, firstFree } from "../read/names";
import { selectPlace } from "../read/selected-areas";
import { readSheetNames } from "../read/sheet-layout";
import type { Task } from "../requests/task";
import { newChangeId, type SheetAddition } from "./change";
import { addToPatch, emptyPatch } from "./patch";
import { writable } from "./preflight";
import { transact, type Receipt } from "./transaction";

export interface NewSheet {
  /** Made valid and unique. */
  readonly name: string;
  readonly cells: Grid;
  /** Number formats by row and column, for the cells that have one. */
  readonly formats?: readonly (readonly (string | undefined)[] | undefined)[];
  /** A name for the cells, which must be free: see `unusedName`. */
  readonly rangeName?: string;
  /** Whether the first row is a header. */
  readonly header?: boolean;
}

const MAX_NAME_LENGTH = 31;

/** Puts cells on a sheet of their own. */
export async function writeSheet(wanted: NewSheet, options: Task & { activate?: boolean } = {}): Promise<Receipt> {
  const receipt = await transact(async () => {
    const sheet = await planSheet(wanted);
    const description = `Adding the sheet “${sheet.name}”`;
    return {
      change: { id: newChangeId(), description, replacements: [], rowOrders: [], insertions: [], sheet },
      report: (sheetId) => ({
        written: sheet.fills.reduce((sum, { rows }) => sum + rows.length, 0),
        keptFormulas: 0,
        keptHidden: 0,
        headers: [],
        places: [{ ...sheet.area, sheetId: sheetId!, sheetName: sheet.name }],
      }),
    };
  }, options);
  // The sheet is written, and failing to show it does not change that.
  if (options.activate) await selectPlace({ ...receipt.places[0]!, rows: 1, columns: 1 }).catch(() => undefined);
  return receipt;
}

export async function planSheet({
  name: preferred,
  cells,
  formats,
  rangeName,
  header,
}: NewSheet): Promise<SheetAddition> {
  const area = { row: 0, column: 0, rows: cells.length, columns: cells[0]?.length ?? 0 };
  if (area.columns === 0) throw new Mistake("There is nothing to put on a sheet.");
  if (area.rows > SHEET_ROWS || area.columns > SHEET_COLUMNS) {
    throw new Mistake("This does not fit on a sheet, which has 1,048,576 rows and 16,384 columns.");
  }
  if (rangeName !== undefined) await checkNameIsFree(rangeName);
  const name = await unusedSheetName(preferred);
  const fills = Array.from({ length: area.columns }, (_, column) => {
    const patch = emptyPatch(name, column);
    cells.forEach((line, row) => {
      const cell = writable(line[column]);
      if (cell !== null) addToPatch(patch, row, null, GENERAL, cell, formats?.[row]?.[column] ?? GENERAL);
    });
    return patch;
  });
  return { name, area, fills, rangeName, boldHeader: header };
}

export async function unusedSheetName(preferred: string): Promise<string> {
  const fit = (suffix: string) => {
    const stem = preferred.replace(/[\\/?*[\]:\s]+/g, " ").slice(0, MAX_NAME_LENGTH - suffix.length);
    return (stem.replace(/^[ ']+|[ ']+$/g, "") || "Recoder") + suffix;
  };
  // Excel keeps the name History for itself.
  const taken = new Set(["history", ...(await readSheetNames()).map((name) => name.toLowerCase())]);
  return firstFree(taken, fit(""), (n) => fit(` ${n}`));
}
