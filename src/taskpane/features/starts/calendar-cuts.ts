import { roundCuts } from "../../../engine/advice";
import { isoToSerial, serialToIso } from "../../../engine/cells";
import { locale } from "../../ui/locale";

const MONTH_STEPS = [1, 3, 6, 12, 24, 60, 120, 240, 600];
/** Over a shorter stretch, months are too coarse. */
const MIN_DAYS = 60;
const FAR_FUTURE = 1_000_000;

/** The starts of months, quarters or years, above `low` and no higher than `high`, for about this many bands. */
export function calendarCuts(low: number, high: number, bands: number): number[] {
  if (high - low < MIN_DAYS || low < 1 || high > FAR_FUTURE) return roundCuts(low, high, bands);
  const [first, last] = [monthOf(low), monthOf(high)];
  const months = Array.from({ length: last - first }, (_, index) => first + index + 1);
  const misfit = (cuts: readonly number[]): number =>
    cuts.length === 0 ? Infinity : Math.abs(cuts.length + 1 - bands);
  return MONTH_STEPS.map((step) => months.filter((month) => month % step === 0))
    .reduce((best, cuts) => (misfit(cuts) < misfit(best) ? cuts : best))
    .map(startOf);
}

/** Months are counted from January of the year 0. */
function monthOf(serial: number): number {
  const iso = serialToIso(serial, locale.is1904);
  return 12 * Number(iso.slice(0, 4)) + Number(iso.slice(5, 7)) - 1;
}

function startOf(month: number): number {
  return isoToSerial(`${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}-01`, locale.is1904)!;
}
