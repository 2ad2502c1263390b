import { isError, isMissing, type Cell, type CellError, type Value } from "../cells/cell";
import { isoToSerial } from "../cells/dates";
import { numberIn, toFifteenDigits } from "../cells/numbers";
import { tidy } from "../cells/tidy";
import { NEAR } from "../match/number-index";
import type { Options } from "../options";
import { EXTENDED_MISSING, type ComparisonSign } from "../rules/rule";

/** What a condition says of a row: `null` is undecided, and an error is that of a cell that had to be tested. */
export type Verdict = boolean | null | CellError;

/** What the tests in a condition say of single cells. */
export class CellTests {
  private readonly exact: boolean;

  constructor(private readonly options: Options) {
    this.exact = options.match === "exact";
  }

  /** A missing value leaves a test undecided, and any other error is its answer. */
  ifPresent(cell: Cell, decide: (value: Value) => Verdict): Verdict {
    if (isError(cell)) return isMissing(cell) ? null : cell;
    return this.isBlank(cell) ? null : decide(cell!);
  }

  isMissing(cell: Cell, extended = false): Verdict {
    if (isError(cell)) return isMissing(cell) || cell;
    return this.isBlank(cell) || (extended && typeof cell === "string" && EXTENDED_MISSING.includes(tidy(cell)));
  }

  isTrue(cell: Cell): Verdict {
    return this.ifPresent(cell, (value) => {
      const plain = this.fromText(value);
      return typeof plain === "string" ? null : Boolean(plain);
    });
  }

  compare(a: Cell, sign: ComparisonSign, b: Cell): Verdict {
    if (typeof a === "number" && typeof b === "number") return this.compareNumbers(a, sign, b);
    if (isError(b) && !isMissing(b) && (!isError(a) || isMissing(a))) return b;
    return this.ifPresent(a, (x) => this.ifPresent(b, (y) => this.compareValues(x, sign, y)));
  }

  /** A cell as arithmetic reads it. */
  operand(cell: Cell): Cell {
    if (typeof cell !== "string") return cell;
    return numberIn(cell, this.options.decimal) ?? (this.isBlank(cell) ? null : cell);
  }

  private isBlank(cell: Cell): boolean {
    return cell === null || (typeof cell === "string" && !this.exact && tidy(cell) === "");
  }

  /** The number, date, TRUE or FALSE that a text spells. Other values stay as they are. */
  private fromText(value: Value): Value {
    if (typeof value !== "string" || this.exact) return value;
    const text = tidy(value);
    if (text === "true" || text === "false") return text === "true";
    return numberIn(value, this.options.decimal) ?? isoToSerial(text, this.options.dates === "1904") ?? value;
  }

  private compareValues(a: Value, sign: ComparisonSign, b: Value): Verdict {
    // As in matching, text never equals text by number: "1.1" is not "1.10".
    if (sign === "=" && typeof a === "string" && typeof b === "string") {
      return a === b || (!this.exact && tidy(a) === tidy(b));
    }
    const [x, y] = [this.fromText(a), this.fromText(b)];
    if (typeof x === "number" && typeof y === "number") return this.compareNumbers(x, sign, y);
    return sign === "=" ? x === y : null;
  }

  private compareNumbers(a: number, sign: ComparisonSign, b: number): boolean {
    // Rounding to 15 digits is slow, and matters only for numbers that are very close.
    const isClose = !this.exact && Math.abs(a - b) <= Math.abs(a) * NEAR;
    if (a === b || (isClose && toFifteenDigits(a) === toFifteenDigits(b))) return sign !== "<" && sign !== ">";
    return sign !== "=" && a < b === (sign === "<" || sign === "<=");
  }
}
