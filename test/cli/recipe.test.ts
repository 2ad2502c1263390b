import Papa from "papaparse";
import { datasetOf } from "../../src/engine/dataset/header";
import { bind } from "../../src/engine/steps/bind";
import { parseRecipe, printRecipe } from "../../src/engine/steps/format";
import { runWhole } from "../../src/engine/steps/whole";
import { fieldOf } from "../../src/files/csv/write";
import { rowsOf } from "../files/support";
import { refusal, useFolder } from "./support";

const { apply, read, write } = useFolder();

const text = (rules) => ({ kind: "text", text: rules });
const withKind = (step) => ({ kind: "recode", ...step });
const CODES = {
  kind: "codes",
  columns: [
    { header: "pet", into: "pet_code" },
    { header: "wish", into: "wish_code" },
  ],
  source: {
    kind: "table",
    grid: [
      ["from", "to"],
      ["dog", 1],
      ["cat", 2],
    ],
  },
};

function applyRecipe(content, steps, ...flags) {
  write("r.json", printRecipe({ steps: steps.map(withKind) }));
  return apply(content, "--recipe", "r.json", ...flags);
}

test("saved codes stay, and new levels from all of a step's columns follow them", async () => {
  const { stdout, stderr } = await applyRecipe("Pet ,wish\nzebra,Cat\ndog,ant\n", [CODES]);
  expect(stdout).toBe("Pet ,wish,pet_code,wish_code\nzebra,Cat,4,2\ndog,ant,1,3\n");
  expect(stderr).toMatch(/3 = "ant"\n.*4 = "zebra"\n.*--save-recipe/);
  expect(read("r.json").toString()).toBe(printRecipe({ steps: [CODES] }));
});

test("a value that the recipe never saw is reported, even where else takes it", async () => {
  await apply("x\na\nb\n", "--column", "x", "--rules", "a=1; else=0", "--replace", "--save-recipe", "r.json");
  expect(await apply("x\na\nb\nc\n", "--recipe", "r.json")).toMatchObject({
    stdout: "x\n1\n0\n0\n",
    stderr: 'x: 3 rows, 3 recoded, 0 unmatched\n  never seen before: "c" (1)\n',
  });
});

test("a step that was made on filtered rows warns that it now takes them all", async () => {
  const applied = { cells: 1, changed: 1, unmatched: 0, someRows: true };
  const { stderr } = await applyRecipe("x\n1\n", [{ columns: [{ header: "x" }], source: text("1=2"), applied }]);
  expect(stderr).toContain("Step 1 was made on only some rows");
});

test("a file of many batches gives what a replay gives on the whole sheet", async () => {
  const pets = ["dog", "cat", "", "DOG"];
  const line = (row) =>
    `${pets[row % 4]},${row > 9000 ? "eel" : "cat"},${Math.floor(Math.sqrt(row))},${["a;b", "b", ""][row % 3]}`;
  const file = `pet,wish,age,tags\n${Array.from({ length: 10_000 }, (_, row) => line(row)).join("\n")}\nyak,ant,999,c\n`;
  const steps = [
    { columns: [{ header: "age" }], source: text("999=NA") },
    { columns: [{ header: "age", into: "half" }], source: text("lo:median(var)='1'; NA='none'; else='2'") },
    { columns: [{ header: "half", into: "exact" }], source: text("1='number'; '1'='text'"), options: "match=exact" },
    { columns: [{ header: "wish" }], source: text("lo:max(var)=0; eel='fish'") },
    CODES,
    { columns: [{ header: "pet_code", into: "centred" }], source: text("lo:hi=var-mean(var)") },
    { kind: "split", columns: [{ header: "tags", into: "tag" }], separator: ";", choices: ["a", "b"] },
  ];
  const dataset = datasetOf(await rowsOf(file));
  const program = bind(steps.map(withKind), dataset.columns);
  const whole = runWhole(program, dataset);
  const columns = program.columns.map((column) => ({ header: column.name, cells: whole.cells(column) }));

  const { data } = Papa.parse((await applyRecipe(file, steps)).stdout.trimEnd(), { header: true });
  expect(columns).toHaveLength(11);
  for (const { header, cells } of columns) {
    expect([header, ...data.map((row) => row[header])]).toEqual([header, ...cells.map((cell) => fieldOf(cell))]);
  }
});

test("missing columns, a damaged recipe and writing over the recipe are refused", async () => {
  expect(await applyRecipe("a,b\n1,2\n", [CODES])).toEqual(refusal(/no column "pet".*"wish"/));
  expect(await applyRecipe("pet,wish\n1,2\n", [CODES], "--column", "pet")).toEqual(refusal(/cannot be used with/));
  write("r.txt", printRecipe({ steps: [CODES] }));
  expect(await apply("pet,wish\n1,2\n", "--recipe", "r.txt", "--out", "r.txt")).toEqual(refusal(/over the input/));
  write("r.json", '{"format": "recoder-recipe", "version": 99}');
  expect(await apply("a\n1\n", "--recipe", "r.json")).toEqual(refusal(/newer Recoder/));
});

test("--save-recipe keeps the new codes for the next file, and may update the recipe itself", async () => {
  await apply("pet\ndog\ncat\n", "--column", "pet", "--codes", "--save-recipe", "r.json");
  const second = await apply("pet\nyak\ndog\n", "--recipe", "r.json", "--save-recipe", "r.json");
  expect(second.stdout).toBe("pet,pet_recoded\nyak,3\ndog,2\n");
  expect(second.stderr).not.toContain("--save-recipe");
  expect((await apply("pet\nant\nyak\n", "--recipe", "r.json")).stdout).toBe("pet,pet_recoded\nant,4\nyak,3\n");
  expect(await apply("pet\nant\n", "--recipe", "r.json", "--save-recipe", "data.csv")).toEqual(
    refusal(/over the input/),
  );
});

test("a recipe saved from --table holds the table", async () => {
  write("t.csv", "from,to\na,007\n");
  await apply("x\na\n", "--column", "#1", "--table", "t.csv", "--default", "", "--save-recipe", "r.json");
  expect(parseRecipe(read("r.json").toString()).steps).toMatchObject([
    {
      columns: [{ header: "x", into: "x_recoded" }],
      source: {
        grid: [
          ["from", "to"],
          ["a", "007"],
        ],
      },
      default: null,
    },
  ]);
});

test("a recipe's header is never a position, and one that was made without a header needs none", async () => {
  const step = (header) => ({ columns: [{ header }], source: text("1=0") });
  expect((await applyRecipe("id,#1\n1,1\n", [step("#1")])).stdout).toBe("id,#1\n1,0\n");
  expect((await applyRecipe("1,1\n2,1\n", [step("Column B")])).stdout).toBe("1,0\n2,0\n");
});

test("a damaged recipe's message gives the line", async () => {
  write("r.json", '{\n"format": "recoder-recipe",\n"version": 2\n"steps": []}');
  expect(await apply("a\n1\n", "--recipe", "r.json")).toEqual(refusal(/line 4/i));
});
