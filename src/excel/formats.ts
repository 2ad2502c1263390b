import type { Cell } from "../engine/cells";

export const GENERAL = "General";
export const TEXT = "@";

/** A format without its quoted text, escaped characters, colours and locale tags. Elapsed time, `[h]`, stays. */
const codes = (format: string) => format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");

/** Whether a number format shows a date or a time. */
export function isDateFormat(format: string): boolean {
  return format !== GENERAL && /[dmyhs]/i.test(codes(format));
}

export function showsDay(format: string): boolean {
  return format !== GENERAL && /[dy]/i.test(codes(format));
}

export function isPercentFormat(format: string): boolean {
  return format !== GENERAL && codes(format).includes("%");
}

/** Whether the code 1 would show as 1 January 1900 or 100%, or become text. */
export function hidesCodes(format: string): boolean {
  return format === TEXT || isDateFormat(format) || isPercentFormat(format);
}

/** The format for a cell that gets a new value. */
export function formatFor(cell: Cell, present: string): string {
  return typeof cell === "number" && hidesCodes(present) ? GENERAL : present;
}

/** The format for a cell that gets a date. */
export function dateFormatFor(present: string): string {
  return showsDay(present) ? present : "yyyy-mm-dd";
}

/** Whether most of a column's numbers are shown as dates. */
export function holdsDates(column: { readonly cells: readonly Cell[]; readonly formats: readonly string[] }): boolean {
  const votes = new Map<string, number>();
  column.formats.forEach((format, index) => {
    if (typeof column.cells[index] === "number") votes.set(format, (votes.get(format) ?? 0) + 1);
  });
  return [...votes].reduce((lead, [format, count]) => lead + (isDateFormat(format) ? count : -count), 0) > 0;
}

const DAY = 86_400;
const YEAR_10000 = 2_958_466;
export const DAYS_FROM_1900_TO_1904 = 1_462;

/** `2020-01-31`, `2020-01-31 09:30` or `09:30:15`. A number that is not a date stays a number. */
export function showDate(serial: number, is1904 = false): string {
  const start = is1904 && serial >= 1 ? DAYS_FROM_1900_TO_1904 : 0;
  const seconds = Math.round((start + serial) * DAY);
  if (seconds < 0 || seconds >= YEAR_10000 * DAY) return String(serial);
  const days = Math.floor(seconds / DAY);
  // Excel counts a 29 February 1900 that did not exist.
  const moment = new Date(Date.UTC(1899, 11, days < 60 ? 31 : 30, 0, 0, seconds)).toISOString();
  const date = days === 60 ? "1900-02-29" : moment.slice(0, 10);
  const time = moment.slice(11, 19).replace(/:00$/, "");
  return days === 0 ? time : seconds % DAY === 0 ? date : `${date} ${time}`;
}
