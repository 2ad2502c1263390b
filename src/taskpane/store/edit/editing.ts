import { withPreview } from "../preview/previewing";
import { refreshSelection, selectionSettled } from "../selection/selecting";
import { getState, setState, type PaneState, type Tab, type WriteMode } from "../store";
import { asRecode, EMPTY_DRAFT, hasRules, isRecode, type Draft, type DraftSource, type RecodeDraft } from "./draft";
import type { Assignment } from "./rule-text";
import { writeToTable } from "./table-queue";

/** Every edit comes through here, since an edit after Apply is about the cells as they are now. */
function edit(change: Partial<PaneState>): void {
  if (getState().applied) refreshSelection(0);
  setState({ ...change, notice: undefined });
}

/** The change must suit the draft's kind. */
export function changeDraft(change: Partial<Draft>): void {
  edit({ draft: { ...getState().draft, ...change } as Draft });
}

export function chooseMode(mode: WriteMode): void {
  edit({ mode });
}

/** Replaces the draft, which can be restored, and returns to the tabs. */
export function loadDraft(draft: Draft, view: { tab?: Tab; mode?: WriteMode } = {}): void {
  const { draft: present, earlier, tab, mode } = getState();
  // A table can be picked again, but typed rules would be lost, so one table after another does not push them out.
  const isText = (it?: Draft): boolean => it !== undefined && isRecode(it) && it.source.kind === "text";
  const keepsEarlier = !hasRules(present) || (!isText(present) && isText(earlier));
  edit({
    draft,
    earlier: keepsEarlier ? earlier : present,
    page: undefined,
    tab: view.tab ?? tab,
    mode: view.mode ?? (mode === "replace" && !isRecode(draft) ? "new-column" : mode),
  });
}

/** Other rules with the same options. They are no longer codes, so a replay gives new values none. */
export function withSource(draft: Draft, source: DraftSource): RecodeDraft {
  const { where, otherRows } = draft;
  return { ...asRecode(draft), where, otherRows, kind: "recode", precision: undefined, source };
}

export function loadSource(source: DraftSource): void {
  loadDraft(withSource(getState().draft, source));
}

export function clearRules(): void {
  loadDraft(EMPTY_DRAFT);
}

/**
 * Opens a page that makes rules from the selected values. After a replace in place the pane still shows the old values
 * and the rules that replaced them, so it starts over with the cells as they are now.
 */
export async function openStart(page: string): Promise<void> {
  const { draft, replaced, lastApplied } = getState();
  if (replaced?.draft === draft && lastApplied?.columns !== undefined) {
    clearRules();
    await selectionSettled();
  }
  setState({ page });
}

export function restoreEarlier(): void {
  const { draft, earlier } = getState();
  if (earlier) edit({ draft: earlier, earlier: hasRules(draft) ? draft : undefined });
}

/** Brings back the draft of the last Apply, without a header that could only suit its own column. */
export function reuseLastRules(): void {
  const { draft } = getState().lastApplied!;
  loadDraft(isRecode(draft) && !draft.heading?.includes("NAME") ? { ...draft, heading: undefined } : draft);
}

/** Typing over a table's rules makes them text, and leaves the table as it is. `options` are those that the text needs. */
export function typeRules(text: string, options = getState().draft.options): void {
  const { draft } = getState();
  const typed = withSource(draft, { kind: "text", text });
  if (isRecode(draft) && draft.source.kind === "text") edit({ draft: typed });
  else loadDraft({ ...typed, options });
}

/** Says what some values become: in the table if that is the source, and otherwise in the rule text. */
export function assign(...assignments: Assignment[]): void {
  withPreview((preview, { withAssignments }) => {
    const before = asRecode(getState().draft);
    const keepsCodes = assignments.every(({ to }) => Number.isInteger(to ?? 0));
    const { draft, isRewritten, tableEdit } = withAssignments(
      keepsCodes ? before : withSource(before, before.source),
      preview,
      assignments,
    );
    if (tableEdit?.rows.length === 0 && tableEdit.corrections.length === 0) return;
    edit({ draft, ...(isRewritten && { earlier: before }) });
    if (tableEdit && draft.source.kind === "table" && draft.source.from) writeToTable(draft.source.from, tableEdit);
  });
}
