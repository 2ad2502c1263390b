import type { VariableKind } from "../../../engine/dataset";

/** How the review names and explains each kind. */
export const KINDS: Record<VariableKind, { readonly label: string; readonly hint: string }> = {
  scale: { label: "Scale", hint: "Answers in order, from low to high." },
  "yes-no": { label: "Yes or no", hint: "Two answers, coded 1 and 0." },
  checkbox: { label: "Tick boxes", hint: "Each box becomes 1 if it is ticked, and 0 if not." },
  "multi-select": { label: "Multi-select", hint: "Several answers in one cell. Each gets a column of 1 and 0." },
  categories: { label: "Categories", hint: "Each answer gets a code. Their order has no meaning." },
  number: { label: "Number", hint: "Numbers stay as they are." },
  kept: { label: "Kept as is", hint: "Copied with no change, as for ids, dates and free text." },
};
