import { Command, Option } from "commander";
import { DIALECTS, TARGETS } from "../export";
import { printCode } from "./export";
import { withReadingOptions } from "./reading-options";
import { collect } from "./repeats";

const EXAMPLES = `
Examples:
  recoder export --to r --rules "1:2='low'; 3:5='high'" --column q1 --into band
  recoder export --to sql --dialect duckdb --recipe cleaning.json --from survey
  recoder export --to spss --recipe cleaning.json --data wave1.csv --script

The code is printed, and notes on it go to standard error.`;

export function exportCommand(): Command {
  const oneStep = ["rules", "table", "codes", "column", "into", "default", "missing", "where", "options"];
  const command = new Command("export")
    .summary("print rules or a recipe as code for another tool")
    .description("Print code that gives the same results in Excel without the add-in, R, SPSS, Stata, pandas or SQL.")
    .usage("--to <target> (--rules <text> --column <name> | --recipe <file>) [options]")
    .optionsGroup("What to export:")
    .option("--rules <text>", "rule text, or the name of a built-in table")
    .addOption(new Option("--table <file>", "a file of old and new values").conflicts("rules"))
    .addOption(new Option("--codes", "number the distinct values of --data 1, 2, 3 …").conflicts(["rules", "table"]))
    .option("--column <name>", "the column that the code reads; repeat for more", collect)
    .option("--into <name>", "the column that it sets (default: NAME_recoded); one for each --column", collect)
    .option("--default <value>", "the result for values that no rule matches")
    .option("--missing <value>", "the result for missing values")
    .option("--where <condition>", "recode only the rows where this is true")
    .option("--options <text>", 'as in the formulas, such as "match=exact"')
    .addOption(
      new Option("--recipe <file>", "steps saved from the pane, in place of the options above").conflicts(oneStep),
    )
    .optionsGroup("For which tool:")
    .requiredOption("--to <target>", TARGETS.join(", "))
    .option("--dialect <name>", `for sql: ${DIALECTS.join(", ")} (default: the first)`)
    .option("--from <table>", "for sql: the table to select from (default: data)")
    .option("--cell <address>", "for excel: the cell that the formula reads (default: A2)")
    .optionsGroup("The data, if at hand:")
    .option("--data <file>", "a CSV, XLSX, SPSS or Stata file, whose spellings the code will then match")
    .option("--script", "start by reading that file, so that the code runs as it is")
    .option("--whole-table", "keep the rows of a big table that the data does not use");
  return withReadingOptions(command).addHelpText("after", EXAMPLES).action(printCode);
}
