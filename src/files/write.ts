import type { Column } from "../engine/dataset";
import type { Sheet, SheetStream } from "./contents";
import { BYTE_ORDER_MARK, TextGuard, lineWriter, sheetLines } from "./csv/write";
import { BINARY_FORMATS } from "./formats";
import { writeJson } from "./json";
import { streamOf } from "./sheet-builder";

const MEDIA_TYPES = {
  csv: "text/csv",
  tsv: "text/tab-separated-values",
  json: "application/json",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export type FileFormat = keyof typeof MEDIA_TYPES;

export interface WrittenFile {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly mediaType: string;
  readonly warnings: string[];
}

/** XLSX gets every sheet, and the other formats the first. */
export async function writeFile(sheets: readonly Sheet[], format: FileFormat): Promise<WrittenFile> {
  const mediaType = MEDIA_TYPES[format];
  if (format === "xlsx") {
    return writeBinary(".xlsx", sheets.map(streamOf), mediaType);
  }
  const sheet = sheets[0] ?? { name: "", rows: [] };
  const guard = new TextGuard();
  const text =
    format === "json"
      ? writeJson(sheet)
      : BYTE_ORDER_MARK + sheetLines(sheet, lineWriter(format === "tsv" ? "\t" : ",", "\r\n"), guard);
  return { bytes: new TextEncoder().encode(text), mediaType, warnings: guard.warnings() };
}

/** An SPSS file. The sheet has no header row. */
export function writeLabelled(sheet: Sheet, columns: readonly Column[]): Promise<WrittenFile> {
  return writeBinary(".sav", [{ ...streamOf(sheet), columns }], "application/x-spss-sav");
}

async function writeBinary(extension: string, sheets: readonly SheetStream[], mediaType: string): Promise<WrittenFile> {
  const write = await BINARY_FORMATS[extension]!.loadWriter();
  const warnings: string[] = [];
  const pieces = [...write(sheets, (warning) => warnings.push(warning))] as Uint8Array<ArrayBuffer>[];
  return { bytes: new Uint8Array(await new Blob(pieces).arrayBuffer()), mediaType, warnings };
}
