import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { grouped, listed } from "../engine/cells";
import type { Guess } from "../files";
import type { ByteSource } from "../files/source";
import { attempt } from "./disk";

const MAX_SHOWN = 20;

export const RAW_ADVICE = " Add --raw to leave it out.";

const FLAGS: Record<Guess["option"], string> = {
  encoding: "--encoding",
  separator: "--separator",
  decimal: "--decimal",
  dateOrder: "--date-order",
};

/** Writes one line to standard error. Line breaks and escape codes from a file's data cannot disturb the terminal. */
export function printMessage(message: string): void {
  process.stderr.write(`${message.replace(/\p{Cc}/gu, " ").trimEnd()}\n`);
}

let outputFile: number | undefined;

/** For standard output that is a file. Node's own stream would not notice that a full disk took only part of a write. */
export function printToFile(descriptor: number): void {
  outputFile = descriptor;
}

export async function print(text: string): Promise<void> {
  if (outputFile !== undefined) return attempt("write the result", () => writeFileSync(outputFile!, text));
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

/** A guess, and the flag that overrides it. */
export function describeGuess({ option, value, message, choices }: Guess): string {
  const others = choices.filter((choice) => choice.value !== value).slice(0, 3);
  const offers = `${FLAGS[option]} ${listed(
    others.map((choice) => asArgument(choice.value)),
    "or",
  )}`;
  return `${message} To change that, add ${offers}.`;
}

function asArgument(value: string): string {
  if (value === "\t") return "tab";
  return /^[\w-]+$/.test(value) ? value : `"${value}"`;
}

/** Runs a task, on a terminal with a bar that shows how far into the file it has read. */
export async function withProgress<Result>(
  source: ByteSource,
  showsBar: boolean,
  task: (source: ByteSource) => Promise<Result>,
): Promise<Result> {
  if (!showsBar || !process.stderr.isTTY) return task(source);
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({ format: "{bar} {percentage}%", clearOnComplete: true, linewrap: true });
  const read = (offset: number, length: number) => {
    bar.update(offset);
    return source.read(offset, length);
  };
  bar.start(source.size, 0);
  try {
    return await task({ ...source, read });
  } finally {
    bar.stop();
  }
}

/** A line for each of the first few items, and a count of the rest. */
export function indented<Item>(items: readonly Item[], line: (item: Item, index: number) => string): string[] {
  const lines = items.slice(0, MAX_SHOWN).map(line);
  if (items.length > MAX_SHOWN) lines.push(`and ${grouped(items.length - MAX_SHOWN)} more`);
  return lines.map((text) => `  ${text}`);
}
