import { clusterSpellings, guessSeparator, recogniseScale, type Scale } from "../../../engine/advice";
import type { Data, Entry } from "../../store/selection/data";
import { startValuesOf, valuesOf } from "./start-values";
import { missingEntries } from "./numbers";

export type Offer =
  | { readonly kind: "scale"; readonly scale: Scale }
  | { readonly kind: "missing"; readonly entries: readonly Entry[] }
  | { readonly kind: "split" }
  | { readonly kind: "spellings"; readonly groups: number };

/** An offer must cost next to nothing, since no one has asked for it. */
const MOST_VALUES = 50_000;
const MOST_TEXTS = 2000;

/** The one start that most likely suits these values. */
export function offerFor(data: Data): Offer | undefined {
  if (data.entries.length > MOST_VALUES) return undefined;
  const { entries } = startValuesOf(data, undefined);
  const isShort = entries.length <= MOST_TEXTS;
  const scale = isShort ? recogniseScale(valuesOf(entries)) : undefined;
  if (scale) return { kind: "scale", scale };
  const missing = missingEntries(isShort ? entries : entries.filter(({ value }) => typeof value === "number"));
  if (missing.length > 0) return { kind: "missing", entries: missing };
  if (!isShort) return undefined;
  if (guessSeparator(entries)) return { kind: "split" };
  const groups = clusterSpellings(entries).length;
  return groups > 0 ? { kind: "spellings", groups } : undefined;
}
