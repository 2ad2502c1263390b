import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { useFolder } from "./support";

const COMMAND = join(__dirname, "../../lib/cli.js");
const { path, write } = useFolder();

function runBuilt(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd: path(""),
    encoding: "utf8",
    ...options,
  });
  return { status, stdout, stderr };
}

test("the built command prints the result, and reports on standard error", () => {
  write("a.csv", "x\n1\n");
  expect(runBuilt(["apply", "a.csv", "--column", "x", "--rules", "1=2"])).toEqual({
    status: 0,
    stdout: "x,x_recoded\n1,2\n",
    stderr: "x: 1 row, 1 recoded, 0 unmatched\n",
  });
});

test("the built command ends with status 1 after a mistake", () => {
  expect(runBuilt(["apply", "absent.csv", "--column", "x", "--codes"])).toMatchObject({ status: 1, stdout: "" });
});
