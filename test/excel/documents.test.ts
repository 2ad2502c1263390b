import fc from "fast-check";
import { loadDocument, removeDocument, saveDocument } from "../../src/excel";
import { writeDocument } from "../../src/excel/storage/documents";
import { useExcel } from "../support/excel-steps";

const { excel } = useExcel();

test("any text comes back as it was saved", async () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("", " ]]>&quot;~0041\r\n", "\ud800"));
  await fc.assert(
    fc.asyncProperty(text, async (text) => {
      await saveDocument("history", text);
      expect(await loadDocument("history")).toBe(text);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("documents are kept apart, and can be removed", async () => {
  await Promise.all([saveDocument("a", "1"), saveDocument("b", "2"), removeDocument("a")]);
  expect([await loadDocument("a"), await loadDocument("b")]).toEqual([undefined, "2"]);
});

test("one try that fails leaves the old text, and one that does not leaves the new", async () => {
  const large = "x".repeat(1_900_000);
  for (let failing = 0; failing < 8; failing++) {
    excel.newWorkbook();
    await saveDocument("history", "old");
    excel.watch((_, index) => (index === failing ? 0.7 : undefined));
    const expected = await writeDocument("history", large).then(
      () => large,
      () => "old",
    );
    excel.watch();
    expect((await loadDocument("history")) === expected).toBe(true);
  }
});

test.each([0, 1, 2, 3, 4])("saving and loading are retried when request %d fails", async (failing) => {
  await saveDocument("history", "old");
  const failOnce = () => excel.watch((_, index) => (index === failing ? 0.7 : undefined));
  failOnce();
  await saveDocument("history", "new");
  failOnce();
  expect(await loadDocument("history")).toBe("new");
});

test("a save waits while a cell is being edited", async () => {
  excel.grid.editing = true;
  setTimeout(() => (excel.grid.editing = false), 20);
  await saveDocument("history", "kept");
  expect(await loadDocument("history")).toBe("kept");
});

test("too large a text is refused aloud", () =>
  expect(saveDocument("history", "x".repeat(8_000_001))).rejects.toThrow("8,000,001 characters, where 8,000,000 fit"));
