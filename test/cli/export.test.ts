import { printRecipe } from "../../src/engine/steps/format";
import { TARGETS } from "../../src/export";
import { exported, recode } from "../export/support";
import { refusal, useFolder } from "./support";

const { run, write } = useFolder();

const RULES = "1:2=10; 3=20";
const toR = (...flags) => run("export", "--to", "r", ...flags);

test.each(TARGETS)("prints rules as code for %s, and nothing else", async (to) => {
  const { code } = exported(recode(RULES, { missing: -9 }), { to });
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
  write("r.json", printRecipe({ steps: [recode(RULES)] }));
  const { stdout } = await run(
    "export",
    "--to",
    "sql",
    "--dialect",
    "bigquery",
    "--from",
    "wave2",
    "--recipe",
    "r.json",
  );
  expect(stdout).toMatch(/SELECT[^]*END AS `y`\nFROM `wave2`\n$/);
});

test("--data adds the spellings in a file as keys", async () => {
  write("data.csv", "x\ndon’t\nno\n");
  const flags = ["--rules", "don't=1; else=0", "--column", "x"];
  expect((await toR(...flags)).stdout).not.toContain("don’t");
  expect((await toR(...flags, "--data", "data.csv")).stdout).toContain('"don’t"');
});

test.each(["age", "#2"])("with --data, --column %s is called in the code what the file calls it", async (column) => {
  write("data.csv", "id,Age\n1,2\n");
  const { stdout } = await toR("--rules", RULES, "--column", column, "--data", "data.csv");
  expect(stdout).toContain("x <- as.numeric(df$Age)\ndf$Age_recoded <- x");
});

test("--into may name the column itself, or another that is there", async () => {
  write("data.csv", "a,b\n1,2\n");
  const code = async (into) =>
    (await toR("--rules", RULES, "--column", "a", "--into", into, "--data", "data.csv")).stdout;
  expect([await code("a"), await code("b")]).toEqual([
    expect.stringMatching(/df\$a <- y\n$/),
    expect.stringMatching(/df\$b <- y\n$/),
  ]);
});

test("--date-order reaches the code, with the data or without", async () => {
  write("data.csv", "id,day\n1,01/02/2024\n2,\n");
  const flags = ["--rules", "lo:date('2024-01-15')=1; else=2", "--column", "day", "--date-order", "dmy"];
  for (const more of [[], ["--data", "data.csv"]])
    expect((await toR(...flags, ...more)).stdout).toContain('"%d/%m/%Y"');
});

test("--script reads the file as Recoder did, and other code says that it would help", async () => {
  write("data.csv", 'Q1;Q2\nAge?;Why?\n"{""ImportId"":""QID1""}";"{""ImportId"":""QID2""}"\n1;a\n');
  const flags = ["--rules", RULES, "--column", "Q1", "--data", "data.csv"];
  expect((await toR(...flags, "--script")).stdout).toMatch(/read\.csv\("data\.csv", sep = ";"[^]*df\[-\(1:2\), /);
  expect((await toR(...flags)).stderr).toContain("3 rows above its data. Add --script");
});

test.each([
  [["--to", "sas", "--rules", RULES, "--column", "x"], /no export target "sas"/],
  [["--to", "r", "--rules", RULES], /Say what to export/],
  [["--to", "r", "--dialect", "sqlite", "--rules", RULES, "--column", "x"], /--dialect is for --to sql/],
  [["--to", "r", "--from", "survey", "--rules", RULES, "--column", "x"], /--from is for --to sql/],
  [["--to", "excel", "--cell", "B2", "--recipe", "r.json"], /--cell is for --to excel without a recipe/],
  [["--to", "r", "--table", "t.xlsx", "--sheet", "Two", "--column", "x"], /--sheet is for a --data file/],
  [["--to", "r", "--rules", RULES, "--column", "x", "--script"], /Name the file with --data/],
  [["--to", "r", "--rules", RULES, "--column", "x", "--column", "y", "--into", "z"], /one for each --column/],
])("%j is refused", async (flags, words) => {
  expect(await run("export", ...flags)).toEqual(refusal(words));
});
