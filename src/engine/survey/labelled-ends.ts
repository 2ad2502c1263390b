/** Scales such as "Not at all", 2, 3, 4, "Very much", whose labelled ends do not show their numbers. */
import { recogniseScale, type Scale } from "../advice/suggest/scale";
import type { Value } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import type { ValueCount } from "./question";
import { keyOf, saysNothing, total } from "./values";

const NOTHING = /^(?:not|never|none|no|nada|nunca|pas|jamais|gar|überhaupt|nie)\b/;

export interface LabelledEnds {
  readonly low: Value;
  readonly high: Value;
  /** Absent if the high end may be the one with the lowest number. */
  readonly scale?: Scale;
}

export function labelledEnds(values: readonly ValueCount[]): LabelledEnds | undefined {
  const all = values.map(({ value }) => value);
  const answers = all.filter((value) => !saysNothing(value));
  const words = answers.filter((value) => numberIn(value) === undefined);
  const numbers = answers.flatMap((value) => numberIn(value) ?? []);
  if (words.length > 3 || numbers.length === 0 || !numbers.every((number) => /^[1-9]$/.test(String(number))))
    return undefined;
  const labels = recogniseScale(words)?.points.flatMap((point) => point.values);
  if (labels?.length !== words.length) return undefined;

  const [first, last] = [numbers.includes(1) ? 0 : 1, Math.max(...numbers) + 1];
  const middle = (first + last) / 2;
  if (labels.length === 3 && (!Number.isInteger(middle) || numbers.includes(middle))) return undefined;
  const [low, high] = [labels[0]!, labels.at(-1)!];
  const codeOf = (value: Value): number => numberIn(value) ?? (value === low ? first : value === high ? last : middle);
  const lean = (some: readonly Value[]): number => {
    const side = (sign: number): number =>
      total(values.filter(({ value }) => some.includes(value) && Math.sign(codeOf(value) - middle) === sign));
    return Math.abs(side(1) - side(-1)) > Math.sqrt(side(1) + side(-1)) ? Math.sign(side(1) - side(-1)) : 0;
  };
  // People who favour one end also favour the numbers beside it. Where they show nothing, "Not at all" comes first.
  const agreement = lean(words) * lean(answers.filter((value) => !words.includes(value)));
  if (numbers.length < 2 || agreement < 0 || (agreement === 0 && !NOTHING.test(keyOf(low)))) return { low, high };
  const points = Array.from({ length: last - first + 1 }, (_, at) => ({
    label: String(first + at),
    values: answers.filter((value) => codeOf(value) === first + at),
  }));
  const nonAnswers = all.filter(saysNothing);
  return {
    low,
    high,
    scale: { name: "Numbered answers", isYesNo: false, firstCode: first, points, nonAnswers, strays: [] },
  };
}
