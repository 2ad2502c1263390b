import { listed, toCell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { BoundColumn } from "../../engine/steps";
import type { Rows, SheetStream } from "../../files/contents";
import type { Decimal } from "../../files/csv/numbers";
import { BYTE_ORDER_MARK, TextGuard } from "../../files/csv/write";
import { BINARY_FORMATS } from "../../files/formats";
import { extensionOf, stemOf } from "../../files/source";
import type { DataTable } from "../data/table";
import { writeAtomically } from "../disk";
import { print, RAW_ADVICE } from "../terminal";
import { csvPieces, type OutputTable } from "./csv";

const OTHER_FORMATS = [".xls", ".xlsm", ".xlsb", ".ods", ".json", ".sav", ".zsav", ".dta", ".parquet", ".gz", ".zip"];

export interface OutputFlags {
  readonly out?: string;
  readonly raw?: boolean;
  readonly separator?: string;
  readonly decimal?: string;
}

export const isLabelledFile = (path = ""): boolean => BINARY_FORMATS[extensionOf(path)]?.isLabelled === true;

export function checkOutputFormat(path = ""): void {
  if (BINARY_FORMATS[extensionOf(path)] || !OTHER_FORMATS.includes(extensionOf(path))) return;
  const extensions = listed([".csv", ".tsv", ...Object.keys(BINARY_FORMATS)], "or");
  throw new Mistake(`${path} cannot be written in that format. Give --out a name that ends in ${extensions}.`);
}

/** Writes the table to --out or standard output, and returns any warnings. A workbook may get a name and more sheets. */
export async function writeTable(
  table: OutputTable,
  flags: OutputFlags,
  workbook?: { name: string; more: SheetStream[] },
): Promise<string[]> {
  const { out, raw } = flags;
  const format = BINARY_FORMATS[extensionOf(out ?? "")];
  if (out !== undefined && format) {
    table.data.prepare(table.data.columns.map((_, index) => index));
    const name = workbook?.name ?? stemOf(out);
    const sheets = format.isLabelled
      ? [{ name, columns: table.columns, batches: () => rowBatches(table, []) }]
      : [{ name, batches: () => rowBatches(table, table.header) }, ...(workbook?.more ?? [])];
    const warnings: string[] = [];
    await writeAtomically(
      out,
      (await format.loadWriter())(sheets, (message) => warnings.push(message)),
    );
    return warnings;
  }

  const guard = new TextGuard(raw);
  if (out === undefined) {
    const style = { start: "", separator: ",", newline: "\n", decimalOf: (): Decimal => "point", guard };
    for (const piece of csvPieces(table, style)) await print(piece);
  } else {
    const separator = extensionOf(out) === ".tsv" ? "\t" : (table.data.input.csv?.separator ?? flags.separator ?? ",");
    const decimalOf = (column: BoundColumn) => outputDecimal(table.data, column, flags);
    await writeAtomically(
      out,
      csvPieces(table, { start: BYTE_ORDER_MARK, separator, newline: "\r\n", decimalOf, guard }),
    );
  }
  return guard.warnings(RAW_ADVICE);
}

/** Results get a decimal comma if their own column has one, or the whole file. A comma between quotes proves little. */
function outputDecimal({ input, readerOf }: DataTable, { source }: BoundColumn, flags: OutputFlags): Decimal {
  if (flags.decimal !== undefined || !input.csv) return flags.decimal === "comma" ? "comma" : "point";
  if (readerOf(source).decimal === "comma") return "comma";
  return input.csv.separator === "," ? "point" : input.csv.detector.decimal;
}

function* rowBatches({ columns, values, results }: OutputTable, header: readonly string[][]): Generator<Rows> {
  if (header.length > 0) yield { rows: header.map((names) => names.map(toCell)) };
  for (const result of results()) {
    const origins = columns.map((column) => values.of(column, result));
    const cells = result.batch.picked.map((_, row) =>
      origins.map((origin) => {
        const value = origin(row);
        return typeof value === "number" ? result.batch.storedValue(row, value) : value;
      }),
    );
    yield {
      rows: cells.map((row) => row.map(({ cell }) => cell)),
      formats: cells.map((row) => row.map(({ format }) => format)),
    };
  }
}
