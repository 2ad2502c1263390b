import { yieldToPage } from "../../async";
import { CellError, type Cell, type Grid } from "../../engine/cells";
import { columnAfter, stripsOf, type Area, type Strip } from "../address";
import { BYTES_PER_SYNC, ExcelError, isExcelError, jsonBytes, rangeAt, request } from "../requests/request";
import { reportProgress, subtask, type Task } from "../requests/task";
import { translateErrors } from "./error-names";

export interface StripContent {
  readonly cells: Cell[];
  readonly formats: string[];
  /** By index into `cells`. */
  readonly formulas: Map<number, string>;
  /** If false, `readSpills` would find none. */
  maySpill: boolean;
}

/** Formulas and formats each take as many bytes as the values do. What is skipped comes back empty. */
export interface CellReadOptions extends Task {
  readonly skipFormulas?: boolean;
  readonly skipFormats?: boolean;
}

export const VALUES_ONLY = { skipFormulas: true, skipFormats: true };

/** Strips that lie side by side, and so can be read as one range. */
interface Block extends Area {
  readonly sheet: string;
  columns: number;
  readonly contents: StripContent[];
}

const BLOCKS_PER_SYNC = 400;
/** Excel reads a whole row as null. */
const MAX_BLOCK_WIDTH = 1_000;
const FIRST_CELLS = 2_000;
const MAX_CELLS = 250_000;
const MAX_GROWTH = 30;
const TOO_LARGE = ["ResponsePayloadSizeLimitExceeded", "RangeExceedsLimit"];

export async function readStrips(strips: readonly Strip[], options: CellReadOptions = {}): Promise<StripContent[]> {
  const contents = strips.map((): StripContent => ({ cells: [], formats: [], formulas: new Map(), maySpill: false }));
  const blocks: Block[] = [];
  strips.forEach((strip, index) => {
    if (!canJoin(blocks.at(-1), strip)) blocks.push({ ...strip, columns: 0, contents: [] });
    blocks.at(-1)!.columns = blocks.at(-1)!.contents.push(contents[index]!);
  });
  let mayHaveErrors = false;
  for (let first = 0; first < blocks.length; first += BLOCKS_PER_SYNC) {
    const group = blocks.slice(first, first + BLOCKS_PER_SYNC);
    const task = subtask(options, first / blocks.length, (first + group.length) / blocks.length);
    if (await readInBands(group, { ...options, ...task })) mayHaveErrors = true;
  }
  if (mayHaveErrors) await translateErrors(strips.map((strip, n) => ({ ...strip, cells: contents[n]!.cells })));
  return contents;
}

export async function readGrid(sheet: string, area: Area, task?: Task): Promise<Grid> {
  return rowsOf(await readStrips(stripsOf(sheet, area), { ...task, ...VALUES_ONLY }), area.rows);
}

export function rowsOf(columns: readonly StripContent[], rows: number): Grid {
  return Array.from({ length: rows }, (_, row) => columns.map(({ cells }) => cells[row] ?? null));
}

function canJoin(block: Block | undefined, { sheet, row, rows, column }: Strip): boolean {
  const isLevel = block?.sheet === sheet && block.row === row && block.rows === rows;
  return isLevel && columnAfter(block) === column && block.columns < MAX_BLOCK_WIDTH;
}

/**
 * Goes down all the blocks together, so that the bytes of one band of rows tell how tall the next may be. Types only
 * tell errors from text, so they are not read until a cell starts with #. Gives whether one did.
 */
async function readInBands(blocks: readonly Block[], options: CellReadOptions): Promise<boolean> {
  const widthOf = (some: readonly Block[]) => some.reduce((sum, { columns }) => sum + columns, 0);
  const longest = Math.max(...blocks.map(({ rows }) => rows));
  const wanted = { formulas: !options.skipFormulas, numberFormat: !options.skipFormats, valueTypes: false };
  let height = Math.ceil(FIRST_CELLS / widthOf(blocks));
  for (let done = 0; done < longest; await yieldToPage()) {
    reportProgress(options, done / longest);
    const open = blocks.filter(({ rows }) => rows > done);
    const bands = open.map((block) => ({ ...block, row: block.row + done, rows: Math.min(height, block.rows - done) }));
    const ranges = await readBands(bands, wanted).catch((error: unknown) => {
      if (!isExcelError(error, ...TOO_LARGE) || height === 1) throw error;
    });
    if (!ranges) {
      height = Math.ceil(height / 4);
    } else if (!wanted.valueTypes && ranges.some(({ values }) => values.some((row) => row.some(mayBeError)))) {
      wanted.valueTypes = true;
      height = Math.ceil(height / 2);
    } else {
      const bytes = ranges.reduce((sum, range, n) => sum + append(range, wanted, open[n]!.contents), 0);
      done += height;
      height = Math.ceil(Math.min(height * Math.min(MAX_GROWTH, BYTES_PER_SYNC / bytes), MAX_CELLS / widthOf(open)));
    }
  }
  return wanted.valueTypes;
}

/** What to read besides values. */
type Wanted = Readonly<Record<"formulas" | "numberFormat" | "valueTypes", boolean>>;

const mayBeError = (value: unknown) => typeof value === "string" && value.startsWith("#");

function readBands(bands: readonly Block[], wanted: Wanted): Promise<Excel.Range[]> {
  const properties = ["values", ...Object.entries(wanted).flatMap(([name, isWanted]) => (isWanted ? name : []))];
  if (wanted.formulas) properties.push("hasSpill");
  return request((workbook) => {
    const ranges = bands.map((band) => rangeAt(workbook, band.sheet, band).load(properties));
    return () => {
      // Past its limits, Excel may answer null instead of failing.
      if (!ranges.every((range) => range.values)) throw new ExcelError("RangeExceedsLimit", "The range is too large.");
      return ranges;
    };
  });
}

/** Adds a band to the contents of its columns, and gives the bytes that it took to send. */
function append(range: Excel.Range, wanted: Wanted, contents: readonly StripContent[]): number {
  const { values } = range;
  const formats = wanted.numberFormat ? range.numberFormat : undefined;
  const formulas = wanted.formulas ? range.formulas : undefined;
  const types = wanted.valueTypes ? range.valueTypes : undefined;
  const punctuation = 1 + 2 / contents.length;
  let bytes = 0;
  contents.forEach((content, column) => {
    content.maySpill ||= wanted.formulas && range.hasSpill !== false;
    for (let row = 0; row < values.length; row++) {
      const value = values[row]![column] as string | number | boolean;
      const formula: unknown = formulas?.[row]![column];
      const type: string | undefined = types?.[row]![column];
      // Text that merely starts with = comes back the same from both.
      const isFormula = formula !== value && typeof formula === "string" && formula.startsWith("=");
      if (isFormula) content.formulas.set(content.cells.length, formula);
      const isError = type === "Error" || (type === "RichValue" && value === "#VALUE!");
      content.cells.push(isError ? new CellError(String(value)) : value === "" ? null : value);
      const valueBytes = jsonBytes(value) + punctuation;
      bytes += valueBytes + (type ? type.length + 2 + punctuation : 0);
      if (formulas) bytes += isFormula ? jsonBytes(formula) + punctuation : valueBytes;
      if (formats) {
        content.formats.push(formats[row]![column]);
        bytes += jsonBytes(formats[row]![column]) + punctuation;
      }
    }
  });
  return bytes;
}
