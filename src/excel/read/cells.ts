import { CellError, type Cell, type Grid } from "../../engine/cells";
import { rowAfter, type Area } from "../address";
import { translateErrors } from "./error-names";
import { request, BYTES_PER_SYNC, isExcelError, jsonBytes, rangeAt, ExcelError } from "../requests/request";
import { reportProgress, subtask, type Task } from "../requests/task";

/** Adjacent cells of one column. `sheet` is a sheet's id or name. */
export interface Strip {
  readonly sheet: string;
  readonly column: number;
  readonly row: number;
  readonly rows: number;
}

export interface StripContent {
  readonly cells: Cell[];
  readonly formats: string[];
  /** By index into `cells`. */
  readonly formulas: Map<number, string>;
  /** Whether `readHiddenRows` would find any. */
  anyHidden: boolean;
  /** Whether `readSpills` would find any. */
  anySpill: boolean;
}

export interface ReadOptions extends Task {
  /** Halves the bytes, for a caller that cares only what the cells show. */
  readonly skipFormulas?: boolean;
}

const STRIPS_PER_SYNC = 400;
const FIRST_CELLS = 2_000;
const MAX_CELLS = 100_000;
const MAX_GROWTH = 30;
const TOO_LARGE = ["ResponsePayloadSizeLimitExceeded", "RangeExceedsLimit"];

export const stripRange = (workbook: Excel.Workbook, strip: Strip): Excel.Range =>
  rangeAt(workbook, strip.sheet, { ...strip, columns: 1 });

export function stripsOf(sheet: string, { row, rows, column, columns }: Area): Strip[] {
  return Array.from({ length: columns }, (_, offset) => ({ sheet, row, rows, column: column + offset }));
}

export async function readStrips(strips: readonly Strip[], options: ReadOptions = {}): Promise<StripContent[]> {
  const contents: StripContent[] = [];
  for (let first = 0; first < strips.length; first += STRIPS_PER_SYNC) {
    const group = strips.slice(first, first + STRIPS_PER_SYNC);
    const task = subtask(options, first / strips.length, (first + group.length) / strips.length);
    contents.push(...(await readInBands(group, { ...options, ...task })));
  }
  return contents;
}

export async function readGrid(sheet: string, area: Area, task?: Task): Promise<Grid> {
  const columns = await readStrips(stripsOf(sheet, area), { ...task, skipFormulas: true });
  return Array.from({ length: area.rows }, (_, row) => columns.map(({ cells }) => cells[row] ?? null));
}

/** Goes down all the strips together, so that the bytes of one band of rows tell how tall the next may be. */
async function readInBands(strips: readonly Strip[], options: ReadOptions): Promise<StripContent[]> {
  const contents = strips.map((): StripContent => ({
    cells: [],
    formats: [],
    formulas: new Map(),
    anyHidden: false,
    anySpill: false,
  }));
  const maxLength = Math.max(...strips.map((strip) => strip.rows));
  const wanted = { formulas: !options.skipFormulas, valueTypes: false };
  let height = Math.ceil(FIRST_CELLS / strips.length);
  for (let done = 0; done < maxLength;) {
    reportProgress(options, done / maxLength);
    const open = [...strips.keys()].filter((index) => strips[index]!.rows > done);
    const bands = open.map((index) => bandOf(strips[index]!, done, height));
    const ranges = await readBands(bands, wanted).catch((error: unknown) => {
      if (!isExcelError(error, ...TOO_LARGE) || height === 1) throw error;
    });
    if (!ranges) {
      height = Math.ceil(height / 4);
    } else if (!wanted.valueTypes && ranges.some(({ values }) => values.some(([value]) => mayBeError(value)))) {
      wanted.valueTypes = true;
      height = Math.ceil(height / 2);
    } else {
      const bytes = ranges.reduce((sum, range, n) => sum + append(range, wanted, contents[open[n]!]!), 0);
      done += height;
      height = Math.ceil(Math.min(height * Math.min(MAX_GROWTH, BYTES_PER_SYNC / bytes), MAX_CELLS / open.length));
    }
  }
  if (wanted.valueTypes) await translateErrors(strips.map((strip, n) => ({ ...strip, cells: contents[n]!.cells })));
  return contents;
}

/** What to read besides values and formats. Types only tell errors from text, so they wait until one may be met. */
interface Wanted {
  readonly formulas: boolean;
  readonly valueTypes: boolean;
}

const mayBeError = (value: unknown) => typeof value === "string" && value.startsWith("#");

function bandOf(strip: Strip, offset: number, height: number): Strip {
  return { ...strip, row: strip.row + offset, rows: Math.min(height, strip.rows - offset) };
}

