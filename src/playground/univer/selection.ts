import type { Injector } from "@univerjs/core";
import type { FUniver } from "@univerjs/core/facade";
import {
  SetSelectionsOperation,
  SetWorksheetActiveOperation,
  SheetsSelectionsService,
} from "@univerjs/preset-sheets-core";

/** Calls `listener` when other cells, or another sheet, are selected. */
export function watchSelection(api: FUniver, listener: () => void): void {
  api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
    if (id === SetWorksheetActiveOperation.id || (id === SetSelectionsOperation.id && !params.unchanged)) listener();
  });
}

/** Univer goes to the columns or the sheet that it adds or deletes. Excel does not, when an add-in asks. */
export function keepSelection(api: FUniver, injector: Injector, change: () => void): void {
  const guard = api.addEvent(api.Event.BeforeCommandExecute, (event) => {
    const { id, params } = event;
    if (id === SetWorksheetActiveOperation.id) event.cancel = true;
    if (id !== SetSelectionsOperation.id) return;
    // Cancelling this one would abandon the rest of the change, so it is made to select what is selected.
    const current = injector.get(SheetsSelectionsService).getWorkbookSelections(params.unitId);
    const selections = [...current.getSelectionsOfWorksheet(params.subUnitId)];
    Object.assign(params, { selections, reveal: false, unchanged: true });
  });
  try {
    change();
  } finally {
    guard.dispose();
  }
}
