/** A card's trip to the pane's tabs, and back with their rules. */
import { CellMap, cellText, compareCells, listed, type Cell, type Value } from "../../../engine/cells";
import type { VariableKind } from "../../../engine/dataset";
import { Mistake } from "../../../engine/mistake";
import { savedSteps, type CodesStep, type RecodeStep } from "../../../engine/steps";
import { questionSteps, type Question, type QuestionAnswer } from "../../../engine/survey";
import { EMPTY_DRAFT, isRecode, stepFor, type Draft } from "../../store/edit/draft";
import { reopenedDraft } from "../../store/edit/reopen";
import { currentPreview } from "../../store/preview/previewing";
import { followSelection, selectionSettled, showCells } from "../../store/selection/selecting";
import { getState, setState, type PaneState } from "../../store/store";
import { runTask } from "../../store/tasks";
import { runSteps, toEnd, type DatasetRun } from "./run-steps";
import { editCard, useSurvey } from "./survey-store";

/** More results than this are measurements or free text, and are not listed. */
const MOST_ANSWERS = 100;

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
  const own = step && isRecode(step) ? reopenedDraft({ ...step, coded: undefined }, variables) : EMPTY_DRAFT;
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
    if (draft !== opened) {
      const { dataset, cards } = useSurvey.getState();
      const { columns } = cards.find((card) => card.key === key)!.question;
      const step = {
        ...stepFor(draft, undefined, false, variables),
        columns: columns.map(({ header, name }) => ({ header, into: name })),
      };
      const run = await toEnd(runSteps([step], dataset!, true), task);
      editCard(key, (question) => withRules(question, run));
    }
    leaveEditor();
  });
}

/** The question's answers become the results of the rules, so that its chart and its score agree with them. */
function withRules(question: Question, { program, report }: DatasetRun): Question {
  const { labels = [], missingCodes = [] } = program.steps[0]!.operations[0]!.outputs[0]!;
  const groups = new CellMap<{ to: Cell; values: Value[]; count: number }>();
  const results = [];
  for (const { from, to, count } of report.steps[0]!.operations.flatMap(({ values }) => values)) {
    if (from === null && to === null) continue;
    if (!groups.get(to)) groups.set(to, results[results.push({ to, values: [] as Value[], count: 0 }) - 1]!);
    groups.get(to)!.count += count;
    if (typeof from !== "object") groups.get(to)!.values.push(from);
  }
  const answers = results
    .sort((a, b) => compareCells(a.to, b.to))
    .map(({ to, values, count }): QuestionAnswer => ({
      label: labels.find(({ code }) => code === to)?.label ?? (to === null ? listed(values.map(cellText), "or", 3) : cellText(to)),
      values,
      count,
      code: typeof to === "number" ? to : null,
      isNonAnswer: to === null || missingCodes.includes(to as Value),
    }));
  const kind = kindOf(question.kind, answers.filter(({ isNonAnswer }) => !isNonAnswer), labels.map(({ code }) => code));
  return {
    ...question,
    rules: savedSteps(report)[0] as RecodeStep | CodesStep,
    kind,
    answers: answers.length > MOST_ANSWERS ? [] : answers.sort((a, b) => Number(a.isNonAnswer) - Number(b.isNonAnswer)),
    score: undefined,
    review: undefined,
  };
}

/** The kind stays if the results still suit it. */
function kindOf(before: VariableKind, points: readonly QuestionAnswer[], labelled: readonly Value[]): VariableKind {
  if (points.some(({ code }) => code === null)) return "kept";
  const isBinary = points.every(({ code }) => code === 0 || code === 1);
  if (before === "yes-no" || before === "checkbox") return isBinary ? before : "categories";
  if (before === "scale" || before === "categories") return before;
  return points.every(({ code }) => labelled.includes(code!)) ? "categories" : "number";
}
