// Other tools to compare with. They are installed on first use into .cache/peers, and are not dependencies.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../../.cache/peers", import.meta.url));
const DUCKDB = "@duckdb/node-api@1.5.6-r.1";

function install(command, args, folder) {
  mkdirSync(folder, { recursive: true });
  execFileSync(command, args, { cwd: folder, stdio: "pipe" });
}

/** The path of Miller: the one on the PATH, or else Debian's package, unpacked. */
export function miller() {
  if (spawnSync("mlr", ["--version"]).status === 0) return "mlr";
  const folder = join(FOLDER, "miller");
  const path = join(folder, "usr/bin/mlr");
  if (existsSync(path)) return path;
  try {
    install("apt-get", ["download", "miller"], folder);
    install("dpkg", ["-x", readdirSync(folder).find((name) => name.endsWith(".deb")), "."], folder);
  } catch (cause) {
    throw new Error("Miller could not be installed. Put mlr on the PATH.", { cause });
  }
  return path;
}

/** The folder of DuckDB's Node package. */
export function duckdb() {
  const folder = join(FOLDER, "duckdb");
  const path = join(folder, "node_modules/@duckdb/node-api");
  if (!existsSync(path)) install("npm", ["install", "--prefix", folder, DUCKDB], folder);
  return path;
}
