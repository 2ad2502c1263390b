import { Mistake } from "../../engine/mistake";

let holder: "write" | "start-up" | undefined;

/**
 * Whether a change that the user asked for is under way. Only then may a read use the calls that office.js marks as
 * writes, since those clear Excel's undo list.
 */
export const isWriting = (): boolean => holder === "write";

export async function exclusively<T>(work: () => Promise<T>, purpose: typeof holder = "write"): Promise<T> {
  if (holder) throw new Mistake("Recoder is still busy. Wait for it to finish, then try again.");
  holder = purpose;
  try {
    return await work();
  } finally {
    holder = undefined;
  }
}
