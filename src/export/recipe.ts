import { cellText, sameCell, tidy, type Cell, type Value } from "../engine/cells";
import { inStep, neededHeaders, prepareColumn, replay, stepRules, type Recipe, type Step } from "../engine/recipes";
import { isTest, type Rule } from "../engine/rules";
import { exportSteps } from "./export";
import { clip } from "./plan/names";
import { splitRules } from "./split";
import type { Exported, ExportSettings, ExportStep, Recoding } from "./step";

/** SPSS's limit, in bytes, and the shorter of the two. */
const LONGEST_LABEL = 120;

/** A column's data without its header, or undefined if it is not at hand. */
export type ValuesOf = (header: string) => readonly Cell[] | undefined;

interface Column {
  readonly header: string;
  cells?: readonly Cell[];
  dates?: true;
}

/** A whole recipe. Headers that the target does not allow as names are respelled, unless the settings say not to. */
export function exportRecipe(
  recipe: Recipe,
  settings: ExportSettings,
  valuesOf: ValuesOf = () => undefined,
  holdsDates?: (header: string) => boolean,
): Exported {
  return exportSteps(recipeSteps(recipe, valuesOf, holdsDates), { adaptNames: true, ...settings });
}

/** A step for each column that the recipe makes. */
export function recipeSteps(
  recipe: Recipe,
  valuesOf: ValuesOf,
  holdsDates?: (header: string) => boolean,
): ExportStep[] {
  const given = neededHeaders(recipe).map((header): Column => ({
    header,
    cells: valuesOf(header),
    dates: holdsDates?.(header) || undefined,
  }));
  const atHand = given.flatMap(({ header, cells }) => (cells ? [{ header, cells }] : []));
  // A replay gives new levels their integer codes.
  const { steps } = recipe.steps.some(({ codes }) => codes) ? replay(recipe, atHand).recipe : recipe;
  const read = new Map<string, Column>(
    given.map((column) => [column.header, given.find((other) => isSameColumn(column, other)) ?? column]),
  );
  const made = new Map<string, Column>();

  return steps.flatMap((step, index) =>
    step.columns.flatMap((column) =>
      inStep(index, () => {
        const input = made.get(tidy(column.header)) ?? read.get(column.header)!;
        const { header: source, cells: values, dates } = input;
        const { headers, inPlace, run } = prepareColumn(step, column);
        const results = values && run(values);
        return recodings(step, column.header, values).map((recoding, at): ExportStep => {
          const target = inPlace ? source : headers[at]!;
          if (inPlace) Object.assign(input, { cells: results?.[at], dates: undefined });
          else made.set(tidy(target), { header: target, cells: results?.[at] });
          return { ...recoding, source, target, values, dates };
        });
      }),
    ),
  );
}

/** Two spellings of a header may be two columns, so only the data can show that they are one. */
function isSameColumn(a: Column, b: Column): boolean {
  if (tidy(a.header) !== tidy(b.header) || !a.cells || a.cells.length !== b.cells?.length) return false;
  return a.cells.every((cell, row) => sameCell(cell, b.cells![row]!));
}

function recodings(step: Step, header: string, values?: readonly Cell[]): Recoding[] {
  const { source } = step;
  if (source.kind === "split") {
    return splitRules([...new Set(source.choices)], source.separator, values).map((rules) => ({ rules }));
  }
  const { ruleSet, options, fallbacks } = stepRules(step, header);
  if (!step.codes) return [{ rules: ruleSet, options, ...fallbacks }];
  const givesText = typeof step.default === "string" || typeof step.missing === "string" || options.type === "text";
  const rules = givesText ? ruleSet : { ...ruleSet, rules: ruleSet.rules.map(labelledWithLevel) };
  // Exported code cannot give a new level the next code, and a number left as it is would pass for one.
  return [{ rules, options: { ...options, unmatched: "error" }, ...fallbacks }];
}

function labelledWithLevel(rule: Rule): Rule {
  const level = rule.conditions.find((key): key is Value => key !== null && !isTest(key));
  if (level === undefined || !Number.isInteger(rule.output)) return rule;
  return { label: clip(cellText(level), LONGEST_LABEL), ...rule };
}
