import type { Count } from "../../cells/tally";
import { splitOutsideBrackets } from "../../cells/text";

/** These seldom stand inside an answer, so little evidence is needed. */
const PLAIN_SEPARATORS = [";", "|", "\n", "\t"];
/** These also stand in sentences, numbers and dates. */
const AMBIGUOUS_SEPARATORS = [",", "/", "+", " "];

const MOST_VALUES_READ = 5000;
const LEAST_SHARE_RECURRING = 0.6;
const LEAST_SHARE_COMBINED = 0.1;
const NUMBER_OR_DATE = /^\D?\d{1,3}(,\d{3})+\b|\d\/\d/;
const CODE = /^(\d+|[a-z]|\w+_\w+)$/;

/** What separates the choices in multi-select answers such as "TV; Radio". Nothing if these do not look like any. */
export function guessSeparator(values: readonly Count[]): string | undefined {
  const texts = values.slice(0, MOST_VALUES_READ).flatMap(({ value }) => (value === null ? [] : String(value)));
  const plain = PLAIN_SEPARATORS.find((separator) => shareRecurring(split(texts, separator)) > 0);
  const unlikeNumbers = texts.filter((text) => !NUMBER_OR_DATE.test(text));
  return (
    plain ?? AMBIGUOUS_SEPARATORS.find((separator) => separatesChoices(separator, split(unlikeNumbers, separator)))
  );
}

/** The distinct answers, each as its list of parts. */
function split(texts: readonly string[], separator: string): string[][] {
  const partsOf = (text: string) => splitOutsideBrackets(text, separator).map((part) => part.trim().toLowerCase());
  const lists = texts.map((text) => partsOf(text).filter(Boolean));
  return [...new Map(lists.map((parts) => [parts.join(separator), parts])).values()];
}

/** Of the parts of answers that have several, the share that some other answer has too. */
function shareRecurring(lists: readonly string[][]): number {
  const answersWith = new Map<string, number>();
  for (const part of lists.flatMap((parts) => [...new Set(parts)]))
    answersWith.set(part, (answersWith.get(part) ?? 0) + 1);
  const combined = lists.filter((parts) => parts.length > 1).flat();
  return combined.filter((part) => answersWith.get(part)! > 1).length / (combined.length || 1);
}

function separatesChoices(separator: string, lists: readonly string[][]): boolean {
  if (separator === " " && !lists.flat().every((part) => CODE.test(part))) return false;
  if (separator === "," && couldBeDecimals(lists)) return false;
  if (lists.filter((parts) => parts.length > 1).length < lists.length * LEAST_SHARE_COMBINED) return false;
  // In "Austin, TX" and "Yes, often" each part keeps to its place. A choice comes first in one answer, later in another.
  const firsts = new Set(lists.map((parts) => parts[0]));
  const moves = lists.some((parts) => parts.slice(1).some((part) => firsts.has(part)));
  return moves && shareRecurring(lists) >= LEAST_SHARE_RECURRING;
}

/** "1,5" may be a number. Lists of codes can be recognised by being longer, or by always rising. */
function couldBeDecimals(lists: readonly string[][]): boolean {
  const areShortNumbers = lists.every((parts) => parts.length <= 2 && parts.every((part) => /^-?\d+$/.test(part)));
  return areShortNumbers && lists.some(([whole, fraction]) => Number(whole) >= Number(fraction));
}
