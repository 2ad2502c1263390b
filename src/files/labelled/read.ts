import type { Cell } from "../../engine/cells";
import type { FileContents, FileStream, ReadOptions, Sheet, SheetStream } from "../contents";
import { sheetOf } from "../sheet-builder";
import type { ByteSource } from "../source";
import { codebookOf } from "./codebook";
import { dataOf } from "./data";
import { readDta } from "./dta";
import { readSav } from "./sav";

const READERS = { sav: readSav, dta: readDta };

type Kind = keyof typeof READERS;

/** The value labels alone, as a `variable, code, label` codebook. */
export function readLabels(source: ByteSource, kind: Kind, { encoding }: ReadOptions): FileContents {
  return codebookOf(READERS[kind](source), source.name, encoding);
}

export function openLabelled(source: ByteSource, kind: Kind, { encoding }: ReadOptions): FileStream {
  return dataOf(READERS[kind](source), source.name, encoding);
}

/** Two sheets: the data, and a codebook with each variable's wording, labels and missing codes. */
export function readLabelledSheets(source: ByteSource, kind: Kind, options: ReadOptions): FileContents {
  const { sheets, guesses } = openLabelled(source, kind, options);
  const stream = sheets[0]!;
  return { sheets: [sheetOf(stream, source.name), dictionarySheet(stream)], guesses, warnings: stream.warnings!() };
}

/** Every variable with its wording, labels and missing codes. */
export function dictionarySheet({ columns = [] }: SheetStream): Sheet {
  const rows = columns.flatMap(({ name, question = null, labels = [], missingCodes = [] }): Cell[][] => {
    const codes = new Map<Cell, string | null>(labels.map(({ code, label }) => [code, label || null]));
    for (const code of missingCodes) if (!codes.has(code)) codes.set(code, null);
    if (codes.size === 0) codes.set(null, null);
    return [...codes].map(([code, label]) => [
      name,
      code,
      label,
      question,
      missingCodes.some((it) => it === code) || null,
    ]);
  });
  return { name: "Codebook", rows: [["variable", "code", "label", "question", "missing"], ...rows] };
}
