import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readData, writeLabelled } from "../../src/files";

const LONG = "é😀".repeat(400);
const COLUMNS = [
  {
    name: "trust",
    question: "Vertrauen – groß?",
    kind: "scale",
    labels: [{ code: 1, label: "Très bas" }],
    missingCodes: [-9, -8, -7, 99],
  },
  { name: "größe_in_centimetres", kind: "number" },
  { name: "note" },
  { name: "town", labels: [{ code: "Newcastle upon", label: "NE" }] },
  { name: "day" },
] as const;
const ROWS = [
  [1, 180.5, LONG, "Newcastle upon", 43861],
  [-8, null, "b", "York", null],
];

let folder, haven;
const path = (name) => join(folder, name);
function execute(command, args, input = "") {
  const { status, stdout, stderr } = spawnSync(command, args, {
    input,
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "recoder-peers-"));
  const formats = [Object.assign([], { 4: "yyyy-mm-dd" })];
  writeFileSync(path("ours.sav"), (await writeLabelled({ name: "a", rows: ROWS, formats }, COLUMNS)).bytes);
  haven = JSON.parse(execute("Rscript", [join(__dirname, "runners/labelled-files.R")], JSON.stringify(folder)));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("haven reads the .sav that we write", () => {
  expect(haven).toMatchObject({
    trust: { values: [1, -8], question: "Vertrauen – groß?", labels: { "Très bas": 1 }, missing: [-9, -7, 99, null] },
    größe_in_centimetres: { values: [180.5, null] },
    note: { values: [LONG, "b"] },
    town: { values: ["Newcastle upon", "York"], labels: { NE: "Newcastle upon" } },
    day: { values: ["2020-01-31", null] },
  });
  expect(Object.keys(haven)).toHaveLength(COLUMNS.length);
});

test("PSPP reads it with no warning, and we read what PSPP saves", async () => {
  writeFileSync(path("a.sps"), "GET FILE='ours.sav'.\nDISPLAY DICTIONARY.\nSAVE OUTFILE='pspp.zsav' /ZCOMPRESSED.\n");
  const shown = execute("pspp", ["-O", "format=csv", "a.sps"]);
  expect(shown).not.toMatch(/warning|error/i);
  expect(shown).toMatch(/trust,1,Vertrauen – groß\?,Ordinal,.*-9 THRU -7; 99/);
  expect(shown).toMatch(/größe_in_centimetres,2,,Scale/);
  expect((await readData(readFileSync(path("pspp.zsav")), "a.zsav")).sheets[0].rows.slice(1)).toEqual(ROWS);
});

test.each(["none.sav", "byte.sav", "zsav.sav", "8.dta", "12.dta", "13.dta", "14.dta", "15.dta"])(
  "we read haven's %s",
  async (name) => {
    const [data, codebook] = (await readData(readFileSync(path(name)), name)).sheets;
    const isSpss = name.endsWith(".sav");
    expect(data.rows).toEqual([
      ["dose", "note", "day", "at", "trust"],
      [0.1, parseInt(name) < 14 ? "a".repeat(200) : LONG, 43861, 43861.5, 1],
      [null, null, null, null, isSpss ? -8 : ".a"],
      [-1e9, "b", "1850-06-01", null, isSpss ? 99 : null],
    ]);
    const missing = codebook.rows
      .filter((row) => row[4] === true)
      .map(([, code, label, question]) => [code, label, question]);
    expect(missing).toEqual(
      isSpss
        ? [
            [-9, "Refused", "Trust?"],
            [99, null, "Trust?"],
            [-8, null, "Trust?"],
          ]
        : [[".a", "Refused", "Trust?"]],
    );
  },
);
