import { writeLabelled } from "../../src/files";
import { openLabelled } from "../../src/files/labelled/read";
import { sourceOf } from "../../src/files/source";
import { useFolder } from "./support";

const { apply, read, run, write } = useFolder();

const label = (code, text) => ({ code, label: text });
const PET = {
  name: "pet",
  question: "Which pet?",
  labels: [label(3, "Cat"), label(7, "Dog"), label(9, "Skipped")],
  missingCodes: [9],
};

function openSav(name) {
  const [sheet] = openLabelled(sourceOf(read(name), name), "sav", {}).sheets;
  return { columns: sheet.columns, rows: [...sheet.batches()].flatMap(({ rows }) => rows) };
}

beforeEach(async () => {
  const sheet = {
    name: "a",
    rows: [
      [1, 7],
      [null, null],
      [3, 9],
    ],
  };
  write("a.sav", (await writeLabelled(sheet, [{ name: "id" }, PET])).bytes);
});

test("apply reads the data of a .sav, blank respondents included, and says that CSV loses the labels", async () => {
  const { stdout, stderr } = await run("apply", "a.sav", "--column", "pet", "--rules", "7=1; else=0");
  expect([stdout, stderr]).toEqual(["id,pet,pet_recoded\n1,7,1\n,,0\n3,9,0\n", expect.stringContaining("FILE.sav")]);
});

test("from .sav to .sav, the other columns keep their labels and the new one gets its own", async () => {
  const { stderr } = await run(
    "apply",
    "a.sav",
    "--column",
    "id",
    "--rules",
    "1:2=1 [Low]; 3=2 [High]",
    "--out",
    "b.sav",
  );
  expect(openSav("b.sav").columns).toMatchObject([
    { name: "id" },
    PET,
    { labels: [label(1, "Low"), label(2, "High")] },
  ]);
  expect(stderr).not.toContain("FILE.sav");
});

test("--codes labels a .sav with the values that it numbered", async () => {
  const { stderr } = await apply("pet\ndog\ncat\n", "--column", "pet", "--codes", "--replace", "--out", "b.sav");
  expect(openSav("b.sav")).toMatchObject({
    columns: [{ labels: [label(1, "cat"), label(2, "dog")] }],
    rows: [[2], [1]],
  });
  expect(stderr).toContain('1 = "cat"');
});

test("code writes a .sav with wording and labels", async () => {
  write("raw.csv", "id,Would you come again?\n007,Yes\n008,No\n");
  await run("code", "raw.csv", "--out", "b.sav");
  expect(openSav("b.sav")).toMatchObject({
    columns: [{ name: "id" }, { question: "Would you come again?", labels: [label(0, "No"), label(1, "Yes")] }],
    rows: [
      ["007", 1],
      ["008", 0],
    ],
  });
});

test.each([[["a.sav"]], [["raw.csv", "--dictionary", "a.sav"]]])(
  "code %j uses the file's codes and wording",
  async (args) => {
    write("raw.csv", "id,pet\n1,7\n3,9\n");
    await run("code", ...args, "--codebook", "book.csv");
    expect(String(read("book.csv"))).toContain("pet,7,Dog,Which pet?");
  },
);