function readBands(bands: readonly Strip[], { formulas, valueTypes }: Wanted): Promise<Excel.Range[]> {
  const properties = ["values", "numberFormat", "rowHidden", "hasSpill"];
  if (formulas) properties.push("formulas");
  if (valueTypes) properties.push("valueTypes");
  return request((workbook) => {
    const ranges = bands.map((band) => stripRange(workbook, band).load(properties));
    return () => {
      // Past its limits, Excel may answer null instead of failing.
      if (!ranges.every((range) => range.values)) throw new ExcelError("RangeExceedsLimit", "The range is too large.");
      return ranges;
    };
  });
}

/** Gives the bytes that the range took to send: each entry, and three for its brackets and comma. */
function append(range: Excel.Range, wanted: Wanted, content: StripContent): number {
  const { values, numberFormat } = range;
  const formulas = wanted.formulas ? range.formulas : undefined;
  const types = wanted.valueTypes ? range.valueTypes : undefined;
  content.anyHidden ||= range.rowHidden !== false;
  content.anySpill ||= range.hasSpill !== false;
  let bytes = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row]![0] as string | number | boolean;
    const formula: unknown = formulas?.[row]![0];
    const format = numberFormat[row]![0] as string;
    const type: string | undefined = types?.[row]![0];
    // Text that merely starts with = comes back the same from both.
    const isFormula = formula !== value && typeof formula === "string" && formula.startsWith("=");
    if (isFormula) content.formulas.set(content.cells.length, formula);
    const isError = type === "Error" || (type === "RichValue" && value === "#VALUE!");
    content.cells.push(isError ? new CellError(String(value)) : value === "" ? null : value);
    content.formats.push(format);
    const valueBytes = jsonBytes(value) + 3;
    bytes += valueBytes + jsonBytes(format) + 3 + (type ? type.length + 5 : 0);
    if (formulas) bytes += isFormula ? jsonBytes(formula) + 3 : valueBytes;
  }
  return bytes;
}

const ROW_FLAGS_PER_SYNC = 100_000;

/** The hidden rows, filtered out or by hand, that the strips cross: sheet rows, for each sheet. */
export async function readHiddenRows(strips: readonly Strip[]): Promise<Map<string, Set<number>>> {
  const hidden = new Map(strips.map((strip) => [strip.sheet, new Set<number>()]));
  for (const [sheet, rows] of hidden) {
    const own = strips.filter((strip) => strip.sheet === sheet && strip.rows > 0);
    if (own.length === 0) continue;
    const top = Math.min(...own.map((strip) => strip.row));
    const end = Math.max(...own.map(rowAfter));
    const noneHidden = await request((workbook) => {
      const range = stripRange(workbook, { ...own[0]!, row: top, rows: end - top }).load("rowHidden");
      return () => range.rowHidden === false;
    });
    for (let row = top; !noneHidden && row < end; row += ROW_FLAGS_PER_SYNC) {
      const flags = await request((workbook) => {
        const band = { ...own[0]!, row, rows: Math.min(ROW_FLAGS_PER_SYNC, end - row) };
        const result = stripRange(workbook, band).getRowProperties({ rowHidden: true });
        return () => result.value;
      });
      flags.forEach(({ rowHidden }, offset) => rowHidden && rows.add(row + offset));
    }
  }
  return hidden;
}

const SPILL_PARTS = 64;
const SPILL_PROBES_PER_SYNC = 2_000;

/**
 * For each strip, the indexes of its cells that belong to a spill. Their formulas do not give them away, so strips
 * that Excel calls mixed are split until each part is all spill or none.
 */
export async function readSpills(strips: readonly Strip[]): Promise<Set<number>[]> {
  const spills = strips.map(() => new Set<number>());
  const unknown = strips.map((strip, owner) => ({ ...strip, owner })).filter((part) => part.rows > 0);
  while (unknown.length > 0) {
    const parts = unknown.splice(-SPILL_PROBES_PER_SYNC);
    const answers = await request((workbook) => {
      const ranges = parts.map((part) => stripRange(workbook, part).load("hasSpill"));
      return () => ranges.map((range): boolean | null => range.hasSpill);
    });
    parts.forEach((part, index) => {
      if (answers[index] === false) return;
      const isWhole = answers[index] === true || part.rows === 1;
      const step = isWhole ? 1 : Math.ceil(part.rows / SPILL_PARTS);
      for (let row = part.row; row < rowAfter(part); row += step) {
        if (isWhole) spills[part.owner]!.add(row - strips[part.owner]!.row);
        else unknown.push({ ...part, row, rows: Math.min(step, rowAfter(part) - row) });
      }
    });
  }
  return spills;
}
