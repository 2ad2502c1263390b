// Installs the package as users do, outside the checkout, then runs every command and imports the library.
// Usage: node scripts/check-install.mjs [tarball] [git]. The git install uses the last commit.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";

const CHECKOUT = fileURLToPath(new URL("..", import.meta.url));
const TSC = createRequire(import.meta.url).resolve("typescript/lib/tsc.js");
const NPM = process.env.npm_execpath;
assert(NPM, "Run this as: npm run test:install");

const scratch = mkdtempSync(join(tmpdir(), "recoder-install-"));
const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });

const SOURCES = {
  tarball() {
    node(CHECKOUT, NPM, "pack", "--silent", "--pack-destination", scratch);
    return join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith(".tgz")),
    );
  },
  git: () => `git+${pathToFileURL(CHECKOUT).href.replace(/\/$/, "")}`,
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true }');
    node(project, NPM, "install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", SOURCES[name]());
    checkCommands(project);
    await checkPlayground(project);
    checkLibrary(project);
    console.log(`The ${name} install works.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}

function checkCommands(project) {
  const recoder = (...args) => node(project, NPM, "exec", "--no", "--", "recoder", ...args);
  writeFileSync(join(project, "data.csv"), "x\nFrance\n");
  recoder("apply", "data.csv", "--column", "x", "--rules", "cnt_cnt2", "--replace", "--out", "data.xlsx");
  assert.equal(recoder("apply", "data.xlsx", "--column", "x", "--rules", "FR=1"), "x,x_recoded\nFR,1\n");
  assert.equal(recoder("labels", join(CHECKOUT, "test/cli/answers.sav")), "variable,code,label\nanswer,1,Yes\n");
  assert.match(recoder("export", "--to", "sql", "--rules", "1=2", "--column", "x", "--into", "y"), /^CASE/m);

  recoder("site", "--url", "https://example.org/recoder", "--out", "site");
  assert.match(
    readFileSync(join(project, "site/manifest.xml"), "utf8"),
    /https:\/\/example.org\/recoder\/taskpane.html/,
  );
  for (const file of ["taskpane.html", "functions.js", "functions.json", "docs/install.html"]) {
    assert(existsSync(join(project, "site", file)), `The site has no ${file}.`);
  }
}

async function checkPlayground(project) {
  const command = join(project, "node_modules/excel-recoder/lib/cli.js");
  const server = spawn(process.execPath, [command, "playground", "--port", "0", "--no-open"], {
    cwd: project,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  try {
    const [line] = await once(createInterface(server.stdout), "line", { signal: AbortSignal.timeout(30_000) });
    const home = /http:\S+/.exec(line)[0];
    for (const page of [home, new URL("taskpane.html", home)]) {
      const scripts = [...(await served(page)).matchAll(/<script[^>]* src="([^"]+)"/g)];
      const own = scripts.map(([, address]) => new URL(address, page)).filter(({ href }) => href.startsWith(home));
      assert(own.length > 0, `${page} loads no script of its own.`);
      for (const script of own) await served(script);
    }
  } finally {
    server.kill();
    await ended;
  }
}

async function served(url) {
  const response = await fetch(url);
  assert.equal(response.status, 200, `The playground does not serve ${url}.`);
  return response.text();
}

function checkLibrary(project) {
  const use = "console.log(JSON.stringify(recode([1, 2], \"1='a'\")));";
  const imported = `import { recode } from "excel-recoder";\n${use}`;
  const typed = `${imported}\n// @ts-expect-error: real types refuse this\nrecode();`;
  const programs = {
    "use.mjs": imported,
    "use.cjs": `const { recode } = require("excel-recoder");\n${use}`,
    "typed.mts": typed,
    "typed.cts": typed,
  };
  for (const [name, program] of Object.entries(programs)) writeFileSync(join(project, name), program);
  for (const name of ["use.mjs", "use.cjs"]) assert.equal(node(project, name), '["a",2]\n');
  node(project, TSC, "--noEmit", "--strict", "--module", "nodenext", "typed.mts", "typed.cts");
}
