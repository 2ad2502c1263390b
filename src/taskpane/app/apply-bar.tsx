import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../engine/cells";
import { forecast, repeats } from "../store/preview/summaries";
import { WRITE_MODES, type WriteModeId } from "../store/write/write-modes";
import { apply, canApply, undoLatest } from "../store/write/applying";
import { chooseMode } from "../store/edit/editing";
import { usePane } from "../store/store";

export function ApplyBar(): ReactElement {
  const mode = usePane((state) => state.mode);
  const isBusy = usePane((state) => state.task !== undefined);
  const isReady = usePane(canApply);
  const canUndo = usePane((state) => state.receipts.length > 0);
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
              disabled={isBusy}
              onChange={() => chooseMode(id as WriteModeId)}
            />
            {label}
          </label>
        ))}
      </div>
      <div className="row">
        <Button className="grow" appearance="primary" disabledFocusable={!isReady} onClick={apply}>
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

function Forecast(): ReactElement | null {
  const preview = usePane((state) => (state.data && !state.task ? state.preview : undefined));
  const applied = usePane((state) => state.applied);
  const mode = usePane((state) => state.mode);
  const replaced = usePane((state) => state.replaced);
  if (applied) return <p className="hint">Select other cells or change the rules to go on.</p>;
  const line = preview && forecast(preview, mode);
  if (!line) return null;
  const unmatched = preview.draft.source.kind === "split" ? 0 : preview.unmatched.length;
  return (
    <p className="small forecast">
      {line} {unmatched > 0 && <strong>{counted(unmatched, "value")} unmatched.</strong>}{" "}
      {repeats(preview, replaced) && <strong>These rules have already recoded this column in place.</strong>}
    </p>
  );
}
