import { Command } from "commander";
import { codeSurvey } from "./code";
import { withReadingOptions } from "./reading-options";

const EXAMPLES = `
Examples:
  recoder code export.csv --out coded.xlsx
  recoder code export.csv --out coded.sav --save-recipe survey.json
  recoder code redcap.csv --dictionary dictionary.csv --codebook codebook.csv > coded.csv

The result is printed as CSV, and the questions that need a look go to standard error.`;

export function codeCommand(): Command {
  const command = new Command("code")
    .summary("code a whole survey, from a raw export to analysis-ready data")
    .description("Give every question of a survey a short name, numeric codes and labels.")
    .argument("<file>", "a CSV, TSV, XLSX, SPSS or Stata file, or - for standard input; it is never changed")
    .option("--dictionary <file>", "an XLSForm, a REDCap data dictionary, a codebook, a .sav or a .dta")
    .optionsGroup("Where the result goes:")
    .option("--out <file>", "write a .csv or .tsv, a .xlsx with a codebook sheet, or a labelled .sav")
    .option("--codebook <file>", "write what the codes mean, as .csv, .tsv or .xlsx")
    .option("--save-recipe <file>", "save the steps, to code the next wave in the same way with apply --recipe")
    .option("--raw", "put no apostrophe before text that a spreadsheet would run as a formula")
    .optionsGroup("How to read the file (detected if not given):");
  return withReadingOptions(command).addHelpText("after", EXAMPLES).action(codeSurvey);
}
