import type { Cell } from "../../cells/cell";
import { isNonAnswer, isOther } from "./scales/non-answers";
import { MOST_TYPOS, toSpelling, typoCount, type SimpleSpelling } from "./spelling/spelling";

interface Key {
  readonly text: string;
  readonly spelling: SimpleSpelling;
}

/** Almost any short text is one letter from some code, such as MAR or NA. */
const SHORT_CODE = /^[A-Z]{1,3}$/;

/** The text key that `value` was probably meant to be. Nothing if none is near, or two are equally near. */
export function nearestKey(value: Cell, keys: Iterable<Cell>): string | undefined {
  return keyFinder(keys)(value);
}

/** `nearestKey` for many values: the keys are prepared once. */
export function keyFinder(keys: Iterable<Cell>): (value: Cell) => string | undefined {
  const byFingerprint = new Map<string, Key>();
  for (const text of keys) {
    if (typeof text !== "string") continue;
    const spelling = toSpelling(text);
    if (!byFingerprint.has(spelling.fingerprint)) byFingerprint.set(spelling.fingerprint, { text, spelling });
  }
  const words = [...byFingerprint.values()].filter(({ text }) => !SHORT_CODE.test(text));
  return (value) => {
    if (typeof value !== "string") return undefined;
    const spelling = toSpelling(value);
    const key = (byFingerprint.get(spelling.fingerprint) ?? nearest(spelling, words))?.text;
    // "N/A" is not a way to write Namibia's code, or any other real answer.
    const changesMeaning = key && (isNonAnswer(value) || isOther(value)) && (SHORT_CODE.test(key) || !isNonAnswer(key));
    return changesMeaning ? undefined : key;
  };
}

function nearest(typed: SimpleSpelling, keys: readonly Key[]): Key | undefined {
  const counts = keys.map(({ spelling }) => typoCount(typed, spelling));
  const fewest = counts.reduce((a, b) => Math.min(a, b), MOST_TYPOS);
  const best = keys.filter((_, index) => counts[index] === fewest);
  return best.length === 1 ? best[0] : undefined;
}
