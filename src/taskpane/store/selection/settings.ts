import { readDecimalSeparator, uses1904, type DataColumn } from "../../../excel";
import { locale } from "../../ui/locale";
import { getState, setState } from "../store";

function setDateSystem(is1904 = getState().is1904): void {
  locale.is1904 = is1904;
  setState({ is1904 });
}

/** Cells that show dates reveal the workbook's date system. */
export function learnDateSystem(columns: readonly Pick<DataColumn, "is1904">[]): void {
  setDateSystem(columns.find(({ is1904 }) => is1904 !== undefined)?.is1904);
}

/** Asking clears Excel's undo list, so this is only for just before a write. */
export async function confirmDateSystem(): Promise<void> {
  setDateSystem(await uses1904());
}

export async function refreshDecimalSeparator(): Promise<void> {
  locale.decimal = (await readDecimalSeparator()) === "," ? "comma" : "point";
}
