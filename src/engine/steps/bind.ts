import { listed } from "../cells/text";
import { tidy } from "../cells/tidy";
import type { Column } from "../dataset/column";
import { Mistake } from "../mistake";
import { parseOptions } from "../options";
import { Binder, UsedVariables, type BindSettings } from "./binder";
import { kindOf } from "./kinds/kinds";
import type { BoundStep, Problem, Program } from "./program";
import type { Step } from "./step";

/**
 * Settles all that needs no data: which column a header means, the rules for each, the new headers and the labels. What
 * is wrong is listed in the program's problems, and never thrown.
 */
export function bind(steps: readonly Step[], given: readonly Column[], settings: BindSettings = {}): Program {
  const binder = new Binder(given, settings);
  const bound = steps.map((step, index): BoundStep => {
    binder.step = index;
    try {
      return bindStep(step, binder);
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      binder.report({ code: "mistake", message: thrown.message, field: "rules", span: thrown.span });
      return { step, operations: [] };
    }
  });
  return { steps: bound, columns: binder.columns, coded: binder.coded, problems: binder.problems };
}

function bindStep(step: Step, binder: Binder): BoundStep {
  const typed = parseOptions(step.options ?? "");
  const options = binder.settings.is1904 ? { dates: "1904" as const, ...typed } : typed;
  const variables = new UsedVariables(step.variables?.map(([name, value]) => [tidy(name), value]));
  const bound = kindOf(step).bind(step, { binder, options, variables });
  const used = step.variables?.filter(([name]) => variables.used.has(tidy(name)));
  return { ...bound, step: { ...bound.step, variables: used?.length ? used : undefined } };
}

/** The problems that leave some of the work undone without the user having chosen that. */
export function blockingProblems({ problems }: Program): Problem[] {
  return problems.filter(({ code }) => code !== "not-in-codebook");
}

/** The program, if nothing blocks it. Otherwise it throws the first problem, with its step if `inRecipe`. */
export function requireBound(program: Program, inRecipe = true): Program {
  const [problem] = blockingProblems(program);
  if (!problem) return program;
  if (!inRecipe) throw new Mistake(problem.message, problem.span);
  throw new Mistake(`Step ${problem.step + 1} of the recipe: ${problem.message}`);
}

/** The columns that steps need from a table: those that they read and that no earlier one makes. */
export function inputColumns(steps: readonly Step[]): Column[] {
  const columns: Column[] = [];
  // A step makes its columns only once its own are there, so each round may show that fewer are missing.
  for (;;) {
    const missing = bind(steps, [...columns]).problems.filter(({ code }) => code === "missing-column");
    const mayBeMade = (problem: Problem) =>
      missing.some(
        ({ step }) =>
          step < problem.step && madeNames(steps[step]!).some((name) => tidy(problem.header!).startsWith(name)),
      );
    const known = new Set(columns.map(({ name }) => name));
    const names = new Set(
      missing.filter((it) => !mayBeMade(it) && !known.has(it.header!)).map(({ header }) => header!),
    );
    if (names.size === 0) return columns;
    for (const name of names) columns.push({ name });
  }
}

/** How the tidied headers that a step makes begin. */
function madeNames(step: Step): string[] {
  if (!("columns" in step)) return [tidy(step.into)];
  const names =
    step.kind === "split"
      ? (step.names ?? step.columns.map(({ header, into }) => into ?? header))
      : step.columns.map(({ into }) => into);
  return names.filter((name) => name !== undefined).map(tidy);
}

/** What to say of steps that were made on part of a column, since a replay or an export works on all of it. */
export function someRowsWarning(steps: readonly Step[]): string | undefined {
  const numbers = steps.flatMap(({ applied }, index) => (applied?.someRows ? [`${index + 1}`] : []));
  if (numbers.length === 0) return undefined;
  const which = numbers.length === 1 ? `Step ${numbers[0]} was` : `Steps ${listed(numbers)} were`;
  return `${which} made on only some rows, as with a filter. A recipe does not know which, and works on all rows.`;
}
