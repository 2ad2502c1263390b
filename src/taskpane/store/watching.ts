import { findInterrupted, readSelection, watchWorkbook } from "../../excel";
import { startPreviewing } from "./preview/previewing";
import { followSelection, isSameSelection, refreshSelection } from "./selection/selecting";
import { getState, setState, usePane } from "./store";
import { reloadTable } from "./edit/table-queue";
import { refreshSources, refreshVariables } from "./edit/tables";
import { Latest, report } from "./tasks";

/** For this long after a write, Excel's events are taken for its echoes. */
const ECHO_MS = 1000;
const EDIT_PAUSE_MS = 200;

const rereading = new Latest();
let writtenAt = -Infinity;
/** Excel's events wait while we write and while the pane is closed: the add-in runs on for its formulas' sake. */
const missed = { selection: false, sheets: new Set<string>() };
let isHidden = false;

/** Starts the pane off, and keeps it in step with the workbook. */
export async function startWatching(): Promise<void> {
  startPreviewing();
  usePane.subscribe((now, before) => {
    if (now.applied && !before.applied) writtenAt = performance.now();
    if (before.task && !now.task) catchUp();
  });
  followSelection(0);
  await watchWorkbook({ onSelection, onCells });
  setState({ interrupted: await findInterrupted() });
  await refreshNames();
}

export function setHidden(hidden: boolean): void {
  isHidden = hidden;
  catchUp();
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
  const { task, picking } = getState();
  if (picking) return;
  if (task || isHidden) missed.selection = true;
  else if (isEcho()) readSelection().then((now) => isSameSelection(getState().selection, now) || moveOn(), report);
  else moveOn();
}

function moveOn(): void {
  if (getState().notice?.intent === "success") setState({ notice: undefined });
  if (getState().tab === "table") void refreshSources();
  followSelection();
}

function onCells(sheetId: string): void {
  const { task, picking, selection } = getState();
  if (task || isHidden) return void missed.sheets.add(sheetId);
  if (isEcho()) return;
  if (!picking && (selection?.sheetId ?? sheetId) === sheetId) refreshSelection();
  rereading.run(EDIT_PAUSE_MS, () => reloadTable().then(refreshVariables), report);
}

function catchUp(): void {
  const { selection, sheets } = missed;
  Object.assign(missed, { selection: false, sheets: new Set() });
  for (const sheetId of sheets) onCells(sheetId);
  if (selection) onSelection();
}
