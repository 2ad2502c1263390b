import { CellError, counted, isoToSerial, NOT_AVAILABLE, toCell, type Cell } from "../../engine/cells";
import { columnLetters } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import type { FileContents, Rows, SheetStream } from "../contents";
import { checkCellCount, checkSheetShape, MAX_COLUMNS, MAX_ROWS } from "../limits";
import { DATE_TIME_FORMAT, SECONDS_A_DAY, showsDay } from "../serial-date";
import { sheetOf } from "../sheet-builder";
import type { ByteSource } from "../source";
import { checkUnpackedSize, isTrue, readWorkbook, type WorkbookParts } from "./workbook";
import { damaged, readXml, RichText, unescapeText, type Attributes, type XmlHandler } from "./xml";
import { Zip } from "./zip";

const DAYS_FROM_1900_TO_1904 = 1462;
const BATCH_ROWS = 1000;

/** The values and number formats of every sheet, the visible ones first. Only the shared strings are held in memory. */
export function openXlsx(source: ByteSource, isHeldWhole = false): SheetStream[] {
  const zip = new Zip(source);
  const workbook = readWorkbook(zip);
  const sheets = workbook.sheets.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden));
  if (sheets.length === 0) throw new Mistake(`${source.name} is empty.`);
  if (isHeldWhole)
    checkUnpackedSize(
      zip,
      sheets.map(({ path }) => path),
    );
  return sheets.map(({ name, path }) => {
    const newReader = () => new SheetReader(zip, workbook, `Sheet "${name}" of ${source.name}`);
    let warnings: string[] = [];
    function* batches(reader = newReader()): Generator<Rows> {
      for (const reading = readXml(zip, path, reader); !reading.next().done;) {
        while (reader.rows.length >= BATCH_ROWS) yield reader.take();
      }
      while (reader.rows.length > 0) yield reader.take();
      warnings = reader.warnings(!isHeldWhole);
    }
    return {
      name,
      batches: () => batches(),
      warnings: () => warnings,
      // Some programs state a size that is too small, so it counts only if the first rows fit in it.
      get width() {
        const reader = newReader();
        const [first] = batches(reader);
        return first?.rows.every(({ length }) => length <= reader.statedWidth) ? reader.statedWidth : undefined;
      },
    };
  });
}

export function readXlsx(source: ByteSource): FileContents {
  const streams = openXlsx(source, true);
  let cellCount = 0;
  const sheets = streams.map((stream) => {
    const sheet = sheetOf(stream, `Sheet "${stream.name}" of ${source.name}`);
    checkCellCount((cellCount += sheet.rows.length * (sheet.rows[0]?.length ?? 0)), source.name);
    return sheet;
  });
  if (cellCount === 0) throw new Mistake(`${source.name} is empty.`);
  return { sheets, guesses: [], warnings: streams.flatMap((stream) => stream.warnings!()) };
}

