const DAY = 86_400_000;
const ISO_DATE = /^\d{4}-\d{2}-\d{2}$/;
const DAY_ZERO_1900 = Date.UTC(1899, 11, 30);
const DAY_ZERO_1904 = Date.UTC(1904, 0, 1);
/** Excel counts a 29 February 1900 that never was, so earlier days are one less than their distance from day zero. */
const FIRST_OF_MARCH_1900 = 61;

/** Excel's number for a date such as 2020-01-31, or undefined if the text is not such a date. */
export function isoToSerial(iso: string, is1904 = false): number | undefined {
  if (!ISO_DATE.test(iso)) return undefined;
  const time = Date.parse(`${iso}T00:00:00Z`);
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(iso)) return undefined;
  if (is1904) return (time - DAY_ZERO_1904) / DAY;
  const days = (time - DAY_ZERO_1900) / DAY;
  return days < FIRST_OF_MARCH_1900 ? days - 1 : days;
}

/** The day on which an Excel date falls, as 2020-01-31. */
export function serialToIso(serial: number, is1904 = false): string {
  const days = Math.floor(serial) + Number(!is1904 && serial < FIRST_OF_MARCH_1900 - 1);
  return new Date((is1904 ? DAY_ZERO_1904 : DAY_ZERO_1900) + days * DAY).toISOString().slice(0, 10);
}
