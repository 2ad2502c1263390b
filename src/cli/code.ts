import { counted, listed, quoteCell, shorten } from "../engine/cells";
import { VARIABLE_KINDS } from "../engine/dataset";
import { Mistake, within } from "../engine/mistake";
import { bind, codebook, requireBound, savedSteps, type Program } from "../engine/steps";
import { questionsOf, settleQuestions, surveySteps, type Question } from "../engine/survey";
import { readDictionary, type Field } from "../engine/tables";
import { tableOf, writeFile, type FileFormat } from "../files";
import { kindOf } from "../files/kind";
import { readSource } from "../files/read";
import { streamOf } from "../files/sheet-builder";
import { extensionOf } from "../files/source";
import { readColumns } from "./data/columns";
import { openTable } from "./data/table";
import { checkOutput, openSource, writeAtomically } from "./disk";
import type { ReadingFlags } from "./reading-options";
import { reportLines } from "./result/report";
import { runAndWrite } from "./result/run";
import { checkOutputFormat, type OutputFlags } from "./result/write";
import { saveRecipe } from "./steps/recipe";
import { printMessage } from "./terminal";

interface CodeFlags extends ReadingFlags, OutputFlags {
  readonly dictionary?: string;
  readonly codebook?: string;
  readonly saveRecipe?: string;
}

export async function codeSurvey(path: string, flags: CodeFlags): Promise<void> {
  const inputs = [path, flags.dictionary];
  checkOutputFormat(flags.out);
  checkOutput("--out", flags.out, inputs);
  checkOutput("--codebook", flags.codebook, [...inputs, flags.out]);
  checkOutput("--save-recipe", flags.saveRecipe, [...inputs, flags.out, flags.codebook]);
  const bookFormat = codebookFormat(flags.codebook);

  const dictionary = flags.dictionary === undefined ? undefined : await openDictionary(flags.dictionary);
  const data = await openTable(openSource(path), [], flags);
  data.isSurvey = true;
  const columns = readColumns(data, [...data.columns.keys()]);
  const questions = settleQuestions(questionsOf({ columns }, dictionary?.fields));
  const program = requireBound(bind(surveySteps(questions), columns), false);
  if (program.coded.length === 0) throw new Mistake(`${data.input.name} has a header but no answers under it.`);

  const book = { name: "Codebook", rows: codebook(program) };
  const workbook = { name: "Coded", more: [streamOf(book)] };
  const { report, warnings, dateFormatOf } = await runAndWrite(data, program, { ...flags, workbook, isFirstRun: true });
  if (flags.codebook !== undefined) {
    const written = await writeFile([book], bookFormat);
    await writeAtomically(flags.codebook, [written.bytes]);
    warnings.push(...written.warnings.map((warning) => `${flags.codebook}: ${warning}`));
  }
  if (flags.saveRecipe !== undefined) await saveRecipe(flags.saveRecipe, savedSteps(report));

  const troubled = report.steps.filter(({ operations }) =>
    operations.some(({ counts }) => counts.unmatched + counts.errors > 0),
  );
  const isDictionaryUnused = dictionary && !questions.some(({ isFromDictionary }) => isFromDictionary);
  [
    ...data.notes(),
    ...(dictionary?.notes ?? []),
    ...(isDictionaryUnused
      ? [`${flags.dictionary} gave no column its codes. Check that its names are the data's headers.`]
      : []),
    ...summary(questions, program, columns[0]!.cells.length),
    ...reportLines({ ...report, steps: troubled }, dateFormatOf),
    ...warnings,
  ].forEach(printMessage);
}

function codebookFormat(path = "a.csv"): FileFormat {
  const format = extensionOf(path).slice(1) || "csv";
  if (format === "csv" || format === "tsv" || format === "xlsx" || format === "json") return format;
  if (format === "txt") return "csv";
  throw new Mistake(
    `${path} cannot be written in that format. Give --codebook a name that ends in .csv, .tsv or .xlsx.`,
  );
}

async function openDictionary(path: string): Promise<{ fields: Field[]; notes: string[] }> {
  const source = openSource(path);
  const kind = kindOf(source);
  const { dictionarySheet, openLabelled } = await import("../files/labelled/read");
  const labelled = kind === "sav" || kind === "dta" ? openLabelled(source, kind, {}) : undefined;
  const { sheets, guesses, warnings } = labelled
    ? { ...labelled, sheets: labelled.sheets.map(dictionarySheet), warnings: [] }
    : await readSource(source, {});
  const fields = within(path, () => readDictionary(sheets.map((sheet) => tableOf(sheet).rows)));
  if (fields.length > 0) return { fields, notes: [...guesses.map(({ message }) => message), ...warnings] };
  throw new Mistake(
    `${path} is not a dictionary. Give an XLSForm, a REDCap data dictionary, a .sav, a .dta, ` +
      "or a table with the headers variable, code and label.",
  );
}

function summary(questions: readonly Question[], { coded }: Program, rows: number): string[] {
  const kinds = VARIABLE_KINDS.flatMap((kind) => {
    const count = coded.filter((column) => column.kind === kind).length;
    return count > 0 ? [`${count} ${kind}`] : [];
  });
  const empty = questions
    .filter(({ isLeftOut }) => isLeftOut)
    .flatMap(({ columns }) => columns.map(({ header }) => quoteCell(header)));
  const doubtful = questions.filter(({ review, isLeftOut }) => review !== undefined && !isLeftOut);
  return [
    `${counted(rows, "row")} coded as ${counted(coded.length, "variable")}: ${kinds.join(", ")}.`,
    ...(empty.length > 0 ? [`${counted(empty.length, "empty column")} left out: ${listed(empty)}.`] : []),
    doubtful.length === 0 ? "No question needs a look." : `${counted(doubtful.length, "question")} to look at:`,
    ...doubtful.map(({ name, wording, review }) => `  ${name} (${shorten(wording)}): ${review}`),
  ];
}
