import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readColumns } from "../../../src/cli/data/columns";
import { openTable } from "../../../src/cli/data/table";
import { openSource } from "../../../src/cli/disk";
import { isError, type Cell } from "../../../src/engine/cells/cell";
import { cellText } from "../../../src/engine/cells/text";
import { Mistake } from "../../../src/engine/mistake";
import { bind, requireBound } from "../../../src/engine/steps/bind";
import { printRecipe } from "../../../src/engine/steps/format";
import type { Step } from "../../../src/engine/steps/step";
import { runWhole } from "../../../src/engine/steps/whole";
import { runIn } from "../../cli/support";
import { inFolder, type Job, type Outcome, type Peer } from "./peer";

export interface Case {
  readonly steps: Step[];
  /** The file's content. */
  readonly data: string | Buffer;
  /** A whole script, or code for the usual reader that was exported with the data or without it. */
  readonly mode: "script" | "data" | "no data";
  /** The columns to compare, if not all that the steps make. */
  readonly names?: string[];
  readonly flags?: string[];
  /** Numbers must come back as numbers. */
  readonly isTyped?: boolean;
}

/** What code that was not given the file to read may say, where it would otherwise be wrong. */
const ALLOWED_STOPS = { script: /$^/, data: /Read [^]* with /, "no data": /Read [^]* with |No rule matches|must hold/ };

export function toCsv(rows: readonly (readonly (Cell | undefined)[])[], separator = ","): string {
  const field = (cell) => {
    const text = typeof cell === "number" ? String(cell) : cellText(cell ?? null);
    return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${row.map(field).join(separator)}\n`).join("");
}

/** What Recoder makes of the file. */
async function expectedOf({ steps, names }: Case, path: string, headerRow?) {
  const table = await openTable(openSource(path), [], { headerRow });
  const columns = readColumns(table, [...table.columns.keys()]);
  const program = requireBound(bind(steps, columns));
  const { cells } = runWhole(program, { columns });
  const all = program.coded.length > 0 ? program.coded : program.columns;
  const wanted = all.filter((column) => (names ? names.includes(column.name) : column.isNew));
  return { names: wanted.map(({ name }) => name), cells: wanted.map(cells), isCoded: program.coded.length > 0 };
}

/** Exports each case with the command, runs them all, and describes those that do not give Recoder's results. */
export function tryCases(peer: Peer, cases: Case[]) {
  return inFolder(async (folder) => {
    const refusals: string[] = [];
    const jobs: (Job & { testCase: Case; cells: (readonly Cell[])[] })[] = [];
    for (const [index, testCase] of cases.entries()) {
      const { mode, flags = [] } = testCase;
      const [file, recipe] = [`${index}.csv`, `${index}.json`];
      writeFileSync(join(folder, file), testCase.data);
      writeFileSync(join(folder, recipe), printRecipe({ steps: testCase.steps }));
      const expected = await expectedOf(
        testCase,
        join(folder, file),
        flags.includes("--header-row") ? { row: 0, rows: 1 } : undefined,
      ).catch((thrown) => {
        // Random rules can be mistakes, such as a fraction at the end of a range of whole numbers.
        if (!(thrown instanceof Mistake)) throw thrown;
        refusals.push(thrown.message);
      });
      if (!expected) continue;
      const exportWith = (...more: string[]) => runIn(folder, "export", ...peer.flags, "--recipe", recipe, ...more);
      const withData = ["--data", file, ...flags];
      const made = await exportWith(...{ script: [...withData, "--script"], data: withData, "no data": [] }[mode]);
      const script = mode !== "script" && peer.hasNoReader ? await exportWith(...withData, "--script") : undefined;
      if (made.status || script?.status) refusals.push(made.status ? made.stderr : script!.stderr);
      else
        jobs.push({
          ...expected,
          testCase,
          code: made.stdout,
          file: mode === "script" ? undefined : file,
          script: script?.stdout,
        });
    }
    const outcomes = await peer.run(jobs, folder);
    const stops: string[] = [];
    const disagreements = jobs.flatMap(({ testCase, cells, names, code }, index) => {
      const outcome = outcomes[index];
      if ("error" in outcome && ALLOWED_STOPS[testCase.mode].test(outcome.error)) {
        stops.push(outcome.error);
        return [];
      }
      const problem = describeProblem(cells, outcome, names, testCase.isTyped ? agreesInType : agrees);
      return problem
        ? `${problem}\n${JSON.stringify({ ...testCase, data: undefined })}\n${code}\n${String(testCase.data).slice(0, 900)}`
        : [];
    });
    return { refusals, stops, disagreements };
  });
}

export function describeProblem(
  expected: readonly (readonly Cell[])[],
  outcome: Outcome,
  names: readonly string[] = [],
  same = agrees,
): string | undefined {
  if (!Array.isArray(outcome)) return outcome.error;
  for (const [index, cells] of expected.entries()) {
    const found = outcome[index];
    if (found?.length !== cells.length) return `${names[index]} has ${found?.length} rows, not ${cells.length}.`;
    const row = cells.findIndex((cell, at) => !same(cell, found[at]));
    if (row >= 0)
      return `Row ${row + 1} of ${names[index]} should be ${JSON.stringify(cells[row])}, not ${JSON.stringify(found[row])}.`;
  }
  return undefined;
}

/** An error is a blank, and a number in a column of text is text. Trailing spaces do not count, as in SPSS. */
export function agrees(engine: Cell, result: Cell): boolean {
  const [expected, actual] = [engine, result].map((cell) =>
    isError(cell) ? null : typeof cell === "string" ? cell.trimEnd() || null : cell,
  );
  if (expected === actual) return true;
  if (expected === null || actual === null) return engine === null ? false : String(engine) === actual;
  if (typeof expected === "boolean")
    return actual === Number(expected) || String(actual).trim().toUpperCase() === cellText(expected);
  if (typeof expected === "string" && String(Number(expected)) !== expected) return false;
  return Math.abs(Number(expected) - Number(actual)) <= 1e-9 * Math.max(Math.abs(Number(expected)), 1);
}

const agreesInType = (engine: Cell, result: Cell) =>
  agrees(engine, result) && (typeof engine !== "number" || typeof result === "number");
