import { countBelow, sortDistinct } from "../cells/numbers";
import type { Statistic } from "./rule";

/** Excel's PERCENTILE.INC, of numbers in rising order. */
export function quantile(rising: Float64Array, probability: number): number {
  const position = (rising.length - 1) * probability;
  const below = Math.floor(position);
  const [lower, upper] = [rising[below] ?? NaN, rising[Math.ceil(position)] ?? NaN];
  const share = position - below;
  return share === 0.5 ? lower / 2 + upper / 2 : lower + (upper - lower) * share;
}

/** Swaps the smallest distinct number with the largest, the second with the second largest, and so on. */
export function reverser(numbers: Float64Array): (number: number) => number | undefined {
  const rising = sortDistinct(numbers.slice()).slice();
  return (number) => {
    const place = countBelow(rising, number);
    return rising[place] === number ? rising[rising.length - 1 - place] : undefined;
  };
}

/** Neumaier's summation, so that a million additions do not drift. */
function sum(numbers: Float64Array): number {
  let total = 0;
  let lost = 0;
  for (const number of numbers) {
    const next = total + number;
    lost += Math.abs(total) >= Math.abs(number) ? total - next + number : number - next + total;
    total = next;
  }
  return total + lost;
}

function standardDeviation(numbers: Float64Array, mean: number): number {
  if (numbers.length < 2) return NaN;
  let squares = 0;
  for (const number of numbers) squares += (number - mean) ** 2;
  return Math.sqrt(squares / (numbers.length - 1));
}

/**
 * The statistics of some numbers, each calculated once. One that needs more numbers than there are is NaN.
 * The numbers may be reordered, since a copy of ten million is expensive.
 */
export class Summary {
  private readonly known = new Map<string, number>();
  private sorted = false;

  constructor(private readonly numbers: Float64Array) {}

  get({ name, probability }: Pick<Statistic, "name" | "probability">): number {
    if (name === "quantile" || name === "median") {
      if (!this.sorted) this.numbers.sort();
      this.sorted = true;
      return quantile(this.numbers, probability ?? 0.5);
    }
    if (!this.known.has(name)) this.known.set(name, this.calculate(name));
    return this.known.get(name)!;
  }

  private calculate(name: Exclude<Statistic["name"], "quantile" | "median">): number {
    const { numbers } = this;
    if (name === "sum") return sum(numbers);
    if (numbers.length === 0) return NaN;
    if (name === "mean") return sum(numbers) / numbers.length;
    if (name === "sd") return standardDeviation(numbers, this.get({ name: "mean" }));
    return numbers.reduce((a, b) => Math[name](a, b));
  }
}
