import { isoToSerial } from "../../engine/cells";
import type { FormattedCell } from "../contents";
import { memoize } from "../memoize";
import { DATE_FORMAT, DATE_TIME_FORMAT, SECONDS_A_DAY } from "../serial-date";

export type DateOrder = "dmy" | "mdy";

const MONTHS = "january february march april may june july august september october november december".split(" ");

const TIME = /(?:T|,? +)(\d{1,2}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(?:\s?([ap])m)?$/i;
const YEAR_FIRST = /^(?<year>\d{4})([-/.])(?<month>\d{1,2})\2(?<day>\d{1,2})$/;
const DAY_THEN_NAME = /^(?<day>\d{1,2})([- ])(?<month>[a-z]{3,9})\2(?<year>\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^(?<month>[a-z]{3,9})\.? (?<day>\d{1,2}),? (?<year>\d{4})$/i;
/** A short year needs slashes, since 1.2.10 and 1-2-10 are more often codes. */
const YEAR_LAST: Record<DateOrder, RegExp> = {
  dmy: /^(?<day>\d{1,2})([-/.])(?<month>\d{1,2})\2(?<year>\d{4}|(?<=\/)\d\d)$/,
  mdy: /^(?<month>\d{1,2})([-/.])(?<day>\d{1,2})\2(?<year>\d{4}|(?<=\/)\d\d)$/,
};

const serialOf = memoize((iso) => isoToSerial(iso));

/** The date, perhaps with a time, that a field spells. The order matters only where the year comes last. */
export function readDate(field: string, order: DateOrder): FormattedCell | undefined {
  const time = field.includes(":") ? TIME.exec(field) : null;
  const date = time ? field.slice(0, time.index) : field;
  const parts =
    YEAR_FIRST.exec(date) ?? YEAR_LAST[order].exec(date) ?? DAY_THEN_NAME.exec(date) ?? NAME_THEN_DAY.exec(date);
  if (!parts) return undefined;
  const { year = "", month = "", day } = parts.groups!;
  const serial = serialOf(`${fullYear(year)}-${twoDigits(monthNumber(month))}-${twoDigits(Number(day))}`);
  // Excel has no dates before 1900.
  if (serial === undefined || serial < 1) return undefined;
  if (!time) return { cell: serial, format: DATE_FORMAT };

  const [, hour, minutes, seconds = 0, half] = time;
  if (Number(hour) > (half ? 12 : 23)) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  const elapsed = hours * 3600 + Number(minutes) * 60 + Number(seconds);
  return { cell: serial + elapsed / SECONDS_A_DAY, format: DATE_TIME_FORMAT };
}

export const hasYearLast = (field: string): boolean => /^\d\d?[-/.]\d\d?[-/.]\d\d/.test(field);

/** The order that a field proves, as 31/01/2024 does. */
export function dateOrderClue(field: string): DateOrder | undefined {
  if (!hasYearLast(field)) return undefined;
  const dayFirst = readDate(field, "dmy") !== undefined;
  const monthFirst = readDate(field, "mdy") !== undefined;
  if (dayFirst === monthFirst) return undefined;
  return dayFirst ? "dmy" : "mdy";
}

/** Two digits mean 1930 to 2029, as in Excel. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 30 ? 2000 : 1900);
}

function monthNumber(text: string): number {
  return Number(text) || MONTHS.findIndex((name) => name.startsWith(text.toLowerCase())) + 1;
}

const twoDigits = (number: number) => String(number).padStart(2, "0");
