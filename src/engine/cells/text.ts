import type { Cell } from "./cell";
import { toFifteenDigits } from "./numbers";

const LONGEST_QUOTATION = 60;
const BRACKETS = ["()", "[]", "{}", "（）"];

/** A cell as text, the way Excel's `&` would give it. */
export function cellText(cell: Cell): string {
  if (cell === null) return "";
  if (typeof cell === "number") return numberText(toFifteenDigits(cell));
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return String(cell);
}

function numberText(number: number): string {
  const text = String(number);
  const tiny = /^(-?)(\d)\.?(\d*)e-([7-9])$/.exec(text);
  if (!tiny) return text.includes("e") ? text.toUpperCase() : text;
  const [, sign, first, rest, exponent] = tiny;
  return `${sign}0.${"0".repeat(Number(exponent) - 1)}${first}${rest}`;
}

/** A cell as a message names it. */
export function quoteCell(cell: Cell): string {
  if (cell === null) return "a blank";
  return typeof cell === "string" ? `"${shorten(cell)}"` : cellText(cell);
}

export function shorten(text: string): string {
  return text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION - 1)}…` : text;
}

/** "a, b and c", or "a, b and 7 more". */
export function listed(items: readonly string[], conjunction = "and", most = 12): string {
  const shown = items.length > most ? [...items.slice(0, most), `${grouped(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** "1 cell", "2,000 cells". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Not by `toLocaleString`, whose first call is slow enough to delay start-up. */
export function grouped(count: number): string {
  return String(count).replace(/\d(?=(?:\d{3})+$)/g, "$&,");
}

/** Like `split`, but text in brackets stays whole. A bracket without its partner, as in "a) Bus", is ordinary text. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  if (!/[([{（]/.test(text) || BRACKETS.some((pair) => [...pair].some((bracket) => separator.includes(bracket))))
    return text.split(separator);
  const closes = new Map<number, number>();
  const opens = BRACKETS.map((): number[] => []);
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}（）]/g)) {
    const kind = BRACKETS.findIndex((pair) => pair.includes(bracket));
    if (BRACKETS[kind]![0] === bracket) opens[kind]!.push(index);
    else closes.set(opens[kind]!.pop() ?? -1, index);
  }
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length;) {
    if (text.startsWith(separator, at)) {
      parts.push(text.slice(start, at));
      at = start = at + separator.length;
    } else {
      at = (closes.get(at) ?? at) + 1;
    }
  }
  return [...parts, text.slice(start)];
}
