import { isError, tidy, type Cell } from "../../../engine/cells";
import { nameProblem, type Question } from "../../../engine/survey";

export type Edit = (question: Question) => Question;

/** A question as it was proposed, and what the user has made of it. */
export interface Card {
  /** The headers of its columns, which identify it when the sheet is read again. */
  readonly key: string;
  readonly proposed: Question;
  readonly edits: readonly Edit[];
  readonly question: Question;
}

const WAS_RESET = "Its answers are not what they were, so your changes to this question were not kept.";

/** Edits refer to answers by position, so they hold for a new proposal only if nothing but its counts differs. */
export function cardsFor(proposal: readonly Question[], earlier: readonly Card[]): Card[] {
  const edited = new Map(earlier.filter(({ edits }) => edits.length > 0).map((card) => [card.key, card]));
  const shape = ({ kind, answers }: Question): string =>
    JSON.stringify([kind, answers.map(({ label, code }) => [label, code])]);
  return proposal.map((proposed) => {
    const key = JSON.stringify(proposed.columns.map(({ header }) => header));
    const card: Card = { key, proposed, edits: [], question: proposed };
    const before = edited.get(key);
    if (!before) return card;
    if (shape(before.proposed) === shape(proposed)) return before.edits.reduce(withEdit, card);
    const reset = { ...proposed, review: WAS_RESET };
    return { ...card, proposed: reset, question: reset };
  });
}

export function withEdit(card: Card, edit: Edit): Card {
  return { ...card, edits: [...card.edits, edit], question: edit(card.question) };
}

export function needsLook({ review, isLeftOut }: Question): boolean {
  return review !== undefined && !isLeftOut;
}

/** The columns that a question gives the coded sheet. */
export function variablesOf({ isLeftOut, kind, answers, columns, textName, score }: Question): string[] {
  if (isLeftOut) return [];
  const own = kind === "multi-select" ? answers : columns;
  return [...own.map(({ name }) => name), textName, score?.name].filter((name) => name !== undefined);
}

/** Why a variable cannot be given this name, or nothing if it can. */
export function renameProblem(questions: readonly Question[], from: string, to: string): string | undefined {
  const isTaken = tidy(from) !== tidy(to) && questions.flatMap(variablesOf).some((name) => tidy(name) === tidy(to));
  return isTaken ? `Another variable is named ${to}. Choose another name.` : nameProblem(to);
}

/** The first few different values of a column. */
export function examplesIn(cells: readonly Cell[], most: number): Cell[] {
  const found = new Set<Cell>();
  for (const cell of cells) if (cell !== null && !isError(cell) && found.add(cell).size === most) break;
  return [...found];
}
