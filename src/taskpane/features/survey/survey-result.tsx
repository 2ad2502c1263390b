import { Button } from "@fluentui/react-components";
import { CheckmarkCircle32Filled } from "@fluentui/react-icons";
import { useEffect, useRef, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { openPage, usePane, type Undoable } from "../../store/store";
import { undoLatest } from "../../store/write/undoing";
import { Note } from "../../ui/note";
import { warningsAbout } from "./applying";
import type { DatasetRun } from "./run-steps";
import { useSurvey } from "./survey-store";

/** What Apply wrote, and what can be done next. */
export function SurveyResult({ change, run }: { change: Undoable; run: DatasetRun }): ReactElement {
  const dataset = useSurvey((state) => state.dataset!);
  const isBusy = usePane((state) => state.task !== undefined);
  const isLatest = usePane((state) => state.undoStack.at(-1) === change);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current!.focus(), []);
  const [coded, codebook] = change.receipt.places.map(({ sheetName }) => sheetName);
  return (
    <>
      <div className="empty coded">
        <CheckmarkCircle32Filled />
        <h2 ref={heading} tabIndex={-1}>
          Your survey is coded
        </h2>
        <p className="small">
          <strong>{coded}</strong> has {counted(run.result.batch.rows, "row")} of{" "}
          {counted(run.program.coded.length, "variable")}, and <strong>{codebook}</strong> says what each code means.
        </p>
        <p className="hint">The sheet {dataset.table.sheetName} is unchanged.</p>
      </div>
      {warningsAbout(run).map((warning) => (
        <Note key={warning} intent="warning">
          {warning}
        </Note>
      ))}
      <button
        type="button"
        className="choice card"
        onClick={async () => (await import("./saving")).saveSav(run, dataset)}
      >
        <strong>Save as an SPSS file (.sav)</strong>{" "}
        <span className="hint">With wording, labels and missing values, for SPSS, PSPP, jamovi, JASP or R.</span>
      </button>
      <button type="button" className="choice card" onClick={() => openPage("history")}>
        <strong>Repeat it or export it</strong>{" "}
        <span className="hint">
          Code the next wave the same way, or get the steps as R, SPSS, Stata, SQL or Python.
        </span>
      </button>
      <div className="finish">
        <p className="hint">Undo removes both sheets and goes back to the review, with your changes.</p>
        <Button
          disabledFocusable={isBusy || !isLatest}
          // It is where Apply was, so a double click would hit it too.
          onClick={({ detail }: { detail: number }) => detail < 2 && undoLatest()}
        >
          Undo
        </Button>
      </div>
    </>
  );
}
