import { Command } from "commander";
import { Mistake } from "../engine/mistake";
import { lineWriter, sheetLines, TextGuard } from "../files/csv/write";
import { kindOf } from "../files/kind";
import { readSource } from "../files/read";
import { openSource } from "./disk";
import { describeGuess, print, printMessage, RAW_ADVICE } from "./terminal";

export function labelsCommand(): Command {
  return new Command("labels")
    .summary("print the value labels of an SPSS or Stata file")
    .description("Print the value labels of an SPSS or Stata file as CSV: variable, code, label. No data is read.")
    .argument("<file>", "a .sav, .zsav or .dta file")
    .option("--encoding <name>", "the labels' encoding, such as windows-1252, where the file has it wrong")
    .option("--raw", "put no apostrophe before a label that a spreadsheet would run as a formula")
    .addHelpText("after", "\nExample:\n  recoder labels survey.sav > codebook.csv")
    .action(printLabels);
}

async function printLabels(path: string, { encoding, raw }: { encoding?: string; raw?: boolean }): Promise<void> {
  const source = openSource(path);
  if (!["sav", "dta"].includes(kindOf(source))) {
    throw new Mistake(`${path} is not an SPSS (.sav) or Stata (.dta) file, so it has no value labels.`);
  }
  const { sheets, guesses, warnings } = await readSource(source, { encoding });
  const guard = new TextGuard(raw);
  await print(sheetLines(sheets[0]!, lineWriter(",", "\n"), guard));
  [...guesses.map(describeGuess), ...warnings, ...guard.warnings(RAW_ADVICE)].forEach(printMessage);
}
