import { type CellObject, read, utils, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { zipSync } from "fflate";
import { CellError, NOT_AVAILABLE, toCell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { FileContents, FormattedCell, Sheet } from "../contents";
import { checkCellCount, checkSheetSize } from "../limits";
import { showsDay } from "../serial-date";
import { SheetBuilder } from "../sheet-builder";
import type { ByteSource } from "../source";
import { errorCode } from "./errors";
import { unzip } from "./zip";

const DAYS_FROM_1900_TO_1904 = 1462;

/** Reads the values and number formats of every sheet, the visible ones first. */
export function readXlsx(source: ByteSource): FileContents {
  const workbook = parse(source);
  const shift = workbook.Workbook?.WBProps?.date1904 ? DAYS_FROM_1900_TO_1904 : 0;
  const warnings: string[] = [];
  const hidden = new Set(workbook.Workbook?.Sheets?.filter(({ Hidden }) => Hidden).map(({ name }) => name));
  const names = workbook.SheetNames.toSorted((a, b) => Number(hidden.has(a)) - Number(hidden.has(b)));
  let cellCount = 0;
  const sheets = names.map((name) => {
    const sheet = readSheet(workbook.Sheets[name], name, `Sheet "${name}" of ${source.name}`);
    checkCellCount((cellCount += sheet.rows.length * (sheet.rows[0]?.length ?? 0)), source.name);
    return sheet;
  });
  if (sheets.every(({ rows }) => rows.length === 0)) throw new Mistake(`${source.name} is empty.`);
  return { sheets, guesses: [], warnings };

  function readSheet(worksheet: WorkSheet | undefined, name: string, description: string): Sheet {
    if (worksheet === undefined)
      throw new Mistake(`${description} is damaged. Open the file in Excel and save it again.`);
    const sheet = new SheetBuilder(name, description);
    let uncalculated: string | undefined;
    const data = (worksheet["!data"] ?? []) as CellObject[][];
    checkSheetSize(data.length, 1, description);
    data.forEach((cells, row) => {
      checkSheetSize(1, cells.length, description);
      cells.forEach((cell, column) => {
        const lacksResult = cell.f !== undefined && (cell.t === "z" || (cell.t !== "e" && cell.v === undefined));
        if (lacksResult) uncalculated ??= utils.encode_cell({ r: row, c: column });
        sheet.set(row, column, lacksResult ? { cell: new CellError(NOT_AVAILABLE) } : readCell(cell, shift));
      });
    });
    if (uncalculated !== undefined) {
      warnings.push(
        `${description} has formulas with no saved result, the first in ${uncalculated}; they were read as #N/A. ` +
          "Open the file in Excel and save it again.",
      );
    }
    return sheet.build();
  }
}

/** The library gets only the XML, already unpacked within our limits. */
function parse(source: ByteSource): WorkBook {
  const parts = unzip(source, (name) => /\.(xml|rels)$/i.test(name));
  if (!Object.keys(parts).some((name) => /(^|[/\\])workbook\d*\.xml$/i.test(name))) {
    throw new Mistake(`${source.name} is a zip file but no XLSX workbook. Unpack it, or save it as .xlsx in Excel.`);
  }
  const worksheets = Object.entries(parts).flatMap(([name, xml]) =>
    /worksheets.[^/\\]*\.xml$/i.test(name) ? [xml] : [],
  );
  checkCellCount(
    worksheets.reduce((count, xml) => count + countCells(xml), 0),
    source.name,
  );
  const damaged = new Mistake(`${source.name} is damaged. Open it in Excel and save it again.`);
  if (!worksheets.every(isWholeSheet)) throw damaged;
  try {
    const wanted = { cellNF: true, sheetStubs: true, cellText: false, cellHTML: false };
    return read(zipSync(parts, { level: 0 }), { type: "array", dense: true, ...wanted });
  } catch {
    throw damaged;
  }
}

/** Counts the tags `<c …>` and `<x:c …>`, far faster than the library could parse them. */
function countCells(xml: Uint8Array): number {
  const [open, colon, letter, space, close] = new TextEncoder().encode("<:c >");
  let count = 0;
  for (let at = 1; at < xml.length; at++) {
    if (xml[at] !== letter) continue;
    const [before, after] = [xml[at - 1], xml[at + 1]];
    if (before === open ? after === space || after === close : before === colon && after === space) count++;
  }
  return count;
}

/** The library takes a sheet that breaks off for an empty one. */
function isWholeSheet(xml: Uint8Array): boolean {
  return /worksheet\s*>|<(\w+:)?worksheet[^>]*\/>/.test(new TextDecoder().decode(xml.subarray(-1024)));
}

function readCell({ t: type, v: value, z: format }: CellObject, dateShift: number): FormattedCell {
  if (type === "z") return { cell: null };
  if (type === "e") return { cell: new CellError(errorCode(value)) };
  const cell = toCell(value);
  if (typeof cell !== "number" || typeof format !== "string" || format === "General") return { cell };
  return { cell: dateShift !== 0 && showsDay(format) ? cell + dateShift : cell, format };
}
