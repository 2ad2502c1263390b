import { printRecipe } from "../../src/engine/steps/format";
import { refusal, useFolder } from "./support";

const { apply, write } = useFolder();

const SMOKERS = "smokes,cigs\nNo,0\nYes,12.50\n,5\n";
const BLANK_CIGS = ["--column", "cigs", "--rules", "else=NA"];

function applySteps(content, ...steps) {
  write("r.json", printRecipe({ steps }));
  return apply(content, "--recipe", "r.json");
}

test("--where leaves the other rows as typed, and counts those that it cannot decide", async () => {
  const { stdout, stderr } = await apply(SMOKERS, ...BLANK_CIGS, "--where", "smokes = 'no'");
  expect(stdout).toBe("smokes,cigs,cigs_recoded\nNo,0,\nYes,12.50,12.50\n,5,5\n");
  expect(stderr).toMatch(/^cigs: 1 row picked by the condition, 1 recoded.*\n {2}1 row not picked.*undecided\n$/);
});

test("a condition with an unknown column stops the run before any output", async () => {
  expect(await apply(SMOKERS, ...BLANK_CIGS, "--where", "smoke = 'No'")).toEqual(refusal(/smokes/));
  expect(await apply(SMOKERS, ...BLANK_CIGS, "--where", " ")).toEqual(refusal(/--where is empty/));
});

test("a pasted Stata if keeps Stata's rows, with a warning only where ours would differ", async () => {
  const flags = ["--column", "x", "--rules", "recode x (1=9) if a > 2", "--replace"];
  const { stdout, stderr } = await apply("a,x\n1,1\n5,1\n,1\n", ...flags);
  expect([stdout, stderr]).toEqual(["a,x\n1,1\n5,9\n,9\n", expect.stringMatching(/1 row .*Stata/)]);
  expect((await apply("a,x\n1,1\n5,1\n", ...flags)).stderr).not.toContain("Stata");
});

test("a derive step keeps dates as dates, and counts the rows that no rule matches", async () => {
  const step = { kind: "derive", into: "last", rules: "n = 1 ~ day; n = 2 ~ date('2020-01-01'); n = 3 ~ n * 2" };
  const { stdout, stderr } = await applySteps("n,day\n1,31/01/2024\n2,\n3,\n4,\n", step);
  expect(stdout).toBe("n,day,last\n1,31/01/2024,31/01/2024\n2,,2020-01-01\n3,,6\n4,,\n");
  expect(stderr).toBe("last: 4 rows, 3 with a result, 1 unmatched\n");
});

test("a score step reads what earlier steps made, and reports a value outside the scale", async () => {
  const { stdout, stderr } = await applySteps(
    "a,b\nAgree,1\n,\nAgree,9\n",
    { kind: "recode", columns: [{ header: "a" }], source: { kind: "built-in", name: "agree5" } },
    { kind: "score", into: "s", items: ["a", "b"], reversed: [2], low: 1, high: 5 },
  );
  expect(stdout).toBe("a,b,s\n4,1,4.5\n4,9,#N/A\n");
  expect(stderr).toMatch(/s: 2 rows, 1 with a result.*\n {2}1 error, the first #N\/A: .*9/);
});
