import type { Strip } from "../address";
import { showDate, showsDay } from "../formats";
import { EDIT_MODE, ExcelError, request, stripRange, withRetry } from "../requests/request";
import type { StripContent } from "./cells";

/** The character between a number's whole part and its fraction, as this Excel shows it. */
export function readDecimalSeparator(): Promise<string> {
  return withRetry(() =>
    request(({ context: { application } }) => {
      application.load("decimalSeparator, useSystemSeparators");
      const system = application.cultureInfo.numberFormat.load("numberDecimalSeparator");
      return () => (application.useSystemSeparators ? system.numberDecimalSeparator : application.decimalSeparator);
    }),
  );
}

/**
 * Whether the workbook counts days from 1904, or undefined if Excel will not calculate that. office.js marks this as
 * a write, which clears Excel's undo list: call it only once the user has asked for one.
 */
export async function uses1904(): Promise<boolean | undefined> {
  try {
    return await request((workbook) => {
      const serial = workbook.functions.date(1904, 1, 1).load("value");
      return () => serial.value === 0;
    });
  } catch (error) {
    if (error instanceof ExcelError && error.code !== EDIT_MODE) return undefined;
    throw error;
  }
}

const SAMPLES = 8;

/** The same with no write: the day and year that a date shows fit only one system. Undefined if no cell tells. */
export async function readDateSystemFromCells(
  columns: readonly (Strip & StripContent)[],
): Promise<boolean | undefined> {
  const dates: (Strip & { serial: number })[] = [];
  for (const { cells, formats, ...strip } of columns) {
    for (let offset = 0; offset < cells.length && dates.length < SAMPLES; offset++) {
      const serial = cells[offset];
      if (typeof serial !== "number" || serial < 1 || !showsDay(formats[offset]!)) continue;
      dates.push({ ...strip, row: strip.row + offset, rows: 1, serial });
    }
  }
  if (dates.length === 0) return undefined;
  const texts = await request((workbook) => {
    const ranges = dates.map((date) => stripRange(workbook, date).load("text"));
    return () => ranges.map(({ text }) => text[0]![0]!);
  });
  const fitting = [false, true].filter((is1904) =>
    dates.every(({ serial }, index) => couldShow(texts[index]!, showDate(serial, is1904))),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Whether each number in a cell's text is a part of this date and time. */
function couldShow(text: string, date: string): boolean {
  const numbersIn = (it: string) => (it.match(/\d+/g) ?? []).map(Number);
  const [year = 0, month = 0, day = 0, hour = 0, ...rest] = numbersIn(date);
  const parts = [year, year % 100, month, day, hour, hour % 12 || 12, 0, ...rest];
  return numbersIn(text).every((number) => parts.includes(number));
}
