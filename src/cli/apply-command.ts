import { Command, Option } from "commander";
import { apply } from "./apply";
import { withReadingOptions } from "./reading-options";
import { collect } from "./repeats";

const EXAMPLES = `
Examples:
  recoder apply survey.csv --column Age --rules "lo:17='child'; 18:hi='adult'"
  recoder apply survey.csv --column Q1 --column Q2 --rules agree5 --replace
  recoder apply data.xlsx --column "#3" --table regions.csv --out result.xlsx
  recoder apply wave2.csv --recipe cleaning.json --out wave2-clean.csv

The result is printed as CSV, and the counts and unmatched values go to standard
error. A value that no rule matches stays as it is.`;

export function applyCommand(): Command {
  const command = new Command("apply")
    .summary("recode columns of a data file")
    .description("Recode columns of a file, adding NAME_recoded for each. A CSV file may be of any size.")
    .usage("<file> --column <name> (--rules <text> | --table <file> | --codes) [options]")
    .argument("<file>", "a CSV, TSV, XLSX, SPSS or Stata file, or - for standard input; it is never changed");

  const perColumn = ["column", "rules", "table", "codes", "default", "missing", "options", "where", "into", "replace"];
  command
    .optionsGroup("What to recode:")
    .option("--column <name>", 'a column\'s header, or its place such as "#3"; repeat for more', collect)
    .addOption(
      new Option(
        "--rules <text>",
        "rules such as \"1:2='low'; 3:5='high'\", or a built-in table such as countries",
      ).conflicts(["table", "codes"]),
    )
    .addOption(
      new Option(
        "--table <file>",
        "old and new values, from CSV, XLSX or JSON; rule text; or the labels in a .sav or .dta",
      ).conflicts("codes"),
    )
    .addOption(new Option("--codes", "number the distinct values 1, 2, 3 …").conflicts(["default", "missing"]))
    .addOption(
      new Option("--recipe <file>", "replay the steps of a recipe, in place of the other options here").conflicts(
        perColumn,
      ),
    )
    .option("--default <value>", 'the result for values that no rule matches; "" is a blank')
    .option("--missing <value>", "the result for blanks and #N/A")
    .option("--where <condition>", "recode only the rows where this is true, such as \"age >= 18 & sex = 'F'\"")
    .option("--options <text>", 'as in the formulas, such as "match=exact, unmatched=error"');

  command
    .optionsGroup("Where the result goes:")
    .option("--into <name>", "the new column's header; one for each --column", collect)
    .addOption(new Option("--replace", "put the results in the column itself").conflicts("into"))
    .option("--out <file>", "write a .csv, .tsv or .xlsx file for Excel, or a .sav for SPSS")
    .option("--save-recipe <file>", "save the steps, with any new codes, to replay them with --recipe")
    .option("--raw", "put no apostrophe before a result that a spreadsheet would run as a formula");

  command.optionsGroup("How to read the file (detected if not given):");
  return withReadingOptions(command).addHelpText("after", EXAMPLES).action(apply);
}
