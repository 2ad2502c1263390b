import type { Grid } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { columnAfter, fullAddress, rowAfter, SHEET_COLUMNS, sheetPrefix, stripsOf, type Place } from "../address";
import { isExcelError, locate, request, send } from "../requests/request";
import type { Task } from "../requests/task";
import { blocksAround } from "./blocks";
import { readGrid, readStrips } from "./cells";
import { checkNameIsFree, isUserDefined, namesOf, readNames, removeNames, withTypes } from "./names";
import { readSelectedAreas } from "./selected-areas";
import { readLayout, TABLE_PROPERTIES, usedWithin } from "./sheet-layout";

/** Where in the workbook a replacement table is. */
export type TableSource =
  | { readonly kind: "name"; readonly name: string; readonly sheetName?: string; readonly broken?: string }
  | { readonly kind: "table"; readonly name: string; readonly hasTotals?: boolean }
  | { readonly kind: "range"; readonly place: Place };

const MAX_CELLS = 5_000_000;

/** A name's formula may come in Excel's own language, where #REF! is #BEZUG! or #¡REF!. */
export const isBroken = (formula: string): boolean => /#¡?\p{L}+!/u.test(formula);

const deletedCells = (name: string) =>
  `The cells of “${name}” were deleted (#REF!). Fix the name in Formulas > Name Manager.`;

/** The named ranges of both scopes, broken ones too, and then the Excel Tables. */
export async function listSources(): Promise<TableSource[]> {
  const defined = await withTypes((await readNames()).filter(isUserDefined));
  const names = defined.flatMap(({ name, sheetName, formula, type }): TableSource[] => {
    if (/^=LAMBDA\(/i.test(formula)) return [];
    if (isBroken(formula)) return [{ kind: "name", name, sheetName, broken: deletedCells(name) }];
    return type === "Range" ? [{ kind: "name", name, sheetName }] : [];
  });
  const tables = await request((workbook) => {
    const found = workbook.tables.load(TABLE_PROPERTIES);
    return () =>
      found.items.map(({ name, showTotals }): TableSource => ({ kind: "table", name, hasTotals: showTotals }));
  });
  return [...names, ...tables];
}

/** The selected range; one cell stands for its block of data. */
export async function pickRange(): Promise<TableSource> {
  const { areas } = await readSelectedAreas();
  if (areas.length !== 1) throw new Mistake("Select the table as one block of cells, then try again.");
  const layout = await readLayout();
  const [area] = areas[0]!.rows * areas[0]!.columns === 1 ? await blocksAround(layout, areas) : areas;
  return { kind: "range", place: { ...area!, sheetId: layout.sheetId, sheetName: layout.sheetName } };
}

export function sourceLabel(source: TableSource): string {
  if (source.kind === "range") return fullAddress(source.place.sheetName, source.place, "");
  return source.kind === "name" && source.sheetName ? sheetPrefix(source.sheetName) + source.name : source.name;
}

/** How a formula refers to the source. */
export function sourceReference(source: TableSource): string {
  if (source.kind === "range") return fullAddress(source.place.sheetName, source.place);
  if (source.kind === "name") return sourceLabel(source);
  return source.name + (source.hasTotals ? "[[#Headers],[#Data]]" : "[#All]");
}

/** The source's cells down to its last row in use. An Excel Table comes with its header and without its totals. */
export async function readSource(source: TableSource, task?: Task): Promise<Grid> {
  const place = await readablePlace(source);
  return readGrid(place.sheetId, place, task);
}

/** The number format of each cell that `readSource` gives. */
export async function readSourceFormats(source: TableSource): Promise<string[][]> {
  const place = await readablePlace(source);
  const columns = await readStrips(stripsOf(place.sheetId, place), { skipFormulas: true });
  return Array.from({ length: place.rows }, (_, row) => columns.map(({ formats }) => formats[row]!));
}

async function readablePlace(source: TableSource): Promise<Place> {
  const { filled } = await locateSource(source);
  if (filled.rows * filled.columns > MAX_CELLS) {
    throw new Mistake(`${sourceLabel(source)} has over 5 million cells. Choose just the key and output columns.`);
  }
  return filled;
}

/** All of the source, and the part down to its last row in use. Both start at the same cell. */
export async function locateSource(source: TableSource): Promise<{ whole: Place; filled: Place }> {
  const whole = source.kind === "range" ? source.place : await locateNamed(source);
  const used = await usedWithin(whole.sheetId, whole);
  const columns = whole.columns === SHEET_COLUMNS ? (used ? columnAfter(used) : 0) : whole.columns;
  return { whole, filled: { ...whole, columns, rows: used ? rowAfter(used) - whole.row : 0 } };
}

async function locateNamed(source: Exclude<TableSource, { kind: "range" }>): Promise<Place> {
  const label = sourceLabel(source);
  try {
    if (source.kind === "name") {
      // Asking a broken name for its range has crashed Excel, so its formula is read first.
      if (isBroken(await readFormula(source))) throw new Mistake(deletedCells(label));
      return await request((workbook) =>
        placeOf(namesOf(workbook, source.sheetName).getItem(source.name).getRangeOrNullObject()),
      );
    }
    return await request((workbook) => {
      const table = workbook.tables.getItem(source.name).load("showTotals");
      const place = placeOf(table.getRange());
      return () => ({ ...place(), rows: place().rows - Number(table.showTotals) });
    });
  } catch (error) {
    if (isExcelError(error, "ItemNotFound"))
      throw new Mistake(`The workbook no longer has “${label}”. Choose another table.`);
    if (isExcelError(error, "InvalidOperation", "InvalidArgument", "InvalidObjectPath")) throw notOneBlock();
    throw error;
  }

  function notOneBlock(): Mistake {
    return new Mistake(`Excel does not say which cells “${label}” refers to. Select them and pick them as a range.`);
  }

  function placeOf(range: Excel.Range): () => Place {
    const found = locate(range);
    const sheet = range.worksheet.load("id, name");
    return () => {
      const area = found();
      if (!area) throw notOneBlock();
      return { ...area, sheetId: sheet.id, sheetName: sheet.name };
    };
  }
}

export function readFormula({ name, sheetName }: { name: string; sheetName?: string }): Promise<string> {
  return request((workbook) => {
    const item = namesOf(workbook, sheetName).getItem(name).load("formula");
    return () => String(item.formula);
  });
}

/** Names a LAMBDA for the whole workbook. `formula` is given the way to refer to a table. */
export async function addLambda(
  name: string,
  formula: (source: typeof sourceReference) => string,
  comment?: string,
): Promise<void> {
  await checkNameIsFree(name);
  const text = formula(sourceReference);
  try {
    await send((workbook) => workbook.names.add(name, text, comment?.slice(0, 255)));
  } catch (error) {
    await removeNames((other) => other === name);
    throw error;
  }
}
