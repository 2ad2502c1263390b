import { readColumns, readSelection, type DataColumn, type Header, type Selection } from "../../../excel";
import { isSameReading, tallyColumns } from "./data";
import { dateSystem } from "../../ui/date-system";
import { pacer } from "../../ui/pace";
import { getState, setState } from "../store";
import { Latest, messageOf } from "../tasks";

/** Long enough to sit out a drag or a run of arrow keys. */
const SETTLE_MS = 120;

const reading = new Latest();
let chosenHeader: { readonly selection: Selection; readonly header: Header | null } | undefined;
let isHeld = false;

export function isSameSelection(a: Selection | undefined, b: Selection): boolean {
  return a?.sheetId === b.sheetId && a.address === b.address;
}

/** Reads whatever is selected now. Apply waits for it. */
export function followSelection(delay = SETTLE_MS): void {
  isHeld = false;
  const progress = { label: "Reading the selection", cancel: stopReading };
  setState({ reading: progress, applied: false });
  read(delay, (fraction) => setState({ reading: { ...progress, fraction } }));
}

/** Reads the selection again after an edit on its sheet, with no sign of it unless something has changed. */
export function refreshSelection(): void {
  if (getState().reading || getState().applied) followSelection();
  else if (!isHeld) read(SETTLE_MS);
}

/** Stays with the cells that were last read, though others are selected, until the selection next moves. */
export function holdSelection(): void {
  isHeld = true;
}

export function chooseHeader(header: Header | null): void {
  const { selection } = getState();
  if (!selection) return;
  chosenHeader = { selection, header };
  setState({ header });
  followSelection(0);
}

export function selectionSettled(): Promise<void> {
  return reading.settled();
}

export async function adoptReading(columns: readonly DataColumn[], signal: AbortSignal): Promise<void> {
  const { data } = getState();
  if (data && isSameReading(data, columns)) return;
  const fresh = await tallyColumns(columns, pacer(signal));
  signal.throwIfAborted();
  setState({ data: fresh.cellCount > 0 ? fresh : undefined, review: undefined });
}

function read(delay: number, onProgress?: (fraction: number) => void): void {
  reading.run(
    delay,
    async (signal) => {
      const selection = await readSelection();
      const header =
        chosenHeader && isSameSelection(chosenHeader.selection, selection)
          ? chosenHeader.header
          : (selection.table?.header ?? null);
      const task = { signal, onProgress: (fraction: number) => signal.aborted || onProgress?.(fraction) };
      const chosen = header === selection.table?.header ? selection : await readSelection({ header });
      const columns = await readColumns(chosen, task);
      dateSystem.is1904 = columns[0]?.is1904 ?? dateSystem.is1904;
      signal.throwIfAborted();
      await adoptReading(columns, signal);
      setState({ selection, header, reading: undefined, unreadable: undefined });
    },
    (failure) => forget(messageOf(failure)),
  );
}

function stopReading(): void {
  reading.cancel();
  forget("Reading was cancelled. Select fewer cells, or try again.");
}

function forget(unreadable: string): void {
  setState({ selection: undefined, data: undefined, reading: undefined, unreadable });
}
