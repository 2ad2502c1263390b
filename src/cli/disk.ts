import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, openSync, readFileSync, readSync, realpathSync, rmSync, statSync } from "node:fs";
import { open, rename } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Mistake } from "../engine/mistake";
import { type Source, sourceOf } from "../files/source";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or it is open in another program",
  EBUSY: "it is open in another program",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** The operating system's refusal as a mistake. Any other error stays as it is. */
function explained(error: unknown, action: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return syscall === undefined ? error : new Mistake(`Cannot ${action}: ${REASONS[code ?? ""] ?? message}.`);
}

const openFiles: number[] = [];

export function closeFiles(): void {
  for (const file of openFiles.splice(0)) closeSync(file);
}

/** The file stays open until `closeFiles`. A pipe cannot be read twice, so it is held in memory. */
export function openSource(path: string): Source {
  const attempt = <Result>(action: () => Result) => {
    try {
      return action();
    } catch (error) {
      throw explained(error, `read ${path}`);
    }
  };
  const file = attempt(() => openSync(path, "r"));
  openFiles.push(file);
  const stats = fstatSync(file);
  if (!stats.isFile()) return attempt(() => sourceOf(readFileSync(file), path));

  function read(offset: number, length: number) {
    const bytes = Buffer.allocUnsafe(Math.min(length, stats.size - offset));
    for (let filled = 0; filled < bytes.length;) {
      const count = attempt(() => readSync(file, bytes, filled, bytes.length - filled, offset + filled));
      if (count === 0) throw new Mistake(`${path} changed while it was being read. Run the command again.`);
      filled += count;
    }
    return bytes;
  }
  return { name: path, size: stats.size, read };
}

/** Refuses an output that is one of the inputs under any name, or is no ordinary file. */
export function checkOutput(path: string, inputs: readonly string[]): void {
  const stat = (file: string) => statSync(file, { bigint: true, throwIfNoEntry: false });
  try {
    const existing = stat(path);
    if (existing === undefined) return void statSync(dirname(path));
    if (!existing.isFile()) throw new Mistake(`${path} is not a file. Give --out a file name, such as result.csv.`);
    const same = inputs.find((input) => stat(input)?.ino === existing.ino && stat(input)?.dev === existing.dev);
    if (same !== undefined) throw new Mistake(`--out would write over the input, ${same}. Give another name.`);
  } catch (error) {
    throw explained(error, `write ${path}`);
  }
}

/** The file appears whole or not at all: it is written beside its place, then renamed. */
export async function writeAtomically(path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  const draft = join(dirname(target), `.recoder-${randomUUID()}.tmp`);
  const discard = () => rmSync(draft, { force: true });
  const onSignal = (signal: NodeJS.Signals) => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const file = await open(draft, "wx", existing?.mode);
    try {
      for (const piece of pieces) await file.appendFile(piece);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    discard();
    throw explained(error, `write ${path}`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
