import type { Cell, CellError } from "../cells/cell";
import { NEAR } from "../match/number-index";
import type { Verdict } from "./cell-tests";

// Verdicts as they are stored.
export const FALSE = 0;
export const TRUE = 1;
export const UNDECIDED = 2;
export const FAILED = 3;

/** The verdicts of a batch, by row. */
export interface StoredVerdicts {
  readonly verdicts: Uint8Array;
  /** For the rows whose verdict is `FAILED`. */
  readonly errors: Map<number, CellError>;
}

export function store({ verdicts, errors }: StoredVerdicts, row: number, verdict: Verdict): number {
  if (typeof verdict === "boolean") return (verdicts[row] = Number(verdict));
  if (verdict !== null) errors.set(row, verdict);
  return (verdicts[row] = verdict === null ? UNDECIDED : FAILED);
}

/** Past this many distinct texts, remembering what each one means costs more than it saves. */
const MOST_REMEMBERED = 50_000;

/** A test of one value, which is made only once for each text and each small whole number. */
export class ValueTest {
  private readonly codes: (number | undefined)[] = [];
  private readonly others = new Map<Cell, number>();
  /** The verdicts below and above the threshold. */
  private readonly sides: Uint8Array;

  /** With a `threshold`, all numbers on one side of it must have the same verdict. */
  constructor(
    private readonly decide: (cell: Cell) => Verdict,
    private readonly threshold = NaN,
  ) {
    this.sides = Uint8Array.from([-Number.MAX_VALUE, Number.MAX_VALUE], (number) => Number(decide(number) === true));
  }

  run(stored: StoredVerdicts, rows: Int32Array, cells: readonly Cell[]): void {
    const { threshold, sides, codes, others } = this;
    const { verdicts } = stored;
    const margin = Math.min(Math.abs(threshold) * 2 * NEAR, 1e300);
    const below = sides[0]!;
    const change = sides[1]! - below;
    for (let at = 0, count = rows.length; at < count; at++) {
      const row = rows[at]!;
      const cell = cells[row]!;
      if (typeof cell === "number" && Math.abs(cell - threshold) > margin) {
        // Arithmetic in place of a branch, which the processor would guess wrong every other time.
        verdicts[row] = below + change * +(cell > threshold);
        continue;
      }
      const known = typeof cell !== "number" ? others.get(cell) : (cell & 1023) === cell ? codes[cell] : undefined;
      if (known === undefined) this.remember(cell, store(stored, row, this.decide(cell ?? null)));
      else verdicts[row] = known;
    }
  }

  private remember(cell: Cell, verdict: number): void {
    if (verdict === FAILED) return;
    if (this.others.size >= MOST_REMEMBERED) this.others.clear();
    if (typeof cell !== "number") this.others.set(cell, verdict);
    else if ((cell & 1023) === cell) this.codes[cell] = verdict;
  }
}
