import type { Value } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { cellText } from "../cells/text";
import { tidyForFingerprint } from "../cells/tidy";
import type { Familiar } from "./step";

/** With more distinct numbers than this, a column holds measurements, and any number among them is to be expected. */
const MOST_CODES = 30;
const MOST_FINGERPRINTS = 2000;

/** What a step keeps of the values that no rule named, to tell them from new ones later. */
export function familiarWith(values: readonly Value[]): Familiar {
  const numbers = new Set(values.map((value) => numberIn(value)).filter((number) => number !== undefined));
  const measured = numbers.size > MOST_CODES;
  const listed = measured ? values.filter((value) => numberIn(value) === undefined) : values;
  const fingerprints = [...new Set(listed.slice(0, MOST_FINGERPRINTS).map(fingerprint))].sort();
  if (!measured) return { fingerprints };
  const rising = Float64Array.from(numbers).sort();
  return { fingerprints, numbers: [rising[0]!, rising.at(-1)!] };
}

export function familiarTest(familiar?: Familiar): (value: Value) => boolean {
  const fingerprints = new Set(familiar?.fingerprints);
  const [lowest, highest] = familiar?.numbers ?? [Infinity, -Infinity];
  return (value) => {
    const number = numberIn(value) ?? NaN;
    return (number >= lowest && number <= highest) || (fingerprints.size > 0 && fingerprints.has(fingerprint(value)));
  };
}

/** Stored in recipes, so it must never change: two 32-bit FNV-1a hashes of the tidied text, one forwards and one backwards. */
function fingerprint(value: Value): string {
  const text = tidyForFingerprint(cellText(value));
  let [forwards, backwards] = [2166136261, 2166136261];
  for (let at = 0; at < text.length; at++) {
    forwards = Math.imul(forwards ^ text.charCodeAt(at), 16777619);
    backwards = Math.imul(backwards ^ text.charCodeAt(text.length - 1 - at), 16777619);
  }
  return [forwards, backwards].map((hash) => (hash >>> 0).toString(36).padStart(7, "0")).join("");
}
