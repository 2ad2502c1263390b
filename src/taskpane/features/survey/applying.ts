import { yieldToPage } from "../../../async";
import { counted, listed } from "../../../engine/cells";
import { surveySteps } from "../../../engine/survey";
import { CellsChanged, subtask } from "../../../excel";
import { confirmDateSystem } from "../../store/selection/settings";
import { getState, setState } from "../../store/store";
import { notify, runTask } from "../../store/tasks";
import { writeCodedSheets } from "../../store/write/coded-sheets";
import { variablesOf } from "./cards";
import { runSteps, toEnd, type DatasetRun } from "./run-steps";
import { reviewAgain, useSurvey } from "./survey-store";

const CHANGED = "The sheet changed after the review, so nothing was written. Check the review again, then press Apply.";
/** The share of the progress bar that working out the codes takes. Writing has the rest. */
const CODING_SHARE = 0.1;

/** Writes what the review shows, or nothing if the sheet has changed since it was read. */
export async function applySurvey(): Promise<void> {
  const { dataset, questions, reading, failure, written } = useSurvey.getState();
  if (!dataset || reading || failure || written || getState().interrupted) return;
  if (questions.flatMap(variablesOf).length === 0) return;
  return runTask("Writing the coded survey", async (task) => {
    await confirmDateSystem();
    const steps = surveySteps(questions);
    await yieldToPage(task.signal);
    const run = await toEnd(runSteps(steps, dataset), subtask(task, 0, CODING_SHARE));
    // Each column is filled in when it is first asked for, which for all of them at once would block the page.
    for (const column of run.program.coded) {
      run.result.cells(column);
      await yieldToPage(task.signal);
    }
    try {
      const change = await writeCodedSheets(run, dataset, subtask(task, CODING_SHARE, 1));
      useSurvey.setState({ written: { change, run } });
      // The page says it at greater length.
      if (getState().notice?.intent === "success") setState({ notice: undefined });
    } catch (thrown) {
      if (!(thrown instanceof CellsChanged)) throw thrown;
      notify("warning", CHANGED);
      await reviewAgain();
    }
  });
}

/** What to check in the result. Only rules from the full editor, or errors in the raw sheet, can cause these. */
export function warningsAbout({ report }: DatasetRun): string[] {
  const operations = report.steps.flatMap((step) => step.operations);
  const describe = (count: "unmatched" | "errors", what: string): string[] => {
    const found = operations.filter(({ counts }) => counts[count] > 0);
    const cells = found.reduce((sum, { counts }) => sum + counts[count], 0);
    const names = found.map(({ operation }) => operation.outputs[0]!.name);
    return cells > 0 ? [`${counted(cells, "cell")} ${what}, in ${listed(names, "and", 5)}.`] : [];
  };
  return [...describe("unmatched", "matched no rule and stayed the same"), ...describe("errors", "got an error")];
}
