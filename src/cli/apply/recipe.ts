import { isError, listed, quoteCell, tidy, type Cell, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import {
  inStep,
  neededHeaders,
  nextCodes,
  prepareColumn,
  familiarTest,
  someRowsWarning,
  stepRules,
  withAdditions,
  type Addition,
  type Recipe,
  type Step,
  type StepColumn,
} from "../../engine/recipes";
import { isCatchAll } from "../../engine/rules";
import { compileRules, Decision } from "../../engine/verbs";
import { detached } from "../data/detached";
import { indented } from "../terminal";
import type { Job } from "./job";
import { byRules } from "./methods";
import type { Plan } from "./plan";
import type { Method } from "./steps";

/** What `replay` does to a sheet, done to a file that comes in batches. */
export function jobFromRecipe(recipe: Recipe): Job {
  const columns = neededHeaders(recipe);

  function addTo(plan: Plan) {
    const missing = columns.filter((header) => !plan.has(header));
    if (missing.length > 0) {
      throw new Mistake(
        `${plan.table.input.name} has no column ${listed(missing.map(quoteCell), "or")}, which the recipe needs. ` +
          "Mend the file's header, or check --header-row.",
      );
    }
    /** What a step made comes before a column of that name that the file already had. */
    const made = new Map<string, number>();
    recipe.steps.forEach((step, index) => {
      const sources = step.columns.map(({ header }) => made.get(tidy(header)) ?? plan.find(header));
      const readLater = new Set(
        recipe.steps.slice(index + 1).flatMap(({ columns }) => columns.map(({ header }) => tidy(header))),
      );
      const newCodes = step.codes && new NewCodes(step);
      step.columns.forEach((column, at) =>
        inStep(index, () => {
          const { headers, inPlace } = prepareColumn(step, column);
          const typesShow = plan.keepsTypes || readLater.has(tidy(headers[0] ?? ""));
          const methods =
            step.source.kind === "split"
              ? bySplit(step, column)
              : [newCodes?.method(column) ?? byStep(step, column, typesShow)];
          methods.forEach((method, place) => {
            const target = inPlace ? sources[at]! : plan.addColumn(headers[place]!);
            if (!inPlace) made.set(tidy(headers[place]!), target);
            plan.addStep(sources[at]!, target, method);
          });
        }),
      );
    });
  }
  return { columns, notes: [someRowsWarning(recipe) ?? []].flat(), addTo };
}

function byStep(step: Step, { header }: StepColumn, typesShow: boolean): Method {
  const { ruleSet, options, fallbacks } = stepRules(step, header);
  const isFamiliar = familiarTest(step.familiar);
  const catchAlls = new Set([
    Decision.default,
    ...ruleSet.rules.flatMap((rule, index) => (isCatchAll(rule) ? [index] : [])),
  ]);
  const isNew = (value: Cell) => value !== null && !isError(value) && tidy(String(value)) !== "" && !isFamiliar(value);
  return {
    ...byRules(compileRules(ruleSet, options), fallbacks, typesShow),
    unfamiliar: (values, { decisions }) =>
      values.filter((value, row) => catchAlls.has(decisions[row]!) && isNew(value)),
  };
}

/** A method for each choice's column. They share one split of each batch. */
function bySplit(step: Step, column: StepColumn): Method[] {
  const { headers, run, unnamed } = prepareColumn(step, column);
  const isFamiliar = familiarTest(step.familiar);
  let split: readonly Cell[] | undefined;
  let marks: Cell[][] = [];
  return headers.map((_, choice) => ({
    surveys: [],
    isQuiet: choice > 0,
    recode(values) {
      if (split !== values) marks = run((split = values));
      const results = marks[choice]!;
      return { results, decisions: Int32Array.from(results, (mark) => (typeof mark === "number" ? 0 : Decision.kept)) };
    },
    unfamiliar: choice > 0 ? undefined : (values) => unnamed(values).filter((answer) => !isFamiliar(answer)),
  }));
}

/** The levels that a step of integer codes has not met, in any of its columns, and the codes that they get. */
class NewCodes {
  private readonly levels = new Set<Value>();
  private additions?: Addition[];

  constructor(private readonly step: Step) {}

  method(column: StepColumn): Method {
    const { step, levels } = this;
    const { unnamed } = prepareColumn(step, column);
    let method: Method | undefined;
    return {
      team: this,
      surveys: [{ see: (values) => unnamed(values).forEach((value) => levels.add(detached(value))) }],
      recode: (values) => {
        this.additions ??= nextCodes(step, [...levels]);
        return (method ??= byStep(withAdditions(step, this.additions), column, false)).recode(values);
      },
      notes: () => (column === step.columns.at(-1) ? this.notes() : []),
    };
  }

  private notes(): string[] {
    if (!this.additions?.length) return [];
    return [
      ...indented(this.additions, ({ from, to }) => `new code: ${to} = ${quoteCell(from)}`),
      "  The recipe was not changed, so the next file may get other codes. To keep these, open this file in Excel, " +
        "replay the recipe in the pane, and save the recipe from there.",
    ];
  }
}
