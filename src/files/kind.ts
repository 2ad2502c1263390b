import { Mistake } from "../engine/mistake";
import { byteText, extensionOf, type ByteSource } from "./source";

export type FileKind = "csv" | "json" | "xlsx" | "sav" | "dta";

const KIND_OF_EXTENSION = new Map<string, FileKind>([
  [".csv", "csv"],
  [".tsv", "csv"],
  [".txt", "csv"],
  [".xlsx", "xlsx"],
  [".xlsm", "xlsx"],
  [".json", "json"],
  [".sav", "sav"],
  [".zsav", "sav"],
  [".dta", "dta"],
]);

export const READABLE_EXTENSIONS = [...KIND_OF_EXTENSION.keys()];

const DESCRIPTIONS: Record<FileKind, string> = {
  csv: "plain text",
  json: "JSON",
  xlsx: "an XLSX workbook",
  sav: "an SPSS file",
  dta: "a Stata file",
};

/* eslint-disable no-control-regex -- signatures are binary */
const SIGNATURES: [RegExp, FileKind][] = [
  [/^PK(\x03\x04|\x05\x06)/, "xlsx"],
  [/^\$FL[23]/, "sav"],
  [/^(<stata_dta>|[\x66-\x73][\x00-\x02]\x01)/, "dta"],
  [/^(\xef\xbb\xbf)?\s*(\[\s*(\[|\{\s*")|\{\s*"[^"]*"\s*:)/, "json"],
];

const UNREADABLE: [RegExp, string][] = [
  [/^\xd0\xcf\x11\xe0/, "an Excel 97-2003 workbook, or one with a password. Save it as .xlsx, with no password."],
  [/^(\x1f\x8b|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ)/, "compressed. Unpack it first."],
  [/^%PDF-/, "a PDF. Export the table as CSV or XLSX."],
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml|table)\b/i,
    "a web page or XML. Open it in Excel and save it as CSV or XLSX.",
  ],
  [/^.{8}ENCRYPTEDSAV/s, "an SPSS file with a password. Save it again without one."],
  [/^\x5b\xc6\xd3[\xf2\xf3]/, "an SPSS file from a mainframe (EBCDIC). Save it again in SPSS or PSPP."],
  [/^.{0,40}ASCII SPSS PORT FILE/s, "an SPSS portable file. Save it as .sav."],
];
/* eslint-enable no-control-regex */

/** What a file holds, by its first bytes. A file whose extension says otherwise is refused. */
export function kindOf(source: ByteSource): FileKind {
  if (source.size === 0) throw new Mistake(`${source.name} is empty.`);
  const start = byteText(source.read(0, 256));
  const refusal = UNREADABLE.find(([signature]) => signature.test(start));
  if (refusal) throw new Mistake(`${source.name} is ${refusal[1]}`);

  const named = KIND_OF_EXTENSION.get(extensionOf(source.name));
  const found = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (named === undefined) return found ?? "csv";
  if (found === named || (found === undefined && (named === "csv" || named === "json"))) return named;
  throw new Mistake(
    found === undefined
      ? `${source.name} is not ${DESCRIPTIONS[named]}, despite its name. If it is text, rename it to end in .csv.`
      : `${source.name} is ${DESCRIPTIONS[found]}, despite its name. Rename it to end in .${found}.`,
  );
}
