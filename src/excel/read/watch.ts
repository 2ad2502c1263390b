import { send, withRetry } from "../requests/request";
import { resetCache } from "./cache";
import { hasSelectionMoved } from "./selected-areas";

export interface WorkbookListener {
  onSelection(): void;
  /** Edits by anyone, Recoder included. */
  onCells(sheetId: string): void;
  /** The user is back in the pane, with the same selection. Filters, results and names may have changed unannounced. */
  onReturn?(): void;
}

/** What `Office.onReady` gives. Its typings lack `addin`. */
export interface StartInfo {
  readonly host?: unknown;
  readonly addin?: { readonly visibilityMode?: string } | null;
}

/**
 * Listens for as long as the page lives, but tells of nothing while the pane is hidden. Excel also starts the page
 * hidden, just to calculate formulas: then this resolves, and sends its first request, only once the pane is shown.
 */
export async function watchWorkbook(listener: WorkbookListener, start: StartInfo = {}): Promise<void> {
  let isVisible = start.addin?.visibilityMode !== "Hidden";
  let onShown = (): void => {};
  const show = () => {
    isVisible = true;
    onShown();
  };
  const firstShown = new Promise<void>((resolve) => (isVisible ? resolve() : (onShown = resolve)));
  globalThis.addEventListener?.("focus", show);
  Office.addin
    ?.onVisibilityModeChanged(({ visibilityMode }) => (visibilityMode === "Hidden" ? (isVisible = false) : show()))
    // Without this event, the pane counts as visible all the time.
    .catch(show);
  await firstShown;

  const editedSheets = new Set<string>();
  const tellOfEdits = () => {
    resetCache();
    if (!isVisible) return;
    editedSheets.forEach((sheetId) => listener.onCells(sheetId));
    editedSheets.clear();
  };
  await withRetry(() =>
    send((workbook) => {
      workbook.onSelectionChanged.add(async () => isVisible && listener.onSelection());
      workbook.worksheets.onChanged.add(async ({ worksheetId }) => {
        editedSheets.add(worksheetId);
        tellOfEdits();
      });
    }),
  );
  resetCache();
  onShown = async () => {
    tellOfEdits();
    // Excel may never send the selection event. If it will not answer either, the pane reads and shows why.
    if (await hasSelectionMoved().catch(() => true)) listener.onSelection();
    else listener.onReturn?.();
  };
}
