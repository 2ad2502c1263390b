import { Command, CommanderError } from "commander";
import packageJson from "../../package.json";
import { Mistake } from "../engine/mistake";
import { applyCommand } from "./apply-command";
import { codeCommand } from "./code-command";
import { closeFiles } from "./disk";
import { exportCommand } from "./export-command";
import { labelsCommand } from "./labels-command";
import { refuseRepeats } from "./repeats";
import { playgroundCommand } from "./serve-command";
import { siteCommand } from "./site-command";
import { printMessage } from "./terminal";

const HELP = `
Examples:
  recoder code export.csv --out coded.xlsx
  recoder apply survey.csv --column Age --rules "lo:17='child'; 18:hi='adult'"

Run "recoder COMMAND --help" for a command's options.`;

/** Runs `recoder` with these arguments, and returns its exit status. It never ends the process. */
export async function runCommand(args: readonly string[]): Promise<number> {
  const program = new Command("recoder")
    .description(
      "Recode the values in columns of a CSV or Excel file, with the rules and results of the Recoder add-in.",
    )
    .version(packageJson.version)
    .configureOutput({ outputError: (message) => printMessage(`recoder: ${message.replace(/^error: /, "")}`) })
    .exitOverride()
    .hook("preAction", (_, command) => {
      // As an input named - is standard input, so an output named - is standard output.
      if (command.name() !== "site" && command.getOptionValue("out") === "-") command.setOptionValue("out", undefined);
    })
    .addHelpText("after", HELP);
  for (const command of [
    applyCommand(),
    codeCommand(),
    labelsCommand(),
    exportCommand(),
    playgroundCommand(),
    siteCommand(),
  ]) {
    program.addCommand(refuseRepeats(command).copyInheritedSettings(program));
  }

  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    if (!(error instanceof Mistake)) throw error;
    printMessage(`recoder: ${error.message}`);
    return 1;
  } finally {
    closeFiles();
  }
}