/** The column of an address such as AB12, from 0. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

class SheetReader implements XmlHandler {
  /** The rows that are complete and not yet taken. */
  readonly rows: Cell[][] = [];
  statedWidth = 0;
  private readonly formats: (string | undefined)[][] = [];
  private row = -1;
  private column = -1;
  private cells: Cell[] = [];
  private cellFormats: (string | undefined)[] = [];
  private cell: Attributes = {};
  private value?: string;
  private isInValue = false;
  private hasFormula = false;
  private inline?: RichText;
  private readonly counts = { formula: 0, "hidden row": 0, "hidden column": 0 };
  private uncalculated?: string;

  constructor(
    private readonly zip: Zip,
    private readonly workbook: WorkbookParts,
    private readonly description: string,
  ) {}

  take(): Rows {
    return { rows: this.rows.splice(0, BATCH_ROWS), formats: this.formats.splice(0, BATCH_ROWS) };
  }

  open(tag: string, attributes: Attributes): void {
    if (tag === "c") {
      this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
      if (this.column >= MAX_COLUMNS) checkSheetShape(1, this.column + 1, this.description);
      this.cell = attributes;
      this.value = this.inline = undefined;
      this.hasFormula = false;
    } else if (tag === "v") {
      this.isInValue = true;
      this.value = "";
    } else if (tag === "row") this.startRow(attributes);
    else if (tag === "f") this.hasFormula = true;
    else if (tag === "is") this.inline = new RichText();
    else if (tag === "dimension") this.statedWidth = columnOf(attributes.ref?.split(":")[1] ?? "") + 1;
    else if (tag === "col" && isTrue(attributes.hidden) && Number(attributes.max) < MAX_COLUMNS) {
      this.counts["hidden column"] += Number(attributes.max) - Number(attributes.min) + 1;
    } else this.inline?.see(tag, true);
  }

  text(text: string): void {
    if (this.isInValue) this.value += text;
    else this.inline?.add(text);
  }

  close(tag: string): void {
    if (tag === "v") this.isInValue = false;
    else if (tag === "c") this.endCell();
    else if (tag === "row") {
      this.rows.push(this.cells);
      this.formats.push(this.cellFormats);
    } else this.inline?.see(tag, false);
  }

  /** With `isCopied`, also what a copy of the values will lack. */
  warnings(isCopied: boolean): string[] {
    const { description, uncalculated } = this;
    const [formulas, ...hidden] = Object.entries(this.counts).map(([noun, count]) => count > 0 && counted(count, noun));
    return [
      uncalculated !== undefined &&
        `${description} has formulas with no saved result, the first in ${uncalculated}; they were read as #N/A. ` +
          "Open the file in Excel and save it again.",
      isCopied && formulas && `${description} has ${formulas}. The results are kept, but not the formulas.`,
      hidden.some(Boolean) &&
        `${description} has ${hidden.filter(Boolean).join(" and ")}. They were read like the others, and are not hidden any more.`,
    ].filter((warning) => typeof warning === "string");
  }

  private startRow({ r, hidden }: Attributes): void {
    const row = r ? Number(r) - 1 : this.row + 1;
    if (!(row > this.row)) throw damaged(this.zip);
    if (row >= MAX_ROWS) checkSheetShape(row + 1, 1, this.description);
    while (++this.row < row) {
      this.rows.push([]);
      this.formats.push([]);
    }
    if (isTrue(hidden)) this.counts["hidden row"]++;
    [this.column, this.cells, this.cellFormats] = [-1, [], []];
  }

  private endCell(): void {
    const { cells, column, workbook } = this;
    const { t: type, s: style = 0 } = this.cell;
    if (this.hasFormula) this.counts.formula++;
    let cell = this.inline ? toCell(this.inline.take()) : this.readValue();
    if (cell === null) return;
    if (column < 0) throw damaged(this.zip);
    const format =
      typeof cell === "number"
        ? (workbook.formats[Number(style)] ?? (type === "d" ? DATE_TIME_FORMAT : undefined))
        : undefined;
    if (format !== undefined) {
      this.cellFormats[column] = format;
      if (workbook.is1904 && type !== "d" && showsDay(format)) cell = (cell as number) + DAYS_FROM_1900_TO_1904;
    }
    while (cells.length < column) cells.push(null);
    cells[column] = cell;
  }

  private readValue(): Cell {
    const {
      value,
      cell: { t: type },
    } = this;
    if (type === "str" && value !== undefined) return toCell(unescapeText(value));
    if (!value?.trim()) {
      if (!this.hasFormula) return null;
      this.uncalculated ??= `${columnLetters(this.column)}${this.row + 1}`;
      return new CellError(NOT_AVAILABLE);
    }
    if (type === "e") return new CellError(value);
    if (type === "b") return isTrue(value);
    if (type === "d") return isoDate(value) ?? value;
    const cell = type === "s" ? this.workbook.strings[Number(value)] : Number(value);
    if (cell === undefined) throw damaged(this.zip);
    // Some programs write text, such as NA, where a number belongs.
    return Number.isNaN(cell) ? value : toCell(cell);
  }
}

/** Strict workbooks write dates and times as ISO 8601 text. */
function isoDate(text: string): number | undefined {
  const [whole, day, hours = 0, minutes = 0, seconds = 0] =
    /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::([\d.]+))?)?Z?$/.exec(text) ?? [];
  const serial = day === undefined ? 0 : isoToSerial(day, false);
  if (!whole || serial === undefined) return undefined;
  return serial + (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)) / SECONDS_A_DAY;
}
