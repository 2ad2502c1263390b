import { grouped, toCell, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { FileContents } from "../contents";
import { MAX_ROWS } from "../limits";
import { stemOf } from "../source";
import { lenientDecoder } from "../text/encoding";
import { encodingOf, type LabelledFile } from "./labelled-file";

const HEADER = ["variable", "code", "label"];
/** Variables can share labels, so a small file can stand for a vast codebook. */
const MAX_TEXT_BYTES = 100_000_000;

export function codebookOf(
  dictionary: LabelledFile,
  fileName: string,
  askedEncoding: string | undefined,
): FileContents {
  const variables = dictionary.variables.filter(({ labels }) => labels.length > 0);
  checkLabelCount(
    variables.reduce((count, { labels }) => count + labels.length, 0),
    fileName,
  );
  const entries = variables.flatMap(({ name, labels }) => labels.map(({ code, label }) => [name, code, label]));
  const texts = entries.flat().filter((part) => typeof part !== "number");
  if (texts.reduce((sum, { length }) => sum + length, 0) > MAX_TEXT_BYTES) {
    throw new Mistake(`${fileName} has more than 100 MB of value labels, the limit. Save fewer variables.`);
  }

  const { name: encoding, guess } = encodingOf(texts, fileName, askedEncoding ?? dictionary.encoding);
  const decode = lenientDecoder(encoding);
  const rows = entries.map((entry) =>
    entry.map((part): Cell => toCell(typeof part === "number" ? part : decode(part))),
  );

  const warnings = [...(dictionary.warnings ?? [])];
  if (rows.length === 0) warnings.push(`${fileName} has no value labels.`);
  const garbled = rows.find((cells) => cells.join().includes("\ufffd"));
  if (garbled)
    warnings.push(`Some text of ${garbled[0]} in ${fileName} is not valid ${encoding}, and shows as \ufffd.`);
  return { sheets: [{ name: stemOf(fileName), rows: [HEADER, ...rows] }], guesses: guess ? [guess] : [], warnings };
}

export function checkLabelCount(count: number, fileName: string): void {
  if (count < MAX_ROWS) return;
  throw new Mistake(
    `${fileName} has more than ${grouped(MAX_ROWS - 1)} value labels, the limit. Save fewer variables.`,
  );
}
