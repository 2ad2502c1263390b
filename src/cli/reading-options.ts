import { type Command, InvalidArgumentError, Option } from "commander";
import type { Header } from "../engine/dataset";
import type { ReadOptions } from "../files";

export interface ReadingFlags extends ReadOptions {
  readonly sheet?: string;
  /** With no rows if there is no header. */
  readonly headerRow?: Header;
}

/** Adds the options that say how to read a data file. */
export function withReadingOptions(command: Command): Command {
  return command
    .option("--sheet <name>", "the workbook's sheet")
    .option("--header-row <number>", "the row of headers, from 1, or rows such as 1:2; 0 if there is none", parseHeader)
    .option("--encoding <name>", "such as utf-8, windows-1252 or macintosh")
    .option("--separator <character>", 'such as "," or ";" or tab', (text) => (/^(tab|\\t)$/i.test(text) ? "\t" : text))
    .addOption(new Option("--decimal <mark>", "the decimal mark, which settles 1,234").choices(["point", "comma"]))
    .addOption(new Option("--date-order <order>", "day or month first, in 01/02/2024").choices(["dmy", "mdy"]));
}

function parseHeader(text: string): Header {
  const [, first, last = first] = (/^(\d{1,6})(?:[:-](\d{1,6}))?$/.exec(text) ?? []).map((digits) => digits && +digits);
  if (first === 0 && last === 0) return { row: 0, rows: 0 };
  if (first && last && last >= first) return { row: first - 1, rows: last - first + 1 };
  throw new InvalidArgumentError("Give a row's number, such as 2, or rows such as 1:2.");
}
