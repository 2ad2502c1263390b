import { sleep } from "../../async";
import { Mistake } from "../../engine/mistake";
import { parseAddress, rowAfter, type Area } from "../address";

/** Some builds of Excel pass a custom function 0 for a blank cell, and nothing says which builds. */
const sendsNull = { first: false, others: false };
let sendsZero = false;

/** An argument that holds a 0, and the rows of its range from the first 0 to the last. */
interface ZeroRange {
  readonly matrix: unknown[][];
  readonly sheetName: string;
  readonly top: number;
  readonly area: Area;
}

const CELLS_PER_SYNC = 200_000;
const RANGES_PER_SYNC = 2_000;
/** Ranges this close, as in a filled-down formula, are read as one range. */
const NEAR_ROWS = 200;

let next: { zeroRanges: ZeroRange[]; checked: Promise<void> } | undefined;

/**
 * Turns each 0 that stands for a blank cell into null, in place. `addresses` runs parallel to `matrices`; an argument
 * without one is a literal or a computed array, whose zeros are real. Gives undefined when there is nothing to wait
 * for, and rejects with a `Mistake` when the cells cannot be checked.
 */
export function restoreBlanks(
  matrices: readonly (unknown[][] | null)[],
  addresses: readonly (string | undefined)[] | undefined,
): Promise<void> | undefined {
  if (typeof Excel === "undefined" || sendsNull.others) return undefined;
  const zeroRanges: ZeroRange[] = [];
  let hasUnreadable = false;
  for (const [index, matrix] of matrices.entries()) {
    const address = addresses?.[index];
    if (!Array.isArray(matrix) || (index === 0 && sendsNull.first) || (addresses && !address)) continue;
    const { holdsNull, first, last } = scan(matrix);
    if (holdsNull) {
      if (address) learnNull(index);
    } else if (first >= 0 && (address || !givesAddresses())) {
      const zeroRange = address ? locate(matrix, address, first, last) : undefined;
      if (zeroRange) zeroRanges.push(zeroRange);
      else hasUnreadable = true;
    }
  }
  if (zeroRanges.length === 0 && (!hasUnreadable || trustsZeros())) return undefined;
  return checkSoon(zeroRanges).then(() => {
    if (!hasUnreadable && !zeroRanges.some((zeroRange) => unchecked.has(zeroRange))) return;
    if (!trustsZeros()) throw cannotCheck();
  });
}

/** Optional and repeating parameters were fixed later than required ones, so the first argument proves less. */
function learnNull(index: number): void {
  sendsNull.first = true;
  if (index > 0 && !sendsZero) sendsNull.others = true;
}

/**
 * For cells that cannot be read, as in another workbook. Their zeros are real if this Excel has sent no blank as 0,
 * and it has sent one as null, is on the web (which always did), or has an ExcelApi from after the fix.
 */
function trustsZeros(): boolean {
  if (sendsZero) return false;
  if (sendsNull.first || typeof Office === "undefined") return sendsNull.first;
  const { platform, requirements } = Office.context;
  return String(platform) === "OfficeOnline" || requirements.isSetSupported("ExcelApi", "1.19");
}

function givesAddresses(): boolean {
  return typeof Office !== "undefined" && Office.context.requirements.isSetSupported("CustomFunctionsRuntime", "1.3");
}

function scan(matrix: unknown[][]): { holdsNull: boolean; first: number; last: number } {
  let [first, last] = [-1, -1];
  for (let row = 0; row < matrix.length; row++) {
    for (const value of matrix[row]!) {
      if (value === null) return { holdsNull: true, first, last };
      if (value !== 0) continue;
      if (first < 0) first = row;
      last = row;
    }
  }
  return { holdsNull: false, first, last };
}

