import { Mistake } from "../../../engine/mistake";
import { attempt } from "../attempt";
import { EMPTY_DRAFT, hasRules, type Draft, type GridSource, type DraftSource } from "./draft";
import type { Preview } from "../preview/preview";
import { asRuleText, type Assignment } from "./rule-text";
import { tableEditFor, takesAnswers, withTableEdit } from "./table-edits";
import { withTextAnswers } from "./text-edits";
import type { WriteModeId } from "../write/write-modes";
import { followSelection } from "../selection/selecting";
import { getState, setState, type PaneState, type Tab } from "../store";
import { writeToTable } from "./table-queue";
import { report } from "../tasks";

/** Every edit comes through here, since an edit after Apply is about the cells as they are now. */
function edit(change: Partial<PaneState>): void {
  if (getState().applied) followSelection(0);
  setState({ ...change, notice: undefined });
}

export function changeDraft(change: Partial<Draft>): void {
  edit({ draft: { ...getState().draft, ...change } });
}

export function chooseMode(mode: WriteModeId): void {
  edit({ mode });
}

/** Puts other rules in the place of the present ones, which can be put back, and returns to the tabs. */
export function loadDraft(draft: Draft, view: { tab?: Tab; mode?: WriteModeId } = {}): void {
  const { draft: present, earlier, tab, mode } = getState();
  // A table can be picked again; typed rules could not be had back, so one table after another does not displace them.
  const keepsEarlier = !hasRules(present) || (present.source.kind !== "text" && earlier?.source.kind === "text");
  edit({
    draft,
    earlier: keepsEarlier ? earlier : present,
    page: undefined,
    tab: view.tab ?? tab,
    mode: view.mode ?? (draft.source.kind === "split" && mode === "replace" ? "new-column" : mode),
  });
}

export function loadSource(source: DraftSource): void {
  loadDraft({ ...getState().draft, source, codes: undefined });
}

export function clearRules(): void {
  loadDraft(EMPTY_DRAFT);
}

export function putBackEarlier(): void {
  const { draft, earlier } = getState();
  if (earlier) edit({ draft: earlier, earlier: hasRules(draft) ? draft : undefined });
}

/** Typing over a table's rules makes them text, and leaves the table as it is. */
export function typeRules(text: string): void {
  const { draft, preview } = getState();
  const source: DraftSource = { kind: "text", text };
  if (draft.source.kind === "text") changeDraft({ source, codes: text.trim() ? draft.codes : undefined });
  else loadDraft({ ...draft, options: (preview && tryRuleText(preview)?.options) ?? draft.options, source });
}

/** Says what some values become: in the table if that is the source, and otherwise in the rule text. */
export function answer(...answers: Assignment[]): void {
  const { draft, preview } = getState();
  if (!preview) return;
  try {
    if (draft.source.kind === "table" && takesAnswers(draft.source)) answerInTable(draft.source, preview, answers);
    else answerInText(draft, preview, answers);
  } catch (failure) {
    report(failure);
  }
}

function answerInTable(source: GridSource, preview: Preview, answers: readonly Assignment[]): void {
  const tableEdit = tableEditFor(source, preview, answers);
  if (tableEdit.rows.length + tableEdit.corrections.length === 0) return;
  changeDraft({ source: { ...source, grid: withTableEdit(source.grid, tableEdit) } });
  if (source.from) writeToTable(source.from, tableEdit);
}

function answerInText(before: Draft, preview: Preview, answers: readonly Assignment[]): void {
  const { draft, isRewritten } = withTextAnswers(before, preview, answers, getState().variables);
  edit({ draft, ...(isRewritten && { earlier: before }) });
}

/** The rules as text, or undefined if they have no such form. */
export function tryRuleText(preview: Preview): Draft | undefined {
  const draft = attempt(() => asRuleText(preview));
  return draft instanceof Mistake ? undefined : draft;
}
