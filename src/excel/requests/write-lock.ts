import { Mistake } from "../../engine/mistake";

let writing = false;

/**
 * Whether a change to the workbook is under way. Only then may a read use the calls that office.js marks as writes,
 * since those clear Excel's undo list.
 */
export const isWriting = (): boolean => writing;

export async function exclusively<T>(work: () => Promise<T>): Promise<T> {
  if (writing) throw new Mistake("Recoder is still writing. Wait for it to finish.");
  writing = true;
  try {
    return await work();
  } finally {
    writing = false;
  }
}
