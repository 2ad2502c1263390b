import { Button, Link } from "@fluentui/react-components";
import { useEffect, type ReactElement } from "react";
import { counted, listed, quoteCell } from "../../../engine/cells";
import { Note } from "../../ui/note";
import { undoLatest } from "../../store/write/applying";
import { usePane } from "../../store/store";
import { useHistory } from "../../store/history/history-store";
import { NewValues } from "./new-values";
import { openWith, useRecipe } from "../../store/history/recipe-store";
import type { ReplayPreview } from "../../store/history/replay-preview";
import { cautions } from "../../store/history/replay-writes";
import { refreshReplay, useReplay, writeReplay, type SheetReading } from "../../store/history/replaying";
import { ErrorWithRetry } from "../../ui/error-with-retry";
import { describeCounts, stepTitle } from "../../store/history/steps";
import "./history.css";

export default function ReplayPage(): ReactElement {
  const { sheet, preview, mistake, receipt } = useReplay();
  const activeSheet = usePane((state) => state.selection?.sheetId);
  const isWritten = usePane((state) => receipt !== undefined && state.receipts.includes(receipt));
  const isStale = !isWritten && receipt !== undefined;
  useEffect(() => void (isWritten || refreshReplay()), [activeSheet, isWritten]);

  if (mistake) return <ErrorWithRetry message={mistake} onRetry={refreshReplay} />;
  if (!sheet || !preview || isStale) return <p className="hint">Reading the sheet…</p>;
  return isWritten ? <Written sheet={sheet} preview={preview} /> : <Review sheet={sheet} preview={preview} />;
}

interface Props {
  readonly sheet: SheetReading;
  readonly preview: ReplayPreview;
}

function Review({ sheet, preview }: Props): ReactElement {
  const history = useHistory((state) => state.steps);
  const isBusy = usePane((state) => state.task !== undefined);
  const { recipe, reports, stepPreviews, columns } = preview;
  const missing = new Set(reports.flatMap(({ missingColumns }) => missingColumns)).size;
  const newValues = stepPreviews.reduce((sum, stepPreview) => sum + stepPreview.newValues.length, 0);
  return (
    <>
      <p className="hint">
        On the sheet <strong>{sheet.sheetName}</strong>. For another, just go to it.{" "}
        <Link inline onClick={refreshReplay}>
          Read again
        </Link>
      </p>
      {cautions(preview, sheet.sources, history ?? []).map((caution) => (
        <Note key={caution} intent="warning">
          {caution}
        </Note>
      ))}
      <ol className="steps" aria-label="Steps">
        {recipe.steps.map((step, index) => {
          const { missingColumns } = reports[index]!;
          const { counts, newValues } = stepPreviews[index]!;
          return (
            <li key={index}>
              <h2>
                {index + 1}. {stepTitle(step)}
              </h2>
              {missingColumns.length < step.columns.length && <p className="hint">{describeCounts(counts, step)}</p>}
              {missingColumns.length > 0 && (
                <Note intent="warning">
                  Not on this sheet, so passed over: {listed(missingColumns.map(quoteCell), "and", 6)}.
                </Note>
              )}
              {newValues.length > 0 && <NewValues step={step} index={index} values={newValues} />}
            </li>
          );
        })}
      </ol>
      <div className="finish">
        <p className="hint">
          {columns.length === 0
            ? "This sheet has none of the recipe's columns. Go to the sheet with the data, or mend its headers."
            : `${counted(missing, "missing column")}, ${counted(newValues, "new value")}.`}
        </p>
        <Button appearance="primary" disabledFocusable={columns.length === 0 || isBusy} onClick={writeReplay}>
          Write to the sheet
        </Button>
        <Link className="small" onClick={() => openWith("export-recipe", recipe)}>
          Export as code instead
        </Link>
      </div>
    </>
  );
}

function Written({ sheet, preview: { recipe, reports } }: Props): ReactElement {
  const fileName = useRecipe((state) => state.fileName);
  const answers = useReplay((state) => state.answers.length);
  const isBusy = usePane((state) => state.task !== undefined);
  const learnt = reports.reduce((sum, { newCodes }) => sum + newCodes.length, answers);
  return (
    <div className="empty">
      <h2 tabIndex={-1} ref={focus}>
        Replayed on {sheet.sheetName}
      </h2>
      <p className="hint">
        The steps are in this workbook's history.
        {learnt > 0 &&
          ` The recipe now knows ${counted(learnt, "more value")}: save it, so that the next wave is coded alike.`}
      </p>
      <Button appearance={learnt > 0 ? "primary" : undefined} onClick={() => openWith("save-recipe", recipe, fileName)}>
        {learnt > 0 ? "Save the updated recipe" : "Save the recipe"}
      </Button>
      <Button disabledFocusable={isBusy} onClick={({ detail }: { detail: number }) => detail < 2 && undoLatest()}>
        Undo
      </Button>
    </div>
  );
}

/** The button that was pressed is gone by now. */
function focus(heading: HTMLElement | null): void {
  heading?.focus();
}
