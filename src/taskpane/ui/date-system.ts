import { parseOptions, printOptions } from "../../engine/options";

/** A pane lives as long as its workbook, so this is set once, before the first selection is read. */
export const dateSystem: { is1904?: boolean } = {};

/** Option text under which `date()` means the same day as the workbook's cells do, unless it says otherwise. */
export function withDateSystem(options: string): string {
  return dateSystem.is1904 ? printOptions({ dates: "1904", ...parseOptions(options) }) : options;
}
