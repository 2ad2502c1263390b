import { isError } from "../../engine/cells";
import { hasTest, isComputation, liveRules } from "../../engine/rules";
import { isCopy, outputsOf, usesStatistics, type Kind, type Plan, type Traits } from "./plan";
import type { Job } from "./source";

const CONTENTS: Record<Exclude<Kind, "mixed">, string> = {
  number: "numbers",
  text: "text",
  logical: "TRUE and FALSE",
  date: "dates",
};

/** What the code for a plan takes for granted. `source` is how the notes name the column read. */
export function notesOn(plan: Plan, job: Job, traits: Traits, source: string): string[] {
  const { kind, flattened } = plan.source;
  const outputs = outputsOf(plan);

  const notes: string[] = [];

  if (!plan.exact && !job.values) {
    notes.push("Matching is exact: other letter case, stray spaces and the like are not tidied away.");
  } else if (!plan.exact && plan.seenTexts!.length > 0) {
    notes.push("Matching is exact. The spellings seen in the data are listed; new ones will not be tidied.");
  }
  if (kind !== "mixed" && !job.earlier && (!job.values || flattened || kind === "date")) {
    const remedy = kind === "number" && !job.values ? " If some are text, export again with the data at hand." : "";
    notes.push(`The code expects ${source} to hold ${CONTENTS[kind]}.${remedy}`);
  }
  if (liveRules(job.rules.rules).some((rule) => hasTest(rule, "text-range"))) {
    notes.push("A range of text is written as the values seen in it, and takes no others.");
  }
  if (plan.source.testsNumerals && !job.values && usesStatistics(plan)) {
    notes.push("Statistics here also count numbers that are stored as text, which Recoder leaves out.");
  }
  if (plan.result.dropsText) {
    notes.push(`The result for ${source} is numbers, so new text that no rule takes becomes missing.`);
  } else if (plan.result.kind === "text" && job.options?.type !== "text" && outputs.some(isCopy)) {
    if (kind === "date")
      notes.push(`The result for ${source} is text, so a date that stays is written as Excel's number for it.`);
    else if (!plan.result.narrows && outputs.some((output) => typeof output === "number")) {
      notes.push(
        `The result for ${source} is text, so that values can stay as they are. For numbers, add else=NA or a blank default.`,
      );
    }
  }
  if (!traits.isSpreadsheet) {
    if (isError(plan.otherwise)) notes.push(`A value of ${source} that no rule takes becomes missing.`);
    const converts = ["number", "integer"].includes(job.options?.type ?? "") && kind !== "number";
    const calculates = plan.source.kind !== "number" && isComputation(plan.otherwise) && !isCopy(plan.otherwise);
    if (converts || calculates || plan.branches.some(({ output }) => isError(output)) || job.values?.some(isError)) {
      notes.push(`${traits.name} has no error values: where Recoder has one, it has a missing value.`);
    }
  }
  return notes;
}
