import { amountValue, readAmount, type Amount } from "../../cells/amounts";
import { toFifteenDigits, type DecimalMark } from "../../cells/numbers";
import type { Count } from "../../cells/tally";
import { tidy } from "../../cells/tidy";
import type { Options } from "../../options";
import { ELSE, THE_CELL, type Rule } from "../../rules/rule";
import { quantile } from "../../rules/statistics";

/** Each is guessed from the values unless the user chooses it. */
export interface NumberChoices {
  readonly decimal?: DecimalMark;
  /** Only amounts in this unit, or in none, are converted. */
  readonly unit?: string;
  /** Whether 12% becomes 0.12 or 12. */
  readonly percent?: "fraction" | "points";
}

export type LeftReason = "other-unit" | "range" | "unclear-separator" | "not-a-number";

export interface NumberConversion extends Required<NumberChoices> {
  /** The units that occur, most common first. */
  readonly units: readonly string[];
  readonly converted: readonly (Count & { readonly number: number })[];
  /** The texts that stay as they are. */
  readonly left: readonly (Count & { readonly reason: LeftReason })[];
  /** With `options`, these do the conversion. */
  readonly rules: readonly Rule[];
  readonly options: Options;
}

interface TextCount extends Count {
  readonly value: string;
}

/** Words that change the number, so that dropping them as a unit would give a wrong one. */
const NOT_A_UNIT =
  /^(k|b|bn|mn|mio|mil|mill\p{L}*|[bm]illion|thousand|hundred|dozen|lakh|crore|[万千億亿]|[ap]m|plus|more|less|over|under|max)$/u;
const RANGE =
  /\d\D*(?:-|\b(?:to|a|à|bis)\b)\D*\d|^[<>≤≥]|\d ?\+|^(?:under|over|less|more|up to)\b.*\d|\d.* (?:or|and) /;
/** Amounts this many times larger or smaller than the plain numbers beside them are probably in another unit. */
const SIMILAR_SIZE = 4;

/** How to turn texts such as "$1,200", "180 cm" and "12%" into numbers. `usual` is the user's own decimal mark. */
export function suggestNumbers(
  values: readonly Count[],
  usual: DecimalMark = "point",
  chosen: NumberChoices = {},
): NumberConversion {
  const texts = values.filter(
    (entry): entry is TextCount => typeof entry.value === "string" && tidy(entry.value) !== "",
  );
  const { decimal, isSure } = chosen.decimal
    ? { decimal: chosen.decimal, isSure: () => true }
    : guessDecimal(texts, usual);
  const read = texts.map((entry) => ({
    ...entry,
    amount: isSure(entry.value) ? amountIn(entry.value, decimal) : undefined,
  }));
  const sizesIn = (unit: string): number[] =>
    read.flatMap(({ amount }) => (amount?.unit === unit ? amount.number : []));
  const plain = [...sizesIn(""), ...values.flatMap(({ value }) => (typeof value === "number" ? value : []))];

  const counts = new Map<string, number>();
  for (const { amount, count } of read)
    if (amount?.unit) counts.set(amount.unit, (counts.get(amount.unit) ?? 0) + count);
  const units = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!);
  const [mostCommon = ""] = units;
  const unit =
    chosen.unit ?? (/\p{L}$/u.test(mostCommon) && differInSize(sizesIn(mostCommon), plain) ? "" : mostCommon);
  const percent = chosen.percent ?? (plain.some((number) => Math.abs(number) > 1) ? "points" : "fraction");

  const converted: NumberConversion["converted"][number][] = [];
  const left: NumberConversion["left"][number][] = [];
  for (const { value, count, amount } of read) {
    if (!amount || (amount.unit && amount.unit !== unit)) {
      left.push({ value, count, reason: amount ? "other-unit" : whyNoAmount(value) });
    } else {
      const inPoints = amount.unit === "%" && percent === "points";
      converted.push({ value, count, number: inPoints ? toFifteenDigits(amount.number * 100) : amount.number });
    }
  }
  // The option also converts the new amounts of a later file, but it would turn anything left into an error.
  const optionIsEnough =
    left.length === 0 &&
    !values.some(({ value }) => typeof value === "boolean") &&
    converted.every(({ value, number }) => amountValue(value as string, decimal) === number);
  const found = { decimal, unit, percent, units, converted, left };
  if (optionIsEnough) {
    const options: Options = decimal === "comma" ? { type: "number", decimal } : { type: "number" };
    return { ...found, rules: [{ conditions: [ELSE], output: THE_CELL }], options };
  }
  const rules = converted.map(({ value, number }) => ({ conditions: [value as string], output: number }));
  return { ...found, rules, options: { match: "exact", type: "keep" } };
}

/** "Years" and "year" are one unit, but "ms" and "m" are two. */
function amountIn(text: string, decimal: DecimalMark): Amount | undefined {
  const amount = readAmount(text, decimal);
  const unit = amount?.unit.replace(/\.$/, "").replace(/(?<=^\p{L}{2,})s$/u, "") ?? "";
  return amount && !NOT_A_UNIT.test(unit) ? { ...amount, unit } : undefined;
}

/** "1,200" can be read both ways. It is trusted if the other values show the mark, or it is the user's own thousands. */
function guessDecimal(
  texts: readonly TextCount[],
  usual: DecimalMark,
): { decimal: DecimalMark; isSure: (text: string) => boolean } {
  const shows = (text: string): DecimalMark | "either" | "none" => {
    const [point, comma] = [readAmount(text, "point")?.number, readAmount(text, "comma")?.number];
    if (point === undefined) return comma === undefined ? "none" : "comma";
    if (point === comma) return /\.\d/.test(text) ? "point" : "none";
    return comma === undefined ? "point" : "either";
  };
  const seen = { point: 0, comma: 0, either: 0, none: 0 };
  for (const { value } of texts) seen[shows(value)]++;
  const decimal = seen.point === seen.comma ? usual : seen.point > seen.comma ? "point" : "comma";
  const isConsistent = seen.point === 0 || seen.comma === 0;
  const isShown = seen[decimal] >= (decimal === usual ? 1 : seen.either);
  const isUsualThousands = (text: string): boolean =>
    decimal === usual && !text.includes(usual === "point" ? "." : ",");
  return {
    decimal,
    isSure: (text) => shows(text) !== "either" || (isConsistent && (isShown || isUsualThousands(text))),
  };
}

function differInSize(amounts: readonly number[], plain: readonly number[]): boolean {
  if (plain.length === 0) return false;
  const [a, b] = [amounts, plain].map((numbers) => quantile(Float64Array.from(numbers, Math.abs).sort(), 0.5));
  return a! > b! * SIMILAR_SIZE || b! > a! * SIMILAR_SIZE;
}

function whyNoAmount(text: string): LeftReason {
  if (amountIn(text, "point") ?? amountIn(text, "comma")) return "unclear-separator";
  return RANGE.test(tidy(text)) ? "range" : "not-a-number";
}
