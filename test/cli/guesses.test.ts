import { chmodSync } from "node:fs";
import { sav } from "../files/labelled-files";
import { xlsx } from "../files/support";
import { refusal, useFolder } from "./support";

const { apply, path, read, run, write } = useFolder();

const Q = ["--column", "q"];
const lastFields = (csv) =>
  csv
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => line.replace(/^.*?,/, ""));

describe("--table", () => {
  test.each([
    ["rules.txt", "1,2='low'\n3,4='high'\n", ["low", "high"]],
    ["rules.csv", "# Bands\n1,2='low'\n3,4='high'\n", ["low", "high"]],
    ["rules.sps", "RECODE q (1=5) (3=6).\n", ["5", "6"]],
    ["t.csv", "1,Low; poor\n3,High; good\n", ["Low; poor", "High; good"]],
    ["t.csv", "1,Low;poor\n3,High;good\n", ["Low;poor", "High;good"]],
    ["t.csv", "1,1.10\n3,0.12345678901234567890\n", ["1.10", "0.12345678901234567890"]],
    ["t.txt", "1,<=5\n3,>=6\n", ["<=5", ">=6"]],
  ])("reads %s with %j", async (name, content, results) => {
    write(name, content);
    expect(lastFields((await apply("q\n1\n3\n", ...Q, "--table", name)).stdout)).toEqual(results);
  });

  test("says which separator it guessed", async () => {
    write("t.csv", "1;Low\n3;High\n");
    expect((await apply("q\n1\n3\n", ...Q, "--table", "t.csv")).stderr).toContain(
      "t.csv was read as separated by semi",
    );
  });

  test("reports a mistake in rule text, and does not split it as a table", async () => {
    write("rules.txt", "1,2='low'\n9:3,4='high'\n");
    expect(await apply("q\n1\n", ...Q, "--table", "rules.txt")).toEqual(refusal(/rules.txt.*9/));
  });

  test("keeps the zeros that a workbook shows", async () => {
    write(
      "t.xlsx",
      await xlsx({
        name: "t",
        rows: [
          ["from", "to"],
          [1, 501],
        ],
        formats: [[], [undefined, "00000"]],
      }),
    );
    expect(lastFields((await apply("q\n1\n", ...Q, "--table", "t.xlsx")).stdout)).toEqual(["00501"]);
  });

  test("labels only the columns that a codebook names", async () => {
    write("t.sav", sav([{ name: "sex", labels: [[1, "Male"]] }]));
    const { stdout, stderr } = await apply("sex,q\n1,1\n", "--column", "sex", ...Q, "--table", "t.sav", "--replace");
    expect([stdout, stderr]).toEqual(["sex,q\nMale,1\n", expect.stringContaining('no variable "q"')]);
  });
});

test("a sheet that only lists the column names is not chosen over the data", async () => {
  const codebook = {
    name: "Codebook",
    rows: [
      ["name", "about"],
      ["id", "Number"],
      ["q", "Answer"],
      ["r", "Rest"],
    ],
  };
  write(
    "a.xlsx",
    await xlsx(codebook, {
      name: "Data",
      rows: [
        ["id", "q"],
        [7, 1],
      ],
    }),
  );
  expect((await run("apply", "a.xlsx", ...Q, "--rules", "1=2")).stdout).toBe("id,q,q_recoded\n7,1,2\n");
});

test("in one column a quoted blank is a respondent, and empty rows at the end are counted", async () => {
  const { stdout, stderr } = await apply('q\n1\n""\n\n\n', ...Q, "--rules", "1=2", "--missing", "9");
  expect([stdout, stderr]).toEqual([
    "q,q_recoded\n1,2\n,9\n",
    expect.stringContaining("2 empty rows left out at the end"),
  ]);
});

test("a lone header is not a title above answers with semicolons", async () => {
  expect((await apply("q\na;b\nc;d\ne;f\n", ...Q, "--codes")).stdout).toBe("q,q_recoded\na;b,1\nc;d,2\ne;f,3\n");
});

test("a first row that looks like data is still the header, with a warning", async () => {
  const { stdout, stderr } = await apply("5,3\n7,1\n", "--column", "#2", "--rules", "1=0");
  expect([stdout, stderr]).toEqual(["5,3,3_recoded\n7,1,0\n", expect.stringContaining("--header-row 0")]);
});

test("CHECK's findings about the values are reported, with counts from the whole file", async () => {
  const file = `q\n${"20\n30\n40\n50\n".repeat(4000)}999\n17.5\n17.5\n`;
  const { stderr } = await apply(file, ...Q, "--rules", "lo:17=1; 18:hi=2");
  expect(stderr).toMatch(/999/);
  expect(stderr).toMatch(/gap.*17.5 \(2 cells\)/);
});

test("pairs between semicolons may be ticked codes, so reading them as decimals is reported", async () => {
  expect((await apply("id;q\n1;1,10\n2;3\n", ...Q, "--rules", "1:3=0")).stderr).toMatch(/"1,10".*decimal comma/);
  expect((await apply("kg;q\n72,5;1,10\n60;3\n", ...Q, "--rules", "1:3=0")).stderr).not.toContain("decimal comma");
});

test("the numbers of a JSON file keep all their digits", async () => {
  write("a.json", '[{"q": 1, "a": 123456789012.345678, "b": 0.30000000000000004}]');
  const { stdout } = await run("apply", "a.json", ...Q, "--rules", "1=2", "--replace", "--out", "-");
  expect(stdout).toBe("q,a,b\n2,123456789012.345678,0.30000000000000004\n");
});

test("--out does not replace a read-only file", async () => {
  write("out.csv", "kept");
  chmodSync(path("out.csv"), 0o444);
  expect(await apply("q\n1\n", ...Q, "--codes", "--out", "out.csv")).toEqual(refusal(/read-only/));
  expect(String(read("out.csv"))).toBe("kept");
});
