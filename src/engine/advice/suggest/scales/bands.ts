/** Scales of amounts and rates: age bands, years of experience, "never" to "every day". */
import { ladderWords } from "./ladders";
import type { Language } from "./languages/language";
import { readQuantity, type Quantity } from "./quantities";
import { comparePlaces, type ScalePlace, type Reading, type Wording } from "./reading";
import { yesOrNoIn } from "./words";

const MOST_BANDS = 30;
const MOST_SINGLE_AMOUNTS = 6;
const ZERO: Quantity = { place: [0, 0], unit: "", otherWords: [] };
const MONTH = 30;
const OFTEN = 0.1;
const MOST_DAYS = 0.6;

export function* readBands(wordings: readonly Wording[], language: Language): Generator<Reading> {
  const all = withTimeUnit(
    wordings.map(({ text, isOptional }) => (isOptional ? undefined : readQuantity(text, language))),
  );
  const measured = all.filter((one): one is Quantity => one !== undefined && !isZero(one) && !one.isVague);
  if (measured.length === 0 || measured.length > MOST_BANDS) return;
  if (new Set(wordings.flatMap(({ text }) => text.match(/\p{Sc}/gu) ?? [])).size > 1) return;

  const isRate = measured.some(({ period }) => period);
  const isCount = measured.every(({ unit, timeUnit }) => unit === "" || unit === "times" || (isRate && timeUnit === 1));
  const isFrequency = isCount && (isRate || measured.some(({ unit }) => unit === "times"));
  if (!(isFrequency || hasOneUnit(measured)) || !hasOneSubject(measured)) return;
  const hasZeroWord = all.some((one, at) => one && isZero(one) && !/\d/.test(wordings[at]!.text));
  if (!isOffered(measured, hasZeroWord) || (!isFrequency && !areNeighboursClose(measured))) return;

  // Of the loose words, only "often" and "always" have a place among counts, and only "always" among percentages.
  const isShare = measured.every(({ unit }) => unit === "_%");
  const leastVague = isFrequency ? (isRate ? 0 : OFTEN) : isShare ? 100 : Infinity;
  const places = wordings.map((wording, index) => {
    const quantity = all[index] ?? (meansZero(wording, measured) ? ZERO : undefined);
    if (!quantity || coversAnother(quantity, measured)) return undefined;
    if (isZero(quantity)) return placeOfZero(wording, measured, language);
    if (quantity.isVague) return quantity.place[0] >= leastVague ? quantity.place : undefined;
    return isFrequency && !quantity.period ? placeOfCount(quantity, measured) : quantity.place;
  });
  // Counts from zero keep their own numbers: "None", "1", "2 or more".
  const lows = places.flatMap((place) => (place ? Math.round(place[0]) : [])).sort((a, b) => a - b);
  const firstCode = !isRate && lows.every((low, index) => low === index) ? 0 : 1;
  yield { name: isFrequency ? "Frequency" : "Bands", places, firstCode };
}

/** "Under 18" is in years if "18-24 years" is, and "1-2 hours" is for a day if "3 hours a day" is. */
function withTimeUnit(given: readonly (Quantity | undefined)[]): (Quantity | undefined)[] {
  const rates = given.filter((one) => one?.period);
  const isOneRate = rates.every((one) => one!.period === rates[0]!.period && (one!.timeUnit ?? 1) < 1);
  const all = given.map((one): Quantity | undefined =>
    isOneRate && one?.period
      ? { ...one, period: undefined, place: [one.place[0] * one.period, one.place[1] * one.period] }
      : one,
  );
  const units = new Set(all.flatMap((one) => one?.timeUnit ?? []));
  const [unit = 1] = units.size === 1 ? units : [];
  return all.map((one) => (one?.unit === "" ? { ...one, place: [one.place[0] * unit, one.place[1] * unit] } : one));
}

/** "Less than monthly" may or may not be below "every few months". */
function coversAnother({ isUnder, place }: Quantity, others: readonly Quantity[]): boolean {
  return isUnder === true && others.some((other) => other.period && !other.isUnder && other.place[1] < place[0]);
}

