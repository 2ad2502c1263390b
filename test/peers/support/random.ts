import fc from "fast-check";

/** Set PEERS_SEED and PEERS_CASES to search further than the usual run. */
export const SEED = Number(process.env.PEERS_SEED ?? 1);
export const CASES = Number(process.env.PEERS_CASES ?? 150);

export class Random {
  private draws: number[] = [];

  constructor(private seed: number) {}

  below(count: number): number {
    if (this.draws.length === 0) {
      this.draws = fc.sample(fc.nat(), { seed: (this.seed += 1_000_003), numRuns: 5000, unbiased: true });
    }
    return this.draws.pop()! % count;
  }

  chance(share: number): boolean {
    return this.below(1000) < share * 1000;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** One of the makers' results. */
  oneOf<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }

  some<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}
