/** A card's trip to the pane's tabs, and back with their rules. */
import { Mistake } from "../../../engine/mistake";
import { questionSteps, renameQuestion, type Question } from "../../../engine/survey";
import { EMPTY_DRAFT, isRecode, stepFor, type Draft } from "../../store/edit/draft";
import { reopenedDraft } from "../../store/edit/reopen";
import { currentPreview } from "../../store/preview/previewing";
import { followSelection, selectionSettled, showCells } from "../../store/selection/selecting";
import { getState, setState, type PaneState } from "../../store/store";
import { runTask } from "../../store/tasks";
import { renameProblem } from "./cards";
import { withRules } from "./own-rules";
import { runSteps, toEnd } from "./run-steps";
import { editCard, useSurvey } from "./survey-store";

let trip: { readonly key: string; readonly draft: Draft; readonly before: Partial<PaneState> } | undefined;

/** Whether the review is shown because the user came back from the editor, and so needs no new reading. Asks once. */
export function takeReturn(): boolean {
  const isReturn = trip !== undefined;
  trip = undefined;
  return isReturn;
}

/** Opens the tabs on a question's columns, with its rules. Whatever they held is back afterwards. */
export async function openInEditor(key: string, question: Question): Promise<void> {
  const { area, header, sheetId } = useSurvey.getState().dataset!.table;
  const { draft, earlier, tab, mode, lastApplied, variables } = getState();
  const [step] = questionSteps(question);
  const rules = step && isRecode(step) ? reopenedDraft({ ...step, coded: undefined }, variables) : EMPTY_DRAFT;
  const own = { ...rules, heading: question.name };
  trip = { key, draft: own, before: { draft, earlier, tab, mode, lastApplied } };
  await selectionSettled();
  const areas = question.columns.map(({ index }) => ({ ...area, column: area.column + index, columns: 1 }));
  setState({
    surveyQuestion: question.name,
    draft: own,
    earlier: undefined,
    lastApplied: undefined,
    tab: "values",
    mode: "new-column",
    page: undefined,
    notice: undefined,
  });
  showCells({ sheetId, areas, header, allRows: true });
}

export function leaveEditor(): void {
  setState({ ...trip!.before, surveyQuestion: undefined, page: "survey" });
  followSelection(0);
}

/** Gives the question the editor's rules, and goes back to the review. */
export function keepEditorRules(): Promise<void> {
  return runTask("Checking the rules", async (task) => {
    const { key, draft: opened } = trip!;
    const { draft, variables } = await currentPreview();
    if (!isRecode(draft))
      throw new Mistake("Only rules can go back to the review. To split answers, make the question a multi-select.");
    const { dataset, cards, questions } = useSurvey.getState();
    const { name, columns } = questions[cards.findIndex((card) => card.key === key)]!;
    const newName = draft.heading?.trim() || name;
    const problem = newName !== name && renameProblem(questions, name, newName);
    if (problem) throw new Mistake(`The new header is the question's name. ${problem}`);
    const stepOf = (it: Draft) => ({
      ...stepFor(it, undefined, false, variables),
      columns: columns.map((column) => ({ header: column.header, into: column.name })),
    });
    if (JSON.stringify(stepOf(draft)) !== JSON.stringify(stepOf(opened))) {
      const run = await toEnd(runSteps([stepOf(draft)], dataset!, true), task);
      editCard(key, (question) => withRules(question, run));
    }
    if (newName !== name) editCard(key, (question) => renameQuestion(question, newName));
    leaveEditor();
  });
}
