import { closestScale, clusterSpellings, guessSeparator, suggestNumbers, type Scale } from "../../../engine/advice";
import { numberIn } from "../../../engine/cells";
import type { Data, Entry } from "../../store/selection/data";
import { locale } from "../../ui/locale";
import { among } from "./levels";
import { missingEntries, startValuesOf, valuesOf } from "./start-values";

export type Offer =
  | { readonly kind: "scale"; readonly scale: Scale }
  | { readonly kind: "missing" | "strays"; readonly entries: readonly Entry[] }
  | { readonly kind: "split" | "numbers" }
  | { readonly kind: "spellings"; readonly groups: number };

/** An offer must cost next to nothing, since no one has asked for it. */
const MAX_VALUES = 50_000;
const MAX_TEXTS = 2000;

/** The one quick start that most likely suits these values. */
export function offerFor(data: Data): Offer | undefined {
  if (data.entries.length > MAX_VALUES) return undefined;
  const { entries } = startValuesOf(data, undefined);
  const isShort = entries.length <= MAX_TEXTS;
  const scale = isShort ? closestScale(valuesOf(entries)) : undefined;
  if (scale?.strays.length === 0) return { kind: "scale", scale };
  const missing = missingEntries(isShort ? entries : entries.filter(({ value }) => typeof value === "number"));
  if (missing.length > 0) return { kind: "missing", entries: missing };
  if (!isShort) return undefined;
  if (scale) return { kind: "strays", entries: among(entries, scale.strays) };
  const { converted, left } = suggestNumbers(entries, locale.decimal);
  if (converted.length > left.length && converted.some(({ value }) => numberIn(value) === undefined))
    return { kind: "numbers" };
  if (guessSeparator(entries)) return { kind: "split" };
  const groups = clusterSpellings(entries).length;
  return groups > 0 ? { kind: "spellings", groups } : undefined;
}
