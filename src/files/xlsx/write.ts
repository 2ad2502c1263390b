import { type CellObject, utils, type WorkSheet, write } from "@e965/xlsx";
import { grouped, isError, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Sheet } from "../contents";
import { checkSheetSize, MAX_CELL_CHARACTERS } from "../limits";
import { showsDayOrTime } from "../serial-date";
import { errorNumber } from "./errors";

const MAX_NAME_LENGTH = 31;
/** In characters. Excel shows #### for a date in a column of the usual width. */
const DATE_COLUMN_WIDTH = 19;

export function writeXlsx(sheets: readonly Sheet[]): Uint8Array<ArrayBuffer> {
  const workbook = utils.book_new();
  for (const sheet of sheets) {
    utils.book_append_sheet(workbook, worksheetOf(sheet), freeName(sheet.name, workbook.SheetNames));
  }
  return new Uint8Array(write(workbook, { type: "array", bookSST: true, compression: true }) as ArrayBuffer);
}

function worksheetOf({ name, rows, formats }: Sheet): WorkSheet {
  const width = rows[0]?.length ?? 0;
  checkSheetSize(rows.length, width, `Sheet "${name}"`);
  const columns: { wch: number }[] = [];
  const data = rows.map((cells, row) =>
    cells.map((cell, column) => {
      if (typeof cell === "string" && cell.length > MAX_CELL_CHARACTERS) {
        throw new Mistake(
          `Cell ${utils.encode_cell({ r: row, c: column })} has more than ${grouped(MAX_CELL_CHARACTERS)} ` +
            "characters, the limit for a workbook. Save as CSV instead.",
        );
      }
      const format = formats?.[row]?.[column];
      if (!columns[column] && format && showsDayOrTime(format)) columns[column] = { wch: DATE_COLUMN_WIDTH };
      return cellObject(cell, format);
    }),
  );
  const last = utils.encode_cell({ r: Math.max(rows.length - 1, 0), c: Math.max(width - 1, 0) });
  return { "!data": data, "!ref": `A1:${last}`, "!cols": columns } as WorkSheet;
}

function cellObject(cell: Cell, format: string | undefined): CellObject | undefined {
  if (cell === null) return undefined;
  if (isError(cell)) return { t: "e", v: errorNumber(cell.code) };
  if (typeof cell === "number") return { t: "n", v: cell, z: format };
  if (typeof cell === "boolean") return { t: "b", v: cell };
  // The format reads _x0041_ as A unless its underscore is escaped in the same way.
  return { t: "s", v: cell.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_") };
}

/** The nearest name that Excel allows and no other sheet has. */
function freeName(wanted: string, taken: readonly string[]): string {
  const allowed = wanted.replace(/[\\/?*[\]:]/g, "_");
  const reserved = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` (${copy})`;
    const name = (allowed.slice(0, MAX_NAME_LENGTH - suffix.length).replace(/^'+|'+$/g, "") || "Sheet") + suffix;
    if (!reserved.has(name.toLowerCase())) return name;
  }
}
