import { create } from "zustand";
import { yieldToPage } from "../../../async";
import { Mistake } from "../../../engine/mistake";
import { proposeQuestions, settleQuestions, type Question } from "../../../engine/survey";
import type { Field } from "../../../engine/tables";
import {
  readDataset,
  readSelection,
  readSheets,
  readSheetTable,
  type Header,
  type SheetDataset,
  type Task,
} from "../../../excel";
import { learnDateSystem } from "../../store/selection/settings";
import { usePane, type Progress, type Undoable } from "../../store/store";
import { Latest, messageOf } from "../../store/tasks";
import { cardsFor, withEdit, type Card, type Edit } from "./cards";
import { toEnd, type DatasetRun } from "./run-steps";

export interface Dictionary {
  /** Of its file or sheet. */
  readonly name: string;
  readonly fields: readonly Field[];
}

interface SurveyState {
  /** The raw sheet as it was read. The choices below are about it. */
  readonly dataset?: SheetDataset;
  readonly sheets: readonly { readonly id: string; readonly name: string }[];
  readonly reading?: Progress;
  /** Why there is nothing to review. */
  readonly failure?: string;

  /** In the order of the sheet. */
  readonly cards: readonly Card[];
  /** For each card, its question as it will be written. */
  readonly questions: readonly Question[];
  readonly keepsNonAnswers: boolean;
  readonly dictionary?: Dictionary;
  /** The key of the card that is open. */
  readonly opened?: string;

  readonly written?: { readonly change: Undoable; readonly run: DatasetRun };
}

export const useSurvey = create<SurveyState>(() => ({ sheets: [], cards: [], questions: [], keepsNonAnswers: false }));
const { getState, setState } = useSurvey;

/** The share of the progress bar that reading the sheet takes. The proposal has the rest. */
const READING_SHARE = 0.7;
const reading = new Latest();

/** Reviews the active sheet. From a sheet that the last Apply wrote, it shows that result again. */
export function reviewActiveSheet(): Promise<void> {
  return review(async (task) => {
    const { dataset, written } = getState();
    const table = await readSheetTable();
    if (written?.change.receipt.places.some(({ sheetId }) => sheetId === table?.sheetId)) return undefined;
    const chosen = [usePane.getState().selection?.table, dataset?.table].find(
      (it) => it && it.sheetId === table?.sheetId && it.query.header !== undefined,
    );
    const meant = chosen ? await readSheetTable([], chosen.query.header) : table;
    if (!meant) throw new Mistake("This sheet is empty. Go to the sheet with your survey's answers.");
    return readDataset(meant, task);
  });
}

/** Reads the reviewed sheet again, whichever sheet is active, and keeps the edits that still hold. */
export function reviewAgain(choices: { header?: Header | null } = {}): Promise<void> {
  return review(async (task) => {
    const { table } = await readSelection({ at: { ...getState().dataset!.table.query, ...choices } });
    if (!table) throw new Mistake("The survey's sheet is empty now. Go to the sheet with your survey's answers.");
    return readDataset(table, task);
  });
}

export function setDictionary(dictionary: Dictionary | undefined): Promise<void> {
  return review(async () => getState().dataset, { dictionary });
}

export function stopReading(): void {
  reading.cancel();
  if (getState().reading) setState({ reading: undefined, failure: "Reading was cancelled. Nothing was changed." });
}

function review(
  read: (task: Task) => Promise<SheetDataset | undefined>,
  choices: Pick<SurveyState, "dictionary"> = {},
): Promise<void> {
  const show = (label: string, fraction?: number): void =>
    setState({ reading: { label, fraction, cancel: stopReading } });
  show("Reading the sheet");
  setState({ failure: undefined });
  reading.run(
    0,
    async (signal) => {
      const progress = (label: string, from: number, to: number): Task => ({
        signal,
        onProgress: (fraction) => signal.aborted || show(label, from + (to - from) * fraction),
      });
      const dataset = await read(progress("Reading the sheet", 0, READING_SHARE));
      signal.throwIfAborted();
      if (!dataset) return setState({ reading: undefined });
      learnDateSystem([dataset]);
      const isSameSheet = dataset.table.sheetId === getState().dataset?.table.sheetId;
      const { cards, dictionary, keepsNonAnswers } = {
        ...(isSameSheet ? getState() : useSurvey.getInitialState()),
        ...choices,
      };
      const proposing = proposeQuestions(dataset, dictionary?.fields);
      const proposal = await toEnd(proposing, progress("Finding the questions", READING_SHARE, 1));
      const sheets = await readSheets();
      await yieldToPage(signal);
      const next = settled(cardsFor(proposal, cards), keepsNonAnswers);
      setState({ dataset, sheets, dictionary, ...next }, true);
    },
    (failure) => setState({ reading: undefined, failure: messageOf(failure) }),
  );
  return reading.settled();
}

function settled(
  cards: readonly Card[],
  keepsNonAnswers: boolean,
): Pick<SurveyState, "cards" | "questions" | "keepsNonAnswers"> {
  const questions = settleQuestions(cards.map(({ question }) => ({ ...question, keepsNonAnswers }))).map(
    // The user's own rules say what non-answers become, whatever the switch does.
    (question, index) => (question.rules ? { ...question, answers: cards[index]!.question.answers } : question),
  );
  return { cards, questions, keepsNonAnswers };
}

export function editCard(key: string, edit: Edit): void {
  const { cards, keepsNonAnswers } = getState();
  const edited = cards.map((card) => (card.key === key ? withEdit(card, edit) : card));
  setState(settled(edited, keepsNonAnswers));
}

export function resetCard(key: string): void {
  const { cards, keepsNonAnswers } = getState();
  const reset = cards.map((card) => (card.key === key ? { ...card, edits: [], question: card.proposed } : card));
  setState(settled(reset, keepsNonAnswers));
}

export function setKeepsNonAnswers(keeps: boolean): void {
  setState(settled(getState().cards, keeps));
}

export function openCard(key: string | undefined): void {
  setState({ opened: key });
}

// After Undo, wherever it was pressed, the review is back.
usePane.subscribe(({ undoStack }) => {
  const { written } = getState();
  if (written && !undoStack.includes(written.change)) setState({ written: undefined });
});
