import { Button } from "@fluentui/react-components";
import { lazy, Suspense, useRef, type ReactElement } from "react";
import { counted } from "../../engine/cells";
import { findColumns } from "../../engine/dataset";
import { destinationsOf, isRecode, isStarted } from "../store/edit/draft";
import { chooseMode } from "../store/edit/editing";
import type { Preview } from "../store/preview/preview";
import { forecast, repeats } from "../store/preview/summaries";
import { getState, usePane, WRITE_MODES, type PaneState, type WriteMode } from "../store/store";
import { apply, canApply } from "../store/write/applying";
import { undoLatest } from "../store/write/undoing";
import { APPLY_ID } from "../ui/focus";

const UpdateOffer = lazy(() => import("../features/history/update-offer"));

export function ApplyBar(): ReactElement {
  const mode = usePane((state) => state.mode);
  const isBusy = usePane((state) => state.task !== undefined);
  const canReplace = usePane((state) => isRecode(state.draft));
  const correction = usePane((state) => (mayUpdate(state) ? state.preview : undefined));
  const seen = useRef<Preview>(undefined);
  const notePreview = (): void => void (seen.current = getState().preview);
  const isReady = usePane(canApply);
  const canUndo = usePane((state) => state.undoStack.length > 0);
  return (
    <>
      <Forecast />
      <div className="modes" role="radiogroup" aria-label="Where the results go">
        {Object.entries(WRITE_MODES).map(([id, { label, hint }]) => (
          <label key={id} title={hint}>
            <input
              type="radio"
              name="mode"
              checked={id === mode}
              disabled={isBusy || (id === "replace" && !canReplace)}
              onChange={() => chooseMode(id as WriteMode)}
            />
            {label}
          </label>
        ))}
      </div>
      <Suspense>{correction && <UpdateOffer preview={correction} />}</Suspense>
      <div className="row">
        <Button
          id={APPLY_ID}
          className="grow"
          appearance="primary"
          disabledFocusable={!isReady}
          onPointerDown={notePreview}
          onClick={({ detail }: { detail: number }) => apply(detail > 0 ? seen.current : undefined)}
        >
          Apply
        </Button>
        <Button
          disabledFocusable={!canUndo || isBusy}
          onClick={({ detail }: { detail: number }) => detail < 2 && undoLatest()}
        >
          Undo
        </Button>
      </div>
    </>
  );
}

/** Whether the draft asks for a header that the table already has. */
function mayUpdate({ preview, mode, applied }: PaneState): boolean {
  if (!preview?.data || mode === "replace" || applied || !isStarted(preview.draft)) return false;
  const into = destinationsOf(preview.step)[0]?.into;
  return into !== undefined && findColumns(preview.data.table.columns, into).length > 0;
}

function Forecast(): ReactElement | null {
  const preview = usePane((state) => (state.data && !state.task ? state.preview : undefined));
  const applied = usePane((state) => state.applied);
  const replaced = usePane((state) => state.replaced);
  if (applied) return <p className="hint">Select other cells or change the rules to continue.</p>;
  const line = preview && forecast(preview);
  if (!line) return null;
  const unmatched = preview.unmatched.length;
  return (
    <p className="small forecast">
      {line} {unmatched > 0 && <strong>{counted(unmatched, "value")} unmatched.</strong>}{" "}
      {repeats(preview, replaced) && <strong>These rules have already recoded this column in place.</strong>}
    </p>
  );
}
