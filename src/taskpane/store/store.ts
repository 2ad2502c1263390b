import { create } from "zustand";
import { NO_VARIABLES, type Variables } from "../../engine/notation";
import type { Problem, Step } from "../../engine/steps";
import type { Interrupted, Receipt, Selection, TableSource } from "../../excel";
import type { Intent } from "../ui/note";
import { EMPTY_DRAFT, type Draft } from "./edit/draft";
import type { Preview } from "./preview/preview";
import type { Review } from "./preview/review";
import type { Data } from "./selection/data";

export type Tab = "values" | "rules" | "table";

/** The ways to write, in the order of their radios. */
export const WRITE_MODES = {
  "new-column": { label: "New column", hint: "Adds a column to the right of each selected one." },
  replace: { label: "Replace in place", hint: "Overwrites the cells that change." },
  formulas: { label: "Formulas", hint: "Adds RECODER formulas, which update when the data changes." },
  native: { label: "No add-in", hint: "Adds formulas of Excel's own functions, which work without Recoder." },
} as const;

export type WriteMode = keyof typeof WRITE_MODES;

export interface Notice {
  readonly intent: Intent;
  readonly text: string;
  /** A button that offers a way to continue. */
  readonly action?: { readonly label: string; run(): void };
}

export interface Progress {
  readonly label: string;
  readonly fraction?: number;
  cancel(): void;
}

export interface Undoable {
  readonly receipt: Receipt;
  afterUndo?(): void | Promise<void>;
}

export interface PaneState {
  /** A page that covers the tabs, by its key in `PAGES`. */
  page?: string;
  tab: Tab;

  selection?: Selection;
  data?: Data;
  /** Set from the moment that the selection moves until it has been read. */
  reading?: Progress;
  /** Why the selection could not be read. */
  unreadable?: string;
  /** While the user selects a table, the pane does not follow the selection. */
  picking: boolean;
  /** The question of the survey review that the tabs are editing. The pane then stays on its columns. */
  surveyQuestion?: string;
  sources: readonly TableSource[];
  variables: Variables;
  /** Whether the workbook counts days from 1904, once that is known. */
  is1904?: boolean;

  draft: Draft;
  /** What a quick start, a table or Start over replaced, so that it can be restored. */
  earlier?: Draft;
  mode: WriteMode;
  /** The step whose columns the user chose to update. */
  updating?: Step;

  /** It may lag a keystroke behind the draft. Absent while there is a mistake. */
  preview?: Preview;
  review?: Review;
  isReviewing: boolean;
  mistake?: Pick<Problem, "message" | "span" | "field">;

  /** The change to the workbook that is under way. */
  task?: Progress;
  /** Whether the preview in view has been written. It stays until the selection or the draft changes. */
  applied: boolean;
  /** The draft that was last applied and, until other columns are selected, the `columnsKey` of its own. */
  lastApplied?: { readonly draft: Draft; readonly columns?: string };
  /** What was last written in place. */
  replaced?: Preview;
  /** The latest is last. */
  undoStack: readonly Undoable[];
  notice?: Notice;
  interrupted?: Interrupted;
}

export const usePane = create<PaneState>(() => ({
  tab: "values",
  picking: false,
  sources: [],
  variables: NO_VARIABLES,
  draft: EMPTY_DRAFT,
  mode: "new-column",
  isReviewing: false,
  applied: false,
  undoStack: [],
}));

export const { getState, setState } = usePane;

export function openPage(page: string | undefined): void {
  setState({ page });
}

/** The draft's mistake, unless it is in the condition, whose editor shows its own. */
export function rulesMistake({ mistake }: PaneState): PaneState["mistake"] {
  return mistake?.field === "where" ? undefined : mistake;
}
