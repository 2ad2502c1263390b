import { INVALID_VALUE } from "../../engine/cells";

/** The numbers by which the XLSX library knows Excel's errors. Newer errors are saved as #VALUE!, as Excel does. */
const NUMBERS: Record<string, number> = {
  "#NULL!": 0x00,
  "#DIV/0!": 0x07,
  "#VALUE!": 0x0f,
  "#REF!": 0x17,
  "#NAME?": 0x1d,
  "#NUM!": 0x24,
  "#N/A": 0x2a,
};

export function errorNumber(code: string): number {
  return NUMBERS[code] ?? errorNumber(INVALID_VALUE);
}

export function errorCode(number: unknown): string {
  return Object.keys(NUMBERS).find((code) => NUMBERS[code] === number) ?? INVALID_VALUE;
}
