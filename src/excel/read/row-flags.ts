import { rowAfter, type Strip } from "../address";
import { isExcelError, readAreas, request, stripRange } from "../requests/request";

const ROWS_PER_SEARCH = 50_000;
const PARTS = 64;
const PARTS_PER_SYNC = 2_000;

/**
 * For each sheet, the rows that the strips cross and that are hidden, by a filter or by hand. `getRowProperties` would
 * list them at once, but office.js marks it as a write.
 */
export async function readHiddenRows(strips: readonly Strip[]): Promise<Map<string, Set<number>>> {
  const hidden = new Map(strips.map((strip) => [strip.sheet, new Set<number>()]));
  for (const [sheet, rows] of hidden) {
    const own = strips.filter((strip) => strip.sheet === sheet && strip.rows > 0);
    if (own.length === 0) continue;
    const top = Math.min(...own.map((strip) => strip.row));
    const end = Math.max(...own.map(rowAfter));
    const bands: Strip[] = [];
    for (let row = top; row < end; row += ROWS_PER_SEARCH) {
      bands.push({ ...own[0]!, row, rows: Math.min(ROWS_PER_SEARCH, end - row) });
    }
    for (const [index, flag] of (await readFlags(bands, "rowHidden")).entries()) {
      if (flag !== false) for (const offset of await findHidden(bands[index]!)) rows.add(bands[index]!.row + offset);
    }
  }
  return hidden;
}

/** Excel finds no visible cells in a hidden column, refuses on a protected sheet, and takes one cell for the sheet. */
async function findHidden(strip: Strip): Promise<Iterable<number>> {
  const visible = await readAreas((workbook) =>
    strip.rows > 1 ? [stripRange(workbook, strip).getSpecialCellsOrNullObject("Visible")] : [],
  ).catch((error: unknown) => {
    if (isExcelError(error, "AccessDenied", "GeneralException")) return [];
    throw error;
  });
  if (visible.length === 0) return (await findFlagged([strip], "rowHidden"))[0]!;
  const isVisible = new Uint8Array(strip.rows);
  for (const area of visible) isVisible.fill(1, Math.max(0, area.row - strip.row), rowAfter(area) - strip.row);
  return [...isVisible.keys()].filter((offset) => !isVisible[offset]);
}

/** For each strip, the indexes of its cells that belong to a spill. Their formulas do not show that. */
export function readSpills(
  strips: readonly Strip[],
  contents: readonly { maySpill: boolean }[],
): Promise<Set<number>[]> {
  const candidates = strips.map((strip, index) => (contents[index]!.maySpill ? strip : { ...strip, rows: 0 }));
  return findFlagged(candidates, "hasSpill");
}

/** A property that is true or false for a range whose cells all agree, and else null. */
type Flag = "rowHidden" | "hasSpill";

function readFlags(strips: readonly Strip[], flag: Flag): Promise<(boolean | null)[]> {
  return request((workbook) => {
    const ranges = strips.map((strip) => stripRange(workbook, strip).load(flag));
    return () => ranges.map((range) => range[flag]);
  });
}

/** Splits mixed strips until each part has the flag everywhere or nowhere. */
async function findFlagged(strips: readonly Strip[], flag: Flag): Promise<Set<number>[]> {
  const found = strips.map(() => new Set<number>());
  const unknown = strips.map((strip, owner) => ({ ...strip, owner })).filter((part) => part.rows > 0);
  while (unknown.length > 0) {
    const parts = unknown.splice(-PARTS_PER_SYNC);
    const flags = await readFlags(parts, flag);
    parts.forEach((part, index) => {
      if (flags[index] === false) return;
      const isWhole = flags[index] === true || part.rows === 1;
      const step = isWhole ? 1 : Math.ceil(part.rows / PARTS);
      for (let row = part.row; row < rowAfter(part); row += step) {
        if (isWhole) found[part.owner]!.add(row - strips[part.owner]!.row);
        else unknown.push({ ...part, row, rows: Math.min(step, rowAfter(part) - row) });
      }
    });
  }
  return found;
}
