import { listeners } from "../write/applying";
import { getState } from "../store";
import { messageOf, warnAlso } from "../tasks";

/** Keeps the history in step with Apply and Undo. Its code loads at the first of them. */
export function keepHistory(): void {
  listeners.applied.add((applied) => {
    const { variables } = getState();
    import("./history-store")
      .then(({ recordApply }) => recordApply(applied, variables))
      .catch((failure) => warnAlso(`This is not in the history. ${messageOf(failure)}`));
  });
  listeners.undone.add((receipt) => {
    import("./history-store")
      .then(({ removeUndone }) => removeUndone(receipt))
      .catch((failure) => warnAlso(`Its step is still in the history. ${messageOf(failure)}`));
  });
}
