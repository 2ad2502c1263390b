import type { FileContents, ReadOptions } from "./contents";
import { readCsv } from "./csv/read";
import { readJson } from "./json";
import { kindOf } from "./kind";
import { codebookOf } from "./labels/codebook";
import { readDta } from "./labels/dta";
import { readSav } from "./labels/sav";
import { checkFileSize } from "./limits";
import { type ByteSource, sourceOf } from "./source";

/** Reads a whole file. An SPSS or Stata file gives its value labels, as a `variable, code, label` codebook. */
export function readFile(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): Promise<FileContents> {
  return readSource(sourceOf(bytes, fileName), options);
}

export async function readSource(source: ByteSource, options: ReadOptions): Promise<FileContents> {
  const kind = kindOf(source);
  if (kind === "sav") return codebookOf(readSav(source), source.name, options.encoding);
  if (kind === "dta") return codebookOf(readDta(source), source.name, options.encoding);
  checkFileSize(source.size, source.name);
  if (kind === "csv") return readCsv(source, options);
  if (kind === "json") return readJson(source, options);
  const { readXlsx } = await import(/* webpackChunkName: "xlsx" */ "./xlsx/read");
  return readXlsx(source);
}
