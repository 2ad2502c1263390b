import { yieldToPage } from "../../../async";
import { recogniseScale } from "../../../engine/advice";
import { compareCells, sameCell, tidy, type Cell } from "../../../engine/cells";
import { isCatchAll, isComputation } from "../../../engine/rules";
import { showCell } from "../../ui/cell-text";
import { canAssign } from "../edit/rule-text";
import type { Data, Entry } from "../selection/data";
import { isUnmatched, showsAsDate } from "./change";
import type { Preview } from "./preview";
import { sortInPieces } from "./sort";

export const SORTS = { value: "In order", count: "Most common", uncoded: "Uncoded first" } as const;
export type Sort = keyof typeof SORTS;

const FEW_VALUES = 50;

/** A short list is easiest to read in order; in a long one, the most common values matter most. */
export function defaultSort({ entries }: Data): Sort {
  return entries.length <= FEW_VALUES ? "value" : "count";
}

export function isUncoded(entry: Entry, preview: Preview | undefined): boolean {
  return preview?.changes[entry.id]?.some(isUnmatched) ?? false;
}

export interface Listing {
  readonly sort: Sort;
  readonly search: string;
  /** Says which values are uncoded. */
  readonly preview?: Preview;
}

export async function listValues(
  { entries }: Data,
  { sort, search, preview }: Listing,
  signal?: AbortSignal,
): Promise<Entry[]> {
  const found = await matching(entries, tidy(search), signal);
  const byCount = (a: Entry, b: Entry): number => b.count - a.count;
  const comparisons: Record<Sort, typeof byCount> = {
    value: valueOrder(entries),
    count: byCount,
    uncoded: (a, b) => Number(isUncoded(b, preview)) - Number(isUncoded(a, preview)) || byCount(a, b),
  };
  return sortInPieces(found, comparisons[sort], signal);
}

async function matching(entries: readonly Entry[], wanted: string, signal?: AbortSignal): Promise<readonly Entry[]> {
  if (wanted === "") return entries;
  const found: Entry[] = [];
  for (const entry of entries) {
    if (entry.id % 4096 === 0) await yieldToPage(signal);
    if (tidy(showCell(entry.value, entry.isDate)).includes(wanted)) found.push(entry);
  }
  return found;
}

/** The points of an answer scale come in its order, which makes their codes easy to check. All else is sorted. */
function valueOrder(entries: readonly Entry[]): (a: Entry, b: Entry) => number {
  const scale = entries.length <= FEW_VALUES ? recogniseScale(entries.map(({ value }) => value)) : undefined;
  if (!scale) return (a, b) => compareCells(a.value, b.value);
  const ranks = new Map<Cell, number>(scale.points.flatMap(({ values }, rank) => values.map((value) => [value, rank])));
  const rankOf = ({ value }: Entry): number => ranks.get(value) ?? scale.points.length;
  return (a, b) => rankOf(a) - rankOf(b) || compareCells(a.value, b.value);
}

export interface Box {
  readonly cell: Cell | undefined;
  readonly placeholder: string;
  readonly disabled: boolean;
}

/** A value's box holds the result of the rule that matches it. Any other result shows faintly, to be typed over. */
export function boxFor(entry: Entry, preview: Preview | undefined): Box {
  const changes = preview?.changes[entry.id];
  const [change] = changes ?? [];
  const disabled = !canAssign(entry.value);
  if (!preview || !change) return { cell: undefined, placeholder: "stays", disabled };
  if (changes!.length > 1) return { cell: undefined, placeholder: "varies", disabled };
  const { to, decision } = change;
  const isDate = showsAsDate(change, preview.recodes[0]!.recoder.rules);
  const rule = preview.recodes[0]!.recoder.rules[decision];
  const copies = rule !== undefined && isComputation(rule.output) && rule.output.kind === "cell";
  if (decision >= 0 && !(rule && isCatchAll(rule)) && !copies) {
    return { cell: isDate ? showCell(to, true) : to, placeholder: "", disabled };
  }
  return { cell: undefined, placeholder: sameCell(to, entry.value) ? "stays" : showCell(to, isDate), disabled };
}
