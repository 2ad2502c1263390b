import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
} from "node:fs";
import { open, rename } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { Mistake } from "../engine/mistake";
import { type ByteSource, sourceOf } from "../files/source";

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
  EDQUOT: "the disk is full",
  EFBIG: "the file is larger than the disk allows",
};

/** The operating system's error as a mistake. Any other error stays as it is. */
function explained(error: unknown, action: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return syscall === undefined ? error : new Mistake(`Cannot ${action}: ${REASONS[code ?? ""] ?? message}.`);
}

/** Does something with a file. `action` says what, as in "read a.csv". */
export function attempt<Result>(action: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explained(error, action);
  }
}

const openFiles: number[] = [];

export function closeFiles(): void {
  for (const file of openFiles.splice(0)) closeSync(file);
}

/** The file stays open until `closeFiles`. A pipe, or standard input as `-`, cannot be read twice, so it is held in memory. */
export function openSource(path: string): ByteSource {
  if (path === "-") return attempt("read standard input", () => sourceOf(readFileSync(0), "Standard input"));
  const action = `read ${path}`;
  const file = attempt(action, () => openSync(path, "r"));
  openFiles.push(file);
  const stats = fstatSync(file);
  if (!stats.isFile()) return attempt(action, () => sourceOf(readFileSync(file), path));

  function read(offset: number, length: number) {
    const bytes = Buffer.allocUnsafe(Math.min(length, stats.size - offset));
    for (let filled = 0; filled < bytes.length;) {
      const count = attempt(action, () => readSync(file, bytes, filled, bytes.length - filled, offset + filled));
      if (count === 0) throw new Mistake(`${path} changed while it was being read. Run the command again.`);
      filled += count;
    }
    return bytes;
  }
  return { name: path, size: stats.size, read };
}

/** Refuses an output that is read-only, is not an ordinary file, or is one of the other files under any name. */
export function checkOutput(flag: string, path: string | undefined, others: readonly (string | undefined)[]): void {
  if (path === undefined) return;
  const stat = (file: string) =>
    file === "-" ? fstatSync(0, { bigint: true }) : statSync(file, { bigint: true, throwIfNoEntry: false });
  attempt(`write ${path}`, () => {
    const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
    const isSame = (other: string) =>
      resolve(other) === resolve(path) ||
      (existing && stat(other)?.ino === existing.ino && stat(other)?.dev === existing.dev);
    const same = others.find((other) => other !== undefined && isSame(other));
    if (same !== undefined)
      throw new Mistake(`${flag} would write over the input or another output, ${same}. Give another name.`);
    if (existing === undefined) return void statSync(dirname(path));
    if (!existing.isFile()) throw new Mistake(`${path} is not a file. Give ${flag} a file name.`);
    // Renaming would replace it regardless.
    if ((existing.mode & 0o222n) === 0n) throw new Mistake(`${path} is read-only. Give ${flag} another name.`);
    accessSync(path, constants.W_OK);
  });
}

/** The file appears whole or not at all: it is written beside its place, then renamed. */
export async function writeAtomically(path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.recoder-${randomUUID()}.tmp`);
  const discard = () => rmSync(temporary, { force: true });
  const onSignal = (signal: NodeJS.Signals) => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const file = await open(temporary, "wx", existing?.mode);
    try {
      for (const piece of pieces) await file.appendFile(piece);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    discard();
    throw explained(error, `write ${path}`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
