import { usePlainExcel } from "./support";

const app = usePlainExcel();

/** Calls RECODE as Excel's runtime does, on a blank, an error, an unmatched value and then many ones. */
function recodeMany(rules) {
  return app.page.evaluate(async (text) => {
    const values = [[null], [new CustomFunctions.Error("#DIV/0!")], [7], ...Array.from({ length: 150_000 }, () => [1])];
    const describe = (cell) => (cell instanceof CustomFunctions.Error ? [cell.code, cell.message] : cell);
    const { RECODE } = CustomFunctions._association.mappings;
    try {
      const result = await RECODE(values, [[text]], null, null, [["unmatched=error"]], null, {});
      return { rows: result.length, first: result.slice(0, 4).map(([cell]) => describe(cell)) };
    } catch (thrown) {
      return describe(thrown);
    }
  }, rules);
}

const RECODED = {
  rows: 150_003,
  first: ["", ["#DIV/0!", ""], ["#N/A", expect.stringContaining("No rule matches 7")], "one"],
};

test("a large call runs in a worker, and its errors and mistakes keep their messages", async () => {
  const workers = [];
  app.page.on("worker", (worker) => workers.push(worker.url()));
  await app.page.evaluate(() => {
    window.replies = 0;
    window.Worker = class extends Worker {
      constructor(url) {
        super(url);
        this.addEventListener("message", () => window.replies++);
      }
    };
  });
  expect(await recodeMany("1='one'")).toEqual(RECODED);
  expect(await recodeMany("5:1=0")).toEqual(["#VALUE!", expect.stringContaining("is backwards")]);
  expect(await app.page.evaluate(() => window.replies)).toBe(2);
  expect(workers[0]).toMatch(/\/functions\.js$/);
});

test("where no worker can start, a large call still gets its answer", async () => {
  await app.page.evaluate(() => {
    window.Worker = function refuse() {
      throw new DOMException("Not allowed", "SecurityError");
    };
  });
  expect(await recodeMany("1='one'")).toEqual(RECODED);
});
