import { closest, distance } from "fastest-levenshtein";

/** "Did you mean median? " if one of the lower-case names is only a typo away, or else nothing. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const nearest = closest(typed.toLowerCase(), names);
  return typed.length > 3 && distance(typed.toLowerCase(), nearest) <= 2 ? `Did you mean ${nearest}? ` : "";
}
