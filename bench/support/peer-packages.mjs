import { execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join } from "node:path";

const CACHE = join(homedir(), ".cache", "recoder-bench");

export const loadPeer = (...packages) => createRequire(import.meta.url)(peerPath(...packages));

/**
 * The path of the first of these packages, each given as name@version. They are large and only benchmarks need them, so
 * they are installed on first use, outside the project.
 */
export function peerPath(...packages) {
  const folder = join(CACHE, packages[0].replace(/[^\w.-]/g, "_"));
  if (!existsSync(join(folder, "package-lock.json"))) {
    mkdirSync(folder, { recursive: true });
    const flags = "--prefix . --save-exact --ignore-scripts --no-audit --no-fund --loglevel error";
    execSync(`npm install ${flags} ${packages.join(" ")}`, { cwd: folder, stdio: "inherit" });
  }
  return createRequire(join(folder, "index.js")).resolve(packages[0].replace(/@[^@]*$/, ""));
}

/** Miller's command: the one on the PATH, or else Debian's package, unpacked beside the others. */
export function millerPath() {
  if (spawnSync("mlr", ["--version"]).status === 0) return "mlr";
  const folder = join(CACHE, "miller");
  const path = join(folder, "usr/bin/mlr");
  mkdirSync(folder, { recursive: true });
  if (!existsSync(path))
    execSync("apt-get download miller && dpkg -x miller_*.deb .", { cwd: folder, stdio: "inherit" });
  return path;
}
