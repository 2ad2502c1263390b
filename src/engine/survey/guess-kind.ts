/** Decides what kind of question a set of values comes from, when no dictionary says so. */
import { recogniseScale } from "../advice/suggest/scale";
import { isNeverUsed } from "../advice/suggest/scales/non-answers";
import { yesOrNoIn } from "../advice/suggest/scales/words";
import { readAmount } from "../cells/amounts";
import type { Value } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { cellText } from "../cells/text";
import { categoriesCoding, KEPT, numberCoding, quoted, scaleCoding } from "./codings";
import { labelledEnds } from "./labelled-ends";
import { multiSelectCoding } from "./multi-select";
import type { Coding, ValueCount } from "./question";
import { shareOf, toAnswers, total } from "./values";

const DATE_OR_TIME = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}(?:$|[ T,])|^\d{1,2}:\d\d(?::\d\d\S*)?(?: ?[ap]m)?$/i;
const ADDRESS = /^(?:https?:\/\/|[^\s@]+@[^\s@]+\.)/;
/** A leading zero, or more digits than a measurement has. */
const ID = /^(?:0\d+|\d{10,})$/;
const MOST = 0.8;
const FEW_CATEGORIES = 12;
const MOST_CATEGORIES = 250;
/** Tests of text look at no more values than this. */
const SAMPLE = 300;

export function guessCoding(values: readonly ValueCount[], wording?: string): Coding {
  const sample = values.slice(0, SAMPLE);
  const mostly = (pattern: RegExp): boolean => shareOf(sample, (value) => pattern.test(cellText(value).trim())) >= MOST;
  if (
    mostly(DATE_OR_TIME) ||
    mostly(ADDRESS) ||
    mostly(ID) ||
    sample.some(({ value }) => /^0\d{3,}$/.test(cellText(value)))
  )
    return KEPT;
  return (
    numberCoding(values) ??
    orderedCoding(values, wording) ??
    labelledEndsCoding(values) ??
    multiSelectCoding(values, wording) ??
    amountsCoding(sample) ??
    textCoding(values)
  );
}

/** A scale, or yes and no. Nothing unless every answer has a sure place. */
export function orderedCoding(values: readonly ValueCount[], wording?: string): Coding | undefined {
  const all = values.map(({ value }) => value);
  // Everyone may have said the same. But beside "Yes", "I don't use it" may be the no.
  const sides =
    all.length <= 3 && !all.some((value) => isNeverUsed(cellText(value)))
      ? all.flatMap((value) => (cellText(value).length > 1 && yesOrNoIn(cellText(value))) || [])
      : [];
  const missingSide = sides.length === 1 ? [sides[0] === "yes" ? "No" : "Yes"] : [];
  const scale =
    recogniseScale(all, wording) ?? (missingSide.length > 0 ? recogniseScale([...all, ...missingSide]) : undefined);
  return scale && (scale.isYesNo || !scale.points.some((point) => point.values.includes(missingSide[0]!)))
    ? scaleCoding(scale, values)
    : undefined;
}

function labelledEndsCoding(values: readonly ValueCount[]): Coding | undefined {
  const ends = values.length <= FEW_CATEGORIES * 2 ? labelledEnds(values) : undefined;
  if (!ends?.scale) return undefined;
  const review = `${quoted([ends.low, ends.high])} have no numbers. Check that the questionnaire had them in this order.`;
  return { ...scaleCoding(ends.scale, values), review };
}

/** Numbers that people typed with units or words. */
function amountsCoding(values: readonly ValueCount[]): Coding | undefined {
  const isAmount = (value: Value): boolean =>
    numberIn(value) !== undefined ||
    (readAmount(cellText(value)) ?? readAmount(cellText(value), "comma")) !== undefined;
  const hasPlainNumbers = shareOf(values, (value) => numberIn(value) !== undefined) >= 0.5;
  if (shareOf(values, isAmount) < MOST || (values.length <= FEW_CATEGORIES && !hasPlainNumbers)) return undefined;
  const others = values.map(({ value }) => value).filter((value) => numberIn(value) === undefined);
  return {
    ...KEPT,
    review: `These look like numbers, but ${quoted(others)} cannot be used as they are. Try Convert to numbers first.`,
  };
}

/** Categories repeat; free text seldom does. */
function textCoding(values: readonly ValueCount[]): Coding {
  if (values.length > MOST_CATEGORIES * 2) return KEPT;
  const answers = toAnswers(values);
  const repeated = total(answers.filter(({ count }) => count > 1)) / total(answers);
  const isFew = answers.length <= FEW_CATEGORIES;
  const isCategories = isFew
    ? repeated >= 0.5
    : repeated >= 0.7 && answers.length <= Math.min(MOST_CATEGORIES, total(answers) / 3);
  return answers.length > 1 && isCategories ? categoriesCoding(values) : KEPT;
}
