import { cellText } from "../../../engine/cells";
import type { SplitStep } from "../../../engine/steps";
import { dummies } from "../../../engine/verbs";
import type { Entry } from "../../store/selection/data";
import { valuesOf } from "./start-values";

export const SEPARATORS: Readonly<Record<string, string>> = {
  ";": "Semicolon",
  ",": "Comma",
  "|": "Vertical bar",
  "/": "Slash",
  "\n": "Line break",
  " ": "Space",
  "": "Nothing: one answer in each cell",
};

export function findChoices(entries: readonly Entry[], separator: string): string[] {
  return dummies(valuesOf(entries), undefined, separator).choices.map(cellText);
}

export function readChoices(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** How many cells hold each choice. */
export function choiceCounts(entries: readonly Entry[], { choices, separator }: SplitStep): number[] {
  const { cells } = dummies(valuesOf(entries), choices, separator);
  return choices.map((_, column) =>
    entries.reduce((sum, { count }, row) => (cells[row * choices.length + column] === 1 ? sum + count : sum), 0),
  );
}
