import { quoteCell, type Value } from "../../engine/cells";
import { columnLetters } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import { byteLength, clip } from "../plan/names";
import type { ColumnAssignment, CodePlan } from "../plan/plan";
import type { CodeColumn } from "../plan/terms";
import { BREAK, chunks, hex, pieces } from "../print/text";

/** How SPSS reads a file, and describes its variables. */

export const LONGEST_TEXT = 32_767;
/** So many bytes, even if doubled, still leave a line under the limit of 256. */
const LONGEST_PIECE = 80;
const LAST_ROW = 1_048_576;
const LIMITS = { valueLabel: 120, variableLabel: 255, missingCodes: 3 };
const DATE_FORMATS: [RegExp, string][] = [
  [/^%d.%m.%[yY]$/, "EDATE10"],
  [/^%m.%d.%[yY]$/, "ADATE10"],
  [/^%Y.%m.%d$/, "SDATE10"],
  [/^%Y.%m.%d %H:%M(:%S)?$/, "YMDHMS19"],
];

export function quote(text: string): string {
  const parts = pieces(text, "SPSS").flatMap((part) => {
    if (typeof part !== "string") {
      return `X'${[...new TextEncoder().encode(String.fromCodePoint(part))].map((byte) => hex(byte, 2).toUpperCase()).join("")}'`;
    }
    const size = byteLength(part) > 1.2 * part.length ? LONGEST_PIECE / 2 : LONGEST_PIECE;
    return chunks([...part], size).map((piece) => `'${piece.join("").replaceAll("'", "''")}'`);
  });
  return parts.join(` +${BREAK}`) || "''";
}

export function dateFormatOf(format: string): string | undefined {
  return DATE_FORMATS.find(([pattern]) => pattern.test(format))?.[1];
}

/** Room for a column's text, and for longer text in later data. */
export function widthOf({ values = [], isForeign }: CodeColumn): number {
  const longest = values.reduce<number>((width, value) => Math.max(width, byteLength(String(value))), 0);
  return Math.max(longest, Math.min(2 * longest, LONGEST_TEXT), isForeign || values.length === 0 ? 255 : 40);
}

export function readFile({ script, given }: CodePlan): string[] {
  const { name, kind, skip, skipLines = skip, sheet, firstColumn = 0, separator = ",", encoding = "utf-8" } = script!;
  if (kind === "sav") return [`GET FILE=${quote(name)}.`];
  if (kind === "dta") throw new Mistake("A whole script for SPSS cannot read a Stata file. Save the data as .sav.");
  const isFilled = given.map((column) => (column.type === "text" ? `${column.name} <> ''` : `NVALID(${column.name})`));
  const filled = `SELECT IF (${isFilled.join(` OR${BREAK}`)}).`;
  if (kind === "xlsx") {
    const range = `${columnLetters(firstColumn)}${skip + 1}:${columnLetters(firstColumn + given.length - 1)}${LAST_ROW}`;
    const options = [
      `/FILE=${quote(name)}`,
      ...(sheet ? [`/SHEET=NAME ${quote(sheet)}`] : []),
      `/CELLRANGE=RANGE '${range}' /READNAMES=OFF /DATATYPEMIN PERCENTAGE=100`,
    ];
    const names = given.map((column) => column.name).join(BREAK);
    return [`GET DATA /TYPE=XLSX ${options.join(BREAK)}.`, `RENAME VARIABLES (ALL = ${names}).`, filled];
  }
  const broken = given.find(({ values }) => values?.some((value) => /[\r\n]/.test(String(value))));
  if (broken) {
    throw new Mistake(
      `SPSS cannot read the line breaks in ${quoteCell(broken.bound.name)} from a CSV file. Remove them, or save the data as .sav.`,
    );
  }
  const formatOf = (column: CodeColumn): string => {
    if (column.type === "date") return dateFormatOf(column.dateFormat ?? "") ?? "SDATE10";
    if (column.type === "text") return `A${widthOf(column)}`;
    return `${column.hasDecimalComma ? "DOT" : "F"}${column.values?.every(Number.isInteger) ? "16.0" : "16.4"}`;
  };
  const options = [
    `/FILE=${quote(name)} /ENCODING=${quote(encoding.toUpperCase())}`,
    `/ARRANGEMENT=DELIMITED /DELIMITERS=${separator === "\t" ? '"\\t"' : quote(separator)} /QUALIFIER='"'`,
    `/FIRSTCASE=${skipLines + 1}`,
    `/VARIABLES=${given.map((column) => `${column.name} ${formatOf(column)}`).join(BREAK)}`,
  ];
  return ["SET DECIMAL=DOT.", `GET DATA /TYPE=TXT ${options.join(BREAK)}.`, ...(script!.hasEmptyRows ? [filled] : [])];
}

/** The commands that give a result its labels and missing values. `clears` removes the labels that it had. */
export function describeVariable(
  { target, labels, question, type }: ColumnAssignment,
  name: string,
  clears: boolean,
  notes: Set<string>,
): string[] {
  const fit = (text: string, bytes: number): string => {
    if (byteLength(text) > bytes) notes.add(`Labels that are longer than SPSS allows (${bytes} bytes) are cut.`);
    return quote(clip(text.replace(/\s+/g, " "), bytes));
  };
  const literal = (code: Value) => (typeof code === "string" ? quote(code) : String(Number(code)));
  const fits = (code: Value) => (typeof code === "string") === (type === "text");
  const pairs = labels
    .filter(({ code }) => fits(code))
    .map(({ code, label }) => `${literal(code)} ${fit(label, LIMITS.valueLabel)}`);
  const codes = target.bound.missingCodes?.filter(fits) ?? [];
  const missing = () => (codes.length > LIMITS.missingCodes ? rangeOf(codes, target) : codes.map(literal).join(", "));
  return [
    ...(question ? [`VARIABLE LABELS ${name}${BREAK}${fit(question, LIMITS.variableLabel)}.`] : []),
    ...(pairs.length > 0 || clears ? [`VALUE LABELS ${[name, ...pairs].join(BREAK)}.`] : []),
    ...(codes.length > 0 ? [`MISSING VALUES ${name} (${missing()}).`] : []),
  ];
}

function rangeOf(codes: readonly Value[], { name, values = [] }: CodeColumn): string {
  const [low, high] = [Math.min(...(codes as number[])), Math.max(...(codes as number[]))];
  if (low <= high && values.every((value) => codes.includes(value) || Number(value) < low || Number(value) > high))
    return `${low} THRU ${high}`;
  throw new Mistake(
    `SPSS allows three missing codes or one range of them, and ${quoteCell(name)} has more. Recode some to one code.`,
  );
}
