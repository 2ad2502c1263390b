import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCommand } from "../../src/cli/command";

/** Runs `recoder` in this process, in a folder. Await each run before starting the next. */
export async function runIn(folder, ...args) {
  const printed = { stdout: "", stderr: "" };
  const spies = Object.keys(printed).map((stream) =>
    jest.spyOn(process[stream], "write").mockImplementation((text) => {
      printed[stream] += text;
      return true;
    }),
  );
  const home = process.cwd();
  process.chdir(folder);
  try {
    return { status: await runCommand(args), ...printed };
  } finally {
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

/** Gives each test an empty folder in which to run the command. */
export function useFolder() {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "recoder-"))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));

  const path = (name) => join(folder, name);
  const write = (name, content) => writeFileSync(path(name), content);
  const run = (...args) => runIn(folder, ...args);
  return {
    path,
    write,
    run,
    read: (name) => readFileSync(path(name)),
    /** Runs `recoder apply` on a CSV file with this content. */
    apply(content, ...args) {
      write("data.csv", content);
      return run("apply", "data.csv", ...args);
    },
  };
}

/** How every refusal looks: no output, and one line that says why. */
export const refusal = (words) => ({
  status: 1,
  stdout: "",
  stderr: expect.stringMatching(new RegExp(`^recoder: .*${words.source}.*\n$`)),
});
