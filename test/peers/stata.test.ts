import { Mistake } from "../../src/engine/mistake";
import { parseRules } from "../../src/engine/notation/parse";
import { bind, requireBound } from "../../src/engine/steps/bind";
import { runWhole } from "../../src/engine/steps/whole";
import { compileRules } from "../../src/engine/verbs/recode";
import { exportCode } from "../../src/export";
import { describeProblem } from "./support/compare";
import { CASES } from "./support/random";
import { randomRecodes } from "./support/random-cases";

// Stata is not free, so what is exported as one `recode` command is read back by our own parser instead.
test("Stata's recode commands read back to Recoder's results", () => {
  const problems = randomRecodes(false, CASES * 5, "numbers").flatMap(({ steps, rows }) => {
    const columns = [{ name: "x", cells: rows.slice(1).map(([, value]) => value) }];
    try {
      const program = requireBound(bind(steps, columns));
      const [command] = /^recode .*/m.exec(exportCode(steps, columns, { to: "stata" }).code) ?? [];
      if (!command) return [];
      const results = compileRules(parseRules(command), { match: "exact" }).recode(columns[0].cells);
      const problem = describeProblem([runWhole(program, { columns }).cells(program.columns[1])], [results]);
      return [problem && `${problem}\n${JSON.stringify(steps)}\n${command}`];
    } catch (thrown) {
      if (thrown instanceof Mistake) return [];
      throw thrown;
    }
  });
  expect(problems.filter(Boolean).slice(0, 3)).toEqual([]);
  expect(problems.length).toBeGreaterThan(CASES / 5);
});
