import { grouped } from "../cells/text";
import { LIMITS } from "../limits";
import { Mistake } from "../mistake";

/** From one whole number up to another. It never descends: ending one below its start, it is empty. */
export function wholeNumbers(from: number, to: number): number[] {
  const fraction = [from, to].find((end) => !Number.isInteger(end));
  if (fraction !== undefined) throw new Mistake(`${fraction} is not a whole number. Round it, or use SEQUENCE.`);
  const length = to - from + 1;
  if (length < 0) throw new Mistake(`to is ${to}, below from, which is ${from}. SEQ only counts upwards: swap them.`);
  if (length > LIMITS.listedValues) {
    throw new Mistake(
      `That would make ${grouped(length)} values, and the limit is ${grouped(LIMITS.listedValues)}. Use a smaller number.`,
    );
  }
  if (![from, to].every(Number.isSafeInteger))
    throw new Mistake("These numbers are too large to count exactly. Use smaller ones.");
  return Array.from({ length }, (_, index) => from + index);
}
