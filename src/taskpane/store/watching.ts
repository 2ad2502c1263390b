import { findInterrupted, readSelection, watchWorkbook, type StartInfo } from "../../excel";
import { reloadTable } from "./edit/table-queue";
import { refreshSources, refreshVariables } from "./edit/tables";
import { startPreviewing } from "./preview/previewing";
import { followSelection, refreshSelection } from "./selection/selecting";
import { refreshDecimalSeparator } from "./selection/settings";
import { getState, setState, usePane } from "./store";
import { Latest, report } from "./tasks";

/** For this long after a write, Excel's events are treated as its echoes. */
const ECHO_MS = 1000;
const EDIT_PAUSE_MS = 200;

const rereading = new Latest();
let writtenAt = -Infinity;
/** Excel's events wait while the pane writes. */
const missed = { selection: false, sheets: new Set<string>() };

/** Keeps the pane up to date with the workbook, from the moment that it is first shown. */
export async function startWatching(start?: StartInfo): Promise<void> {
  startPreviewing();
  usePane.subscribe((now, before) => {
    if (now.applied && !before.applied) writtenAt = performance.now();
    if (before.task && !now.task) catchUp();
  });
  await watchWorkbook({ onSelection, onCells, onReturn }, start);
  await refreshDecimalSeparator().catch(report);
  followSelection(0);
  setState({ interrupted: await findInterrupted() });
  await refreshNames();
}

/** Excel has no event for a name that is added or changed. */
export async function refreshNames(): Promise<void> {
  if (getState().tab === "table") await refreshSources();
  await refreshVariables().catch(report);
}

function isEcho(): boolean {
  return getState().applied && performance.now() - writtenAt < ECHO_MS;
}

function onSelection(): void {
  const { task, picking, surveyQuestion, selection } = getState();
  if (picking || surveyQuestion) return;
  if (task) missed.selection = true;
  else if (!isEcho()) moveOn();
  else
    readSelection().then(
      (now) => (now.sheetId === selection?.sheetId && now.address === selection.address) || moveOn(),
      report,
    );
}

function moveOn(): void {
  if (getState().notice?.intent === "success") setState({ notice: undefined });
  if (getState().tab === "table") void refreshSources();
  followSelection();
}

function onCells(sheetId: string): void {
  const { task, selection } = getState();
  if (task) return void missed.sheets.add(sheetId);
  if (isEcho()) return;
  if ((selection?.sheetId ?? sheetId) === sheetId) refreshSelection();
  rereading.run(EDIT_PAUSE_MS, () => reloadTable().then(refreshVariables), report);
}

/** Excel has no event for a filter or a recalculation either. */
function onReturn(): void {
  const { task, applied, selection } = getState();
  if (task) return;
  if (!applied && selection?.table) refreshSelection(0);
  rereading.run(0, () => reloadTable().then(refreshNames), report);
}

function catchUp(): void {
  const { selection, sheets } = missed;
  Object.assign(missed, { selection: false, sheets: new Set() });
  for (const sheetId of sheets) onCells(sheetId);
  if (selection) onSelection();
}
