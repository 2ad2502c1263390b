import { countBelow, sortDistinct, toFifteenDigits } from "../cells/numbers";
import { isEmpty, type Interval } from "../rules/resolve";

/** Above every rule's index, so that the first of several matches is their minimum. */
export const NO_RULE = 2 ** 30 - 1;

/** Numbers further apart than this share of their size cannot agree to 15 digits. */
export const NEAR = 2e-14;

export interface OwnedInterval extends Interval {
  readonly rule: number;
}

/** Single numbers, each with the index of its rule. */
export interface NumberKeys {
  readonly numbers: readonly number[];
  readonly rules: readonly number[];
}

/**
 * The first rule that matches each number. The n keys and range ends cut the number line into 2n + 1 slots: slot 2i + 1
 * is the i-th point itself, and the even slots are the stretches between. Each slot records its first rule.
 */
export class NumberIndex {
  private readonly points: Float64Array;
  private readonly owners: Int32Array;
  /** The owners for whole numbers, which more ranges may match. */
  private readonly wholeOwners: Int32Array;

  /** The intervals come in the order of their rules. */
  constructor(
    keys: NumberKeys,
    intervals: readonly OwnedInterval[],
    private readonly exact: boolean,
  ) {
    const ends = intervals.flatMap(({ low, high }) => [low, high]).filter(Number.isFinite);
    this.points = sortDistinct(new Float64Array(keys.numbers.concat(ends)).map((number) => this.comparable(number)));
    const continuous = intervals.filter(({ whole }) => !whole);
    this.owners = this.assignSlots(keys, continuous);
    this.wholeOwners = continuous.length === intervals.length ? this.owners : this.assignSlots(keys, intervals);
  }

  firstRule(number: number): number {
    const { points, owners, wholeOwners } = this;
    const below = countBelow(points, number);
    if (below < points.length && points[below] === number) {
      return (Number.isInteger(number) ? wholeOwners : owners)[2 * below + 1]!;
    }
    if (!this.exact && this.mayRoundElsewhere(number, below)) {
      const rounded = toFifteenDigits(number);
      if (rounded !== number) return this.firstRule(rounded);
    }
    return (Number.isInteger(number) ? wholeOwners : owners)[2 * below]!;
  }

  /** The rules that are first for some number. */
  reachedRules(): Set<number> {
    const { points } = this;
    const reached = new Set<number>();
    this.owners.forEach((owner, slot) => {
      const index = slot >> 1;
      if (slot % 2 === 1) return void reached.add(this.firstRule(points[index]!));
      const [low, high] = [points[index - 1] ?? -Infinity, points[index] ?? Infinity];
      reached.add(owner);
      if (!isEmpty({ low, high, lowIncluded: false, highIncluded: false, whole: true }) || low === -Infinity) {
        reached.add(this.wholeOwners[slot]!);
      }
    });
    return reached;
  }

  /** Rounding to 15 digits is slow, and matters only right beside a point or, for some ranges, a whole number. */
  private mayRoundElsewhere(number: number, below: number): boolean {
    const { points } = this;
    const reach = Math.abs(number) * NEAR;
    return (
      (below > 0 && number - points[below - 1]! <= reach) ||
      (below < points.length && points[below]! - number <= reach) ||
      (this.wholeOwners !== this.owners && Math.abs(number - Math.round(number)) <= reach)
    );
  }

  private comparable(number: number): number {
    return this.exact ? number : toFifteenDigits(number);
  }

  private slotOf(point: number): number {
    return 2 * countBelow(this.points, this.comparable(point)) + 1;
  }

  private assignSlots(keys: NumberKeys, intervals: readonly OwnedInterval[]): Int32Array {
    const owners = new Int32Array(2 * this.points.length + 1).fill(NO_RULE);
    const nextFree = freeSlotFinder(owners.length);
    for (const { low, high, lowIncluded, highIncluded, rule } of intervals) {
      const first = low === -Infinity ? 0 : this.slotOf(low) + Number(!lowIncluded);
      const last = high === Infinity ? owners.length - 1 : this.slotOf(high) - Number(!highIncluded);
      for (let slot = nextFree.from(first); slot <= last; slot = nextFree.from(slot)) {
        owners[slot] = rule;
        nextFree.take(slot);
      }
    }
    keys.numbers.forEach((number, index) => {
      const slot = this.slotOf(number);
      owners[slot] = Math.min(owners[slot]!, keys.rules[index]!);
    });
    return owners;
  }
}

/** Jumps over slots already taken (union-find with path halving), so that nested ranges fill each slot once. */
function freeSlotFinder(slots: number): { from(slot: number): number; take(slot: number): void } {
  const next = new Int32Array(slots + 2).map((_, slot) => slot);
  return {
    from(slot) {
      while (next[slot] !== slot) slot = next[slot] = next[next[slot]!]!;
      return slot;
    },
    take(slot) {
      next[slot] = slot + 1;
    },
  };
}
