/* Finds where the parts of a change are now: the user may have moved, renamed or deleted them, or pressed Ctrl+Z. */
import { cellText } from "../../engine/cells";
import { columnAfter } from "../address";
import { readGrid } from "../read/cells";
import type { HeaderCell } from "../read/columns";
import { readSheetNames, readSheets, type SheetLayout } from "../read/sheet-layout";
import { findInserted } from "./backup";
import { columnAfterInsertions, patchAfterInsertions, type Change, type Insertion, type SheetAddition } from "./change";
import type { Patch } from "./patch";
import type { RowOrder } from "./row-order";

export interface PresentParts {
  /** Each patch is at the column where it is now. */
  readonly replacements: readonly PresentReplacement[];
  readonly columns: readonly PresentColumn[];
  /** Under the names that they have now. */
  readonly sheets: readonly SheetAddition[];
  readonly rowOrders: readonly RowOrder[];
}

export interface PresentReplacement {
  readonly patch: Patch;
  /** Set if its column may have moved, or been deleted. */
  readonly doubt?: "moved" | "deleted";
}

export interface PresentColumn {
  readonly fill: Patch;
  readonly insertion: Insertion;
  /** Without its source, it may be the only copy of the data. */
  readonly isSourceDeleted?: boolean;
}

/** For a finished change. `layout` is that of the sheet whose columns it wrote, if that is still there. */
export async function findPresentParts(change: Change, layout: SheetLayout | undefined): Promise<PresentParts> {
  const names = new Map((await readSheets()).map(({ id, name }) => [id, name]));
  const sheets = change.sheets.flatMap((sheet) => {
    const name = names.get(sheet.id!);
    return name === undefined ? [] : [{ ...sheet, name, fills: sheet.fills.map((fill) => ({ ...fill, sheet: name })) }];
  });
  if (!layout) return { replacements: [], columns: [], sheets, rowOrders: [] };
  return { ...(await findColumnsAgain(change, layout)), sheets };
}

/** A column as the change left it. */
interface Landmark {
  readonly column: number;
  readonly header?: HeaderCell;
  readonly isNew?: boolean;
}

/**
 * Columns are found by their headers. One whose header is not there is taken to have moved as the column before it
 * did or, if it is new and the sheet is no wider than it would be without it, to be gone.
 */
async function findColumnsAgain(change: Change, layout: SheetLayout): Promise<Omit<PresentParts, "sheets">> {
  const { insertions } = change;
  const replaced = change.replacements.map((patch) => patchAfterInsertions(insertions, patch));
  const added = insertions.flatMap((insertion) => insertion.fills.map((fill) => ({ fill, insertion })));
  const landmarks: Landmark[] = [
    ...replaced,
    ...insertions.map(({ fills, sourceHeader }) => ({ column: fills[0]!.column - 1, header: sourceHeader })),
    ...added.map(({ fill }) => ({ ...fill, isNew: true })),
  ].sort((a, b) => a.column - b.column);
  const search = await headerSearch(layout, landmarks);

  const width = layout.used ? columnAfter(layout.used) : 0;
  let unexplained = width - change.sheetWidth! - added.filter(({ fill }) => search(fill).length > 0).length;
  let shift = 0;
  const found = new Map<number, { column: number; byHeader: boolean }>();
  for (const landmark of landmarks) {
    const matches = search(landmark);
    if (matches.length === 1) shift = matches[0]! - landmark.column;
    const byHeader = matches.includes(landmark.column + shift);
    if (landmark.isNew && matches.length === 0) {
      if (unexplained <= 0) {
        shift--;
        continue;
      }
      unexplained--;
    }
    found.set(landmark.column, { column: Math.max(0, landmark.column + shift), byHeader });
  }

  const doubtAbout = (column: number) =>
    found.get(column)!.byHeader || unexplained === 0 ? undefined : unexplained < 0 ? "deleted" : "moved";
  const rowOrders = change.rowOrders.flatMap((order) => {
    const column = columnAfterInsertions(insertions, order.strip.sheet, order.strip.column);
    // It has moved as the column on its left did, or as the one on its right.
    const neighbours = [[...found].findLast(([was]) => was <= column), [...found].find(([was]) => was > column)];
    const shifts = new Set(neighbours.map((neighbour) => (neighbour ? neighbour[1].column - neighbour[0] : 0)));
    return [...shifts].map((by) => ({ ...order, strip: { ...order.strip, column: Math.max(0, column + by) } }));
  });
  return {
    replacements: replaced.map((patch) => ({
      patch: { ...patch, column: found.get(patch.column)!.column },
      doubt: doubtAbout(patch.column),
    })),
    columns: added.flatMap(({ fill, insertion }) => {
      const column = found.get(fill.column)?.column;
      const isSourceDeleted = column === 0 || doubtAbout(insertion.fills[0]!.column - 1) === "deleted";
      return column === undefined ? [] : [{ fill: { ...fill, column }, insertion, isSourceDeleted }];
    }),
    rowOrders,
  };
}

/** Gives the sheet columns that have a landmark's header. */
async function headerSearch({ sheetId, used }: SheetLayout, landmarks: readonly Landmark[]) {
  const textsByRow = new Map<number, string[]>();
  for (const row of new Set(landmarks.flatMap(({ header }) => header?.row ?? []))) {
    const [cells] = await readGrid(sheetId, { row, rows: 1, column: 0, columns: used ? columnAfter(used) : 1 });
    textsByRow.set(
      row,
      cells!.map((cell) => cellText(cell).trim()),
    );
  }
  return ({ header }: Landmark): number[] =>
    header?.text ? textsByRow.get(header.row)!.flatMap((text, column) => (text === header.text ? column : [])) : [];
}

/** For a change that stopped half-way, whose marks say which columns went in. */
export async function findMarkedParts(change: Change): Promise<PresentParts> {
  const areas = await findInserted(change);
  const inserted = change.insertions.map((it, n) => ({ ...it, formats: it.formats.slice(0, areas[n]?.columns ?? 0) }));
  const names = await readSheetNames();
  return {
    replacements: change.replacements.map((patch) => ({ patch: patchAfterInsertions(inserted, patch) })),
    columns: inserted.flatMap((insertion, n) =>
      insertion.formats.map((_, k) => ({ fill: { ...insertion.fills[k]!, column: areas[n]!.column + k }, insertion })),
    ),
    // One that still has its temporary name is never the user's work.
    sheets: change.sheets.filter(({ name }) => names.includes(name)),
    rowOrders: change.rowOrders.map((order) => ({ ...order, strip: patchAfterInsertions(inserted, order.strip) })),
  };
}
