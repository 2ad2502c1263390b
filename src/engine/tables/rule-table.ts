import { CellError, NOT_AVAILABLE, type Cell } from "../cells/cell";
import { explicitRules, printCondition, printExpression } from "../notation/print";
import type { Options } from "../options";
import { finite } from "../rules/evaluate";
import { showFallbackLabels, showLabels } from "../rules/labels";
import { isComputation, isTest, type Condition, type Expression, type Rule, type RuleSet } from "../rules/rule";

/** The rules as cells that read back to the same rules: `from, to` if all is literal, else `when, then`. */
export function ruleTable(given: RuleSet, options: Options = {}): Cell[][] {
  const ruleSet = options.show === "labels" ? showFallbackLabels(given) : given;
  const written = explicitRules(ruleSet);
  const rules = options.show === "labels" ? showLabels(written) : written;
  const fallbacks = (["default", "missing"] as const)
    .filter((name) => ruleSet[name] !== undefined)
    .map((name) => [`.${name}`, thenCell(ruleSet[name]!)]);
  if (fallbacks.length === 0 && rules.every(isLiteral)) return [["from", "to"], ...rules.flatMap(literalRows)];
  const rows = rules.flatMap(({ conditions, output }) => conditions.map((when) => [whenCell(when), thenCell(output)]));
  return [["when", "then"], ...rows, ...fallbacks];
}

function isLiteral({ conditions, output }: Rule): boolean {
  return !isComputation(output) && conditions.every((key) => !isTest(key) && key !== Infinity && key !== -Infinity);
}

/** A row of two blanks would be skipped, so there #N/A names the missing values. */
function literalRows({ conditions, output }: Rule): Cell[][] {
  const to = typeof output === "number" ? finite(output) : (output as Cell);
  return conditions.map((key) => [(key as Cell) ?? (to === null ? new CellError(NOT_AVAILABLE) : null), to]);
}

function whenCell(condition: Condition): Cell {
  return Number.isFinite(condition) ? (condition as number) : printCondition(condition);
}

function thenCell(output: Expression): Cell {
  return Number.isFinite(output) || output instanceof CellError ? (output as Cell) : printExpression(output);
}
