import { listed, quoteCell } from "../../engine/cells";
import { Mistake, within } from "../../engine/mistake";
import {
  bind,
  requireBound,
  runWhole,
  savedSteps,
  type BoundColumn,
  type BoundStep,
  type Operation,
  type Program,
  type Step,
} from "../../engine/steps";
import { summarise } from "../print/text";
import type { ExportColumn, ExportSettings } from "../settings";
import { Conditions } from "./conditions";
import { casesOf, planDerive } from "./derive";
import { findExpectations } from "./expectations";
import { Names } from "./names";
import type { Block, Calculation, CodePlan, TargetLanguage } from "./plan";
import { planRecode } from "./recode";
import { otherRowsOf, resultType, type StepContext } from "./result";
import { PlanScope, type ColumnData } from "./scope";
import { planScore } from "./score";
import { planSplit } from "./split";
import { asType, columnTerm, constant, isNever, or } from "./terms";

const NO_DATA =
  "Without the data, the code ignores letter case and outer spaces, but no other differences of spelling.";

export function makePlan(
  steps: readonly Step[],
  columns: readonly ExportColumn[],
  settings: ExportSettings,
  language: TargetLanguage,
): CodePlan {
  if (steps.length === 0) throw new Mistake("There are no steps to export. Recode a column first.");
  const { program, data } = runSteps(steps, columns, settings);
  const scope = new PlanScope(language, settings, program, columns, data, findExpectations(program, language));
  const given = (column: BoundColumn): BoundColumn => (column.replaces ? given(column.replaces) : column);
  if (settings.script) for (const column of program.columns.slice(0, columns.length)) scope.read(given(column));
  const blocks = program.steps.map((step, index) =>
    steps.length === 1 ? planStep(step, scope) : within(`Step ${index + 1}`, () => planStep(step, scope)),
  );

  const read = [...scope.columns.values()].filter(({ bound }) => bound.id < columns.length);
  if (scope.assumed.length > 0) scope.notes.add(`The code expects ${listed(scope.assumed)}.`);
  if (read.some(({ type, bound }) => type !== "number" && type !== "date" && !data.cells(bound)))
    scope.notes.add(NO_DATA);
  const finalNames = new Names(
    language,
    program.coded.map(({ name }) => name),
  );
  const is1904 = settings.is1904 || program.steps.some(({ step }) => /dates\s*=\s*1904/i.test(step.options ?? ""));
  return {
    script: settings.script,
    given: read,
    blocks: blocks.filter(({ assignments }) => assignments.length > 0),
    coded: program.coded.map((column) => ({ column: scope.read(column), name: finalNames.add(column.name) })),
    epoch: is1904 ? 24_107 : 25_569,
    notes: scope.notes,
  };
}

/** Runs the steps on the data that is at hand, which also gives new values their codes. */
function runSteps(
  steps: readonly Step[],
  columns: readonly ExportColumn[],
  settings: ExportSettings,
): { program: Program; data: ColumnData } {
  const rows = columns.find(({ cells }) => cells)?.cells!.length ?? 0;
  const dataset = {
    columns: columns.map((column) => ({ ...column, cells: column.cells ?? new Array<null>(rows).fill(null) })),
  };
  let program = requireBound(bind(steps, columns, settings), steps.length > 1);
  if (steps.some(({ kind }) => kind === "codes")) {
    program = bind(savedSteps(runWhole(program, dataset, settings).report), columns, settings);
  }
  const { cells } = runWhole(program, dataset, { isFirstRun: true });
  const known = new Set(columns.flatMap((column, id) => (column.cells ? id : [])));
  for (const { where, operations } of program.steps) {
    for (const { inputs, outputs } of operations) {
      if ([...inputs, ...(where?.inputs ?? [])].every(({ id }) => known.has(id)))
        for (const { id } of outputs) known.add(id);
    }
  }
  return { program, data: { rows, cells: (column) => (known.has(column.id) ? cells(column) : undefined) } };
}

function planStep({ step, where, operations }: BoundStep, scope: PlanScope): Block {
  const conditions = where && new Conditions(scope, where.inputs, where.options);
  const verdicts = conditions?.translate(where!.condition);
  const context: StepContext = { scope, step, where, rows: conditions?.rowsThatMeet(where!.condition) };
  const assignments = operations.flatMap((operation) =>
    planOperation(operation, context).map((calculation, index) => {
      if (!verdicts || isNever(verdicts.fails)) return scope.write(operation.outputs[index]!, calculation);
      const branches = calculation.branches.map(({ when, then }) => ({ when, then }));
      const failing = { when: verdicts.fails, then: constant(null, calculation.type) };
      return scope.write(operation.outputs[index]!, { ...calculation, branches: [failing, ...branches] });
    }),
  );
  const names = assignments.map(({ target }) => target.bound.name);
  const subject = names.length > 3 ? `${names[0]} to ${names.at(-1)}` : names.join(", ");
  const condition = step.where ? `, where ${summarise(step.where)}` : "";
  return {
    comment: `${subject}${condition}: ${summarise(describe(step))}`,
    where: verdicts && or(verdicts.yes, verdicts.fails),
    assignments,
  };
}

function planOperation(operation: Operation, context: StepContext): Calculation[] {
  switch (operation.kind) {
    case "recode": {
      const cases = casesOf(operation);
      return [cases ? planDerive(operation, cases, context) : planRecode(operation, context)];
    }
    case "split":
      return planSplit(operation, context);
    case "derive":
      return [planDerive(operation, operation.cases, context)];
    case "score":
      return [planScore(operation, context)];
    case "label": {
      const value = columnTerm(context.scope.read(operation.inputs[0]!));
      const type = resultType(operation, context, [value.type], value.type);
      return [{ type, branches: [], otherwise: asType(value, type), otherRows: otherRowsOf(operation, context, type) }];
    }
  }
}

/** What a step does, in the user's own words where there are any. */
function describe(step: Step): string {
  switch (step.kind) {
    case "derive":
      return step.rules;
    case "label":
      return "the values as they are";
    case "split":
      return "1 if the choice is among the answers, and otherwise 0";
    case "score": {
      const items = step.items.map((item, index) => (step.reversed?.includes(index + 1) ? `${item} (reversed)` : item));
      return `${step.how === "answered" ? "the number of answers" : `the ${step.how ?? "mean"}`} of ${items.join(", ")}`;
    }
    default: {
      const { source } = step;
      const table = source.kind !== "text" && (source.name ? `by the table ${quoteCell(source.name)}` : "by a table");
      const rules =
        source.kind === "text" ? source.text.trim() || (step.kind === "codes" ? "a code for each value" : "") : table;
      const fallbacks = (["default", "missing"] as const).map(
        (name) => step[name] !== undefined && `${name} ${quoteCell(step[name])}`,
      );
      return [rules, ...fallbacks, step.options].filter(Boolean).join("; ");
    }
  }
}
