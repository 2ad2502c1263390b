import { fullName } from "../../../engine/dataset";
import {
  isEditingCell,
  readColumns,
  readSelection,
  waitForCellEdit,
  type Place,
  type Selection,
  type SelectionChoices,
} from "../../../excel";
import { EMPTY_DRAFT, isRecode, isStarted } from "../edit/draft";
import { getState, setState } from "../store";
import { Latest, messageOf, report } from "../tasks";
import { areIdentical, sourcesOf, tallyColumns, type Data } from "./data";
import { learnDateSystem } from "./settings";

/** Long enough to wait out a drag or a run of arrow keys. */
const SETTLE_MS = 120;

const reading = new Latest();
/** Set until Excel's own selection has been read, so that a refresh does not go back to the cells before it. */
let hasMoved = false;

/** Reads whatever is selected now. */
export function followSelection(delay = SETTLE_MS): void {
  hasMoved = true;
  showReading();
  read(delay, async () => {
    const [before, now] = [getState().selection?.table, await readSelection()];
    // A header that the user chose holds for the whole table.
    const isSameTable =
      before?.sheetId === now.sheetId &&
      before.area.column === now.table?.area.column &&
      before.area.row === now.table.area.row;
    return isSameTable && before.query.header !== undefined
      ? readSelection({ at: now.table!.query, header: before.query.header })
      : now;
  });
}

/** Reads the same cells again, with no sign of it unless something has changed. */
export function refreshSelection(delay = SETTLE_MS, choices?: SelectionChoices): void {
  const { selection, applied } = getState();
  if (hasMoved || !selection?.table) return followSelection(delay);
  if (applied || choices) showReading();
  read(delay, () => readSelection({ at: selection.table!.query, ...choices }));
}

/** Reads these cells as if they were selected. */
export function showCells(at: SelectionChoices["at"]): void {
  hasMoved = false;
  showReading();
  setState({ data: undefined });
  read(0, () => readSelection({ at }));
}

/** Keeps the same columns selected in the pane, now that these have been inserted among them. */
export function followInsertions(inserted: readonly Place[]): void {
  const { selection } = getState();
  if (!selection?.table || inserted.length === 0) return;
  const { table } = selection;
  const leftToRight = inserted.toSorted((a, b) => a.column - b.column);
  const moved = (column: number): number =>
    leftToRight.reduce((at, place) => (place.column <= at ? at + place.columns : at), column);
  const areas = selection.columns.flatMap(({ index }) => {
    const column = table.area.column + index;
    const holding = table.query.areas.filter((area) => area.column <= column && column < area.column + area.columns);
    return holding.map((area) => ({ ...area, column: moved(column), columns: 1 }));
  });
  setState({ selection: { ...selection, table: { ...table, query: { ...table.query, areas } } } });
}

export function selectionSettled(): Promise<void> {
  return reading.settled();
}

/** Tells one set of columns from another, wherever they are on their sheet. */
export function columnsKey({ table, columns }: Selection): string {
  return JSON.stringify([table?.sheetId, columns.map(({ index }) => fullName(table!.columns[index]!))]);
}

function showReading(): void {
  setState({
    reading: { label: "Reading the selection", cancel: stopReading },
    applied: false,
    updating: getState().applied ? undefined : getState().updating,
  });
}

function read(delay: number, find: () => Promise<Selection>): void {
  reading.run(
    delay,
    async (signal) => {
      const selection = await find();
      signal.throwIfAborted();
      if (hasMoved && selection.columns.length > 0) startClean(selection);
      const onProgress = (fraction: number): void => {
        const progress = getState().reading;
        if (progress && !signal.aborted) setState({ reading: { ...progress, fraction } });
      };
      const data = await readData(selection, { signal, onProgress });
      signal.throwIfAborted();
      const review = data === getState().data ? getState().review : undefined;
      setState({
        selection,
        data,
        review,
        reading: undefined,
        unreadable: undefined,
      });
      hasMoved = false;
    },
    (failure) => {
      forget(messageOf(failure));
      if (isEditingCell(failure)) void waitForCellEdit().then(() => followSelection(0), report);
    },
  );
}

/** Gives the present data back if nothing has changed, so that the pane stays exactly as it is. */
async function readData(
  selection: Selection,
  task: { signal: AbortSignal; onProgress(fraction: number): void },
): Promise<Data | undefined> {
  const { table } = selection;
  if (!table || selection.columns.length === 0) return undefined;
  const sources = await readColumns(selection, task);
  learnDateSystem(sources);
  const { data } = getState();
  if (data && areIdentical(sourcesOf(data), sources)) {
    const isSame = data.others.size === 0 && JSON.stringify(data.table.columns) === JSON.stringify(table.columns);
    const columns = data.columns.map((column, index) => ({ ...column, source: sources[index]! }));
    return isSame ? data : { ...data, table, columns, others: new Map() };
  }
  const tallied = await tallyColumns(table, sources, task.signal);
  return tallied.entries.length > 0 ? tallied : undefined;
}

/** What was applied to one question must not reach the next unnoticed. Only rules that were entered since then stay. */
function startClean(selection: Selection): void {
  const { lastApplied, draft, selection: before } = getState();
  const isOnlyCondition = draft.where !== undefined && !isStarted(draft);
  if (isOnlyCondition && before && columnsKey(before) !== columnsKey(selection)) setState({ draft: EMPTY_DRAFT });
  if (lastApplied?.columns === undefined || lastApplied.columns === columnsKey(selection)) return;
  const isRetyped = isRecode(draft) && !(isRecode(lastApplied.draft) && draft.source === lastApplied.draft.source);
  setState({
    draft: isRetyped ? { ...EMPTY_DRAFT, source: draft.source } : EMPTY_DRAFT,
    mode: "new-column",
    earlier: undefined,
    updating: undefined,
    lastApplied: { draft: lastApplied.draft },
  });
}

function stopReading(): void {
  reading.cancel();
  forget("Reading was cancelled. Select fewer cells, or try again.");
}

function forget(unreadable: string): void {
  setState({ selection: undefined, data: undefined, reading: undefined, unreadable });
}
