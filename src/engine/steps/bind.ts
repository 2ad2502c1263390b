import { listed, quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import type { Column } from "../dataset/column";
import { Mistake } from "../mistake";
import { UnknownColumn } from "../notation/columns";
import { parseOptions } from "../options";
import { Binder, UsedVariables, type BindSettings } from "./binder";
import { bindWhere, readWhere } from "./conditions";
import { kindOf } from "./kinds/kinds";
import type { BoundStep, Problem, Program } from "./program";
import type { Step } from "./step";

/**
 * Settles all that needs no data: which column a header means, the rules for each, the new headers and the labels. What
 * is wrong is listed in the program's problems, and never thrown.
 */
export function bind(steps: readonly Step[], given: readonly Column[], settings: BindSettings = {}): Program {
  const binder = new Binder(given, settings);
  const bound = steps.map((step, index) => bindStep(step, index, binder));
  return { steps: bound, columns: binder.columns, coded: binder.coded, problems: binder.problems };
}

function bindStep(step: Step, index: number, binder: Binder): BoundStep {
  binder.startStep(step, index);
  let field: Problem["field"];
  try {
    const typed = parseOptions(step.options ?? "");
    const options = binder.settings.is1904 ? { dates: "1904" as const, ...typed } : typed;
    const variables = new UsedVariables(step.variables?.map(([name, value]) => [tidy(name), value]));
    const context = { binder, options, variables };
    field = "where";
    const own = readWhere(step, context);
    field = "rules";
    const { step: settled, operations } = kindOf(step).bind(step, context);
    const clause = operations[0]?.kind === "recode" ? operations[0].ruleSet.where : undefined;
    const used = step.variables?.filter(([name]) => variables.used.has(tidy(name)));
    return {
      step: { ...settled, where: own?.text, variables: used?.length ? used : undefined },
      where: bindWhere(step, own?.condition, clause, context),
      operations,
    };
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    const header = thrown instanceof UnknownColumn ? thrown.header : undefined;
    if (header !== undefined && binder.assume(header)) return bindStep(step, index, binder);
    const { message, span } = thrown;
    binder.report({ code: header === undefined ? "mistake" : "missing-column", message, header, field, span });
    return { step, operations: [] };
  }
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
  const binder = new Binder([], {}, true);
  steps.forEach((step, index) => bindStep(step, index, binder));
  return binder.columns.filter(({ isNew }) => !isNew).map(({ name }) => ({ name }));
}

/** The indexes of the given columns that a run asks its batches for. */
export function columnsRead({ steps }: Program): number[] {
  const read = steps.flatMap(({ where, operations }) => [
    ...(where?.inputs ?? []),
    ...operations.flatMap(({ inputs, outputs }) => [...inputs, ...outputs.flatMap(({ replaces }) => replaces ?? [])]),
  ]);
  return [...new Set(read.filter(({ isNew }) => !isNew).map(({ source }) => source))].sort((a, b) => a - b);
}

/** What to say of steps that were made on part of a column, since a replay or an export works on all of it. */
export function someRowsWarning(steps: readonly Step[]): string | undefined {
  const numbers = steps.flatMap(({ applied }, index) => (applied?.someRows ? [`${index + 1}`] : []));
  if (numbers.length === 0) return undefined;
  const which = numbers.length === 1 ? `Step ${numbers[0]} was` : `Steps ${listed(numbers)} were`;
  return `${which} made on only some rows, as with a filter. A recipe does not know which, and works on all rows.`;
}

/** Only a score leaves out the codes that are declared missing. To a condition or a statistic they are numbers. */
export function missingCodeWarnings({ steps }: Program): string[] {
  const read = steps
    .filter(({ step }) => !step.coded)
    .flatMap(({ where, operations }) => [
      ...(where?.inputs ?? []),
      ...operations.flatMap((it) =>
        it.kind === "derive" || (it.kind === "recode" && it.recoder.readsColumn) ? it.inputs : [],
      ),
    ]);
  return [...new Set(read)].flatMap(({ name, missingCodes = [] }) => {
    const codes = missingCodes.filter((code) => typeof code === "number").map(String);
    if (codes.length === 0) return [];
    return (
      `In ${quoteCell(name)}, conditions and statistics read the declared missing codes (${listed(codes, "and", 5)}) ` +
      "as ordinary numbers. To leave them out, first recode them to NA."
    );
  });
}
