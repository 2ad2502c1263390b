import { quoteCell, type Cell } from "../../engine/cells";
import { within } from "../../engine/mistake";
import { isComputation } from "../../engine/rules";
import type { ExportStep } from "../step";
import { makePlan } from "./make-plan";
import { Names, type Naming } from "./names";
import { notesOn } from "./notes";
import { isCopy, outputsOf, type Plan, type Traits } from "./plan";
import { isValue, type Job } from "./source";

/** A step ready to print, under names that the target allows. */
export interface PlannedStep {
  readonly plan: Plan;
  readonly source: string;
  readonly target: string;
  /** The target column is there already. */
  readonly replaces: boolean;
}

export interface Chain {
  readonly steps: PlannedStep[];
  readonly notes: string[];
}

interface Made {
  readonly earlier: Job["earlier"];
  readonly values?: readonly Cell[];
}

/** Plans each step in turn, telling it what the earlier ones put in the column that it reads. */
export function planSteps(steps: readonly ExportStep[], traits: Traits & Naming, adaptNames: boolean): Chain {
  const headers = steps.flatMap(({ source, target }) => [source, target]);
  const names = new Names(headers, traits, adaptNames);
  const made = new Map<string, Made>();
  const notes: string[] = [];
  const planned = steps.map((step, index): PlannedStep => {
    const job: Job = { ...step, ...made.get(step.source) };
    // A later step has to know the type of what it reads before the code runs.
    const isReadLater = steps.slice(index + 1).some(({ source }) => source === step.target);
    const narrows = traits.narrows && !isReadLater;
    const { plan, results } = inStep(step, steps.length, () => makePlan(job, { ...traits, narrows }));
    made.set(step.target, { earlier: describeMade(plan, job), values: results });
    const source = names.read(step.source);
    const { name: target, replaces } = names.write(step.target);
    notes.push(...notesOn(plan, job, traits, quoteCell(source)));
    return { plan, source, target, replaces };
  });
  return { steps: planned, notes: [...new Set([...names.notes, ...notes])] };
}

/** Among several steps, a refusal says which it is about. */
export function inStep<T>({ source }: { readonly source: string }, count: number, work: () => T): T {
  return count === 1 ? work() : within(`The step for ${quoteCell(source)}`, work);
}

function describeMade(plan: Plan, job: Job): Job["earlier"] {
  const { kind } = plan.result;
  const outputs = outputsOf(plan);
  const copies = outputs.some(isCopy);
  const holdsNumbers =
    outputs.some((output) => typeof output === "number" || (isComputation(output) && !isCopy(output))) ||
    (copies && (plan.source.flattened || plan.source.kind === "number" || plan.source.kind === "date"));
  const constants = outputs.flatMap((output) => (!isComputation(output) && isValue(output) ? [output] : []));
  return {
    kind,
    flattened: kind === "text" && holdsNumbers && job.options?.type !== "text",
    outputs: [...constants, ...((copies && job.earlier?.outputs) || [])],
  };
}
