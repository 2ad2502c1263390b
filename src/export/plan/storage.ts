import { cellText, isError, serialToIso, type Cell, type Value } from "../../engine/cells";
import { EXTENDED_MISSING } from "../../engine/rules";
import type { ExportColumn } from "../settings";
import type { TargetLanguage, Sample } from "./plan";
import type { TermType, CodeColumn } from "./terms";

/** How a language stores a column's values. */

export type Storage = Pick<CodeColumn, "type" | "dateFormat" | "hasDecimalComma">;

export function isValue(cell: Cell): cell is Value {
  return cell !== null && !isError(cell);
}

export function typeOfValue(value: Value, { hasMissingCodes }: TargetLanguage): TermType {
  if (typeof value === "boolean") return "logical";
  return typeof value === "number" || (hasMissingCodes && EXTENDED_MISSING.includes(value)) ? "number" : "text";
}

/** The one type that can hold them all. */
export function commonType(types: Iterable<TermType>): TermType | undefined {
  const all = new Set(types);
  if (all.has("number")) all.delete("date");
  return all.size > 1 ? "text" : [...all][0];
}

/** Undefined for a column that holds nothing. */
export function storageOf({ cells = [], fields, isDate }: ExportColumn, language: TargetLanguage): Storage | undefined {
  const samples = samplesOf(cells, "text", fields);
  if (samples.length === 0) return undefined;
  const numbers = samples.filter(({ cell }) => typeof cell === "number");
  const isNumber = ({ cell }: Sample) => isValue(cell) && typeOfValue(cell, language) === "number";
  if (!fields) return { type: samples.every(isNumber) ? (isDate ? "date" : "number") : "text" };

  const hasDecimalComma = numbers.some(
    ({ held, cell }) => String(held).includes(",") && readNumber(held, true) === cell,
  );
  if (samples.every(({ held, cell }) => readNumber(held, hasDecimalComma) === cell)) {
    return { type: "number", hasDecimalComma };
  }
  const dateFormat = numbers.length === samples.length ? findDateFormat(numbers) : undefined;
  return dateFormat && language.readsDates(dateFormat)
    ? { type: "date", dateFormat }
    : { type: "text", hasDecimalComma };
}

/** The distinct values that are not blank. Outside spreadsheets and CSV files, an error is a blank. */
export function samplesOf(
  cells: readonly Cell[],
  type: TermType,
  fields?: readonly string[],
  rows?: Uint8Array,
): Sample[] {
  const samples = new Map<Cell, Sample>();
  cells.forEach((cell, row) => {
    const field = type === "text" ? fields?.[row] : undefined;
    // In a column that a step made, one spelling may stand for a number here and for text there.
    const key = field === undefined ? cell : `${typeof cell} ${field}`;
    if (rows?.[row] === 0 || samples.has(key) || cell === null || field === "") return;
    if (field !== undefined) samples.set(key, { held: field, cell });
    else if (!isError(cell)) samples.set(key, { held: hold(cell, type), cell });
  });
  return [...samples.values()];
}

export function hold(value: Value, type: TermType): Value {
  if (type === "text") return cellText(value);
  return typeof value === "boolean" && type !== "any" ? Number(value) : value;
}

/** The number that every language reads in a text. */
export function readNumber(text: Value, hasDecimalComma?: boolean): number | undefined {
  const numeral = hasDecimalComma ? String(text).replace(",", ".") : String(text);
  return /^ *[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})? *$/i.test(numeral) ? Number(numeral) : undefined;
}

const TIME = /(T|,? +)\d\d?:\d\d(:\d\d)?( ?)([ap]m)?$/i;

/** The one format that all the dates are written in, if there is one. */
function findDateFormat(dates: readonly Sample[]): string | undefined {
  return dates.map(formatsOf).reduce((common, formats) => common.filter((format) => formats.includes(format)))[0];
}

function formatsOf({ held, cell }: Sample): string[] {
  const [time = "", before, seconds, space, half] = TIME.exec(String(held)) ?? [];
  const clock = time && `${before}${half ? "%I" : "%H"}:%M${seconds ? ":%S" : ""}${half ? `${space}%p` : ""}`;
  const [, first, mark, second, third] = /^(\d+)([-/.])(\d+)\2(\d+)$/.exec(String(held).replace(time, "")) ?? [];
  if (!mark) return [];
  const [year, month, day] = serialToIso(cell as number)
    .split("-")
    .map(Number) as [number, number, number];
  // Languages agree on the century of a short year only in this period.
  const parts: Record<string, number> = { Y: year, y: year > 1968 && year < 2030 ? year % 100 : NaN, m: month, d: day };
  return ["Ymd", "dmY", "mdY", "dmy", "mdy"]
    .filter((order) => [first, second, third].every((part, at) => Number(part) === parts[order[at]!]))
    .map((order) => [...order].map((letter) => `%${letter}`).join(mark) + clock);
}
