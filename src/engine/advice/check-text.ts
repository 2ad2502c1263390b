import type { Cell } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { shorten } from "../cells/text";
import type { RuleSet } from "../rules/rule";
import { report, type Finding } from "./finding";

/** Rule text that was read, but perhaps not as it was meant. */
export function checkText({ bareWords = [], commaLists = [] }: RuleSet, values: readonly Cell[] = []): Finding[] {
  const numbers =
    commaLists.length > 0 ? [...new Set(values)].map((value) => numberIn(value) ?? numberIn(value, "comma") ?? 0) : [];
  const fractions = new Set(numbers.filter((number) => !Number.isInteger(number)).map(Math.abs));
  // `1,2=3` is an ordinary list, unless 1.2 itself is among the values.
  const doubtful = commaLists.filter(({ text, inRange }) =>
    inRange ? fractions.size > 0 : fractions.has(Math.abs(Number(text.replace(",", ".")))),
  );
  return [
    ...report("bare-word", bareWords, ({ text, start, end }) => ({
      message:
        `${shorten(text)} has no quotes, so R would read it as a name, but here it is text. ` +
        `If it is text, write "${shorten(text)}". For the value itself, write var.`,
      span: { start, end },
    })),
    ...report("decimal-comma", doubtful, ({ text, start, end }) => ({
      message:
        `${text} is read as two numbers, and the values have fractions. For one number, write ` +
        `${text.replace(",", ".")} or add the option decimal=comma. For two, put a space after the comma.`,
      span: { start, end },
    })),
  ];
}
