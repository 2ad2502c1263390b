import { parseRules } from "../../src/engine/notation/parse";
import { printRecipe } from "../../src/engine/recipes/format";
import { exportRecipe, exportStep, TARGETS } from "../../src/export";
import { refusal, useFolder } from "./support";

const { run, write } = useFolder();

const RULES = "1:2=10; 3=20";

test.each(TARGETS)("prints rules as code for %s, and nothing else", async (to) => {
  const { code } = exportStep({ rules: parseRules(RULES), source: "x", target: "y", missing: -9 }, { to });
  const { stdout } = await run(
    "export",
    "--to",
    to,
    "--rules",
    RULES,
    "--column",
    "x",
    "--into",
    "y",
    "--missing",
    "-9",
  );
  expect(stdout).toBe(`${code}\n`);
});

test("prints a recipe for the dialect and table asked for", async () => {
  const recipe = { steps: [{ columns: [{ header: "x", into: "y" }], source: { kind: "text", text: RULES } }] };
  write("r.json", printRecipe(recipe));
  const { code } = exportRecipe(recipe, { to: "sql", dialect: "bigquery", table: "wave2" });
  expect(
    (await run("export", "--to", "sql", "--dialect", "bigquery", "--from", "wave2", "--recipe", "r.json")).stdout,
  ).toBe(`${code}\n`);
});

test("--data adds the spellings in a file as keys", async () => {
  write("data.csv", "x\nYES\nno\n");
  const flags = ["export", "--to", "r", "--rules", "yes=1; else=0", "--column", "x"];
  expect((await run(...flags)).stdout).not.toContain("YES");
  expect((await run(...flags, "--data", "data.csv")).stdout).toContain('"YES"');
});

test.each(["age", "#2"])("with --data, --column %s is called in the code what the file calls it", async (column) => {
  write("data.csv", "id,Age\n1,2\n");
  const { stdout } = await run("export", "--to", "r", "--rules", RULES, "--column", column, "--data", "data.csv");
  expect(stdout).toMatch(/^df\$Age_recoded <- local.*\n {2}x <- df\[\["Age"\]\]/);
});

test.each([[["--rules", "NA=0; else=1", "--column", "day"]], [["--recipe", "r.json"]]])(
  "%j expects dates where the data has them",
  async (flags) => {
    write("data.csv", "id,day\n1,2024-02-01\n2,\n");
    write(
      "r.json",
      printRecipe({ steps: [{ columns: [{ header: "day" }], source: { kind: "text", text: "NA=0; else=1" } }] }),
    );
    expect((await run("export", "--to", "spss", "--data", "data.csv", ...flags)).stderr).toContain(
      '"day" to hold dates',
    );
  },
);

test("a recipe's header that the data spells otherwise is pointed out", async () => {
  write("data.csv", "AGE\n1\n");
  write("r.json", printRecipe({ steps: [{ columns: [{ header: "Age" }], source: { kind: "text", text: RULES } }] }));
  const { stderr } = await run("export", "--to", "r", "--recipe", "r.json", "--data", "data.csv");
  expect(stderr).toContain('reads "Age", which data.csv calls "AGE"');
});

test.each([
  [["--to", "sas", "--rules", RULES, "--column", "x"], /no export target "sas"/],
  [["--to", "r", "--rules", RULES], /Say what to export/],
  [["--to", "r", "--dialect", "sqlite", "--rules", RULES, "--column", "x"], /--dialect is for --to sql/],
  [["--to", "r", "--from", "survey", "--rules", RULES, "--column", "x"], /--from is for --to sql/],
  [["--to", "excel", "--cell", "B2", "--recipe", "r.json"], /--cell is for --to excel without a recipe/],
  [["--to", "r", "--table", "t.xlsx", "--sheet", "Two", "--column", "x"], /--sheet is for a --data file/],
  [["--to", "r", "--rules", RULES, "--column", "x", "--column", "y"], /--column is given twice/],
])("%j is refused", async (flags, words) => {
  expect(await run("export", ...flags)).toEqual(refusal(words));
});

test.each([
  ["1,5", "n/a", true],
  ["0.3333333333333333", "n/a", true],
  ["1.50", "n/a", false],
  ["1,5", "2", false],
])("%s beside %s in the data is a number that other tools would miss: %s", async (number, other, isMissed) => {
  write("data.csv", `id\tx\n1\t${number}\n2\t${other}\n`);
  const { status, stderr } = await run("export", "--to", "r", "--rules", RULES, "--column", "x", "--data", "data.csv");
  expect([status, stderr.includes(`numbers spelled like "${number}"`)]).toEqual([0, isMissed]);
});
