import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { filesIn } from "./files.mjs";

const RECORDS = ".cache/build";

/**
 * Runs `build` unless nothing that it read last time has changed since, and says whether it ran. `build` resolves to
 * `{ inputs, outputs }`, paths from the project's root; a folder as an input means its list of files.
 */
export async function buildIfChanged(name, build) {
  mkdirSync(RECORDS, { recursive: true });
  const unlock = await lock(join(RECORDS, `${name}.lock`));
  try {
    const path = join(RECORDS, `${name}.json`);
    const last = readRecord(path);
    if (isFresh(last)) return false;

    const startedAt = Date.now();
    const { inputs, outputs } = await build();
    last?.outputs.filter((file) => !outputs.includes(file)).forEach((file) => rmSync(file, { force: true }));
    const tools = ["package-lock.json", "rspack.config.mjs", ".swcrc", ...filesIn("scripts/build")];
    const read = [...inputs, ...tools];
    const absent = read.filter((file) => !existsSync(file));
    writeFileSync(path, JSON.stringify({ startedAt, inputs: read.filter(existsSync), absent, outputs }));
    return true;
  } finally {
    unlock();
  }
}

function readRecord(path) {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

/** Goes by ctime, which moves forward even when an older file is put in a newer one's place. */
function isFresh(record) {
  const unchanged = (path) => statSync(path, { throwIfNoEntry: false })?.ctimeMs < record.startedAt;
  return record?.inputs.every(unchanged) && !record.absent?.some(existsSync) && record.outputs.every(existsSync);
}

/** Waits for any other process that is building the same target. A lock whose process has died is taken over. */
async function lock(path) {
  const unlock = () => rmSync(path, { force: true });
  for (;;) {
    try {
      writeFileSync(path, String(process.pid), { flag: "wx" });
      return unlock;
    } catch (failure) {
      if (failure.code !== "EEXIST") throw failure;
    }
    await sleep(200);
    if (isAbandoned(path)) unlock();
  }
}

function isAbandoned(path) {
  try {
    const holder = Number(readFileSync(path, "utf8"));
    return holder === 0 || holder === process.pid || !process.kill(holder, 0);
  } catch (failure) {
    return failure.code !== "ENOENT";
  }
}
