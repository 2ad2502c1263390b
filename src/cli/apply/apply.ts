import type { Source } from "../../files/source";
import { openTable } from "../data/table";
import { checkOutput, openSource } from "../disk";
import { openRecipe } from "../rule-source";
import { printMessage, withProgress } from "../terminal";
import type { ApplyFlags } from "./flags";
import { type Job, jobFromFlags } from "./job";
import { checkOutputFormat, isWorkbook, writeResult } from "./output";
import { Plan } from "./plan";
import { jobFromRecipe } from "./recipe";
import { survey } from "./steps";

export async function apply(path: string, flags: ApplyFlags): Promise<void> {
  const job = flags.recipe === undefined ? await jobFromFlags(flags) : jobFromRecipe(openRecipe(flags.recipe));
  const source = openSource(path);
  if (flags.out !== undefined) {
    checkOutputFormat(flags.out);
    checkOutput(
      flags.out,
      [path, flags.table, flags.recipe].filter((input) => input !== undefined),
    );
  }
  // A bar would run through rows that are printed to the same terminal.
  const showsRows = flags.out === undefined && process.stdout.isTTY;
  const report = await (showsRows
    ? run(job, source, flags)
    : withProgress(source, (watched) => run(job, watched, flags)));
  report.forEach(printMessage);
}

/** Gives the lines of the report. */
async function run(job: Job, source: Source, flags: ApplyFlags): Promise<string[]> {
  const table = await openTable(source, job.columns, flags);
  const plan = new Plan(table, isWorkbook(flags.out));
  job.addTo(plan);
  survey(table, plan.steps);
  const warnings = await writeResult(plan, flags);
  return [...table.notes(), ...job.notes, ...plan.report(), ...warnings];
}
