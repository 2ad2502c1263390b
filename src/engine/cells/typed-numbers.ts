import { Mistake } from "../mistake";
import { amountValue } from "./amounts";
import type { DecimalMark } from "./numbers";
import { quoteCell } from "./text";

/** Only the first that occurs separates a list, so the items can hold the later ones: "1 000,5; 2 000". */
const SEPARATORS = [/[;\r\n]/, /,(?:\s|$)/, /\s/];
/** 1,000 or 1.000, which is one or a thousand depending on the country. */
const MAYBE_THOUSANDS = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;

/**
 * The number, or list of numbers, that a user typed in a box. It is empty for a blank box, and anything unclear is a
 * `Mistake`. `readOther` can accept more kinds of item, such as dates.
 */
export function readTypedNumbers(
  text: string,
  decimal: DecimalMark,
  readOther?: (item: string) => number | undefined,
): number[] {
  const [example, otherMark] = decimal === "comma" ? ["18,5; 25; 1000", "."] : ["18.5, 25, 1000", ","];
  const refuse = (item: string, problem: string): never => {
    throw new Mistake(`${quoteCell(item)} ${problem}. Type numbers like this: ${example}`);
  };
  const separator = SEPARATORS.find((each) => each.test(text.trim()));
  const items = (separator ? text.split(separator) : [text]).map((item) => item.trim()).filter(Boolean);
  return items.flatMap((item) => {
    const number = readOther?.(item) ?? (/^0\d\d/.test(item) ? undefined : amountValue(item, decimal));
    const isUnclear =
      item.includes(otherMark) && (MAYBE_THOUSANDS.test(item) || (!separator && /(,\d{3}){2}/.test(item)));
    if (number !== undefined) return isUnclear ? refuse(item, "can be read in two ways") : number;
    const isList = !separator && decimal === "point" && item.includes(",");
    return isList ? readTypedNumbers(item.replaceAll(",", ";"), decimal, readOther) : refuse(item, "is not a number");
  });
}
