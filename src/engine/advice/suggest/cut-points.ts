import { toFifteenDigits } from "../../cells/numbers";
import { cellText } from "../../cells/text";

/** Round numbers near `size`, rising: 1, 2, 2.5 and 5 times a power of ten. */
export function roundSteps(size: number, whole: boolean): number[] {
  const exponent = Math.floor(Math.log10(size));
  const steps = [1, 2, 2.5, 5, 10].map((digits) => Number(`${digits}e${exponent}`));
  if (!whole) return steps;
  return size < 1 ? [1] : steps.filter(Number.isInteger);
}

/** Evenly spaced round numbers, above `low` and no higher than `high`, that make about as many bands as asked for. */
export function roundCuts(low: number, high: number, bands: number): number[] {
  const width = high / bands - low / bands;
  if (!(bands > 1 && width > 0 && Number.isFinite(width))) return [];
  const whole = Number.isInteger(low) && Number.isInteger(high) && high - low + 1 >= bands;
  const difference = (cuts: readonly number[]) => (cuts.length === 0 ? Infinity : Math.abs(cuts.length + 1 - bands));
  const choices = roundSteps(width, whole).map((step) => {
    // A cut at the very top leaves a band of one value, which suits only a scale counted in ones.
    const last = whole && step === 1 ? high : Math.ceil(toFifteenDigits(high / step)) - 1;
    const first = Math.floor(toFifteenDigits(low / step)) + 1;
    const cuts = Array.from({ length: last - first + 1 }, (_, index) => toFifteenDigits((first + index) * step));
    return [...new Set(cuts)].filter((cut) => cut > low && cut <= high);
  });
  return choices.reduce((best, cuts) => (difference(cuts) <= difference(best) ? cuts : best));
}

export interface BandStyle {
  /** The data holds whole numbers only, so a band from 18 to under 30 can be called "18 to 29". */
  readonly whole: boolean;
  /** Which end a band holds. */
  readonly closed?: "left" | "right";
}

/** A label for each band that rising `cuts` make, saying clearly where a value on a cut belongs. */
export function bandLabels(cuts: readonly number[], { whole, closed = "left" }: BandStyle): string[] {
  if (cuts.length === 0) return ["All"];
  const countable = whole && cuts.every(Number.isInteger);
  const between = (low: number, high: number) => {
    if (countable) return closed === "left" ? wholeRange(low, high - 1) : wholeRange(low + 1, high);
    const [from, to] = [cellText(low), cellText(high)];
    return closed === "left" ? `${from} to under ${to}` : `Over ${from} up to ${to}`;
  };
  const [first, last] = [cellText(cuts[0]!), cellText(cuts.at(-1)!)];
  return [
    closed === "left" ? `Under ${first}` : `${first} and under`,
    ...cuts.slice(1).map((cut, index) => between(cuts[index]!, cut)),
    closed === "left" ? `${last} and over` : `Over ${last}`,
  ];
}

function wholeRange(from: number, to: number): string {
  return from === to ? cellText(from) : `${cellText(from)} to ${cellText(to)}`;
}
