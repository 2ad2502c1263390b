import { asciiDigits, numeralValue, type DecimalMark } from "./numbers";
import { tidy } from "./tidy";

/** A number written for people: "$1,200", "12%", "180 cm". */
export interface Amount {
  /** A percentage is a fraction: 12% is 0.12. */
  readonly number: number;
  /** A currency sign, "%", the word after the number, or "". It is tidied. */
  readonly unit: string;
}

const LONGEST_AMOUNT = 60;
/** With the letters of US$ and R$. */
const CURRENCY = "(?:[a-z]{1,3}\\$|\\p{Sc})";
const WORD = "[\\p{L}°][\\p{L}\\p{M}°/]*(?:(?<=m|ft)[23])?\\.?";
const AMOUNT = new RegExp(
  `^([+-]?)(?:(${CURRENCY}) ?([+-]?))?([.,]?\\d(?:[\\d.,' ]*\\d)?)(?: ?(%|${CURRENCY}|${WORD}))?$`,
  "u",
);
const SIGN_UNIT = new RegExp(`^(?:%|${CURRENCY})?$`, "u");
/** Groups of three, or of two before the last as in India, with one separator throughout. */
const GROUPED = /^[1-9]\d{0,2}([.,' ])(?:(?:\d{3}\1)*|(?:\d{2}\1)*)\d{3}$/;
/** Tidying would read 10² as 102. */
const POWER = /\d[⁰¹²³⁴-⁹]/;

/** The number and unit in a text. Undefined for anything else, such as a range or misplaced separators. */
export function readAmount(text: string, decimal?: DecimalMark): Amount | undefined {
  if (text.length > LONGEST_AMOUNT || POWER.test(text)) return undefined;
  // Accountants write a loss in brackets. Without a currency sign, (5) is more likely a code.
  const plain = asciiDigits(tidy(text)).replace(/^\((.*\p{Sc}.*)\)$/u, "-$1");
  const [, sign = "", before, innerSign = "", digits, after] = AMOUNT.exec(plain) ?? [];
  if (digits === undefined || (before && after)) return undefined;
  const size = numeralValue(sign + innerSign + withoutGrouping(digits, decimal), decimal);
  if (size === undefined) return undefined;
  return { number: after === "%" ? Number((size / 100).toPrecision(15)) : size, unit: before ?? after ?? "" };
}

/** The number in a text that has no unit but a currency sign or %. */
export function amountValue(text: string, decimal?: DecimalMark): number | undefined {
  const amount = readAmount(text, decimal);
  return amount && SIGN_UNIT.test(amount.unit) ? amount.number : undefined;
}

function withoutGrouping(digits: string, decimal?: DecimalMark): string {
  const [whole = ""] = digits.split(decimal === "comma" ? "," : ".");
  return GROUPED.test(whole) ? whole.replace(/\D/g, "") + digits.slice(whole.length) : digits;
}
