import { type DateOrder, dateOrderClue } from "./dates";
import { asNumber, detached, isPlainDecimal, isPlainInteger, mayBeTyped, needsDateOrder, needsDecimal } from "./field";
import { type Decimal, type DecimalClue, decimalClue, isCode, readNumber } from "./numbers";

/** What the fields of one column show about its type. Each clue has its first example. */
export class ColumnClues {
  readonly decimal = new Map<DecimalClue, string>();
  readonly dateOrder = new Map<DateOrder, string>();
  needsDecimal?: string;
  needsDateOrder?: string;
  /** Whether some field would change if it were stored as a number. */
  hasCodes = false;
  /** The distinct fields, as far as there is room. Plain numbers are kept apart, so that they cannot crowd out the rest. */
  private readonly plain = new Set<string>();
  private readonly others = new Set<string>();
  private isFirst = true;

  constructor(
    private readonly separator: string,
    private readonly maxDistinct: number,
  ) {}

  add(field: string): void {
    if (field === "" || this.plain.has(field)) return;
    const mayBeHeader = this.isFirst;
    this.isFirst = false;
    if (isPlainInteger(field) || (this.decimal.has("point") && this.hasOneReading(field))) {
      if (this.plain.size < this.maxDistinct) this.plain.add(detached(field));
    } else if (mayBeTyped(field) && !this.others.has(field)) {
      const text = detached(field.trim());
      if (isCode(text)) this.hasCodes ||= !mayBeHeader;
      else this.examine(text);
    }
  }

  /** Two spellings of one number, such as 1.1 and 1.10. */
  findMerged(decimal: Decimal | undefined): [string, string] | undefined {
    const spellings = new Map<number, string>();
    for (const text of [...this.others, ...this.plain]) {
      const number = asNumber(text, decimal)?.cell;
      if (number === undefined) continue;
      const other = spellings.get(number) ?? text;
      // Rounding a small negative number gives -0.00, which nobody means as a code.
      if (other !== text && other !== `-${text}` && text !== `-${other}`) return [other, text];
      if (this.others.has(text)) spellings.set(number, text);
    }
    return undefined;
  }

  /** Not so 1.234, until a field like it has been noted. */
  private hasOneReading(field: string): boolean {
    return isPlainDecimal(field) && (this.needsDecimal !== undefined || field.at(-4) !== ".");
  }

  private examine(text: string): void {
    if (/^\d{4}-/.test(text)) return;
    if (this.others.size < this.maxDistinct) this.others.add(text);
    const decimal = decimalClue(text, this.separator);
    if (decimal && !this.decimal.has(decimal)) this.decimal.set(decimal, text);
    const order = dateOrderClue(text);
    if (order && !this.dateOrder.has(order)) this.dateOrder.set(order, text);
    if (this.needsDecimal === undefined && needsDecimal(text)) this.needsDecimal = text;
    if (this.needsDateOrder === undefined && needsDateOrder(text)) this.needsDateOrder = text;
    if (text.length > 15) {
      this.hasCodes ||= (readNumber(text, "point") ?? readNumber(text, "comma"))?.losesDigits === true;
    }
  }
}
