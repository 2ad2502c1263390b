import { toCell, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { writeFile } from "../../files";
import type { Fields } from "../../files/csv/records";
import { BYTE_ORDER_MARK, FormulaGuard, lineWriter } from "../../files/csv/write";
import { checkSheetSize } from "../../files/limits";
import { extensionOf, stemOf } from "../../files/source";
import { writeAtomically } from "../disk";
import { print } from "../terminal";
import type { Batch } from "../data/batch";
import type { ApplyFlags } from "./flags";
import type { Plan } from "./plan";
import { applySteps } from "./steps";

/** Output goes in pieces of this size, so a small file with a fault late in it prints nothing. */
const PIECE_CHARACTERS = 64 * 1024;
const NOT_WRITTEN = [".xls", ".xlsm", ".xlsb", ".ods", ".json", ".sav", ".zsav", ".dta", ".parquet", ".gz", ".zip"];

export const isWorkbook = (path = ""): boolean => extensionOf(path) === ".xlsx";

export function checkOutputFormat(path: string): void {
  if (!NOT_WRITTEN.includes(extensionOf(path))) return;
  throw new Mistake(`${path} cannot be written in that format. Give --out a name that ends in .csv, .tsv or .xlsx.`);
}

/** Applies the steps and writes the result. Gives any warnings. */
export async function writeResult(plan: Plan, { out, raw }: ApplyFlags): Promise<string[]> {
  const { table, steps } = plan;
  const guard = raw ? undefined : new FormulaGuard();
  if (out === undefined) {
    for (const piece of csvPieces(plan, applySteps(table, steps, "point"), lineWriter(",", "\n"), guard)) {
      await print(piece);
    }
  } else if (isWorkbook(out)) {
    await writeAtomically(out, [await workbookOf(plan, out)]);
  } else {
    const separator = extensionOf(out) === ".tsv" ? "\t" : table.input.separator;
    const batches = applySteps(table, steps, table.input.decimal());
    await writeAtomically(out, csvPieces(plan, batches, lineWriter(separator, "\r\n"), guard, BYTE_ORDER_MARK));
  }
  return guard?.warning ? [`${guard.warning} Add --raw to leave it out.`] : [];
}

function* csvPieces(
  { table, steps, names }: Plan,
  batches: Iterable<Batch>,
  writeLine: (fields: Fields) => string,
  guard: FormulaGuard | undefined,
  start = "",
): Generator<string> {
  const targets = new Set(steps.map(({ target }) => target));
  const header = names.map((name, index) => (guard && index >= table.names.length ? guard.protect(name) : name));
  let piece = start + (table.header.row < 0 ? "" : writeLine(header));
  for (const batch of batches) {
    for (const target of guard ? targets : []) {
      batch.column(target).cells.forEach((cell, row) => {
        if (typeof cell === "string") batch.rows[row]![target] = guard!.protect(cell);
      });
    }
    for (const fields of batch.rows) piece += writeLine(fields);
    if (piece.length < PIECE_CHARACTERS) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

async function workbookOf({ table, steps, names }: Plan, path: string): Promise<Uint8Array> {
  const rows: Cell[][] = table.header.row < 0 ? [] : [names.map(toCell)];
  const formats: (string | undefined)[][] = rows.map(() => []);
  for (const batch of applySteps(table, steps, "point")) {
    checkSheetSize(rows.length + batch.rows.length, names.length, path);
    const columns = names.map((_, index) => batch.column(index));
    for (let row = 0; row < batch.rows.length; row++) {
      rows.push(columns.map(({ cells }) => cells[row]!));
      formats.push(columns.map((column) => column.formats[row]));
    }
  }
  return (await writeFile([{ name: stemOf(path), rows, formats }], "xlsx")).bytes;
}
