import { request, ExcelError } from "../requests/request";

/**
 * Whether the workbook counts days from 1904. The property that says so is in preview only, so this has Excel work
 * out the first day of that year. Where Excel will not calculate for us, the usual system is assumed.
 */
export function uses1904(): Promise<boolean> {
  return request((workbook) => {
    const serial = workbook.functions.date(1904, 1, 1).load("value");
    return () => serial.value === 0;
  }).catch((error: unknown) => {
    if (error instanceof ExcelError) return false;
    throw error;
  });
}
