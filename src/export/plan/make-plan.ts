import { CellError, NOT_AVAILABLE, type Cell, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { NO_OPTIONS } from "../../engine/options";
import { hasTest, isComputation, liveRules, type Expression, type Rule } from "../../engine/rules";
import { compileRules } from "../../engine/verbs";
import { keysOf, Oracle, otherSpellings } from "./answers";
import { Branches } from "./branches";
import { gapsIn } from "./gaps";
import { Outputs } from "./outputs";
import { isCopy, type Plan, type Source, type Traits } from "./plan";
import { describeSource, isValue, mayMatch, type Job } from "./source";
import { addSpellings } from "./spellings";

export interface Planned {
  readonly plan: Plan;
  /** The engine's results for the data, if that is at hand. */
  readonly results?: readonly Cell[];
}

/**
 * Turns a step into exact tests. Ranges and patterns carry over as they are. Everything else is settled by asking the
 * engine about each key and each value seen, so that its tidying and its tie-breaking are not written twice.
 */
export function makePlan(job: Job, traits: Traits): Planned {
  const options = job.options ?? NO_OPTIONS;
  const recoder = compileRules(job.rules, options);
  const rules = liveRules(recoder.rules);
  const results = job.values && recoder.recode(job.values, job);
  const seen = [...new Set(job.values)].filter(isValue);
  const source = describeSource(job, seen, recoder, traits);
  requireDataForTextRanges(rules, job, source, traits);

  const outputs = new Outputs(job, recoder, source, traits, results);
  const oracle = new Oracle(job, (cell) => outputs.convert(cell));
  const ifMissing = (cell: Cell): Expression => outputs.ofMissing(cell, oracle.decide(cell));
  const [blank, notAvailable] = [ifMissing(null), ifMissing(new CellError(NOT_AVAILABLE))];
  const ruleOutputs = rules.map((_, index) => outputs.of(index));
  const last = outputs.of(outputs.lastDecision);
  const isLogical = source.kind === "logical";
  const reachable = isLogical
    ? [true, false].map((value) => outputs.of(oracle.decide(value)))
    : [...ruleOutputs.filter((_, index) => mayMatch(rules[index]!, source.kind)), last];
  const result = outputs.describeResult([...reachable, blank, ...(traits.isSpreadsheet ? [notAvailable] : [])]);

  const is1904 = options.dates === "1904";
  const branches = new Branches(rules, ruleOutputs, source, is1904);
  const answers = [
    ...oracle.about(keysOf(rules).filter((key) => source.kind !== "text" || typeof key === "string")),
    ...(job.values ? oracle.aboutData(seen) : oracle.about(job.earlier?.outputs ?? [])),
    ...oracle.about(otherSpellings(rules, options, source, traits), true),
  ];
  addSpellings(branches, answers, blank, { source, result, outputs, traits });

  // Nothing is left to keep if TRUE and FALSE are both keys by now, or if the column of numbers could not hold it.
  const keepsNothing = isLogical
    ? !(isCopy(last) && result.kind === "logical")
    : result.dropsText &&
      isCopy(last) &&
      !source.flattened &&
      answers.every(({ decision }) => decision !== outputs.lastDecision);
  const finished = branches.finish();
  // Spelling a number takes long code, which is spared where the ranges leave none to spell.
  const spellsNothing =
    source.kind === "number" && result.kind === "text" && isCopy(last) && gapsIn(finished).length === 0;
  const plan: Plan = {
    source,
    result,
    blank,
    notAvailable,
    branches: finished,
    otherwise: keepsNothing || spellsNothing ? null : last,
    labels: options.show === "labels" ? new Map() : labelsOf(rules, ruleOutputs),
    exact: options.match === "exact",
    is1904,
    seenTexts: job.values && seen.filter((value) => typeof value === "string"),
  };
  return { plan, results };
}

function requireDataForTextRanges(rules: readonly Rule[], job: Job, source: Source, traits: Traits): void {
  const index = rules.findIndex((rule) => hasTest(rule, "text-range"));
  if (index < 0 || job.values || (source.kind !== "text" && source.kind !== "mixed")) return;
  throw new Mistake(
    `Rule ${index + 1} has a range of text, and ${traits.name} puts text in another order than Recoder does. ` +
      "List the values instead, or use starts().",
  );
}

function labelsOf(rules: readonly Rule[], outputs: readonly Expression[]): Map<Value, string> {
  const labels = new Map<Value, string>();
  outputs.forEach((output, index) => {
    const { label } = rules[index]!;
    if (label === undefined || isComputation(output) || !isValue(output)) return;
    if (!labels.has(output)) labels.set(output, label);
  });
  return labels;
}
