import type { Cell } from "../cells/cell";
import { numberIn, type DecimalMark } from "../cells/numbers";

/** 9, 99, 95, 991, 88, 555 and the like; below zero, also -1 to -9. */
const HIGH_CODE = /^(?:[89]|9+[5-9]|99+\d|([5-8])\1+)$/;
const LOW_CODE = /^-(?:[1-9]|9+[6-9]|88+|77+|66+)$/;
/** With no other numbers to compare with, only the codes that are seldom real answers count. */
const CLEAR_CODE = /^(?:-[7-9]|-?(?:9+[7-9]|88+|77+))$/;

export const looksLikeCode = (number: number): boolean =>
  Number.isInteger(number) && (number < 0 ? LOW_CODE : HIGH_CODE).test(String(number));

/** The numbers that look like codes for "no answer" and stand apart from the other numbers or words, rising. */
export function likelyMissingCodes(values: Iterable<Cell>, decimal?: DecimalMark): number[] {
  const numbers = new Set<number>();
  let hasWords = false;
  for (const value of new Set(values)) {
    const number = numberIn(value, decimal);
    if (number !== undefined) numbers.add(number);
    else hasWords ||= typeof value === "string" && value.trim() !== "";
  }
  const ordinary = [...numbers].filter((number) => !looksLikeCode(number));
  const candidates = [...numbers].filter(looksLikeCode).sort((a, b) => Math.abs(a) - Math.abs(b));
  if (ordinary.length === 0) return amongWords(candidates, hasWords).sort((a, b) => a - b);

  const codes = besideShortScale(numbers);
  let [lowest, highest] = [Infinity, -Infinity];
  const include = (number: number): void => {
    if (!codes.has(number)) [lowest, highest] = [Math.min(lowest, number), Math.max(highest, number)];
  };
  ordinary.forEach(include);
  // Going outwards, a candidate near the data joins it: 8 and 9 belong to a scale from 1 to 9.
  for (const number of candidates) {
    if (isFar(number, lowest, highest)) codes.add(number);
    else include(number);
  }
  return [...codes].sort((a, b) => a - b);
}

/** Beside 8 or 55, a 99 may be a real number too. Numbers alone show a code only by its sign. */
function amongWords(candidates: readonly number[], hasWords: boolean): number[] {
  const clear = candidates.filter((number) => CLEAR_CODE.test(String(number)));
  if (!hasWords) return clear.filter((number) => number < -9);
  return candidates.every((number) => number < 0 || clear.includes(number))
    ? [...candidates]
    : clear.filter((number) => number < 0);
}

/** 7, 8 and 9 after a scale that starts at 0 or 1, skips no point, and ends by 6. */
function besideShortScale(numbers: ReadonlySet<number>): Set<number> {
  const start = numbers.has(0) ? 0 : 1;
  let top = start - 1;
  while (numbers.has(top + 1)) top++;
  const others = [...numbers].filter((number) => !(Number.isInteger(number) && number >= start && number <= top));
  const codes = others.filter((number) => [7, 8, 9].includes(number));
  const isScale = top > start && top <= 6 && others.every((number) => number === 7 || looksLikeCode(number));
  // Counts, as of children, also thin out and skip a number. They seldom skip two, or end in a run up to 9.
  const standsApart =
    (top < 6 && Math.min(...codes) - top > 2) || (start === 1 && codes.includes(8) && codes.includes(9));
  return new Set(isScale && standsApart ? codes : []);
}

function isFar(number: number, lowest: number, highest: number): boolean {
  const gap = Math.max(number - highest, lowest - number);
  // Among values that are never negative, the sign alone sets a code apart.
  if (number < 0 && lowest >= 0) return gap > 1 && (number <= -7 || lowest > 0);
  return gap >= Math.max(highest - lowest, 3) && (number < 0 || number >= 1.5 * highest);
}
