export const APPLY_ID = "apply";

/** For a button that goes away when it is pressed, and whose usual next step is Apply. */
export function focusApply(): void {
  setTimeout(() => document.getElementById(APPLY_ID)?.focus());
}
