import type { Cell } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { notate } from "../../../engine/verbs";
import type { Entry } from "../../store/selection/data";
import type { Preview } from "../../store/preview/preview";
import { valuesOf } from "./start-values";

/**
 * "[1] Male" for each value. Rules that match these values supply the pairs, whether they turn codes into labels or
 * labels into codes. If there are no labels, the values are numbered in order.
 */
export function annotations(entries: readonly Entry[], preview: Preview | undefined): Cell[] {
  const changes = entries.map(({ id }) => preview?.changes[id] ?? []);
  if (changes.some((list) => list.length > 1)) {
    throw new Mistake("These columns have different labels for one code. Select one column at a time.");
  }
  const matched = changes.flat().filter(({ decision }) => decision >= 0);
  if (matched.length === 0) return notate(valuesOf(entries));
  const makesCodes = matched.every(({ entry, to }) => typeof entry.value === "string" && typeof to === "number");
  const pairs = matched.map(({ entry, to }) => (makesCodes ? [to, entry.value] : [entry.value, to]));
  const codes = makesCodes ? changes.map(([change]) => change?.to ?? null) : valuesOf(entries);
  return notate(codes, [["code", "label"], ...pairs]);
}
