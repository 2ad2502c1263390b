import { Link } from "@fluentui/react-components";
import { lazy, Suspense, type ReactElement } from "react";
import { counted } from "../../engine/cells";
import { SurveyButton } from "../features/survey/survey-button";
import { isStarted } from "../store/edit/draft";
import { reuseLastRules } from "../store/edit/editing";
import { refreshSelection } from "../store/selection/selecting";
import { usePane } from "../store/store";
import { focusApply } from "../ui/focus";
import { Note } from "../ui/note";

const ColumnActions = lazy(() => import("../features/columns/column-actions"));
const OnlyWhere = lazy(() => import("../features/columns/only-where"));

/** What to offer about a new selection, above any tab. */
export function SelectionNotes(): ReactElement {
  const rowsBelow = usePane(({ selection, picking }) => (picking ? 0 : (selection?.rowsBelow ?? 0)));
  const hasLastRules = usePane(({ data, lastApplied, draft }) => Boolean(data && lastApplied) && !isStarted(draft));
  const data = usePane((state) => (state.picking ? undefined : state.data));
  const hasWhere = usePane((state) => state.draft.where !== undefined);

  function reuse(): void {
    reuseLastRules();
    focusApply();
  }

  return (
    <>
      <SurveyButton />
      {rowsBelow > 0 && (
        <Note intent="warning">
          The selection stops at an empty row, with {counted(rowsBelow, "more row")} below it.{" "}
          <Link inline onClick={() => refreshSelection(0, { allRows: true })}>
            Include them
          </Link>
        </Note>
      )}
      {hasLastRules && (
        <Link className="small" onClick={reuse}>
          Use the last rules again
        </Link>
      )}
      <Suspense>{data && <ColumnActions />}</Suspense>
      <Suspense>{hasWhere && <OnlyWhere data={data} />}</Suspense>
    </>
  );
}
