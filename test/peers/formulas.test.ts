import { CellError, isError, sameCell, type Cell } from "../../src/engine/cells/cell";
import { isoToSerial } from "../../src/engine/cells/dates";
import { Mistake } from "../../src/engine/mistake";
import { bind, requireBound } from "../../src/engine/steps/bind";
import { runWhole } from "../../src/engine/steps/whole";
import { nativeFormulas } from "../../src/export";
import { calculate, type Sheet } from "./runners/calc";
import { describeProblem } from "./support/compare";
import { inFolder } from "./support/peer";
import { randomRecodes, randomRowSteps, type Trial } from "./support/random-cases";

const SPLIT: Trial = {
  steps: [{ kind: "split", columns: [{ header: "x" }], separator: ";", choices: ["tea", "iced tea", 5] }],
  rows: [["x"], ["tea"], ["Iced tea; 5"], [5], [null], ["teapot"]],
  mode: "data",
};

/** The first step's formulas, and what Recoder gives. Calc's TRUE is the number 1, so those steps are left out. */
function prepare({ steps: [step], rows: [header, ...given], mode }: Trial, withErrors: boolean) {
  const errors = withErrors ? ["#N/A", "#DIV/0!"].map((code) => header.map(() => new CellError(code))) : [];
  const rows = [...given, ...errors].map((row) =>
    row.map((cell) => (typeof cell === "string" ? (isoToSerial(cell) ?? (cell.trim() ? cell : null)) : cell)),
  );
  if (rows.flat().some((cell) => typeof cell === "boolean")) return [];
  const columns = header.map((name, index) => ({ name: String(name), cells: rows.map((row) => row[index]) }));
  try {
    const program = requireBound(bind([step], columns));
    const expected = program.steps[0].operations
      .flatMap(({ outputs }) => outputs)
      .map(runWhole(program, { columns }).cells);
    const { formulas } = nativeFormulas(step, mode === "no data" ? columns.map(({ name }) => ({ name })) : columns);
    return [{ step, mode, rows, formulas, expected }];
  } catch (thrown) {
    if (thrown instanceof Mistake) return [];
    throw thrown;
  }
}

function agrees(expected: Cell, actual: Cell): boolean {
  // Programs name a failed calculation differently.
  if (isError(expected)) return isError(actual);
  if (typeof expected === "boolean") return Number(expected) === Number(actual);
  if (typeof expected === "number")
    return typeof actual === "number" && Math.abs(expected - actual) <= 1e-9 * Math.max(Math.abs(expected), 1);
  return (
    sameCell(expected?.trim() || null, typeof actual === "string" ? actual.trim() || null : actual) ||
    (/\d{9}/.test(expected ?? "") && agrees(Number(expected), Number(actual)))
  );
}

test.each([
  ["recodes", () => [SPLIT, ...randomRecodes()], true],
  ["conditions and scores", () => randomRowSteps(), false],
])("LibreOffice Calc gives Recoder's results for random %s", async (_, make, withErrors) => {
  const trials = make();
  const sheets = trials.flatMap((trial) => prepare(trial, withErrors));
  const outcomes = await inFolder((folder) => calculate(sheets as Sheet[], folder));
  const disagreements = sheets.flatMap(({ step, mode, rows, expected }, index) => {
    const problem = describeProblem(expected, outcomes[index].columns, [], agrees);
    return problem
      ? `${problem}\n${mode} ${JSON.stringify(step)}\n${outcomes[index].formulas.join("\n")}\n${JSON.stringify(rows[Number(/\d+/.exec(problem)) - 1])}`
      : [];
  });
  expect(disagreements.slice(0, 3).join("\n\n")).toBe("");
  expect(sheets.length).toBeGreaterThan(trials.length * 0.75);
});
