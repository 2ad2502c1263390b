import type { FileStream, FileWriter, ReadOptions } from "./contents";
import { readJson } from "./json";
import type { FileKind } from "./kind";
import { checkFileSize } from "./limits";
import { streamOf } from "./sheet-builder";
import type { ByteSource } from "./source";

/** Opens the data of any kind of file but CSV, whose fields are text until their columns' types are known. */
export async function openFile(
  source: ByteSource,
  kind: Exclude<FileKind, "csv">,
  options: ReadOptions,
): Promise<FileStream> {
  if (kind === "sav" || kind === "dta") {
    const { openLabelled } = await import(/* webpackChunkName: "labelled" */ "./labelled/read");
    return openLabelled(source, kind, options);
  }
  if (kind === "xlsx") {
    const { openXlsx } = await import(/* webpackChunkName: "xlsx" */ "./xlsx/read");
    return { sheets: openXlsx(source), guesses: [] };
  }
  checkFileSize(source.size, source.name);
  const { sheets, guesses, warnings } = readJson(source, options);
  return { sheets: sheets.map((sheet) => ({ ...streamOf(sheet), warnings: () => warnings })), guesses };
}

export interface BinaryFormat {
  /** Whether its writer wants `columns` and no header rows. */
  readonly isLabelled: boolean;
  loadWriter(): Promise<FileWriter>;
}

/** The formats that can be written besides text, by extension. */
export const BINARY_FORMATS: Partial<Record<string, BinaryFormat>> = {
  ".sav": {
    isLabelled: true,
    loadWriter: async () => (await import(/* webpackChunkName: "sav" */ "./labelled/sav-write")).writeSav,
  },
  ".xlsx": {
    isLabelled: false,
    loadWriter: async () => (await import(/* webpackChunkName: "xlsx" */ "./xlsx/write")).writeXlsx,
  },
};
