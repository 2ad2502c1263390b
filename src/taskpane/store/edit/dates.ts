import { serialToIso, type Cell } from "../../../engine/cells";
import { isDate, type Expression, type Rule } from "../../../engine/rules";
import { dateSystem } from "../../ui/date-system";

/** Up to here, Excel's count of days is one off the calendar's. */
const LEAP_DAY_1900 = 60;
const LAST_DATE = 2_958_465;

/** A day's number as a rule writes it: `date('2020-01-31')`. Any other number, such as a time of day, stays. */
export function asDate(serial: number): Expression {
  const isDay = Number.isInteger(serial) && serial > LEAP_DAY_1900 && serial <= LAST_DATE;
  return isDay ? { kind: "date", serial, iso: serialToIso(serial, dateSystem.is1904) } : serial;
}

/** The numbers that these rules give as dates. */
export function datesGivenBy(rules: readonly Rule[]): Set<Cell> {
  return new Set(rules.flatMap(({ output }) => (isDate(output) ? [output.serial] : [])));
}
