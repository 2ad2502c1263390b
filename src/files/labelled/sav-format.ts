/* What reading and writing SPSS system files share. */

export const HEADER_BYTES = 176;
export const RECORD = { variable: 2, labels: 3, labelledVariables: 4, document: 6, extension: 7, end: 999 };
export const EXTENSION = {
  machine: 3,
  floats: 4,
  display: 11,
  longNames: 13,
  veryLongTexts: 14,
  encoding: 20,
  longTextLabels: 21,
  longTextMissing: 22,
};
export const COMPRESSION = { none: 0, codes: 1, zlib: 2 };
/** In compressed data, any other code is a small whole number plus the bias. */
export const CODE = { padding: 0, end: 252, raw: 253, spaces: 254, missing: 255 };
export const SYSTEM_MISSING = -Number.MAX_VALUE;
/** A longer text is stored as several variables, each holding this many of its bytes. */
export const SEGMENT_BYTES = 255;
/** SPSS counts seconds from 14 October 1582, which is this many days before Excel's day 0. */
export const DAYS_BEFORE_EXCEL = 115_859;

/** The widths of the variables that hold a text. SPSS counts them as if each held 252 bytes. */
export function segmentWidths(width: number): number[] {
  const full = width > SEGMENT_BYTES ? Math.ceil(width / 252) - 1 : 0;
  return [...new Array<number>(full).fill(SEGMENT_BYTES), width - 252 * full];
}

export const roundUp = (number: number, step: number): number => Math.ceil(number / step) * step;

export function unpadded(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (bytes[end - 1] === 0x20 || bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}
