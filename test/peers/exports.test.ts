import { pspp } from "./runners/pspp";
import { pandas, r } from "./runners/scripts";
import { duckdb, postgresql, sqlite } from "./runners/sql";
import { tryCases } from "./support/compare";
import { FILE_CASES, LOST_BY_READERS, OTHER_ENCODINGS } from "./support/file-cases";
import { asCases, randomRecodes, randomRowSteps } from "./support/random-cases";

const NONE = { refusals: [], stops: [], disagreements: [] };

describe.each(Object.entries({ R: r, PSPP: pspp, pandas, SQLite: sqlite, PostgreSQL: postgresql, DuckDB: duckdb }))(
  "%s",
  (_, peer) => {
    test.each([
      ["recodes", () => randomRecodes(peer.allowsAnyName)],
      ["conditions and scores", () => randomRowSteps()],
    ])("gives Recoder's results for random %s", async (_, make) => {
      const cases = asCases(make(), peer !== pspp);
      const { refusals, stops, disagreements } = await tryCases(peer, cases);
      expect(disagreements.slice(0, 3).join("\n\n")).toBe("");
      expect(refusals.length + stops.length).toBeLessThan(cases.length * 0.25);
    });

    test("reads awkward files", async () => {
      const encodings = peer === sqlite || peer === duckdb ? OTHER_ENCODINGS.slice(1) : OTHER_ENCODINGS;
      expect(await tryCases(peer, [...FILE_CASES, ...encodings])).toEqual(NONE);
    });
  },
);

test.each([
  ["R", r, 3],
  ["pandas", pandas, 2],
])("%s stops where its usual reader has lost a key", async (_, peer, count) => {
  const { stops, disagreements } = await tryCases(
    peer,
    LOST_BY_READERS.map(([step, data]) => ({ steps: [step], data, mode: "data" })),
  );
  expect([stops.length, disagreements]).toEqual([count, []]);
});
