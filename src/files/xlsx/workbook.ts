import { Mistake } from "../../engine/mistake";
import { inMegabytes, MAX_UNZIPPED_BYTES, USE_THE_COMMAND } from "../limits";
import { DATE_FORMAT } from "../serial-date";
import { damaged, readAllXml, RichText, unescapeText } from "./xml";
import type { Zip } from "./zip";

/** All of a workbook but its cells. */
export interface WorkbookParts {
  readonly sheets: readonly { readonly name: string; readonly path: string; readonly isHidden: boolean }[];
  readonly is1904: boolean;
  readonly strings: readonly string[];
  /** For each cell style, its number format unless that is General. */
  readonly formats: readonly (string | undefined)[];
}

const TIME_FORMAT = "h:mm:ss";

/** The formats that a workbook names by number alone, from 1. Those from 27 on depend on Excel's language. */
const BUILT_IN_FORMATS: Partial<Record<number, string>> = {
  ...["General", "0", "0.00", "#,##0", "#,##0.00"],
  ...numbered(9, ["0%", "0.00%", "0.00E+00", "# ?/?", "# ??/??", "m/d/yy", "d-mmm-yy", "d-mmm", "mmm-yy"]),
  ...numbered(18, ["h:mm AM/PM", "h:mm:ss AM/PM", "h:mm", TIME_FORMAT, "m/d/yy h:mm"]),
  ...numbered(27, [...repeated(DATE_FORMAT, 5), ...repeated(TIME_FORMAT, 4), DATE_FORMAT]),
  ...numbered(37, ["#,##0 ;(#,##0)", "#,##0 ;[Red](#,##0)", "#,##0.00;(#,##0.00)", "#,##0.00;[Red](#,##0.00)"]),
  ...numbered(45, ["mm:ss", "[h]:mm:ss", "mm:ss.0", "##0.0E+0", "@", ...repeated(DATE_FORMAT, 9)]),
  ...numbered(71, [
    ...repeated(DATE_FORMAT, 4),
    TIME_FORMAT,
    TIME_FORMAT,
    "m/d/yy h:mm",
    "mm:ss",
    "[h]:mm:ss",
    "mm:ss.0",
    DATE_FORMAT,
  ]),
};

function numbered(first: number, formats: readonly string[]): Record<number, string> {
  return Object.fromEntries(formats.map((format, index) => [first + index, format]));
}

function repeated(format: string, times: number): string[] {
  return new Array<string>(times).fill(format);
}

export function readWorkbook(zip: Zip): WorkbookParts {
  const path = readLinks(zip, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const notWorkbook = new Mistake(
    `${zip.source.name} is a zip file but not an XLSX workbook. Unpack it, or save it as .xlsx in Excel.`,
  );
  if (!/\.xml$/i.test(path) || zip.sizeOf(path) === undefined) throw notWorkbook;
  const links = readLinks(zip, path);
  const sheets: WorkbookParts["sheets"][number][] = [];
  let [is1904, isWorkbook] = [false, false];
  readAllXml(zip, path, {
    open(tag, attributes) {
      isWorkbook ||= tag === "workbook";
      if (tag === "workbookPr") is1904 ||= isTrue(attributes.date1904);
      if (tag !== "sheet") return;
      const id = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
      const link = links.find((it) => it.id === id);
      if (!link) throw damaged(zip);
      const isHidden = /hidden/i.test(attributes.state ?? "");
      if (link.type === "worksheet")
        sheets.push({ name: unescapeText(attributes.name ?? ""), path: link.path, isHidden });
    },
  });
  if (!isWorkbook) throw notWorkbook;
  const [strings, styles] = ["sharedStrings", "styles"].map(
    (type) => links.find((link) => link.type === type && zip.sizeOf(link.path) !== undefined)?.path,
  );
  checkUnpackedSize(zip, [strings, styles]);
  return {
    sheets,
    is1904,
    strings: strings ? readStrings(zip, strings) : [],
    formats: styles ? readFormats(zip, styles) : [],
  };
}

export const isTrue = (attribute?: string): boolean => attribute === "1" || attribute === "true";

/** For files of the zip that are to be held in memory. */
export function checkUnpackedSize(zip: Zip, paths: readonly (string | undefined)[]): void {
  const total = paths.reduce((sum, path) => sum + ((path && zip.sizeOf(path)) || 0), 0);
  if (total <= MAX_UNZIPPED_BYTES) return;
  throw new Mistake(
    `${zip.source.name} unpacks to ${inMegabytes(total)}, over the limit of ${inMegabytes(MAX_UNZIPPED_BYTES)}. ${USE_THE_COMMAND}`,
  );
}

/** The files that one file of the workbook refers to. They may be in any folder. */
function readLinks(zip: Zip, from: string): { id?: string; type: string; path: string }[] {
  const folder = from.slice(0, from.lastIndexOf("/") + 1);
  const list = `${folder}_rels/${from.slice(folder.length)}.rels`;
  const links: ReturnType<typeof readLinks> = [];
  if (zip.sizeOf(list) === undefined) return links;
  readAllXml(zip, list, {
    open(tag, { Id: id, Type: type = "", Target: target = "" }) {
      if (tag !== "Relationship") return;
      const parts: string[] = [];
      for (const part of (target.startsWith("/") ? target : folder + target).split(/[/\\]/)) {
        if (part === "..") parts.pop();
        else if (part !== "" && part !== ".") parts.push(part);
      }
      links.push({ id, type: type.replace(/^.*\//, ""), path: parts.join("/") });
    },
  });
  return links;
}

function readStrings(zip: Zip, path: string): string[] {
  const strings: string[] = [];
  const text = new RichText();
  readAllXml(zip, path, {
    open: (tag) => text.see(tag, true),
    text: (piece) => text.add(piece),
    close: (tag) => (tag === "si" ? strings.push(text.take()) : text.see(tag, false)),
  });
  return strings;
}

function readFormats(zip: Zip, path: string): (string | undefined)[] {
  const codes = { ...BUILT_IN_FORMATS };
  const ids: number[] = [];
  let list: string | undefined;
  readAllXml(zip, path, {
    open(tag, { numFmtId = "0", formatCode = "" }) {
      if (tag === "numFmts" || tag === "cellXfs") list = tag;
      else if (list === "numFmts" && tag === "numFmt") codes[Number(numFmtId)] = unescapeText(formatCode);
      else if (list === "cellXfs" && tag === "xf") ids.push(Number(numFmtId));
    },
    close: (tag) => tag === list && (list = undefined),
  });
  return ids.map((id) => (/^(general)?$/i.test(codes[id] ?? "") ? undefined : codes[id]));
}
