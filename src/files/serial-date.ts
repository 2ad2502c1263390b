import { serialToIso } from "../engine/cells";
import { memoize } from "./memoize";

export const DATE_FORMAT = "yyyy-mm-dd";
export const DATE_TIME_FORMAT = "yyyy-mm-dd hh:mm:ss";
export const SECONDS_A_DAY = 86_400;

const MILLISECONDS_A_DAY = 1000 * SECONDS_A_DAY;
const SERIAL_OF_YEAR_1901 = 367;
const SERIAL_OF_YEAR_10000 = 2_958_466;

/** The letters of a format that stand for parts of a date or time. */
const codesOf = memoize((format) => format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, ""));

export const showsDay = (format: string): boolean => /[dy]|mmm/i.test(codesOf(format));
export const showsDayOrTime = (format: string): boolean => /[dymhs]/i.test(codesOf(format));

/** A date or time in ISO 8601's order, with all that the number holds even where the format hides some. */
export function isoText(serial: number, format: string): string | undefined {
  if (!showsDayOrTime(format) || serial < 0 || serial >= SERIAL_OF_YEAR_10000) return undefined;
  const elapsed = Math.round(serial * MILLISECONDS_A_DAY);
  const time = new Date(elapsed).toISOString().replace(/^.*T|(\.000)?Z/g, "");
  // A format such as [h]:mm shows a duration. Under h:mm, a large number is a date with its day hidden.
  const isDuration = !showsDay(format) && /\[[hms]+\]/i.test(codesOf(format));
  if (serial < 1 || isDuration || (serial < SERIAL_OF_YEAR_1901 && !showsDay(format)))
    return String(Math.floor(elapsed / 3_600_000)).padStart(2, "0") + time.slice(2);
  const day = serialToIso(elapsed / MILLISECONDS_A_DAY);
  return time === "00:00:00" && !/h/i.test(codesOf(format)) ? day : `${day} ${time}`;
}
