import type { Sheet } from "./contents";
import { BYTE_ORDER_MARK, TextGuard, lineWriter, sheetLines } from "./csv/write";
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
    const { writeXlsx } = await import(/* webpackChunkName: "xlsx" */ "./xlsx/write");
    const pieces = [...writeXlsx(sheets.map(streamOf))] as Uint8Array<ArrayBuffer>[];
    return { bytes: new Uint8Array(await new Blob(pieces).arrayBuffer()), mediaType, warnings: [] };
  }
  const sheet = sheets[0] ?? { name: "", rows: [] };
  const guard = new TextGuard();
  const text =
    format === "json"
      ? writeJson(sheet)
      : BYTE_ORDER_MARK + sheetLines(sheet, lineWriter(format === "tsv" ? "\t" : ",", "\r\n"), guard);
  return { bytes: new TextEncoder().encode(text), mediaType, warnings: guard.warnings() };
}
