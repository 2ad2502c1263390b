import { strToU8, Zip, ZipDeflate } from "fflate";
import { grouped, INVALID_VALUE, isError, type Cell } from "../../engine/cells";
import { columnLetters } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import type { Rows, SheetStream } from "../contents";
import { checkSheetShape, MAX_CELL_CHARACTERS } from "../limits";
import { showsDayOrTime } from "../serial-date";
import { escapeText } from "./xml";

const MAX_NAME_LENGTH = 31;
/** Without the 64-bit form, which the library does not write. */
const MAX_ZIP_BYTES = 0xffffffff;
/** In characters. Excel shows #### for a date in a column of the usual width. */
const DATE_COLUMN_WIDTH = 19;
/** Other programs take lower numbers for built-in formats, and then do not see dates. */
const FIRST_FORMAT_ID = 164;
/** Newer errors are saved as #VALUE!, as Excel does. */
const ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINK_TYPES = `${SCHEMAS}/officeDocument/2006/relationships`;

/** A workbook of values and number formats, in pieces. Text stands in its cell, so memory does not grow with the rows. */
export function* writeXlsx(sheets: readonly SheetStream[]): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  function* add(path: string, texts: Iterable<string>): Generator<Uint8Array> {
    const file = new ZipDeflate(path, { level: 1 });
    zip.add(file);
    file.push(strToU8(HEAD));
    for (const text of texts) {
      file.push(strToU8(text));
      if (file.size > MAX_ZIP_BYTES)
        throw new Mistake("The sheet is over the limit of 4 GB for a workbook. Save as CSV instead.");
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }

  const names: string[] = [];
  for (const { name } of sheets) names.push(freeName(name, names));
  const parts = [
    ...sheets.map((_, index) => ["worksheet", `worksheets/sheet${index + 1}.xml`] as const),
    ["styles", "styles.xml"] as const,
  ];
  const entries = names.map(
    (name, index) => `<sheet name="${escapeText(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  yield* add("[Content_Types].xml", [contentTypes([["sheet.main", "workbook.xml"], ...parts])]);
  yield* add("_rels/.rels", [links([["officeDocument", "xl/workbook.xml"]])]);
  yield* add("xl/workbook.xml", [
    `<workbook ${MAIN} xmlns:r="${LINK_TYPES}"><workbookPr/><sheets>${entries.join("")}</sheets></workbook>`,
  ]);
  yield* add("xl/_rels/workbook.xml.rels", [links(parts)]);
  const styles = new Map<string, number>();
  for (const [index, sheet] of sheets.entries()) yield* add(`xl/${parts[index]![1]}`, sheetXml(sheet, styles));
  yield* add("xl/styles.xml", [stylesXml([...styles.keys()])]);
  zip.end();
  yield* ready;
}

/** Each is a type and a path. */
type Parts = readonly (readonly [string, string])[];

function contentTypes(parts: Parts): string {
  const override = ([type, path]: Parts[number]) =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  return (
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `<Default Extension="xml" ContentType="application/xml"/>${parts.map(override).join("")}</Types>`
  );
}

function links(parts: Parts): string {
  const list = parts.map(
    ([type, path], index) => `<Relationship Id="rId${index + 1}" Type="${LINK_TYPES}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.join("")}</Relationships>`;
}

function stylesXml(formats: readonly string[]): string {
  const list = (tag: string, items: readonly string[]) =>
    items.length > 0 ? `<${tag} count="${items.length}">${items.join("")}</${tag}>` : "";
  const plain = 'fontId="0" fillId="0" borderId="0"';
  const ids = formats.map((_, index) => FIRST_FORMAT_ID + index);
  return [
    `<styleSheet ${MAIN}>`,
    list(
      "numFmts",
      formats.map((format, index) => `<numFmt numFmtId="${ids[index]}" formatCode="${escapeText(format)}"/>`),
    ),
    list("fonts", ['<font><sz val="11"/><name val="Calibri"/></font>']),
    list(
      "fills",
      ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
    ),
    list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
    list("cellStyleXfs", [`<xf numFmtId="0" ${plain}/>`]),
    list(
      "cellXfs",
      [0, ...ids].map((id) => `<xf numFmtId="${id}" ${plain} xfId="0" applyNumberFormat="1"/>`),
    ),
    list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    "</styleSheet>",
  ].join("");
}

/** `styles` gains each new format, with the number of its style. */
function* sheetXml(sheet: SheetStream, styles: Map<string, number>): Generator<string> {
  const letters: string[] = [];
  let row = 0;
  const rowsXml = ({ rows, formats }: Rows): string => {
    let xml = "";
    rows.forEach((cells, index) => {
      checkSheetShape(++row, cells.length, `Sheet "${sheet.name}"`);
      xml += `<row r="${row}">`;
      cells.forEach((cell, column) => {
        const format = typeof cell === "number" ? formats?.[index]?.[column] : undefined;
        if (format && !styles.has(format)) styles.set(format, styles.size + 1);
        if (cell !== null)
          xml += cellXml(cell, (letters[column] ??= columnLetters(column)) + row, format && styles.get(format));
      });
      xml += "</row>";
    });
    return xml;
  };

  // Widths come before the cells, so they are judged from the first rows.
  let top: Rows[] | undefined = [];
  const start = (batches: Rows[]) =>
    `<worksheet ${MAIN}>${columnWidths(batches)}<sheetData>${batches.map(rowsXml).join("")}`;
  for (const batch of sheet.batches()) {
    if (!top) yield rowsXml(batch);
    else if (top.push(batch) > 1) {
      yield start(top);
      top = undefined;
    }
  }
  yield `${top ? start(top) : ""}</sheetData></worksheet>`;
}

function columnWidths(batches: readonly Rows[]): string {
  const widths: string[] = [];
  for (const formats of batches.flatMap((batch) => batch.formats ?? [])) {
    formats?.forEach((format, column) => {
      if (!format || widths[column] || !showsDayOrTime(format)) return;
      widths[column] = `<col min="${column + 1}" max="${column + 1}" width="${DATE_COLUMN_WIDTH}" customWidth="1"/>`;
    });
  }
  return widths.length > 0 ? `<cols>${widths.join("")}</cols>` : "";
}

function cellXml(cell: NonNullable<Cell>, address: string, style?: number | ""): string {
  if (typeof cell === "number") return `<c r="${address}"${style ? ` s="${style}"` : ""}><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  if (isError(cell))
    return `<c r="${address}" t="e"><v>${ERRORS.includes(cell.code) ? cell.code : INVALID_VALUE}</v></c>`;
  if (cell.length > MAX_CELL_CHARACTERS) {
    throw new Mistake(
      `Cell ${address} has more than ${grouped(MAX_CELL_CHARACTERS)} characters, the limit for a workbook. Save as CSV instead.`,
    );
  }
  const space = /^\s|\s$|\n/.test(cell) ? ' xml:space="preserve"' : "";
  return `<c r="${address}" t="inlineStr"><is><t${space}>${escapeText(cell)}</t></is></c>`;
}

/** The nearest name that Excel allows and no other sheet has. */
function freeName(wanted: string, taken: readonly string[]): string {
  const allowed = wanted.replace(/[\\/?*[\]:]/g, "_");
  const reserved = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : ` (${copy})`;
    const name = (allowed.slice(0, MAX_NAME_LENGTH - suffix.length).replace(/^'+|'+$/g, "") || "Sheet") + suffix;
    if (!reserved.has(name.toLowerCase())) return name;
  }
}
