import { create } from "zustand";
import { NO_VARIABLES, type Variables } from "../../engine/notation";
import type { Span } from "../../engine/mistake";
import type { Header, Interrupted, Receipt, Selection, TableSource } from "../../excel";
import type { Data } from "./selection/data";
import { EMPTY_DRAFT, type Draft } from "./edit/draft";
import type { Review } from "./preview/review";
import type { Preview } from "./preview/preview";
import type { WriteModeId } from "./write/write-modes";

export type Tab = "values" | "rules" | "table";

export interface Notice {
  readonly intent: "success" | "info" | "warning" | "error";
  readonly text: string;
}

export interface Progress {
  readonly label: string;
  readonly fraction?: number;
  cancel(): void;
}

export interface PaneState {
  /** A page that covers the tabs, by its key in `PAGES`. */
  page?: string;
  tab: Tab;

  selection?: Selection;
  header: Header | null;
  data?: Data;
  /** Set from the moment that the selection moves until it has been read. */
  reading?: Progress;
  /** Why the selection could not be read. */
  unreadable?: string;
  /** While the user selects a table, the pane does not follow the selection. */
  picking: boolean;
  sources: readonly TableSource[];
  variables: Variables;

  draft: Draft;
  /** What a start, a table or Clear replaced, so that it can be put back. */
  earlier?: Draft;
  mode: WriteModeId;

  /** It may lag a keystroke behind the draft. Absent while there is a mistake. */
  preview?: Preview;
  review?: Review;
  isReviewing: boolean;
  mistake?: { readonly message: string; readonly span?: Span };

  /** The change to the workbook that is under way. */
  task?: Progress;
  /** Whether the preview on show has been written. It stays until the selection or the draft changes. */
  applied: boolean;
  /** What was last written in place. */
  replaced?: Preview;
  /** What Undo can take back, the latest last. */
  receipts: readonly Receipt[];
  notice?: Notice;
  interrupted?: Interrupted;
}

export const usePane = create<PaneState>(() => ({
  tab: "values",
  header: null,
  picking: false,
  sources: [],
  variables: NO_VARIABLES,
  draft: EMPTY_DRAFT,
  mode: "new-column",
  isReviewing: false,
  applied: false,
  receipts: [],
}));

export const { getState, setState } = usePane;

export function openPage(page: string | undefined): void {
  setState({ page });
}
