import { execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join } from "node:path";

/**
 * Loads the first of these packages, each given as name@version. They are large and only benchmarks need them, so they
 * are installed on first use, outside the project.
 */
export function loadPeer(...packages) {
  const folder = join(homedir(), ".cache", "recoder-bench", packages[0].replace(/[^\w.-]/g, "_"));
  if (!existsSync(join(folder, "package-lock.json"))) {
    mkdirSync(folder, { recursive: true });
    const flags = "--prefix . --save-exact --ignore-scripts --no-audit --no-fund --loglevel error";
    execSync(`npm install ${flags} ${packages.join(" ")}`, { cwd: folder, stdio: "inherit" });
  }
  return createRequire(join(folder, "index.js"))(packages[0].replace(/@[^@]*$/, ""));
}
