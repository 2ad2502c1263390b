import { withRetry, send } from "./request";

export interface WorkbookListener {
  onSelection(): void;
  /** Edits by anyone, Recoder included, but not recalculation. */
  onCells(sheetId: string): void;
}

/** Listens for as long as the page lives. */
export async function watchWorkbook(listener: WorkbookListener): Promise<void> {
  await withRetry(() =>
    send((workbook) => {
      workbook.onSelectionChanged.add(async () => listener.onSelection());
      workbook.worksheets.onChanged.add(async (event) => listener.onCells(event.worksheetId));
    }),
  );
}
