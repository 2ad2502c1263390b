import { Button, Link } from "@fluentui/react-components";
import { useEffect, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { blockingProblems, inputColumns, savedSteps } from "../../../engine/steps";
import { openWith, useRecipe } from "../../store/history/recipe-store";
import { describeCounts, stepTitle } from "../../store/history/steps";
import { countsOf, operationsOf } from "../../store/run";
import { usePane } from "../../store/store";
import { undoLatest } from "../../store/write/undoing";
import { ErrorWithRetry } from "../../ui/error-with-retry";
import { Note } from "../../ui/note";
import { ColumnPicker } from "./column-picker";
import { NewValues } from "./new-values";
import { refreshReplay, useReplay, writeReplay, type ReplayPreview } from "./replaying";
import "./history.css";

export default function ReplayPage(): ReactElement {
  const { preview, mistake, written } = useReplay();
  const activeSheet = usePane((state) => state.selection?.sheetId);
  const isWritten = usePane((state) => written !== undefined && state.undoStack.includes(written));
  const isUndone = !isWritten && written !== undefined;
  useEffect(() => void (isWritten || refreshReplay()), [activeSheet, isWritten]);

  if (mistake) return <ErrorWithRetry message={mistake} onRetry={refreshReplay} />;
  if (!preview || isUndone) return <p className="hint">Reading the sheet…</p>;
  return isWritten ? <Written preview={preview} /> : <Review preview={preview} />;
}

function Review({ preview }: { preview: ReplayPreview }): ReactElement {
  const isBusy = usePane((state) => state.task !== undefined);
  const { program, report, sheet, newValues, warnings } = preview;
  const missing = new Set(blockingProblems(program).map(({ header }) => header)).size;
  const isEmpty = operationsOf(program).length === 0;
  return (
    <>
      <p className="hint">
        On the sheet <strong>{sheet.table.sheetName}</strong>. To use another sheet, go to it.{" "}
        <Link inline onClick={refreshReplay}>
          Read again
        </Link>
      </p>
      {warnings.map((warning) => (
        <Note key={warning} intent="warning">
          {warning}
        </Note>
      ))}
      <ol className="steps" aria-label="Steps">
        {program.steps.map((_, index) => (
          <ReplayStep key={index} preview={preview} index={index} />
        ))}
      </ol>
      <div className="finish">
        <p className="hint">
          {isEmpty
            ? "This sheet has none of the recipe's columns. Go to the sheet with the data, or choose the columns above."
            : `${missing > 0 ? `${counted(missing, "missing column")}, ` : ""}${counted(newValues.flat().length, "new value")}.`}
        </p>
        <Button appearance="primary" disabledFocusable={isEmpty || isBusy} onClick={writeReplay}>
          Write to the sheet
        </Button>
        <Link className="small" onClick={() => openWith("export-recipe", { steps: savedSteps(report) })}>
          Export as code instead
        </Link>
      </div>
    </>
  );
}

function ReplayStep({
  preview: { program, report, sheet, newValues },
  index,
}: {
  preview: ReplayPreview;
  index: number;
}): ReactElement {
  const saved = useRecipe((state) => state.recipe.steps[index]!);
  const renamed = useReplay((state) => state.renamed);
  const done = report.steps[index]!;
  const problems = new Map(program.problems.flatMap((it) => (it.step === index ? [[it.header!, it]] : [])));
  const chosen =
    renamed.size > 0
      ? inputColumns([saved])
          .map(({ name }) => name)
          .filter((name) => renamed.has(name))
      : [];
  return (
    <li>
      <h2>
        {index + 1}. {stepTitle(done.bound.step)}
      </h2>
      {done.operations.length > 0 && <p className="hint">{describeCounts(countsOf(done), saved, false)}</p>}
      {[...new Set([...chosen, ...problems.keys()])].sort().map((header) =>
        problems.get(header)?.code === "not-in-codebook" ? (
          <Note key={header} intent="info">
            {problems.get(header)!.message}
          </Note>
        ) : (
          <ColumnPicker key={header} header={header} problem={problems.get(header)} columns={sheet.table.columns} />
        ),
      )}
      {newValues[index]!.length > 0 && <NewValues step={saved} index={index} values={newValues[index]!} />}
    </li>
  );
}

function Written({ preview: { report, sheet } }: { preview: ReplayPreview }): ReactElement {
  const fileName = useRecipe((state) => state.fileName);
  const { choices, renamed } = useReplay();
  const isBusy = usePane((state) => state.task !== undefined);
  const added = report.steps.reduce((sum, { newCodes }) => sum + newCodes.length, choices.length);
  const isUpdated = added + renamed.size > 0;
  return (
    <div className="empty">
      <h2 tabIndex={-1} ref={focus}>
        Replayed on {sheet.table.sheetName}
      </h2>
      <p className="hint">
        The steps are in this workbook's history.
        {added > 0 &&
          ` The recipe now has ${counted(added, "more value")}: save it, so that later data gets the same codes.`}
      </p>
      <Button
        appearance={isUpdated ? "primary" : undefined}
        onClick={() => openWith("save-recipe", { steps: savedSteps(report) }, fileName)}
      >
        {isUpdated ? "Save the updated recipe" : "Save the recipe"}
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
