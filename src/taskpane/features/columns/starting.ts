import { sameCell } from "../../../engine/cells";
import type { Draft } from "../../store/edit/draft";
import { changeDraft, loadDraft, withSource } from "../../store/edit/editing";
import type { Preview } from "../../store/preview/preview";
import { resultColumns } from "../../store/run";
import { sourcesOf } from "../../store/selection/data";
import { getState } from "../../store/store";
import { guessEnds } from "./items";
import { selectedHeaders } from "./table-columns";

/** The condition until something is chosen. An empty one would match every row. */
export const NO_ROWS = "FALSE";
export const COMBINED = "Combined";
export const SCORE = "Score";

const NEW_SCORE = { kind: "score", into: SCORE, how: "mean" } as const;

export function startWhere(): void {
  changeDraft({ where: NO_ROWS });
}

export function blankSomeRows(): void {
  const { draft } = getState();
  const blanking = withSource(draft, { kind: "text", text: "else = NA" });
  loadDraft({ ...blanking, where: draft.where ?? NO_ROWS, otherRows: undefined }, { tab: "values" });
}

export function startCombining(): void {
  loadNew({ kind: "derive", into: COMBINED, rules: "" });
}

export function scoreSelection(): void {
  const data = getState().data!;
  loadNew({ ...NEW_SCORE, ...guessEnds(sourcesOf(data).map(({ cells }) => cells)), items: selectedHeaders(data) });
}

/** Scores the columns that a recode has just written. A score that was left for that recode keeps its choices. */
export function scoreResults({ program, result, data, inPlace, changes }: Preview): void {
  const { earlier } = getState();
  const columns = resultColumns(program);
  const sources = selectedHeaders(data!);
  const left = earlier?.kind === "score" && earlier.items.join("\n") === sources.join("\n") ? earlier : undefined;
  const isSameScale = changes.flat().every((it) => !it || it.to === null || sameCell(it.to, it.entry.value));
  const { low, high } =
    left?.high !== undefined && isSameScale ? left : guessEnds(columns.map((column) => result.cells(column)));
  loadNew({ ...NEW_SCORE, ...left, low, high, items: inPlace ? sources : columns.map(({ name }) => name) });
}

/** A condition that was made for this step goes with it. One that has been applied belongs to the last step. */
function loadNew(step: Exclude<Draft, { columns: unknown }>): void {
  const { draft, lastApplied } = getState();
  const where = lastApplied?.draft === draft ? undefined : draft.where;
  loadDraft({ where, ...step }, { tab: "values" });
}
