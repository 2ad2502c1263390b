import type { Cell, Value } from "../../../engine/cells";
import { readBox } from "../../ui/cell-text";

export type Reply =
  | { readonly kind: "skip" }
  | { readonly kind: "answer"; readonly to: Cell }
  | { readonly kind: "unclear"; readonly message: string };

/** What a line typed in keyboard mode means for the value in view. */
export function readReply(typed: string, value: Cell, categories: readonly Value[]): Reply {
  const text = typed.trim();
  if (text === "0") return { kind: "answer", to: value };
  if (/^[1-9]\d*$/.test(text)) {
    const category = categories[Number(text) - 1];
    if (category !== undefined) return { kind: "answer", to: category };
    return { kind: "unclear", message: `No category has the number ${text}. For the value ${text}, type =${text}.` };
  }
  const to = readBox(text.replace(/^=(?=-?[\d.,]+$)/, ""));
  return to === undefined ? { kind: "skip" } : { kind: "answer", to };
}
