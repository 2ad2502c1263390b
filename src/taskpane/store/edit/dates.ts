import { serialToIso } from "../../../engine/cells";
import type { Expression } from "../../../engine/rules";
import { locale } from "../../ui/locale";

/** Up to here, Excel's count of days is one off the calendar's. */
const LEAP_DAY_1900 = 60;
const LAST_DATE = 2_958_465;

/** A day's number as a rule writes it: `date('2020-01-31')`. Any other number, such as a time of day, stays. */
export function asDate(serial: number): Expression {
  const isDay = Number.isInteger(serial) && serial > LEAP_DAY_1900 && serial <= LAST_DATE;
  return isDay ? { kind: "date", serial, iso: serialToIso(serial, locale.is1904) } : serial;
}
