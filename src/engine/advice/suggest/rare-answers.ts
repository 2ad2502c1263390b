import type { Value } from "../../cells/cell";
import { numberIn } from "../../cells/numbers";
import type { Count } from "../../cells/tally";
import { cellText } from "../../cells/text";
import { tidy } from "../../cells/tidy";
import { ELSE, THE_CELL, type Rule } from "../../rules/rule";
import { findLevels } from "../../verbs/levels";
import { likelyMissingCodes } from "../missing-codes";
import { isNonAnswer } from "./scales/non-answers";

export interface RareAnswers {
  readonly minimum: number;
  /** Both are most common first. Spellings that match one another are counted together. */
  readonly kept: readonly Count[];
  readonly rare: readonly Count[];
  readonly rules: readonly Rule[];
}

const USUAL_MINIMUM = { count: 2, share: 0.02 };

/**
 * Rules that turn the answers given fewer than `minimum` times into `other`, and also any new answer in a later file.
 * Blanks, non-answers and missing codes stay: "Refused" is not another kind of answer.
 */
export function groupRareAnswers(values: readonly Count[], given?: number, other: Value = "Other"): RareAnswers {
  const cells = values.map(({ value }) => value);
  const { levels, counts } = findLevels(cells, {
    weights: values.map(({ count }) => count),
    options: { order: "frequency" },
  });
  const answers = levels.map((value, index) => ({ value, count: counts[index]! }));
  const total = answers.reduce((sum, { count }) => sum + count, 0);
  const minimum = given ?? Math.max(USUAL_MINIMUM.count, Math.ceil(total * USUAL_MINIMUM.share));

  const codes = new Set(likelyMissingCodes(cells));
  const isKept = ({ value, count }: Count): boolean => {
    const text = tidy(cellText(value));
    if (text === tidy(cellText(other))) return false;
    return count >= minimum || codes.has(numberIn(value) ?? NaN) || isNonAnswer(text);
  };
  const kept = answers.filter(isKept);
  const rules = [
    { conditions: [...kept.map(({ value }) => value), null], output: THE_CELL },
    { conditions: [ELSE], output: other },
  ];
  return { minimum, kept, rare: answers.filter((answer) => !isKept(answer)), rules };
}
