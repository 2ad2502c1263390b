import { findColumns } from "../../../engine/dataset";
import { inputColumns, type Step } from "../../../engine/steps";
import { destinationsOf } from "../../store/edit/draft";
import { loadHistory, stepsOnSheet, useHistory } from "../../store/history/history-store";
import { isCorrection } from "../../store/preview/bind-draft";
import type { Preview } from "../../store/preview/preview";
import { leavesOutRows } from "../../store/run";

/** The step of the history whose columns the draft could write over, so that the history still describes the sheet. */
export async function findUpdatable({ step, data, sources }: Preview): Promise<Step | undefined> {
  if (useHistory.getState().sheets.length === 0) await loadHistory();
  const { sheetId, columns } = data!.table;
  const onSheet = stepsOnSheet(sheetId).filter(({ coded }) => !coded);
  const index = onSheet.findLastIndex((it) => isCorrection(step, it));
  const earlier = onSheet[index];
  if (!earlier || earlier.applied?.someRows) return undefined;
  const usedLater = inputColumns(onSheet.slice(index + 1));
  const isFree = destinationsOf(earlier).every(
    ({ into }) => findColumns(columns, into!).length === 1 && findColumns(usedLater, into!).length === 0,
  );
  return isFree && !leavesOutRows(sources) ? earlier : undefined;
}