function locate(matrix: unknown[][], address: string, first: number, last: number): ZeroRange | undefined {
  const split = address.lastIndexOf("!");
  const range = parseAddress(address.slice(split + 1).replace(/#$/, ""))?.area;
  const columns = matrix[0]!.length;
  if (split < 0 || !range) return undefined;
  if (!address.endsWith("#") && (range.rows < matrix.length || range.columns < columns)) return undefined;
  const sheetName = address.slice(0, split).replace(/^'(.*)'$/, (_, name: string) => name.replaceAll("''", "'"));
  const area = { row: range.row + first, rows: last - first + 1, column: range.column, columns };
  return { matrix, sheetName, top: range.row, area };
}

function cannotCheck(): Mistake {
  return new Mistake(
    "This Excel may pass blank cells as 0, and Recoder could not read the cells to check. " +
      "Keep the ranges in this workbook and calculate again (Ctrl+Alt+F9), or update Excel.",
  );
}

/** Calls that arrive together share their reads. A sheet that cannot be read fails only the calls that name it. */
async function checkSoon(zeroRanges: ZeroRange[]): Promise<void> {
  if (!next) {
    const gathered: ZeroRange[] = [];
    const checked = sleep().then(() => {
      next = undefined;
      return checkAll(gathered);
    });
    next = { zeroRanges: gathered, checked };
  }
  next.zeroRanges.push(...zeroRanges);
  await next.checked;
}

const unchecked = new WeakSet<ZeroRange>();

async function checkAll(zeroRanges: ZeroRange[]): Promise<void> {
  for (const sheetName of new Set(zeroRanges.map((zeroRange) => zeroRange.sheetName))) {
    const onSheet = zeroRanges.filter((zeroRange) => zeroRange.sheetName === sheetName);
    await checkSheet(sheetName, onSheet).catch(() => onSheet.forEach((zeroRange) => unchecked.add(zeroRange)));
  }
}

async function checkSheet(sheetName: string, zeroRanges: ZeroRange[]): Promise<void> {
  const blankRows = await readBlanks(sheetName, cover(zeroRanges.map((zeroRange) => zeroRange.area)));
  for (const { matrix, top, area } of zeroRanges) {
    for (let offset = 0; offset < area.columns; offset++) {
      const blanks = blankRows.get(area.column + offset);
      for (let row = area.row; blanks && row < rowAfter(area); row++) {
        const line = matrix[row - top]!;
        if (line[offset] !== 0 || !blanks.has(row)) continue;
        line[offset] = null;
        sendsZero = true;
      }
    }
  }
}

/** Few ranges, each small enough for one sync, that hold all the areas. */
function cover(areas: Area[]): Area[] {
  const joined: Area[] = [];
  for (const area of areas.sort((a, b) => a.column - b.column || a.columns - b.columns || a.row - b.row)) {
    const last = joined.at(-1);
    if (last?.column === area.column && last.columns === area.columns && area.row <= rowAfter(last) + NEAR_ROWS) {
      joined[joined.length - 1] = { ...last, rows: Math.max(last.rows, rowAfter(area) - last.row) };
    } else joined.push(area);
  }
  return joined.flatMap((area) => {
    const step = Math.floor(CELLS_PER_SYNC / area.columns);
    return Array.from({ length: Math.ceil(area.rows / step) }, (_, index) => ({
      ...area,
      row: area.row + index * step,
      rows: Math.min(step, area.rows - index * step),
    }));
  });
}

/** The rows that are blank, for each column. */
function readBlanks(sheetName: string, areas: Area[]): Promise<Map<number, Set<number>>> {
  return Excel.run({ delayForCellEdit: true }, async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetName);
    const blanks = new Map<number, Set<number>>();
    while (areas.length > 0) {
      const reads: { area: Area; range: Excel.Range }[] = [];
      for (let cells = 0; areas.length > 0 && cells < CELLS_PER_SYNC && reads.length < RANGES_PER_SYNC;) {
        const area = areas.pop()!;
        const range = sheet.getRangeByIndexes(area.row, area.column, area.rows, area.columns);
        reads.push({ area, range: range.load("valueTypes").untrack() });
        cells += area.rows * area.columns;
      }
      await context.sync();
      for (const { area, range } of reads) {
        range.valueTypes.forEach((types, line) =>
          types.forEach((type, offset) => {
            const column = area.column + offset;
            if (type === "Empty") blanks.set(column, (blanks.get(column) ?? new Set<number>()).add(area.row + line));
          }),
        );
      }
    }
    return blanks;
  });
}
