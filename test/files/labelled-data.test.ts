import fc from "fast-check";
import { CellError } from "../../src/engine";
import { readData, writeLabelled } from "../../src/files";
import { openLabelled } from "../../src/files/labelled/read";
import { sourceOf } from "../../src/files/source";
import { dta } from "./labelled-files";

async function throughSav(columns, rows, formats = undefined) {
  const { bytes, warnings } = await writeLabelled({ name: "a", rows, formats }, columns);
  const [sheet] = openLabelled(sourceOf(bytes, "a.sav"), "sav", {}).sheets;
  const batches = [...sheet.batches()];
  return {
    bytes,
    warnings,
    columns: sheet.columns,
    rows: batches.flatMap((it) => it.rows),
    formats: batches[0]?.formats,
  };
}

test("numbers and texts of any length come back from a .sav as they went in", async () => {
  const number = fc
    .oneof(fc.integer({ min: -120, max: 170 }), fc.double({ noNaN: true, min: -1e15, max: 1e15 }))
    .map((it) => it + 0);
  const text = fc
    .tuple(fc.constantFrom("a", "é", "😀", " b"), fc.integer({ min: 1, max: 300 }))
    .map(([part, times]) => part.repeat(times));
  const row = fc.tuple(fc.option(number), fc.option(text), fc.option(number));
  const columns = ["x", "größe", "z"].map((name) => ({ name }));
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 6 }), async (rows) =>
      expect((await throughSav(columns, rows)).rows).toEqual(rows),
    ),
    { seed: 1 },
  );
});

test("a .sav keeps wording, labels, missing codes and dates", async () => {
  const columns = [
    { name: "trust", question: "Trust?", labels: [{ code: 1, label: "Low" }], missingCodes: [-8, -9] },
    { name: "town", labels: [{ code: "Newcastle upon", label: "NE" }], missingCodes: ["none"] },
    { name: "day", isDate: true },
  ];
  const rows = [
    [-8, "Newcastle upon", 43861],
    [1, "none", null],
  ];
  expect(await throughSav(columns, rows, [[undefined, undefined, "d/m/yy"]])).toMatchObject({
    columns,
    rows,
    formats: [Object.assign([], { 2: "yyyy-mm-dd" }), []],
    warnings: [],
  });
});

test("more than three missing codes become a range, but never one that holds an answer", async () => {
  const codesAfter = async (missingCodes, answer) => {
    const { columns, warnings } = await throughSav(
      [{ name: "x", missingCodes }],
      [answer, ...missingCodes].map((it) => [it]),
    );
    return [columns[0].missingCodes.toSorted((a, b) => a - b), warnings.length];
  };
  expect(await codesAfter([-9, -8, -7, 99], 5)).toEqual([[-9, -8, -7, 99], 0]);
  expect(await codesAfter([-9, -8, 98, 99], 5)).toEqual([[-9, -8, 98], 1]);
});

test("what a .sav cannot hold is said", async () => {
  const { columns, rows, warnings } = await throughSav(
    ["How old?", "how old", "to", "1"].map((name) => ({ name })),
    [
      [1, new CellError("#N/A"), 1, true],
      ["many", 2, 1, false],
    ],
  );
  expect(columns.map(({ name, question }) => [name, question])).toEqual([
    ["How_old", "How old?"],
    ["how_old_2", "how old"],
    ["v_to", "to"],
    ["v1", "1"],
  ]);
  expect(rows).toEqual([
    ["1", null, 1, 1],
    ["many", 2, 1, 0],
  ]);
  expect(warnings).toEqual([/name was changed/, /saved as text/, /system-missing/].map(expect.stringMatching));
});

test("a .sav whose rows stop early is refused", async () => {
  const { bytes } = await throughSav(
    [{ name: "x" }],
    Array.from({ length: 20 }, () => [0.5]),
  );
  await expect(readData(bytes.subarray(0, -16), "a.sav")).rejects.toThrow("cut short");
});

test.each([114, 117, 118, 119])("a Stata file of format %d gives its data and its codebook", async (format) => {
  const { sheets } = await readData(
    dta([{ name: "sex", labels: [[1, "Male"]] }], { format, bigEndian: format === 119 }),
    "a.dta",
  );
  expect(sheets.map(({ rows }) => rows)).toEqual([
    [["sex"], [1], [1]],
    [
      ["variable", "code", "label", "question", "missing"],
      ["sex", 1, "Male", null, null],
    ],
  ]);
});
