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

test("- is standard input", () => {
  const { stdout } = runBuilt(["apply", "-", "--column", "x", "--codes"], { input: "x\nb\na\n" });
  expect(stdout).toBe("x,x_recoded\nb,2\na,1\n");
});

test("output that the disk takes only in part is a failure", () => {
  write("a.csv", `x\n${"1\n".repeat(1000)}`);
  const args = [process.execPath, COMMAND, "apply", "a.csv", "--column", "x", "--codes"];
  const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 1; exec "$@" > out.csv', "-", ...args], {
    cwd: path(""),
  });
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining("Cannot write the result")]);
});
