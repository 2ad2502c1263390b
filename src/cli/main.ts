import { fstatSync } from "node:fs";
import { runCommand } from "./command";
import { printMessage, printToFile } from "./terminal";

if (fstatSync(process.stdout.fd).isFile()) printToFile(process.stdout.fd);
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop early.
  if (error.code === "EPIPE") process.exit(0);
  printMessage(`recoder: The result could not be written: ${error.message}`);
  process.exit(1);
});

void runCommand(process.argv.slice(2)).then((status) => (process.exitCode = status));
