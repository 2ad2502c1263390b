import type { FileContents, ReadOptions } from "./contents";
import { readCsv } from "./csv/read";
import { readJson } from "./json";
import { kindOf } from "./kind";
import { checkFileSize } from "./limits";
import { type ByteSource, sourceOf } from "./source";

/** Reads a whole file. An SPSS or Stata file gives its value labels, as a `variable, code, label` codebook. */
export function readFile(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): Promise<FileContents> {
  return readSource(sourceOf(bytes, fileName), options);
}

/** As `readFile`, but an SPSS or Stata file gives two sheets: its data, and its codebook. */
export async function readData(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): Promise<FileContents> {
  const source = sourceOf(bytes, fileName);
  const kind = kindOf(source);
  return kind === "sav" || kind === "dta"
    ? (await loadLabelled()).readLabelledSheets(source, kind, options)
    : readSource(source, options);
}

const loadLabelled = () => import(/* webpackChunkName: "labelled" */ "./labelled/read");

export async function readSource(source: ByteSource, options: ReadOptions): Promise<FileContents> {
  const kind = kindOf(source);
  if (kind === "sav" || kind === "dta") return (await loadLabelled()).readLabels(source, kind, options);
  checkFileSize(source.size, source.name);
  if (kind === "csv") return readCsv(source, options);
  if (kind === "json") return readJson(source, options);
  const { readXlsx } = await import(/* webpackChunkName: "xlsx" */ "./xlsx/read");
  return readXlsx(source);
}
