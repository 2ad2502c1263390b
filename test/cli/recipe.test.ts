import Papa from "papaparse";
import { printRecipe } from "../../src/engine/recipes/format";
import { rememberValues, replay } from "../../src/engine/recipes/replay";
import { fieldOf } from "../../src/files/csv/write";
import { rowsOf } from "../files/support";
import { refusal, useFolder } from "./support";

const { apply, read, write } = useFolder();

const text = (rules) => ({ kind: "text", text: rules });
const CODES = {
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
  codes: {},
};

function applyRecipe(content, steps, ...flags) {
  write("r.json", printRecipe({ steps }));
  return apply(content, "--recipe", "r.json", ...flags);
}

test("saved codes stay, and new levels from all of a step's columns follow them", async () => {
  const { stdout, stderr } = await applyRecipe("Pet ,wish\nzebra,Cat\ndog,ant\n", [CODES]);
  expect(stdout).toBe("Pet ,wish,pet_code,wish_code\nzebra,Cat,4,2\ndog,ant,1,3\n");
  expect(stderr).toMatch(/3 = "ant"\n.*4 = "zebra"\n.*recipe was not changed.*replay the recipe in the pane/);
  expect(read("r.json").toString()).toBe(printRecipe({ steps: [CODES] }));
});

test("a value that the recipe never saw is reported, even where else takes it", async () => {
  const step = rememberValues({ columns: [{ header: "x" }], source: text("a=1; else=0") }, [["a", "b"]]);
  expect(await applyRecipe("x\na\nb\nc\n", [step])).toMatchObject({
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
    { columns: [{ header: "tags", into: "tag" }], source: { kind: "split", separator: ";", choices: ["a", "b"] } },
  ];
  const [names, ...rows] = await rowsOf(file);
  const { columns } = replay(
    { steps },
    names.map((header, at) => ({ header, cells: rows.map((cells) => cells[at]) })),
  );

  const { data } = Papa.parse((await applyRecipe(file, steps)).stdout.trimEnd(), { header: true });
  expect(columns).toHaveLength(9);
  for (const { header, cells } of columns) {
    expect([header, ...data.map((row) => row[header])]).toEqual([header, ...cells.map((cell) => fieldOf(cell))]);
  }
});

test("missing columns, a damaged recipe and writing over the recipe are refused", async () => {
  expect(await applyRecipe("a,b\n1,2\n", [CODES])).toEqual(refusal(/no column "pet" or "wish"/));
  expect(await applyRecipe("pet,wish\n1,2\n", [CODES], "--column", "pet")).toEqual(refusal(/cannot be used with/));
  write("r.txt", printRecipe({ steps: [CODES] }));
  expect(await apply("pet,wish\n1,2\n", "--recipe", "r.txt", "--out", "r.txt")).toEqual(refusal(/over the input/));
  write("r.json", '{"format": "recoder-recipe", "version": 99}');
  expect(await apply("a\n1\n", "--recipe", "r.json")).toEqual(refusal(/newer Recoder/));
});
