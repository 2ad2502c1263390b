import type { Area, Place } from "../address";
import { AREA_PROPERTIES, areaOf, isExcelError, rangeAt, request, send } from "../requests/request";

export interface SelectedAreas {
  /** Absent while a chart or a shape is selected. */
  readonly sheetId?: string;
  readonly areas: readonly Area[];
}

let lastSeen: string | undefined;

export async function readSelectedAreas(): Promise<SelectedAreas> {
  const selected = await request<SelectedAreas>((workbook) => {
    const sheet = workbook.worksheets.getActiveWorksheet().load("id");
    const areas = workbook.getSelectedRanges().areas.load(AREA_PROPERTIES.map((property) => `items/${property}`));
    return () => ({ sheetId: sheet.id, areas: areas.items.map(areaOf) });
  }).catch((error: unknown) => {
    if (isExcelError(error, "InvalidSelection")) return { areas: [] };
    throw error;
  });
  lastSeen = JSON.stringify(selected);
  return selected;
}

/** Whether other cells are selected than when that was last read. */
export async function hasSelectionMoved(): Promise<boolean> {
  const before = lastSeen;
  return JSON.stringify(await readSelectedAreas()) !== before;
}

export function selectPlace(place: Place): Promise<void> {
  return send((workbook) => {
    workbook.worksheets.getItem(place.sheetId).activate();
    rangeAt(workbook, place.sheetId, place).select();
  });
}
