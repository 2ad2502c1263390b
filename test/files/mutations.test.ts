import fc from "fast-check";
import { readData, writeLabelled } from "../../src/files";
import { readSource } from "../../src/files/read";
import { dta, sav } from "./labelled-files";
import { utf8, xlsx } from "./support";

const VARIABLES = [
  {
    name: "answer",
    labels: [
      [1, "Yes"],
      [2, "Noé"],
    ],
  },
  { name: "id", labels: [] },
];
const TEXTS = [
  { name: "town", width: 12, labels: [["York", "Y"]] },
  { name: "sex", width: 1, labels: [["f", "Female"]] },
];
const ROWS = [
  ["from", "to"],
  ["café", 1.5],
];

/** The bytes that sizes, counts and delimiters are most easily broken with. */
const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff, ...utf8('",;\r\n[{')), fc.nat(255));
const mutation = fc.record({
  at: fc.noBias(fc.nat()),
  kind: fc.constantFrom("overwrite", "overwrite", "overwrite", "insert", "remove", "cut"),
  bytes: fc.array(byte, { minLength: 1, maxLength: 4 }),
});

function mutate(original, mutations) {
  const file = [...original];
  for (const { at, kind, bytes } of mutations) {
    const removed = { overwrite: bytes.length, insert: 0, remove: bytes.length, cut: Infinity }[kind];
    file.splice(at % (file.length + 1), removed, ...(kind === "overwrite" || kind === "insert" ? bytes : []));
  }
  return Uint8Array.from(file);
}

/** Reads within a budget that follows the file's size, which bounds the work and the memory without a clock. */
function readWithinBudget(bytes, name) {
  let budget = 20 * bytes.length + 1000;
  const read = (offset, length) => {
    const piece = bytes.subarray(offset, offset + length);
    if ((budget -= piece.length + 1) < 0) throw new Error("The reader is going round in circles.");
    return piece;
  };
  return readSource({ name, size: bytes.length, read }, {});
}

async function mutateAndRead(name, original, numRuns, checkRows, read = readWithinBudget) {
  const outcomes = new Set();
  const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
    const result = await read(mutate(original, mutations), name).catch((error) => {
      if (error.name !== "Mistake") throw error;
      expect(error.message).toContain(name);
    });
    outcomes.add(result ? "read" : "refused");
    if (result) checkRows(result.sheets[0].rows);
  });
  await fc.assert(property, { seed: 5, numRuns });
  expect(outcomes).toEqual(new Set(["read", "refused"]));
}

test.each([
  ["a.sav", sav([...VARIABLES, ...TEXTS])],
  ["new.dta", dta(VARIABLES)],
  ["old.dta", dta(VARIABLES, { format: 114 })],
  ["a.csv", utf8('Title\r\nid;when;note\r\n1,5;01.02.2020;"a ""é""\nb"\r\n007;;x\r\n')],
  ["a.json", utf8('[{"from": "a\\"", "to": 1.5}, {"from": 123456789012345678, "to": null}]')],
])("a damaged %s gives a small rectangle or a message", (name, original) =>
  mutateAndRead(name, original, 1500, (rows) => {
    expect(new Set(rows.map(({ length }) => length)).size).toBe(1);
    expect(rows.length).toBeLessThan(original.length);
  }),
);

test("a damaged workbook gives its own cells or a message, never other cells", async () => {
  await mutateAndRead("a.xlsx", await xlsx({ name: "a", rows: ROWS }), 500, (rows) => expect(rows).toEqual(ROWS));
});

test("damaged data of SPSS or Stata gives no more rows than the file could hold, or a message", async () => {
  const rows = [
    [1, "é".repeat(150)],
    [2.5, null],
  ];
  const { bytes } = await writeLabelled({ name: "a", rows }, [{ name: "x", missingCodes: [9] }, { name: "y" }]);
  // The file holds the time at which it was written.
  bytes.fill(0x20, 92, 109);
  for (const [name, original] of [
    ["a.sav", bytes],
    ["a.dta", dta(VARIABLES)],
    ["old.dta", dta(VARIABLES, { format: 114 })],
  ]) {
    await mutateAndRead(name, original, 500, (read) => expect(read.length).toBeLessThan(original.length), readData);
  }
});
