import Papa from "papaparse";
import { read as readContent } from "../files/support";
import { refusal, useFolder } from "./support";

const { read, run, write } = useFolder();

const ANSWERS = ["Strongly agree", "Disagree", "Agree", "Strongly disagree", "Don't know"];
const SIZES = ["Fairly large", "Huge", "Smallish"];
const line = (row) =>
  `00${row},${row + 1}.50,0${(row % 9) + 1}/01/2024,${ANSWERS[row % 5]},${row % 2 ? "Yes" : "No"},${SIZES[row % 3]},`;
const RAW = `id,paid,day,The course was useful,Would you come again?,How big was it?,Notes\n${Array.from({ length: 30 }, (_, row) => line(row)).join("\n")}\n`;
const rowsIn = (csv) => Papa.parse(String(csv).trimEnd()).data;

beforeEach(() => write("raw.csv", RAW));

test("codes the answers, passes kept columns through as typed, and writes a codebook", async () => {
  const { stdout, stderr } = await run("code", "raw.csv", "--codebook", "book.csv");
  const [names, ...rows] = rowsIn(stdout);
  expect(rows.slice(0, 2).map((fields) => fields.slice(0, 5))).toEqual([
    ["000", "1.50", "01/01/2024", expect.stringMatching(/^[45]$/), "0"],
    ["001", "2.50", "02/01/2024", "2", "1"],
  ]);
  expect(rowsIn(read("book.csv"))).toContainEqual([names[4], "1", "Yes", "Would you come again?", "yes-no", "5"]);
  expect(stderr).toMatch(/30 rows coded as 6 variables.*\n1 empty column left out: "Notes"/);
});

test("says which questions need a look", async () => {
  write(
    "raw.csv",
    `id,Was it good?\n${["Agree", "Disagree", "Strongly agree", "Meh"]
      .map((it, row) => `${row},${it}\n`)
      .join("")
      .repeat(5)}`,
  );
  expect((await run("code", "raw.csv")).stderr).toMatch(/1 question to look at:\n {2}\w+ \(Was it good\?\): /);
});

test("a workbook gets the sheets Coded and Codebook", async () => {
  await run("code", "raw.csv", "--out", "out.xlsx");
  const { sheets } = await readContent(read("out.xlsx"), "out.xlsx");
  expect(sheets.map(({ name }) => name)).toEqual(["Coded", "Codebook"]);
  expect(sheets[0].rows[2].slice(0, 5)).toEqual(["001", 2.5, 45323, 2, 1]);
});

test("a respondent who skipped every question keeps a row, also when the recipe is replayed", async () => {
  write("raw.csv", "a,b\nYes,No\n,\n\nNo,Yes\n,\n");
  const { stdout, stderr } = await run("code", "raw.csv", "--save-recipe", "r.json");
  expect(stdout).toBe("a,b\n1,0\n,\n0,1\n");
  expect(stderr).toMatch(/1 empty row left out, from.*\n1 empty row left out at the end/);
  expect((await run("apply", "raw.csv", "--recipe", "r.json")).stdout).toBe(stdout);
});

test("its recipe gives the same table again", async () => {
  const { stdout } = await run("code", "raw.csv", "--save-recipe", "r.json");
  expect((await run("apply", "raw.csv", "--recipe", "r.json")).stdout).toBe(stdout);
});

test("with a dictionary, the data's own codes stay and get its labels", async () => {
  write("raw.csv", "id,pet\n1,7\n2,3\n");
  write("d.csv", "variable,code,label\npet,3,Cat\npet,7,Dog\n");
  expect((await run("code", "raw.csv", "--dictionary", "d.csv", "--codebook", "b.csv")).stdout).toBe(
    "id,pet\n1,7\n2,3\n",
  );
  expect(String(read("b.csv"))).toContain("pet,7,Dog");
  write("d.csv", "variable,code,label\nother,3,Cat\n");
  expect((await run("code", "raw.csv", "--dictionary", "d.csv")).stderr).toContain("d.csv gave no column its codes");
});

test.each([
  [["raw.csv", "--dictionary", "raw.csv"], /is not a dictionary/],
  [["raw.csv", "--codebook", "raw.csv"], /over the input/],
  [["raw.csv", "--out", "a.csv", "--codebook", "./a.csv"], /another output/],
  [["raw.csv", "--codebook", "a.sav"], /ends in .csv/],
  [["empty.csv"], /no answers/],
])("%j is refused", async (args, words) => {
  write("empty.csv", "id,q\n");
  expect(await run("code", ...args)).toEqual(refusal(words));
});
