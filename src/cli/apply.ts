import { listed, quoteCell } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import { bind, inputColumns, missingCodeWarnings, requireBound, savedSteps } from "../engine/steps";
import type { ByteSource } from "../files/source";
import { openTable } from "./data/table";
import { checkOutput, openSource } from "./disk";
import type { ReadingFlags } from "./reading-options";
import { reportLines } from "./result/report";
import { runAndWrite } from "./result/run";
import { checkOutputFormat, isLabelledFile, type OutputFlags } from "./result/write";
import { stepFromFlags, type StepFlags, wantedHeaders } from "./steps/flags";
import { openRecipe, saveRecipe } from "./steps/recipe";
import { printMessage, withProgress } from "./terminal";

interface ApplyFlags extends StepFlags, ReadingFlags, OutputFlags {
  readonly recipe?: string;
  readonly saveRecipe?: string;
}

const ONLY_CODED = "Only the coded survey was written, without the columns that other steps add to the raw data.";
const LABELS_NOT_KEPT =
  "The result has codes without their labels and declared missing values. To keep those, add --out FILE.sav.";
const CODES_NOT_SAVED = "The next file may get other new codes. To keep these, add --save-recipe FILE.";

export async function apply(path: string, flags: ApplyFlags): Promise<void> {
  checkOutputFormat(flags.out);
  checkOutput("--out", flags.out, [path, flags.table, flags.recipe]);
  checkOutput("--save-recipe", flags.saveRecipe, [path, flags.table, flags.out]);
  // A bar would run through rows that are printed to the same terminal.
  const showsBar = flags.out !== undefined || !process.stdout.isTTY;
  const lines = await withProgress(openSource(path), showsBar, (source) => applyTo(source, flags));
  lines.forEach(printMessage);
}

/** Returns the lines of the report. */
async function applyTo(source: ByteSource, flags: ApplyFlags): Promise<string[]> {
  const recipe = flags.recipe === undefined ? undefined : openRecipe(flags.recipe);
  const wanted = recipe ? inputColumns(recipe.steps).map(({ name }) => name) : wantedHeaders(flags);
  const data = await openTable(source, wanted, flags);
  const { steps, notes, resultFormats } = recipe ?? (await stepFromFlags(flags, data));
  const program = bind(steps, data.columns);
  data.isSurvey = program.coded.length > 0;
  const missing = new Set(program.problems.flatMap(({ code, header }) => (code === "missing-column" ? header! : [])));
  const absent = wanted.filter((header) => missing.has(header));
  if (recipe && absent.length > 1) {
    throw new Mistake(
      `${data.input.name} has no column ${listed(absent.map(quoteCell), "or")}, which the recipe needs. ` +
        "Fix the file's header, or check --header-row.",
    );
  }
  requireBound(program, recipe !== undefined);

  const { report, findings, warnings, dateFormatOf } = await runAndWrite(data, program, {
    ...flags,
    resultFormats,
    isFirstRun: !recipe,
  });
  if (flags.saveRecipe !== undefined) await saveRecipe(flags.saveRecipe, savedSteps(report));
  const losesLabels =
    !isLabelledFile(flags.out) && data.columns.some((it) => it.labels?.length || it.missingCodes?.length);
  const isMixed = program.coded.length > 0 && program.columns.some(({ isNew }) => isNew);
  const losesCodes =
    recipe && flags.saveRecipe === undefined && report.steps.some(({ newCodes }) => newCodes.length > 0);
  return [
    ...data.notes(),
    ...notes,
    ...program.problems.map(({ message }) => message),
    ...missingCodeWarnings(program),
    ...(isMixed ? [ONLY_CODED] : []),
    ...(losesLabels ? [LABELS_NOT_KEPT] : []),
    ...findings,
    ...reportLines(report, dateFormatOf),
    ...(losesCodes ? [CODES_NOT_SAVED] : []),
    ...warnings,
  ];
}
