import { listed, quoteCell, tidy } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { SheetStream } from "../../files/contents";
import { ColumnTypeDetector } from "../../files/csv/column-types";
import type { Decimal } from "../../files/csv/numbers";
import { type CsvFile, openCsv } from "../../files/csv/read";
import { openFile } from "../../files/formats";
import { type FileKind, kindOf } from "../../files/kind";
import type { ByteSource } from "../../files/source";
import type { ReadingFlags } from "../reading-options";
import { describeGuess } from "../terminal";
import { TopRows } from "./header";
import { CellRows, type FileRows } from "./rows";

/** One sheet of a file of any kind. */
export interface InputSheet extends Pick<SheetStream, "columns" | "width"> {
  /** What to call it in messages. */
  readonly name: string;
  readonly kind: FileKind;
  readonly sheet?: string;
  readonly csv?: CsvFile & { readonly detector: ColumnTypeDetector };
  /** Every row from the first. */
  batches(): Iterable<FileRows>;
  /** What has been guessed or noticed so far. */
  notes(): string[];
}

/** Of a workbook it opens the sheet asked for, else the first whose header has the wanted columns. */
export async function openInput(
  source: ByteSource,
  wanted: readonly string[],
  flags: ReadingFlags,
): Promise<InputSheet> {
  const kind = kindOf(source);
  if (kind !== "xlsx" && flags.sheet !== undefined) {
    throw new Mistake(`${source.name} is not a workbook, so it has no sheets. Leave --sheet out.`);
  }
  if (kind === "csv") {
    const csv = openCsv(source, flags, wanted);
    const detector = new ColumnTypeDetector(csv.batches, csv.separator, flags);
    const notes = () => [...csv.guesses, ...detector.guesses].map(describeGuess).concat(csv.warnings);
    return { name: source.name, kind, csv: { ...csv, detector }, batches: csv.batches, notes };
  }

  const { sheets, guesses } = await openFile(source, kind, flags);
  const decimal: Decimal = flags.decimal === "comma" ? "comma" : "point";
  const inputOf = (sheet: SheetStream, choice: string[] = []): InputSheet => ({
    name: sheets.length > 1 ? `Sheet "${sheet.name}" of ${source.name}` : source.name,
    kind,
    sheet: kind === "xlsx" ? sheet.name : undefined,
    columns: sheet.columns,
    width: sheet.width,
    *batches() {
      for (const rows of sheet.batches()) yield new CellRows(rows, decimal);
    },
    notes: () => [...guesses.map(describeGuess), ...(sheet.warnings?.() ?? []), ...choice],
  });
  if (flags.sheet !== undefined) return inputOf(findSheet(sheets, flags.sheet, source.name));
  if (sheets.length === 1) return inputOf(sheets[0]!);

  const filled = sheets
    .map((sheet) => ({ sheet, top: new TopRows(inputOf(sheet).batches(), flags.headerRow) }))
    .filter(({ top }) => !top.isEmpty);
  // A sheet that only lists the names, such as a codebook, has them too, but not in its header.
  const { sheet = sheets[0]! } =
    filled.find(({ top }) => top.hasColumns(wanted, [])) ??
    filled.find(({ top }) => top.hasColumns(wanted, wanted)) ??
    filled[0] ??
    {};
  const names = sheetNames(filled.map((each) => each.sheet));
  const choice = `The sheet "${sheet.name}" was read. To read another, add --sheet: there are ${names}.`;
  return inputOf(sheet, filled.length > 1 ? [choice] : []);
}

function findSheet(sheets: readonly SheetStream[], wanted: string, fileName: string): SheetStream {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => tidy(name) === tidy(wanted)) ??
    sheets[Number(wanted.replace(/^#/, "")) - 1];
  if (sheet) return sheet;
  throw new Mistake(`${fileName} has no sheet "${wanted}". It has ${sheetNames(sheets)}.`);
}

const sheetNames = (sheets: readonly SheetStream[]) => listed(sheets.map(({ name }) => quoteCell(name)));
