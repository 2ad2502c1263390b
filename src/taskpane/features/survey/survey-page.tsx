import { Button, ProgressBar } from "@fluentui/react-components";
import { useEffect, useState, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import type { SheetDataset } from "../../../excel";
import { followSelection } from "../../store/selection/selecting";
import { getState, usePane } from "../../store/store";
import { ErrorWithRetry } from "../../ui/error-with-retry";
import { applySurvey } from "./applying";
import { needsLook, variablesOf } from "./cards";
import { takeReturn } from "./full-editor";
import { QuestionList } from "./question-list";
import { SurveyOptions } from "./survey-options";
import { SurveyResult } from "./survey-result";
import { reviewActiveSheet, stopReading, useSurvey } from "./survey-store";
import "./survey.css";

export default function SurveyPage(): ReactElement | null {
  const { dataset, reading, failure, written } = useSurvey();
  // Until the reading has begun, the store holds the review of an earlier visit.
  const [hasBegun, setHasBegun] = useState(false);
  useEffect(() => {
    // With the whole sheet selected, the tabs may still be reading it too.
    const { reading: ofSelection } = getState();
    ofSelection?.cancel();
    if (!takeReturn()) void reviewActiveSheet();
    setHasBegun(true);
    return () => {
      stopReading();
      if (ofSelection && !getState().surveyQuestion) followSelection(0);
    };
  }, []);

  if (!hasBegun) return null;
  if (reading) {
    return (
      <div className="empty">
        <p role="status">{reading.label}…</p>
        <ProgressBar aria-label={reading.label} value={reading.fraction} />
        <Button onClick={reading.cancel}>Cancel</Button>
      </div>
    );
  }
  if (failure) return <ErrorWithRetry message={failure} onRetry={reviewActiveSheet} />;
  return written ? <SurveyResult {...written} /> : <Review dataset={dataset!} />;
}

function Review({ dataset: { table } }: { dataset: SheetDataset }): ReactElement {
  const questions = useSurvey((state) => state.questions);
  const isBusy = usePane(({ task, interrupted }) => Boolean(task ?? interrupted));
  const variables = questions.flatMap(variablesOf).length;
  const doubts = questions.filter(needsLook).length;
  return (
    <>
      <div className="stack survey" inert={isBusy}>
        <SurveyOptions table={table} />
        <QuestionList />
      </div>
      <div className="finish">
        <p className="small forecast">
          {variables === 0
            ? "There is nothing to write. Check the header row, or put a question back."
            : `Writes ${counted(variables, "variable")} and a codebook to two new sheets. Your data stays as it is.`}{" "}
          {doubts > 0 && <strong>{counted(doubts, "question")} to look at.</strong>}
        </p>
        <Button appearance="primary" disabledFocusable={isBusy || variables === 0} onClick={applySurvey}>
          Apply
        </Button>
      </div>
    </>
  );
}
