import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Cell } from "../../../src/engine/cells/cell";

/** The columns that were asked for, or what went wrong. A date comes back as Excel's number for it. */
export type Outcome = Cell[][] | { error: string };

/** Exported code, to be run in the folder that holds its data. */
export interface Job {
  readonly code: string;
  /** The file to load the usual way first. A whole script needs none. */
  readonly file?: string;
  /** For a program with no usual way, a whole script for the same file, whose start loads it. */
  readonly script?: string;
  readonly names: readonly string[];
  /** The results are in the coded survey. */
  readonly isCoded?: boolean;
}

/** A real program that runs exported code. */
export interface Peer {
  /** What `recoder export` is told. */
  readonly flags: string[];
  readonly hasNoReader?: boolean;
  readonly allowsAnyName?: boolean;
  /** All the jobs in one process. */
  run(jobs: Job[], folder: string): Outcome[] | Promise<Outcome[]>;
}

export function execute(command: string, args: string[], options: SpawnSyncOptions & { mayFail?: boolean } = {}) {
  const env = { ...process.env, LANG: "C.UTF-8", LC_ALL: "C.UTF-8", TZ: "UTC" };
  const { error, status, stdout, stderr } = spawnSync(command, args, { env, maxBuffer: 2 ** 30, ...options });
  if (error) throw new Error(`${command} did not run (${error.message}). Install test/peers/debian-packages.txt.`);
  if (status !== 0 && !options.mayFail) throw new Error(`${command} ended with ${status}:\n${stderr}${stdout}`);
  return { stdout: String(stdout), stderr: String(stderr) };
}

/** Runs one of the scripts in runners/, which read JSON and write JSON. */
export function runScript(interpreter: string, script: string, input: unknown, cwd?: string) {
  const path = join(__dirname, "../runners", script);
  return JSON.parse(execute(interpreter, [path], { input: JSON.stringify(input), cwd }).stdout);
}

export async function inFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "recoder-peers-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The paragraph of a whole script that loads the data. */
export function loaderOf({ script }: Job, start: RegExp): string {
  return script?.split("\n\n").find((paragraph) => start.test(paragraph)) ?? "";
}
