import { useEffect, type ComponentType, type ReactElement } from "react";
import { usePane } from "../../store/store";
import { blankSomeRows, scoreSelection, startCombining } from "./starting";

/** A quick start that goes straight to its editor, as soon as enough columns are selected. */
function startPage(start: () => void, fewestColumns: number, hint = ""): ComponentType {
  return function StartPage(): ReactElement | null {
    const isReady = usePane(({ data }) => (data?.columns.length ?? 0) >= fewestColumns);
    useEffect(() => void (isReady && start()), [isReady]);
    if (isReady) return null;
    return (
      <div className="empty">
        <h2>Select two or more columns</h2>
        <p className="hint">{hint} Hold Ctrl, or ⌘ on a Mac, to select columns that are not next to each other.</p>
      </div>
    );
  };
}

export const BlankRowsPage = startPage(blankSomeRows, 1);
export const CombinePage = startPage(
  startCombining,
  2,
  "You can then say what each combination of their values becomes.",
);
export const ScorePage = startPage(scoreSelection, 2, "Each column is one item of the scale.");
