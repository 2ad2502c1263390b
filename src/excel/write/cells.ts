import { isError } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { GENERAL, hidesCodes, TEXT } from "../formats";
import { readHiddenRows } from "../read/row-flags";
import { BYTES_PER_SYNC, jsonBytes, send, stripRange } from "../requests/request";
import { reportProgress, subtask, type Task } from "../requests/task";
import {
  CellFormula,
  cellName,
  readStates,
  remainder,
  spanOf,
  wasWritten,
  writesFormulas,
  type CellContent,
  type CellStates,
  type Patch,
} from "./patch";

export type Scalar = string | number | boolean;

/** Adjacent cells written in one go. Null leaves a cell as it is. */
interface Block {
  readonly patch: Patch;
  readonly row: number;
  readonly formatsBefore: [string | null][];
  readonly entries: [Scalar | null][];
  readonly formatsAfter: [string | null][];
  hasFormulas: boolean;
  bytes: number;
}

const ATTEMPTS = 3;
const MAX_GAP = 100;
const BLOCK_ROWS = 1_500;
const BLOCK_BYTES = 300_000;
/** What office.js sends to address a range and set it. */
const BYTES_AROUND_A_BLOCK = 1_500;
const CELLS_PER_SYNC = 100_000;

/**
 * Writes the patches and reads them back. Cells that Excel read as something else are written again in another way,
 * and if none works this throws, with the work half done. Gives the patches as Excel stored their formulas and formats.
 */
export async function writePatches(patches: readonly Patch[], task: Task = {}): Promise<Patch[]> {
  const hidden = await readHiddenRows(patches.map(spanOf));
  const skipFormulas = !patches.some(writesFormulas);
  let pending = patches;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const part = attempt === 0 ? task : { signal: task.signal };
    await sendBlocks(pending, hidden, attempt, subtask(part, 0, 0.5));
    const states = await readStates(patches, { ...subtask(part, 0.5, 1), skipFormulas });
    pending = patches
      .map((patch, n) => remainder(patch, states[n]!, (i) => needsRewriting(patch.to, states[n]!, i, attempt)))
      .filter((patch) => patch.rows.length > 0);
    if (pending.length === 0) return patches.map((patch, n) => ({ ...patch, to: states[n]! }));
  }
  const { column, rows, to } = pending[0]!;
  const expected = to.contents[0] instanceof CellFormula ? to.contents[0].text : String(to.contents[0] ?? "");
  throw new Mistake(`Excel would not keep “${expected.slice(0, 60)}” as it is in ${cellName(column, rows[0]!)}.`);
}

/** Excel may give a formula the date or percent format of the cells that it refers to. That gets one more try. */
function needsRewriting(expected: CellStates, found: CellStates, index: number, attempt: number): boolean {
  if (!wasWritten(expected.contents[index]!, found.contents[index]!)) return true;
  const [wanted, got] = [expected.formats[index]!, found.formats[index]!];
  return attempt === 0 && got !== wanted && hidesCodes(got) && !hidesCodes(wanted);
}

/** Words that no locale reads as a number, date or formula. Reading back catches the rest, such as TRUE in Dutch. */
const isPlainText = (text: string) => /^\p{L}[\p{L} ,'_-]*$/u.test(text) && !/^(true|false)\s*$/i.test(text);

/**
 * Excel reads a written string as if it were typed, and documents no way to stop that. So each attempt has its own:
 * what to enter, and the format that the cell has meanwhile.
 */
export function entryFor(content: CellContent, format: string, attempt: number): [entry: Scalar, format: string] {
  if (content === null) return ["", format];
  if (typeof content === "string") {
    if (attempt === 0) return [format === TEXT || isPlainText(content) ? content : `'${content}`, format];
    return attempt === 1 ? [`'${content}`, GENERAL] : [content, TEXT];
  }
  const notText = format === TEXT ? GENERAL : format;
  if (isError(content)) return [attempt === 0 ? content.code : `=${content.code}`, notText];
  return [content instanceof CellFormula ? content.text : content, notText];
}

/** No block crosses a hidden row, since Excel has been seen to shift such writes. A hidden cell is a block alone. */
function* blocksOf(patch: Patch, hidden: ReadonlySet<number>, attempt: number): Generator<Block> {
  let block: Block | undefined;
  for (const [index, row] of patch.rows.entries()) {
    if (block && !canReach(block, row, hidden)) {
      yield block;
      block = undefined;
    }
    block ??= {
      patch,
      row,
      formatsBefore: [],
      entries: [],
      formatsAfter: [],
      hasFormulas: false,
      bytes: BYTES_AROUND_A_BLOCK,
    };
    while (block.row + block.entries.length < row) addCell(block, null, null, null);
    const format = patch.to.formats[index]!;
    const content = patch.to.contents[index]!;
    const [entry, temporaryFormat] = entryFor(content, format, attempt);
    block.hasFormulas ||= content instanceof CellFormula;
    addCell(
      block,
      temporaryFormat === patch.from.formats[index] ? null : temporaryFormat,
      entry,
      temporaryFormat === format && attempt === 0 ? null : format,
    );
  }
  if (block) yield block;
}

function canReach(block: Block, row: number, hidden: ReadonlySet<number>): boolean {
  const last = block.row + block.entries.length - 1;
  if (row - last > MAX_GAP || row - block.row >= BLOCK_ROWS || block.bytes > BLOCK_BYTES) return false;
  for (let crossed = last; crossed <= row; crossed++) if (hidden.has(crossed)) return false;
  return true;
}

function addCell(block: Block, before: string | null, entry: Scalar | null, after: string | null): void {
  block.formatsBefore.push([before]);
  block.entries.push([entry]);
  block.formatsAfter.push([after]);
  block.bytes += 9 + jsonBytes(before ?? "  ") + jsonBytes(entry ?? "  ") + jsonBytes(after ?? "  ");
}

async function sendBlocks(patches: readonly Patch[], hidden: Map<string, Set<number>>, attempt: number, task: Task) {
  const total = patches.reduce((sum, patch) => sum + spanOf(patch).rows, 0);
  let waiting: Block[] = [];
  let [bytes, cells, sent] = [0, 0, 0];
  const flush = async () => {
    reportProgress(task, sent / total);
    await send((workbook) => waiting.forEach((block) => writeBlock(workbook, block)));
    [waiting, sent, bytes, cells] = [[], sent + cells, 0, 0];
  };
  for (const patch of patches) {
    for (const block of blocksOf(patch, hidden.get(patch.sheet)!, attempt)) {
      if (bytes + block.bytes > BYTES_PER_SYNC || cells >= CELLS_PER_SYNC) await flush();
      waiting.push(block);
      bytes += block.bytes;
      cells += block.entries.length;
    }
  }
  if (waiting.length > 0) await flush();
}

function writeBlock(workbook: Excel.Workbook, block: Block): void {
  const { patch, row, formatsBefore, entries, formatsAfter, hasFormulas } = block;
  const range = stripRange(workbook, { sheet: patch.sheet, column: patch.column, row, rows: entries.length });
  if (formatsBefore.some(([format]) => format !== null)) range.numberFormat = formatsBefore;
  // Only `formulas` is documented to let a formula spill. Constants go the usual way, clear of its limits.
  range[hasFormulas ? "formulas" : "values"] = entries;
  if (formatsAfter.some(([format]) => format !== null)) range.numberFormat = formatsAfter;
}

export function setFormat(range: Excel.Range, format: string): void {
  // A lone value fills the range, though the typings know only matrices.
  range.numberFormat = format as never;
}
