import type { Scale } from "../../../engine/advice";
import type { Cell } from "../../../engine/cells";
import type { Options } from "../../../engine/options";
import type { Rule } from "../../../engine/rules";
import { findLevels } from "../../../engine/verbs";
import { showCell } from "../../ui/cell-text";
import type { Entry } from "../../store/selection/data";
import { conditionFor } from "../../store/edit/rule-text";
import { AS_TYPED } from "./start-values";

/** Values that share a code. A scale's unused point has none. */
export interface Level {
  readonly label: string;
  readonly entries: readonly Entry[];
}

export function countOf({ entries }: Level): number {
  return entries.reduce((sum, { count }) => sum + count, 0);
}

/** RECODE2INT's levels. */
export function levelsOf(
  entries: readonly Entry[],
  order: Options["order"],
  precision?: number,
  spelling = AS_TYPED,
): Level[] {
  const weights = entries.map(({ count }) => count);
  const { levels, codes } = findLevels(entries.map(spelling), { precision, weights, options: { order } });
  const members = levels.map((): Entry[] => []);
  codes.forEach((code, index) => typeof code === "number" && members[code - 1]!.push(entries[index]!));
  return levels.map((level, index) => ({
    label: showCell(level, members[index]![0]?.isDate),
    entries: members[index]!,
  }));
}

export function scaleLevels({ points }: Scale, entries: readonly Entry[], spelling = AS_TYPED): Level[] {
  return points.map(({ label, values }) => ({ label, entries: among(entries, values, spelling) }));
}

/** Where an answer goes that has no sure place on a scale. The number is the index of a point. */
export type StrayPlace = `after ${number}` | `with ${number}` | "blank" | "keep";

export function withStrays(points: readonly Level[], places: ReadonlyMap<Entry, StrayPlace>): Level[] {
  const placed = (wanted: StrayPlace): Entry[] => [...places.keys()].filter((entry) => places.get(entry) === wanted);
  const after = (index: number): Level[] => levelsOf(placed(`after ${index}`), "appearance");
  const joined = ({ label, entries }: Level, index: number): Level => ({
    label,
    entries: [...entries, ...placed(`with ${index}`)],
  });
  return [...after(-1), ...points.flatMap((point, index) => [joined(point, index), ...after(index)])];
}

export function among(entries: readonly Entry[], values: readonly Cell[], spelling = AS_TYPED): Entry[] {
  const wanted = new Set(values);
  return entries.filter((entry) => wanted.has(spelling(entry)));
}

export function levelRules(levels: readonly Level[], firstCode: number): Rule[] {
  return levels.map(({ label, entries }, index) => ({
    conditions: entries.length > 0 ? entries.map(conditionFor) : [label],
    output: firstCode + index,
  }));
}

export function moved<Item>(items: readonly Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from]!);
}