function isZero({ place }: Quantity): boolean {
  return place[0] === 0 && place[1] === 0;
}

/** "No", "Never used", or "No children" beside "1-2 children". */
function meansZero({ words, isOptional, isNeverUsed }: Wording, others: readonly Quantity[]): boolean {
  if (isOptional) return isNeverUsed;
  const isShared = (word: string): boolean =>
    others.some(({ unit, otherWords }) => [unit, ...otherWords].some((other) => isSameWord(other, `_${word}`)));
  return yesOrNoIn(words[0] ?? "") === "no" && words.slice(1).every(isShared);
}

/** "Never" comes after "5 years ago". Beside "1-2 years" alone it could be either end. */
function placeOfZero(
  { text, words }: Wording,
  others: readonly Quantity[],
  language: Language,
): ScalePlace | undefined {
  if (/\d/.test(text)) return ZERO.place;
  if (others.some(({ isAgo }) => isAgo)) return [Number.MAX_VALUE, Number.MAX_VALUE];
  const isLongTime = others.some(({ timeUnit = 0, period }) => timeUnit >= MONTH && !period);
  const isNever = ladderWords(language, "Frequency")?.get(words.join(" "))?.index === 0;
  return isLongTime && isNever ? undefined : ZERO.place;
}

/** Beside "once a week", "2-3 times" may mean a week too. "Once or twice" is in all. */
function placeOfCount({ place: [low, high], unit }: Quantity, others: readonly Quantity[]): ScalePlace | undefined {
  const isClear =
    others.every(({ period, place }) => !period || place[0] > MOST_DAYS) || (high <= 2 && unit === "times");
  return isClear ? [low / 365, high / 365] : undefined;
}

function isSameWord(a: string, b: string): boolean {
  return a.slice(0, 5) === b.slice(0, 5);
}

function hasOneUnit(all: readonly Quantity[]): boolean {
  const units = all.map(({ unit }) => unit).filter(Boolean);
  return units.every((unit) => isSameWord(unit, units[0]!)) && new Set(all.map(({ period }) => !period)).size === 1;
}

/** Not so in "Men 18-24" and "Women 25-34". */
function hasOneSubject(all: readonly Quantity[]): boolean {
  const [longest = [], ...others] = all.map(({ otherWords }) => otherWords).sort((a, b) => b.length - a.length);
  return others.every((words) => words.every((word) => longest.some((other) => isSameWord(word, other))));
}

/** Bands that a questionnaire offers, unlike plain numbers, "Group 2", or amounts that people typed. */
function isOffered(measured: readonly Quantity[], hasZeroWord: boolean): boolean {
  if (measured.some(({ isBand }) => isBand)) return true;
  const hasUnits = measured.every(({ unit }) => unit !== "");
  const isCounting = measured.every(({ place: [low] }) => Number.isInteger(low) && low <= measured.length + 1);
  if (!hasUnits) return isCounting && hasZeroWord;
  const isKnownUnit = measured.every(({ unit }) => !unit.startsWith("_") || unit === "_%");
  return (
    (isCounting && measured.length > 2) ||
    (isKnownUnit && measured.length <= MOST_SINGLE_AMOUNTS && (hasZeroWord || measured.length > 2))
  );
}

/**
 * A lone number far from the bands is a missing code, or "1-5" that Excel took for a date.
 * A band without its unit is sure only beside one that continues it.
 */
function areNeighboursClose(all: readonly Quantity[]): boolean {
  const rising = [...all].sort((a, b) => comparePlaces(a.place, b.place));
  return rising.slice(1).every((upper, index) => {
    const lower = rising[index]!;
    const isInDoubt = [lower, upper].some(({ unit, isBand }) => unit === "" && !isBand) || !lower.unit !== !upper.unit;
    return (
      !isInDoubt ||
      upper.place[0] - lower.place[1] <= 1.01 * (lower.timeUnit ?? upper.timeUnit ?? 1) + upper.place[0] * 1e-5
    );
  });
}
