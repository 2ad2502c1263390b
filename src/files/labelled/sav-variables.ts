import { cellText, counted, grouped, isError, listed, quoteCell, type Cell, type Value } from "../../engine/cells";
import { headerMaker, type Column } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import type { SheetStream } from "../contents";
import { showsDay, showsDayOrTime } from "../serial-date";

const MAX_TEXT_BYTES = 32_767;
/** SPSS allows 64, and a number may have to be added. */
const MAX_NAME_BYTES = 60;
const RESERVED = /^(all|and|by|eq|ge|gt|le|lt|ne|not|or|to|with)$/i;

/** A column as SPSS is to hold it. */
export interface SavVariable {
  readonly name: string;
  readonly question?: string;
  /** In bytes; 0 for a number. */
  readonly width: number;
  /** For numbers. */
  readonly shows: "number" | "date" | "date-time" | "time";
  readonly decimals: number;
  readonly labels: readonly { readonly code: Value; readonly label: string }[];
  /** Up to three values, or a range and one value. */
  readonly missing: readonly Value[];
  readonly missingRange?: readonly [number, number];
  readonly measure: "nominal" | "ordinal" | "scale";
}

const encoder = new TextEncoder();

/** UTF-8, cut between characters. */
export function encoded(text: string, mostBytes = Infinity): Uint8Array {
  const bytes = encoder.encode(text);
  let end = Math.min(bytes.length, mostBytes);
  while (end < bytes.length && bytes[end]! >> 6 === 2) end--;
  return bytes.subarray(0, end);
}

/** What one column holds, from a pass over the data. */
class Contents {
  width = 1;
  decimals = 0;
  texts = 0;
  numbers = 0;
  /** Errors, and Stata's .a to .z, which a number cannot be in SPSS. */
  lost = 0;
  readonly shows = new Set<SavVariable["shows"]>();
  /** The numbers that are answers, among the missing codes. */
  readonly answers = new Set<number>();
  private readonly missing: Set<Cell>;
  private readonly span: number[];

  constructor({ missingCodes = [] }: Column) {
    this.missing = new Set(missingCodes);
    this.span = missingCodes.filter((code) => typeof code === "number").sort((a, b) => a - b);
  }

  add(cell: Cell, format?: string): void {
    if (cell === null) return;
    // A number in a column of text may be written as a date.
    const bytes = typeof cell === "string" ? encoded(cell).length : format ? 24 : cellText(cell).length;
    this.width = Math.max(this.width, bytes);
    if (isError(cell) || (typeof cell === "string" && /^\.[a-z]$/.test(cell) && this.missing.has(cell))) this.lost++;
    else if (typeof cell === "string") this.texts++;
    else if (typeof cell === "number" && !this.missing.has(cell)) this.addNumber(cell, format);
  }

  private addNumber(number: number, format = ""): void {
    this.numbers++;
    if (!showsDayOrTime(format)) this.shows.add("number");
    else this.shows.add(showsDay(format) || number >= 2 ? (Number.isInteger(number) ? "date" : "date-time") : "time");
    if (!Number.isInteger(number)) this.decimals = 2;
    if (number > this.span[0]! && number < this.span.at(-1)! && this.answers.size < 1000) this.answers.add(number);
  }
}

/** Reads the sheet once, to learn each column's type and width. */
export function planVariables(
  sheet: SheetStream,
  warn: (message: string) => void,
): { variables: SavVariable[]; rows: number } {
  const columns = sheet.columns ?? [];
  const contents = columns.map((column) => new Contents(column));
  let count = 0;
  for (const { rows, formats } of sheet.batches()) {
    rows.forEach((cells, row) => cells.forEach((cell, index) => contents[index]!.add(cell, formats?.[row]?.[index])));
    count += rows.length;
  }
  const notes = new Map<string, string[]>();
  const validNames = columns.map(({ name }) => validName(name));
  const freeName = headerMaker([]);
  const variables = columns.map((column, index) => {
    const note = (problem: string) => notes.set(problem, [...(notes.get(problem) ?? []), quoteCell(column.name)]);
    return variableOf(column, freeName(validNames[index]!), contents[index]!, note);
  });
  for (const [problem, names] of notes)
    warn(`${problem}, in ${counted(names.length, "column")}: ${listed(names, "and", 3)}.`);
  return { variables, rows: count };
}

function validName(header: string): string {
  const words = header.replace(/[^\p{L}\p{Nd}_.]+/gu, "_").replace(/^[_.]+/, "");
  const short = new TextDecoder().decode(encoded(/^\p{L}/u.test(words) ? words : `v${words}`, MAX_NAME_BYTES));
  const name = short.replace(/[_.]+$/, "");
  return RESERVED.test(name) ? `v_${name}` : name;
}

function variableOf(column: Column, name: string, found: Contents, note: (problem: string) => void): SavVariable {
  const { labels = [], missingCodes = [], kind } = column;
  const isText = found.texts > 0;
  const fits = (code: Value) => isText || typeof code !== "string";
  const codes = [...labels.map(({ code }) => code), ...missingCodes];
  const width = isText
    ? codes.reduce<number>((most, code) => Math.max(most, encoded(cellText(code)).length), found.width)
    : 0;
  if (width > MAX_TEXT_BYTES) {
    throw new Mistake(
      `${quoteCell(column.name)} has a text of more than ${grouped(MAX_TEXT_BYTES)} bytes, the limit for SPSS. Save as CSV instead.`,
    );
  }
  const question = column.question ?? (name === column.name ? undefined : column.name);
  if (name !== column.name) note("The name was changed to one that SPSS allows");
  if (isText && found.numbers > 0) note("Numbers were saved as text, because there is text among them");
  if (!isText && found.lost > 0) note("Errors, or Stata's .a to .z, were saved as system-missing");
  if (encoded(question ?? "").length > 255 || labels.some(({ label }) => encoded(label).length > 120)) {
    note("Wording was cut to SPSS's limit (255 bytes for a question, 120 for a label)");
  }
  const own = missingCodes.filter((code) => fits(code) && encoded(isText ? cellText(code) : "").length <= 8);
  const missing = own.length > 3 && !isText ? asRange(own.map(Number), found.answers) : undefined;
  if (own.length < missingCodes.filter(fits).length || (own.length > 3 && !missing))
    note("SPSS cannot declare all the missing codes");
  const { shows } = found;
  const isNominal = kind ? !["scale", "number", "kept"].includes(kind) : labels.length > 0;
  return {
    name,
    question,
    width,
    shows: shows.has("number")
      ? "number"
      : ((["date-time", "date", "time"] as const).find((it) => shows.has(it)) ?? "number"),
    decimals: found.decimals,
    labels: labels.filter(({ code }) => fits(code)),
    ...(missing ?? { missing: own.slice(0, 3) }),
    measure: kind === "scale" ? "ordinal" : isText || isNominal ? "nominal" : "scale",
  };
}

/** More than three codes as a range and perhaps one value, if no answer lies in that range. */
function asRange(
  codes: number[],
  answers: ReadonlySet<number>,
): Pick<SavVariable, "missing" | "missingRange"> | undefined {
  const rising = codes.toSorted((a, b) => a - b);
  for (const inside of [rising, rising.slice(1), rising.slice(0, -1)]) {
    const [low, high] = [inside[0]!, inside.at(-1)!];
    if ([...answers].some((answer) => answer > low && answer < high)) continue;
    return { missingRange: [low, high], missing: rising.filter((code) => code < low || code > high) };
  }
  return undefined;
}
